/* From Mini-ML to Core.
 *
 * Naturals and booleans are integers, a pair is a block, and an injection is a block of tag 0 or 1.
 * Whatever is passed unevaluated is a thunk. Core evaluates operands from right to left, so each
 * left operand is named in a step of its own. */
#include "frontend/core/build.h"
#include "frontend/miniml/miniml.h"
#include "frontend/miniml/output.h"
#include "support/diagnostic.h"
#include "support/map.h"
#include "support/memory.h"

typedef struct {
    CoreVar *var;
    bool is_thunk;
    bool is_cell; /* the variable is assigned, so `var` is a block that holds the value or thunk */
} Binding;

/* Where the steps that must come before an expression's result go, and what is in scope. */
typedef struct {
    Strategy strategy;
    CoreStepList *steps;
    const Map *scope; /* from the id of a name to its Binding */
} Place;

static const Field cell_field = {0, FIELD_VALUE, true};

/* The caller must use or name the result before it adds another step. */
static Core *elaborate(Place place, const Term *term);

static CoreVar *elaborate_named(Place place, const Term *term) {
    return core_name(place.steps, "operand", elaborate(place, term));
}

static Core *elaborate_apart(Place place, const Term *term) {
    CoreStepList steps = {0};
    place.steps = &steps;
    Core *result = elaborate(place, term);
    return core_sequence(steps, result);
}

static Core *thunk_of(Span span, Core *body) {
    return core_function(span, name_of("thunk"), CORE_VARS(core_temporary("unit")), body);
}

/* A variable that holds a thunk is passed on as it is, so that thunks form no chains. */
static Core *elaborate_delayed(Place place, const Term *term) {
    const Binding *binding =
        term->kind == TERM_VARIABLE ? map_get(place.scope, term->label.name->id) : NULL;
    if (binding != NULL && binding->is_thunk && !binding->is_cell)
        return core_variable(binding->var);
    return thunk_of(term->span, elaborate_apart(place, term));
}

static Core *elaborate_passed(Place place, const Term *term, bool is_delayed) {
    return is_delayed ? elaborate_delayed(place, term) : elaborate(place, term);
}

static Place with_binding(Place place, const Name *name, Binding binding) {
    place.scope = map_put(place.scope, name->id, memory_copy(&binding, sizeof binding));
    return place;
}

/* Brings the name that a part binds into scope. */
static Place bind(Place place, const Term *term, int index, Core *bound, bool is_thunk) {
    const Name *name = term->parts[index].binder;
    bool is_cell = term_assigns_binder(term, index);
    if (is_cell)
        bound = core_at(term->span, core_mutable_block(0, CORE_LIST(bound)));
    CoreVar *var = core_name(place.steps, name->text, bound);
    return with_binding(place, name, (Binding){var, is_thunk, is_cell});
}

/* A part that binds a name, as an expression of its own. */
static Core *elaborate_scope(Place place, const Term *term, int index, Core *bound, bool is_thunk) {
    CoreStepList steps = {0};
    place.steps = &steps;
    Core *result = elaborate(bind(place, term, index, bound, is_thunk), term_part(term, index));
    return core_sequence(steps, result);
}

static Core *elaborate_variable(Place place, const Term *term) {
    const Binding *binding = map_get(place.scope, term->label.name->id);
    Core *held = core_variable(binding->var);
    if (binding->is_cell)
        held = core_get_field(held, cell_field);
    return binding->is_thunk ? mini_force(held) : held;
}

static Core *elaborate_set(Place place, const Term *term) {
    const Binding *binding = map_get(place.scope, term_part(term, 0)->label.name->id);
    Core *content = core_variable(elaborate_named(place, term_part(term, 1)));
    if (binding->is_thunk)
        content = thunk_of(term->span, content);
    Core *store = core_set_field(core_variable(binding->var), cell_field, content);
    core_add_let(place.steps, NULL, core_at(term->span, store));
    return core_int(RESULT_OF_SET);
}

static Core *elaborate_successor(Place place, const Term *term) {
    Span span = term->span;
    int64_t count = 0;
    for (; term->kind == TERM_SUCCESSOR; term = term_part(term, 0))
        count++;
    if (term->kind == TERM_ZERO)
        return core_int(count);
    return CORE_PRIM(span, int_add, elaborate(place, term), core_int(count));
}

/* Both parts, from left to right. */
static CoreList elaborate_operands(Place place, const Term *term, bool is_delayed) {
    CoreVar *left =
        core_name(place.steps, "left", elaborate_passed(place, term_part(term, 0), is_delayed));
    return CORE_LIST(core_variable(left), elaborate_passed(place, term_part(term, 1), is_delayed));
}

static Core *elaborate_arithmetic(Place place, const Term *term) {
    bool adds = term->kind == TERM_PLUS || term->label.operation == OPERATOR_ADD;
    return core_primitive(term->span, adds ? PRIM_int_add : PRIM_int_sub,
                          elaborate_operands(place, term, false));
}

static Core *elaborate_if(Place place, const Term *term) {
    Core *condition = elaborate(place, term_part(term, 0));
    return core_if(condition, elaborate_apart(place, term_part(term, 1)),
                   elaborate_apart(place, term_part(term, 2)));
}

static Core *elaborate_case_nat(Place place, const Term *term) {
    CoreVar *subject = elaborate_named(place, term_part(term, 0));
    Core *predecessor = CORE_PRIM(term->span, int_sub, core_variable(subject), core_int(1));
    return core_if(mini_is_zero(core_variable(subject)), elaborate_apart(place, term_part(term, 1)),
                   elaborate_scope(place, term, 2, predecessor, false));
}

static Core *elaborate_case_sum(Place place, const Term *term) {
    CoreVar *subject = elaborate_named(place, term_part(term, 0));
    Core *branches[2];
    for (int side = 0; side < 2; side++)
        branches[side] = elaborate_scope(
            place, term, side + 1, core_field(core_variable(subject), 0), place.strategy.lazy);
    return core_if(mini_is_left(core_variable(subject)), branches[0], branches[1]);
}

static Core *elaborate_injection(Place place, const Term *term, int tag) {
    Core *content = elaborate_passed(place, term_part(term, 0), place.strategy.lazy);
    return core_block(tag, CORE_LIST(content));
}

static Core *elaborate_projection(Place place, const Term *term, int index) {
    return mini_component(elaborate(place, term_part(term, 0)), index, place.strategy.lazy);
}

static Core *elaborate_lambda(Place place, const Term *lambda, const Name *name) {
    CoreVar *parameter = core_var(lambda->parts[0].binder);
    Core *body =
        elaborate_scope(place, lambda, 0, core_variable(parameter), place.strategy.by_name);
    return core_function(lambda->span, name, CORE_VARS(parameter), body);
}

static Core *elaborate_apply(Place place, const Term *term) {
    CoreVar *callee = elaborate_named(place, term_part(term, 0));
    Core *argument = elaborate_passed(place, term_part(term, 1), place.strategy.by_name);
    return core_apply(term->span, core_variable(callee), CORE_LIST(argument));
}

/* A lambda needs no evaluating, so its fixed point is a recursive function. Any other is a
 * recursive thunk. */
static Core *elaborate_fix(Place place, const Term *fix) {
    const Name *name = fix->parts[0].binder;
    const Term *body = term_part(fix, 0);
    Binding self = {core_var(name), .is_thunk = body->kind != TERM_LAMBDA};
    place = with_binding(place, name, self);
    Core *function = self.is_thunk ? thunk_of(fix->span, elaborate_apart(place, body))
                                   : elaborate_lambda(place, body, name);
    CoreDefinitionList definitions = {0};
    PUSH(definitions, (CoreDefinition){self.var, function});
    core_add_functions(place.steps, definitions);
    return self.is_thunk ? mini_force(core_variable(self.var)) : core_variable(self.var);
}

/* An assigned function is reached through a cell, which is filled once the functions exist. */
static Place bind_functions(Place place, const Term *letrec) {
    CoreDefinitionList functions = {0};
    CoreList fillings = {0};
    for (int i = 0; i < letrec->count - 1; i++) {
        CoreVar *function = core_var(letrec->parts[i].binder);
        bool is_assigned = term_assigns_binder(letrec, i);
        PUSH(functions, (CoreDefinition){function, NULL});
        place = bind(place, letrec, i, is_assigned ? core_unit() : core_variable(function), false);
        const Binding *binding = map_get(place.scope, function->name->id);
        if (is_assigned)
            PUSH(fillings,
                 core_set_field(core_variable(binding->var), cell_field, core_variable(function)));
    }
    for (int i = 0; i < functions.count; i++)
        functions.items[i].bound =
            elaborate_lambda(place, term_part(letrec, i), letrec->parts[i].binder);
    core_add_functions(place.steps, functions);
    EACH (Core *, filling, fillings)
        core_add_let(place.steps, NULL, filling);
    return place;
}

/* A run of `let`, `letrec` and `;`, which adds to one list of steps. */
static Core *elaborate_run(Place place, const Term *term) {
    for (;; term = term_part(term, term->count - 1)) {
        bool by_name = term->kind == TERM_LET_NAME;
        if (term->kind == TERM_LET_VALUE || by_name) {
            Core *bound = elaborate_passed(place, term_part(term, 0), by_name);
            place = bind(place, term, 1, bound, by_name);
        } else if (term->kind == TERM_LETREC) {
            place = bind_functions(place, term);
        } else if (term->kind != TERM_BEGIN) {
            return elaborate(place, term);
        } else if (term->count > 1) {
            core_add_let(place.steps, NULL, elaborate(place, term_part(term, 0)));
        }
    }
}

static Core *elaborate_by_kind(Place place, const Term *term) {
    switch (term->kind) {
    case TERM_VARIABLE: return elaborate_variable(place, term);
    case TERM_ZERO:
    case TERM_SUCCESSOR: return elaborate_successor(place, term);
    case TERM_PLUS:
    case TERM_ARITHMETIC: return elaborate_arithmetic(place, term);
    case TERM_CASE_NAT: return elaborate_case_nat(place, term);
    case TERM_INTEGER: return core_int(term->label.integer);
    case TERM_IS_ZERO: return mini_is_zero(elaborate(place, term_part(term, 0)));
    case TERM_BOOLEAN: return core_bool(term->label.truth);
    case TERM_IF: return elaborate_if(place, term);
    case TERM_PAIR: return core_block(0, elaborate_operands(place, term, place.strategy.lazy));
    case TERM_FIRST: return elaborate_projection(place, term, 0);
    case TERM_SECOND: return elaborate_projection(place, term, 1);
    case TERM_LEFT: return elaborate_injection(place, term, 0);
    case TERM_RIGHT: return elaborate_injection(place, term, 1);
    case TERM_CASE_SUM: return elaborate_case_sum(place, term);
    case TERM_LAMBDA: return elaborate_lambda(place, term, name_of("lambda"));
    case TERM_APPLY: return elaborate_apply(place, term);
    case TERM_FIX: return elaborate_fix(place, term);
    case TERM_LET_VALUE:
    case TERM_LET_NAME:
    case TERM_LETREC:
    case TERM_BEGIN: return elaborate_run(place, term);
    case TERM_SET: return elaborate_set(place, term);
    case TERM_VALUE:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    UNREACHABLE();
}

/* A call that is nowhere forces a thunk. It stays so, which keeps it out of backtraces. */
static Core *elaborate(Place place, const Term *term) {
    Core *core = elaborate_by_kind(place, term);
    return core->span.source == NULL && core->kind != CORE_APPLY ? core_at(term->span, core) : core;
}

Core *miniml_elaborate(const MiniProgram *program, Strategy strategy) {
    CoreStepList steps = {0};
    CoreVar *value = elaborate_named((Place){strategy, &steps, NULL}, program->term);
    Core *output = mini_output(&steps, value, program->type, strategy.lazy);
    return core_sequence(steps, output);
}
