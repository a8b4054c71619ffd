/* The whole program: the units in order, each after the library units that it uses, under the
 * handler that ends the process. */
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
