/* The machine `k || s`: a stack of computations to do, and a stack of the values that they use. */
#include "semantics/machines/catalog.h"
#include "semantics/machines/environment.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(const,    "σ ⊢ c :: k || s → k || c :: s", "c is z, n or b") \
    RULE(id,       "σ ⊢ x :: k || s → k || v :: s", "σ(x) = v") \
    RULE(name,     "σ ⊢ u :: k || s → σ' ⊢ e :: k || s", "σ(u) = ⟨e, σ'⟩, which is no value") \
    RULE(fun,      "σ ⊢ λx. e :: k || s → k || ⟨λx. e, σ⟩ :: s", "") \
    RULE(binary,   "σ ⊢ e₁ ∘ e₂ :: k || s → σ ⊢ e₁ :: σ ⊢ e₂ :: (∘) :: k || s", "∘ is +, -, ⊕, a call @ or a pair") \
    RULE(unary,    "σ ⊢ f e :: k || s → σ ⊢ e :: (f) :: k || s", "f is suc, fst, snd, inl, inr or zero?") \
    RULE(subject,  "σ ⊢ F[e] :: k || s → σ ⊢ e :: (σ ⊢ F) :: k || s", "F is an if, a case, a let or a begin") \
    RULE(let_name, "σ ⊢ let name u = e₁ in e₂ :: k || s → σ[u ↦ ⟨e₁, σ⟩] ⊢ e₂ :: k || s", "") \
    RULE(fix,      "σ ⊢ fix u. e :: k || s → σ[u ↦ ⟨fix u. e, σ⟩] ⊢ e :: k || s", "") \
    RULE(letrec,   "σ ⊢ letrec f(x) = e₁, … in e :: k || s → σ' ⊢ e :: k || s", "σ' = σ[f ↦ ⟨λx. e₁, σ'⟩, …]") \
    RULE(op,       "(±) :: k || n₂ :: n₁ :: s → k || n :: s", "n = n₁ ± n₂") \
    RULE(call,     "(@) :: k || v :: ⟨λx. e, σ⟩ :: s → σ[x ↦ v] ⊢ e :: k || s", "") \
    RULE(plus_z,   "(⊕) :: k || v :: z :: s → k || v :: s", "") \
    RULE(plus_s,   "(⊕) :: k || v₂ :: suc v₁ :: s → (⊕) :: k || suc v₂ :: v₁ :: s", "") \
    RULE(pair,     "(pair) :: k || v₂ :: v₁ :: s → k || ⟨v₁, v₂⟩ :: s", "") \
    RULE(build,    "(c) :: k || v :: s → k || c v :: s", "c is suc, inl or inr") \
    RULE(fst,      "(fst) :: k || ⟨v₁, v₂⟩ :: s → k || v₁ :: s", "") \
    RULE(snd,      "(snd) :: k || ⟨v₁, v₂⟩ :: s → k || v₂ :: s", "") \
    RULE(test,     "(zero?) :: k || n :: s → k || b :: s", "b = (n = 0)") \
    RULE(branch,   "(σ ⊢ F) :: k || c :: s → σ ⊢ e :: k || s", "e is the branch of F for c: true, false or z") \
    RULE(match,    "(σ ⊢ case □ of … c x ⇒ e …) :: k || c v :: s → σ[x ↦ v] ⊢ e :: k || s", "c is suc, inl or inr") \
    RULE(let,      "(σ ⊢ let x = □ in e) :: k || v :: s → σ[x ↦ v] ⊢ e :: k || s", "") \
    RULE(next,     "(σ ⊢ begin □; e; … end) :: k || v :: s → σ ⊢ begin e; … end :: k || s", "") \
    RULE(last,     "(σ ⊢ begin □ end) :: k || s → k || s", "")
/* clang-format on */
DEFINE_RULES(RULES);

/* `σ ⊢ e`, or else the operation of e's outermost form, whose operands are on the value stack. */
typedef struct {
    const Term *term;
    const Environment *environment;
    bool is_operation;
} Task;

typedef struct {
    MachineRun run;
    VECTOR(Task) computations;
    TermList values;
} TwoStackState;

/* How many parts a form evaluates before its operation, and that operation's name if it needs
 * nothing but their values. */
static const struct {
    int operands;
    const char *name;
} operations[TERM_KIND_COUNT] = {
    [TERM_ARITHMETIC] = {2, "(#)"},  [TERM_PLUS] = {2, "(⊕)"},        [TERM_APPLY] = {2, "(@)"},
    [TERM_PAIR] = {2, "(pair)"},     [TERM_SUCCESSOR] = {1, "(suc)"}, [TERM_FIRST] = {1, "(fst)"},
    [TERM_SECOND] = {1, "(snd)"},    [TERM_LEFT] = {1, "(inl)"},      [TERM_RIGHT] = {1, "(inr)"},
    [TERM_IS_ZERO] = {1, "(zero?)"}, [TERM_IF] = {1, NULL},           [TERM_CASE_NAT] = {1, NULL},
    [TERM_CASE_SUM] = {1, NULL},     [TERM_LET_VALUE] = {1, NULL},    [TERM_BEGIN] = {1, NULL},
};

static int operand_count(Task computation) {
    return computation.is_operation ? operations[computation.term->kind].operands : 0;
}

static void pop_with_operands(TwoStackState *state) {
    state->values.count -= operand_count(POP(state->computations));
}

/* Replaces the top computation and its operands with a value. NULL means that the rule does not
 * fit. */
static int produce(TwoStackState *state, int rule, const Term *value) {
    if (value == NULL)
        return run_miss(&state->run, rule);
    pop_with_operands(state);
    PUSH(state->values, value);
    if (state->computations.count == 0)
        state->run.answer = value;
    return rule;
}

/* Replaces them with `environment ⊢ term`. */
static int proceed(TwoStackState *state, int rule, const Environment *environment,
                   const Term *term) {
    pop_with_operands(state);
    PUSH(state->computations, (Task){term, environment, false});
    return rule;
}

static int enter_scope(TwoStackState *state, int rule, Task scope, int index, const Term *value) {
    return proceed(state, rule, environment_bind(scope.environment, scope.term, index, value),
                   term_part(scope.term, index));
}

static int schedule_operands(TwoStackState *state, Task top) {
    int count = operations[top.term->kind].operands;
    LAST(state->computations).is_operation = true;
    for (int i = count - 1; i >= 0; i--)
        PUSH(state->computations, (Task){term_part(top.term, i), top.environment, false});
    return count == 2 ? RULE_binary : operations[top.term->kind].name ? RULE_unary : RULE_subject;
}

static int fetch(TwoStackState *state, const Term *bound) {
    if (bound == NULL || run_is_value(&state->run, bound))
        return produce(state, RULE_id, bound);
    return proceed(state, RULE_name, bound->label.environment, term_part(bound, 0));
}

static int add_numerals(TwoStackState *state, const Term *left, const Term *right) {
    if (left->kind != TERM_SUCCESSOR)
        return produce(state, RULE_plus_z, left->kind == TERM_ZERO ? right : NULL);
    state->values.count -= 2;
    PUSH(state->values, term_part(left, 0));
    PUSH(state->values, term_unary(TERM_SUCCESSOR, right));
    return RULE_plus_s;
}

static int call(TwoStackState *state, const Term *closure, const Term *argument) {
    if (closure->kind != TERM_CLOSURE)
        return run_miss(&state->run, RULE_call);
    Task function = {term_part(closure, 0), closure->label.environment, false};
    return enter_scope(state, RULE_call, function, 0, argument);
}

static int choose(TwoStackState *state, Task choice, const Term *value) {
    int index = term_select(choice.term, value);
    if (index == 0)
        return run_miss(&state->run, choice.term->kind == TERM_CASE_SUM ? RULE_match : RULE_branch);
    if (choice.term->parts[index].binder != NULL)
        return enter_scope(state, RULE_match, choice, index, term_part(value, 0));
    return proceed(state, RULE_branch, choice.environment, term_part(choice.term, index));
}

static int step(MachineRun *run) {
    TwoStackState *state = (TwoStackState *)run;
    Task top = LAST(state->computations);
    const Term *term = top.term;
    const Environment *environment = top.environment;
    if (!top.is_operation && operations[term->kind].operands > 0)
        return schedule_operands(state, top);
    const Term *last = top.is_operation ? LAST(state->values) : NULL;
    const Term *first =
        top.is_operation ? state->values.items[state->values.count - operand_count(top)] : NULL;
    switch (term->kind) {
    case TERM_ZERO:
    case TERM_INTEGER:
    case TERM_BOOLEAN: return produce(state, RULE_const, term);
    case TERM_VARIABLE: return fetch(state, environment_find(environment, term->label.name));
    case TERM_LAMBDA: return produce(state, RULE_fun, closure_of(term, environment));
    case TERM_LET_NAME:
        return enter_scope(state, RULE_let_name, top, 1,
                           closure_of(term_part(term, 0), environment));
    case TERM_FIX: return enter_scope(state, RULE_fix, top, 0, closure_of(term, environment));
    case TERM_LETREC:
        return proceed(state, RULE_letrec, environment_bind_recursive(environment, term),
                       term_part(term, term->count - 1));
    case TERM_ARITHMETIC: return produce(state, RULE_op, term_calculate(term, first, last));
    case TERM_APPLY: return call(state, first, last);
    case TERM_PLUS: return add_numerals(state, first, last);
    case TERM_PAIR: return produce(state, RULE_pair, term_binary(TERM_PAIR, first, last));
    case TERM_SUCCESSOR:
    case TERM_LEFT:
    case TERM_RIGHT: return produce(state, RULE_build, term_unary(term->kind, last));
    case TERM_FIRST: return produce(state, RULE_fst, term_component(last, 0));
    case TERM_SECOND: return produce(state, RULE_snd, term_component(last, 1));
    case TERM_IS_ZERO: return produce(state, RULE_test, term_test_zero(last));
    case TERM_IF:
    case TERM_CASE_NAT:
    case TERM_CASE_SUM: return choose(state, top, last);
    case TERM_LET_VALUE: return enter_scope(state, RULE_let, top, 1, last);
    case TERM_BEGIN:
        return term->count == 1 ? produce(state, RULE_last, last)
                                : proceed(state, RULE_next, environment, term_part(term, 1));
    case TERM_SET:
    case TERM_VALUE:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return NO_RULE;
}

static void start(MachineRun *run, const Term *term) {
    PUSH(((TwoStackState *)run)->computations, (Task){.term = term});
}

static const char *show_computation(View *view, Task computation) {
    const Term *term = computation.term;
    if (computation.is_operation && operations[term->kind].name != NULL)
        return view_pattern(view, operations[term->kind].name, term);
    const char *environment = environment_text(view, computation.environment);
    if (!computation.is_operation)
        return text_format("%s ⊢ %s", environment, view_term(view, term));
    return text_format("(%s ⊢ %s)", environment,
                       view_term(view, term_with_part(term, 0, term_variable(name_of("□")))));
}

static void describe(const MachineRun *run, View *view) {
    const TwoStackState *state = (const TwoStackState *)run;
    int count = state->computations.count;
    view_show_closures(view);
    Register *computations = view_register(view, "computations k", REGISTER_STACK, count);
    for (int i = count - 1; register_has_room(view, computations); i--)
        register_add(computations, show_computation(view, state->computations.items[i]));
    Register *values = view_values(view, "values s", state->values);
    if (count > 0) {
        Task top = LAST(state->computations);
        view->redex = computations->items.items[0];
        register_mark(computations, 1);
        register_mark(values, operand_count(top));
        view_environment(view, top.environment);
    }
    view->state = text_format("%s || %s", register_downwards(computations, " :: ", "□"),
                              register_downwards(values, " :: ", "■"));
}

static const char *explain(const MachineRun *run, View *view) {
    const TwoStackState *state = (const TwoStackState *)run;
    Task top = LAST(state->computations);
    int count = operand_count(top);
    const Term **values = count == 0 ? NULL : &state->values.items[state->values.count - count];
    return stuck_reason_given(view, top.term, values, count);
}

const Machine two_stack_machine = {
    .name = "two-stack",
    .summary = "a stack of computations and a stack of values, with closures",
    .language = LANGUAGE_PURE,
    MACHINE_PARTS(TwoStackState),
};
