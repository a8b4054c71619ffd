/* The whole program: the units in order, each after the library units that it uses, under the
 * handler that ends the process. A toplevel gets the same units one at a time. */
#include "frontend/core/elaborate/elaborator.h"

#include "frontend/core/walk.h"
#include "frontend/typing/program/units.h"

static void make_root(CoreVar *var, void *context) {
    (void)context;
    var->is_root = true;
}

static const Place *link_unit(Elaborator *elaborator, const TypedUnit *unit) {
    Elaborator outer = *elaborator;
    elaborator->unit = unit->ident->name;
    elaborator->flags = unit->flags;
    elaborator->naming = (Naming){.function = unit->ident->name};
    elaborator->toplevel = elaborator->linked;
    elaborator->object = NULL;

    CoreStepList steps = {0};
    const Place *place = elaborate_toplevel(elaborator, &steps, unit->module);
    if (!unit->ident->is_library)
        EACH (CoreStep, step, steps)
            core_walk_step_bindings(step, &(CoreWalker){.binding = make_root});
    core_add_steps(elaborator->linked->steps, steps);
    PUSH(elaborator->parts, (CorePart){unit->ident, steps, core_unit()});
    define_ident(elaborator, unit->ident, place);

    elaborator->unit = outer.unit;
    elaborator->flags = outer.flags;
    elaborator->naming = outer.naming;
    elaborator->toplevel = outer.toplevel;
    elaborator->object = outer.object;
    return place;
}

const Place *place_of_unit(Elaborator *elaborator, const Ident *unit) {
    if (table_get(&elaborator->started_units, unit) != NULL)
        diagnostic_bug("the unit %s needs itself", unit->name->text);
    table_put(&elaborator->started_units, unit, (void *)unit);
    return link_unit(elaborator, units_implementation(elaborator->units, unit));
}

Core *library_value(Elaborator *elaborator, const char *unit, const char *name) {
    return elaborate_expr(elaborator, units_library_value(elaborator->units, unit, name));
}

Core *elaborate_program(struct Units *units, bool is_embedded) {
    CoreStepList steps = {0};
    Toplevel linked = {.steps = &steps};
    Elaborator elaborator = {.units = units, .linked = &linked};
    Span nowhere = {0};
    CoreVar *failure = core_temporary("failure");
    const char *ending = is_embedded ? "hand_over" : "finish";
    Core *finish = core_apply(nowhere, library_value(&elaborator, "Internal_exit", ending),
                              CORE_LIST(core_unit()));
    const char *failing = is_embedded ? "hand_over_failure" : "uncaught";
    Core *report = core_apply(nowhere, library_value(&elaborator, "Internal_exit", failing),
                              CORE_LIST(core_variable(failure)));

    /* What the handler itself needs is defined outside it. */
    CoreStepList prelude = steps;
    steps = (CoreStepList){0};
    TypedUnitList order = units_link_order(units);
    EACH (const TypedUnit *, unit, order)
        place_of_ident(&elaborator, unit->ident);

    if (is_embedded || elaborator.calls_c)
        publish_method_names(&elaborator, &prelude);

    CoreCaseList values = {0};
    PUSH(values, core_case(core_match_any(), finish));
    Core *run = core_match(nowhere, core_sequence(steps, core_unit()), values);
    PUSH(run->match.exceptions, core_case(core_match_var(failure), report));
    return with_method_finder(&elaborator, core_sequence(prelude, run));
}

/* Phrases. */

Elaborator *elaborate_start_phrases(Units *units) {
    return MAKE(Elaborator, .units = units, .linked = MAKE(Toplevel, .steps = NEW(CoreStepList)));
}

/* It runs in a function, so that its own variables do not outlive it. */
static Core *elaborate_lone_expr(Elaborator *elaborator, CoreStepList *steps,
                                 const TypedExpr *expr) {
    elaborator->toplevel = MAKE(Toplevel, .enclosing = elaborator->linked, .steps = steps);
    CoreVar *result = core_temporary("result");
    Core *body = core_let(result, elaborate_expr(elaborator, expr), core_variable(result));
    return core_apply((Span){0},
                      core_function((Span){0}, NULL, CORE_VARS(core_temporary("unit")), body),
                      CORE_LIST(core_unit()));
}

CorePartList elaborate_phrase(Elaborator *elaborator, TypedUnitList first,
                              const TypedModule *module) {
    elaborator->parts = (CorePartList){0};
    elaborator->flags = elaborator->units->options.flags;
    elaborator->unit = name_of(PHRASES_NAME);
    elaborator->naming = (Naming){.function = name_of("")};
    elaborator->toplevel = elaborator->linked;
    elaborator->object = NULL;
    EACH (const TypedUnit *, unit, first)
        place_of_ident(elaborator, unit->ident);
    CorePart own = {0};
    own.result = module->kind == MODULE_EXPRESSION
                     ? elaborate_lone_expr(elaborator, &own.steps, module->expr)
                     : place_read(elaborate_toplevel(elaborator, &own.steps, module));
    core_add_steps(elaborator->linked->steps, own.steps);

    CorePartList parts = {0};
    /* The one finder is defined again, so that earlier phrases find the new methods too. */
    if (elaborator->method_finder != NULL)
        PUSH(parts, (CorePart){NULL, with_method_finder(elaborator, core_unit())->sequence.steps,
                               core_unit()});
    EACH (CorePart, part, elaborator->parts)
        PUSH(parts, part);
    PUSH(parts, own);
    return parts;
}

void elaborate_forget_units(Elaborator *elaborator, const Table *kept) {
    EACH (TableEntry, entry, elaborator->started_units.entries)
        if (table_get(kept, entry.key) == NULL) {
            table_put(&elaborator->started_units, entry.key, NULL);
            define_ident(elaborator, entry.key, NULL);
        }
}
