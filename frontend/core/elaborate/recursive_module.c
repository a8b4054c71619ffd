/* `module rec`. Inside the group, a module with a shape is a structure of stand-ins, which raise
 * Undefined_recursive_module until they are pointed at the real members. After the group, its name
 * means the real module. */
#include "frontend/core/elaborate/elaborator.h"

typedef struct StandIn {
    const Shape *shape;
    const Place *place;
    CoreVar *cell; /* of a function: holds what `forwarder` calls */
    Core *forwarder;
    VECTOR(const struct StandIn *) fields;
} StandIn;

typedef struct {
    Elaborator *elaborator;
    CoreStepList *steps;
    Table functions; /* from the CoreVars that the group defines to their CORE_FUNCTIONs */
    int known_steps;
} Group;

static Core *function_of_unit(const Group *group, Span span, Core *body) {
    return core_function(span, group->elaborator->naming.function,
                         CORE_VARS(core_temporary("unit")), body);
}

static Core *undefined(const Group *group, Span span) {
    return function_of_unit(group, span,
                            raise_located(span, ML_EXCEPTION_Undefined_recursive_module));
}

static const StandIn *make_stand_in(const Group *group, Span span, const Shape *shape) {
    StandIn *stand_in = MAKE(StandIn, .shape = shape);
    PlaceList members = {0};
    Core *made = NULL;
    switch (shape->kind) {
    case SHAPE_FUNCTION:
        stand_in->cell = core_name(group->steps, "cell",
                                   core_mutable_block(0, CORE_LIST(undefined(group, span))));
        made = stand_in->forwarder =
            forwarding_function(group->elaborator->naming.function, stand_in->cell, 1);
        break;
    case SHAPE_LAZY:
        made = core_mutable_block(ML_LAZY_TAG, CORE_LIST(undefined(group, span)));
        break;
    case SHAPE_CLASS:
        made = core_mutable_block(0, CORE_LIST(undefined(group, span), undefined(group, span)));
        break;
    case SHAPE_MODULE:
        EACH (const Shape *, field, shape->fields) {
            PUSH(stand_in->fields, make_stand_in(group, span, field));
            PUSH(members, LAST(stand_in->fields)->place);
        }
        stand_in->place = place_of_structure(group->steps, members);
        return stand_in;
    }
    stand_in->place = place_of_value(group->steps, "stand_in", made);
    return stand_in;
}

static void learn_functions(Group *group) {
    for (; group->known_steps < group->steps->count; group->known_steps++) {
        CoreStep step = group->steps->items[group->known_steps];
        if (step.kind == STEP_LET && step.let.var != NULL && step.let.bound->kind == CORE_FUNCTION)
            table_put(&group->functions, step.let.var, step.let.bound);
        if (step.kind == STEP_FUNCTIONS)
            EACH (CoreDefinition, function, step.functions)
                table_put(&group->functions, function.var, function.bound);
    }
}

/* With the arity of the real function, a call through the stand-in builds no partial application.
 * In return, a call with fewer arguments that comes too early does not raise. */
static void match_arity(const Group *group, const StandIn *stand_in, const Place *real) {
    const Core *function = real->var == NULL ? NULL : table_get(&group->functions, real->var);
    if (function != NULL)
        *stand_in->forwarder = *forwarding_function(function->function.name, stand_in->cell,
                                                    function->function.params.count);
}

static void assign(const Group *group, CoreVar *block, Field field, Core *content) {
    core_add_let(group->steps, NULL, core_set_field(core_variable(block), field, content));
}

static void update(const Group *group, Span span, const StandIn *stand_in, const Place *real) {
    CoreVar *var = stand_in->place->var;
    if (real->var == var)
        return;
    switch (stand_in->shape->kind) {
    case SHAPE_FUNCTION:
        match_arity(group, stand_in, real);
        assign(group, stand_in->cell, CELL_CONTENT, place_read(real));
        break;
    case SHAPE_LAZY: {
        Core *force = library_value(group->elaborator, "Internal_lazy", "force");
        assign(group, var, CELL_CONTENT,
               function_of_unit(group, span, core_apply(span, force, CORE_LIST(place_read(real)))));
        break;
    }
    case SHAPE_CLASS:
        assign(group, var, CLASS_CONSTRUCTOR, core_get_field(place_read(real), CLASS_CONSTRUCTOR));
        assign(group, var, CLASS_DEFINER, core_get_field(place_read(real), CLASS_DEFINER));
        break;
    case SHAPE_MODULE:
        EACH (const StandIn *, field, stand_in->fields)
            update(group, span, field, place_member(real, field_index));
        break;
    }
}

void elaborate_recursive_modules(Elaborator *elaborator, CoreStepList *steps,
                                 TypedRecursiveModuleList modules) {
    Group group = {.elaborator = elaborator, .steps = steps};
    const StandIn **stand_ins = NEW_ARRAY(const StandIn *, modules.count);
    const Place **reals = NEW_ARRAY(const Place *, modules.count);
    EACH (TypedRecursiveModule, item, modules) {
        if (item.shape != NULL) {
            stand_ins[item_index] = make_stand_in(&group, item.span, item.shape);
            define_ident(elaborator, item.ident, stand_ins[item_index]->place);
        }
    }
    group.known_steps = steps->count;
    EACH (TypedRecursiveModule, item, modules)
        if (item.shape == NULL)
            bind_module(elaborator, steps, item.ident, item.module);
    EACH (TypedRecursiveModule, item, modules) {
        if (item.shape != NULL) {
            reals[item_index] = elaborate_named_module(elaborator, steps, item.ident, item.module);
            learn_functions(&group);
            update(&group, item.span, stand_ins[item_index], reals[item_index]);
        }
    }
    EACH (TypedRecursiveModule, item, modules)
        if (item.shape != NULL)
            define_ident(elaborator, item.ident, reals[item_index]);
}
