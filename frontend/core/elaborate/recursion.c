/* `let rec`. The type checker has made sure that no value is looked into before it is defined.
 *
 * A block is first a placeholder of the right size, which is overwritten. A function that is
 * computed is reached through a cell, because the size of a closure is the back end's business. A
 * value of no known form is evaluated first, and what it mentions of the group is in cells too. */
#include "frontend/core/elaborate/elaborator.h"

#include "frontend/core/walk.h"

typedef VECTOR(const Core *) SequenceList;

static const Core *definition_in(const Core *sequence, const CoreVar *var) {
    EACH_REVERSED (CoreStep, step, sequence->sequence.steps) {
        if (step.kind == STEP_LET && step.let.var == var)
            return step.let.bound;
        if (step.kind == STEP_FUNCTIONS)
            EACH (CoreDefinition, function, step.functions)
                if (function.var == var)
                    return function.bound;
    }
    return NULL;
}

/* The expression that makes the value of `core`. */
static const Core *maker_of(const Core *core) {
    SequenceList around = {0};
    for (;;) {
        const Core *next = NULL;
        if (core->kind == CORE_SEQUENCE) {
            PUSH(around, core);
            next = core->sequence.result;
        } else if (core->kind == CORE_VARIABLE) {
            for (int i = around.count - 1; i >= 0 && next == NULL; i--)
                next = definition_in(around.items[i], core->variable);
        }
        if (next == NULL)
            return core;
        core = next;
    }
}

Core *forwarding_function(const Name *name, Core *callee, int arity) {
    CoreVarList params = {0};
    CoreList args = {0};
    for (int i = 0; i < arity; i++) {
        PUSH(params, core_temporary("argument"));
        PUSH(args, core_variable(LAST(params)));
    }
    return core_function((Span){0}, name, params, core_apply((Span){0}, callee, args));
}

/* How a definition is made. */
typedef enum {
    FORM_FUNCTION,
    FORM_FORWARDED, /* a function behind a cell */
    FORM_BLOCK,
    FORM_CONSTANT,
    FORM_UNKNOWN
} Form;

typedef struct {
    CoreVar *var;
    Core *bound;
    const Core *maker;
    Form form;
    const TypedBinding *binding;
    bool is_twin;  /* see tail_mod_cons.c */
    CoreVar *cell; /* of an unknown form, if it is mentioned before it is defined */
} Definition;

/* The steps of a `let rec`, in four runs. */
typedef struct {
    CoreStepList *placeholders;
    CoreStepList unknowns;
    CoreDefinitionList functions;
    CoreStepList completions;
    Table undefined; /* from CoreVar to Definition, but NULL once an unknown form is bound */
} Plan;

/* Whether it is a primitive whose first operands are the size and the tag of its result. */
static bool states_shape(const Core *core) {
    return core->kind == CORE_PRIMITIVE &&
           (core->primitive.op == PRIM_placeholder_make || core->primitive.op == PRIM_record_copy);
}

static bool gives_unit(const Core *core) {
    return core->kind == CORE_WHILE || core->kind == CORE_FOR || core->kind == CORE_SET_FIELD;
}

static Form form_of(const Core *bound, const Core *maker) {
    if (maker->kind == CORE_FUNCTION)
        return maker == bound ? FORM_FUNCTION : FORM_FORWARDED;
    if (states_shape(maker) || (maker->kind == CORE_BLOCK && maker->block.fields.count > 0))
        return FORM_BLOCK;
    bool is_constant = maker->kind == CORE_CONSTANT || maker->kind == CORE_BLOCK;
    return is_constant || gives_unit(maker) ? FORM_CONSTANT : FORM_UNKNOWN;
}

static Core *placeholder_for(Span span, const Core *maker) {
    if (states_shape(maker))
        return CORE_PRIM(span, placeholder_make, core_again(maker->primitive.args.items[0]),
                         core_again(maker->primitive.args.items[1]));
    int tag = maker->block.tag;
    return CORE_PRIM(span, placeholder_make, core_block_size(tag, maker->block.fields.count),
                     core_int(tag));
}

static CoreVar *new_cell(Plan *plan) {
    return core_name(plan->placeholders, "cell", core_mutable_block(0, CORE_LIST(core_unit())));
}

static Core *read_cell(CoreVar *cell) {
    return core_get_field(core_variable(cell), CELL_CONTENT);
}

static void fill_cell(CoreStepList *steps, CoreVar *cell, Core *content) {
    core_add_let(steps, NULL, core_set_field(core_variable(cell), CELL_CONTENT, content));
}

static void reach_early(Core *use, void *context) {
    Plan *plan = context;
    Definition *definition = table_get(&plan->undefined, use->variable);
    if (definition == NULL)
        return;
    if (definition->form == FORM_FUNCTION) {
        definition->form = FORM_FORWARDED;
    } else if (definition->form == FORM_UNKNOWN) {
        if (definition->cell == NULL)
            definition->cell = new_cell(plan);
        *use = *core_at(use->span, read_cell(definition->cell));
    }
}

static void plan_unknown(Plan *plan, const Definition *definition) {
    core_walk(definition->bound, &(CoreWalker){.use = reach_early, .context = plan});
    core_add_let(&plan->unknowns, definition->var, definition->bound);
    if (definition->cell != NULL)
        fill_cell(&plan->unknowns, definition->cell, core_variable(definition->var));
    table_put(&plan->undefined, definition->var, NULL);
}

static void plan_known(Plan *plan, const Definition *definition) {
    CoreVar *var = definition->var;
    Core *bound = definition->bound;
    const Core *maker = definition->maker;
    switch (definition->form) {
    case FORM_FUNCTION: PUSH(plan->functions, (CoreDefinition){var, bound}); break;
    case FORM_FORWARDED: {
        CoreVar *cell = new_cell(plan);
        core_add_let(plan->placeholders, var,
                     forwarding_function(maker->function.name, read_cell(cell),
                                         maker->function.params.count));
        fill_cell(&plan->completions, cell, bound);
        break;
    }
    case FORM_BLOCK:
        core_add_let(plan->placeholders, var, placeholder_for(bound->span, maker));
        core_add_let(&plan->completions, NULL,
                     CORE_PRIM(bound->span, placeholder_fill, core_variable(var), bound));
        break;
    case FORM_CONSTANT:
        core_add_let(plan->placeholders, var, gives_unit(maker) ? core_unit() : core_again(maker));
        core_add_let(&plan->completions, NULL, bound);
        break;
    case FORM_UNKNOWN: break;
    }
}

void elaborate_let_rec(Elaborator *elaborator, CoreStepList *steps, TypedBindingList bindings,
                       bool in_structure) {
    Plan plan = {.placeholders = steps};
    VECTOR(Definition *) group = {0};
    EACH (TypedBinding, binding, bindings) {
        CoreVar *var = declare_ident(elaborator, binding.pattern->bind.ident);
        PUSH(group, MAKE(Definition, .var = var, .binding = &bindings.items[binding_index]));
        table_put(&plan.undefined, var, LAST(group));
        CoreVar *twin = declare_twin(elaborator, binding, var);
        if (twin != NULL)
            PUSH(group, MAKE(Definition, twin, .binding = &bindings.items[binding_index],
                             .is_twin = true));
    }
    EACH (Definition *, definition, group) {
        definition->bound = elaborate_bound(elaborator, *definition->binding, in_structure);
        if (definition->is_twin || table_get(&elaborator->twins, definition->var) != NULL)
            order_modulo_constructors(elaborator, definition->bound, definition->is_twin);
        definition->maker = maker_of(definition->bound);
        definition->form = form_of(definition->bound, definition->maker);
    }
    EACH (const Definition *, definition, group)
        if (definition->form == FORM_UNKNOWN)
            plan_unknown(&plan, definition);
    EACH (const Definition *, definition, group)
        plan_known(&plan, definition);
    core_add_steps(steps, plan.unknowns);
    if (plan.functions.count > 0)
        core_add_functions(steps, plan.functions);
    core_add_steps(steps, plan.completions);
    /* Later items of a structure reach the function through its module, and never its twin. */
    EACH (const Definition *, definition, group)
        if (in_structure && table_get(&elaborator->twins, definition->var) != NULL)
            table_put(&elaborator->twins, definition->var, NULL);
}
