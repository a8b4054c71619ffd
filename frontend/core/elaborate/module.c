/* Modules. The items of a structure become steps of whatever encloses it, and a field of a known
 * structure is reached without its block. */
#include "frontend/core/elaborate/elaborator.h"

#include "frontend/typing/environment/predefined.h"

const Place *place_of_path(Elaborator *elaborator, const Env *env, Namespace space,
                           const Path *path) {
    if (path->kind == PATH_IDENT && space == SPACE_VALUE)
        return place_of_ident(elaborator, path->ident);
    CoreStepList steps = {0};
    const Place *place = elaborate_module(elaborator, &steps, module_address(env, space, path));
    REQUIRE(steps.count == 0);
    return place;
}

const Place *place_of_structure(CoreStepList *steps, PlaceList members) {
    CoreList fields = {0};
    EACH (const Place *, member, members)
        PUSH(fields, place_read(member));
    CoreVar *structure = core_name(steps, "structure", core_block(0, fields));
    structure->is_structure = true;
    return MAKE(Place, .var = structure, .has_members = true, .members = members);
}

const Place *elaborate_named_module(Elaborator *elaborator, CoreStepList *steps, const Ident *ident,
                                    const TypedModule *module) {
    Naming outer = elaborator->naming;
    if (module->kind != MODULE_FIELD)
        elaborator->naming = naming_within(outer, ident->name);
    const Place *place = elaborate_module(elaborator, steps, module);
    elaborator->naming = outer;
    return place;
}

void bind_module(Elaborator *elaborator, CoreStepList *steps, const Ident *ident,
                 const TypedModule *module) {
    define_ident(elaborator, ident, elaborate_named_module(elaborator, steps, ident, module));
}

const Place *elaborate_toplevel(Elaborator *elaborator, CoreStepList *steps,
                                const TypedModule *module) {
    Toplevel toplevel = {.enclosing = elaborator->toplevel, .steps = steps};
    elaborator->toplevel = &toplevel;
    const Place *place = elaborate_module(elaborator, steps, module);
    elaborator->toplevel = toplevel.enclosing;
    return place;
}

static void elaborate_item(Elaborator *elaborator, CoreStepList *steps, TypedItem item) {
    switch (item.kind) {
    case ITEM_EVALUATE: core_add_let(steps, NULL, elaborate_expr(elaborator, item.expr)); break;
    case ITEM_LET: elaborate_let(elaborator, steps, item.let, true); break;
    case ITEM_EXTENSION:
        elaborate_extension(elaborator, steps, item.extension.definition, item.extension.full_name);
        break;
    case ITEM_BIND: bind_module(elaborator, steps, item.bind.ident, item.bind.module); break;
    case ITEM_RECURSIVE_MODULES:
        elaborate_recursive_modules(elaborator, steps, item.recursive_modules);
        break;
    case ITEM_CLASSES: elaborate_classes(elaborator, steps, item.classes); break;
    case ITEM_ATTRIBUTE: break;
    }
}

static const Place *elaborate_variable(Elaborator *elaborator, CoreStepList *steps,
                                       const Ident *ident) {
    int predefined = predefined_exception_index(elaborator->units, ident->path);
    if (predefined < 0)
        return place_of_ident(elaborator, ident);
    return place_of_value(steps, ident->name->text,
                          core_exception((ml_predefined_exception)predefined));
}

/* It always has a variable of its own: patterns hold paths from it, which cannot start at the cell
 * that `let rec` may put in the place of one of its variables. */
static const Place *elaborate_member(Elaborator *elaborator, CoreStepList *steps,
                                     const TypedExpr *expr) {
    CoreVar *member = core_temporary("member");
    core_add_let(steps, member, elaborate_expr(elaborator, expr));
    return place_of_var(member);
}

static const Place *elaborate_block(Elaborator *elaborator, CoreStepList *steps,
                                    TypedModuleList fields) {
    PlaceList members = {0};
    EACH (const TypedModule *, field, fields)
        PUSH(members, elaborate_module(elaborator, steps, field));
    return place_of_structure(steps, members);
}

static Core *elaborate_functor(Elaborator *elaborator, const TypedModule *module) {
    CoreVar *param = declare_ident(elaborator, module->functor.parameter);
    CoreStepList steps = {0};
    Core *result = place_read(elaborate_toplevel(elaborator, &steps, module->functor.body));
    Core *functor = core_function(module->span, elaborator->naming.function, CORE_VARS(param),
                                  core_sequence(steps, result));
    functor->function.hint = INLINE_FUNCTOR;
    return functor;
}

static Core *elaborate_instance(Elaborator *elaborator, CoreStepList *steps,
                                const TypedModule *module) {
    Core *functor = place_read(elaborate_module(elaborator, steps, module->apply.functor));
    Core *argument = place_read(elaborate_module(elaborator, steps, module->apply.argument));
    return core_apply(module->span, functor, CORE_LIST(argument));
}

const Place *elaborate_module(Elaborator *elaborator, CoreStepList *steps,
                              const TypedModule *module) {
    switch (module->kind) {
    case MODULE_VARIABLE: return elaborate_variable(elaborator, steps, module->variable);
    case MODULE_FIELD:
        return place_member(elaborate_module(elaborator, steps, module->field.block),
                            module->field.position);
    case MODULE_EXPRESSION: return elaborate_member(elaborator, steps, module->expr);
    case MODULE_BLOCK: return elaborate_block(elaborator, steps, module->fields);
    case MODULE_SEQUENCE:
        EACH (TypedItem, item, module->sequence.items)
            elaborate_item(elaborator, steps, item);
        return elaborate_module(elaborator, steps, module->sequence.result);
    case MODULE_FUNCTOR:
        return place_of_value(steps, "functor", elaborate_functor(elaborator, module));
    case MODULE_APPLY:
        return place_of_value(steps, "instance", elaborate_instance(elaborator, steps, module));
    }
    UNREACHABLE();
}
