/* The machine CKS, with a store: search-down ↓ takes an expression apart, and focus-up ↑ hands a
 * value to the innermost frame. Neither calls the other; each returns to the driver loop, which is
 * their trampoline. A variable is replaced by a fresh location, never by its value. */
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(answer,        "↑⟨[], v, S⟩ → v", "") \
    RULE(value,         "↓⟨K, v, S⟩ → ↑⟨K, v, S⟩", "v is z, n, b or λx. e") \
    RULE(location,      "↓⟨K, loc(n), S⟩ → ↑⟨K, S(n), S⟩", "") \
    RULE(letrec,        "↓⟨K, letrec D in e, S⟩ → ↓⟨K, [D]e, S⟩", "no function of D is assigned") \
    RULE(letrec_store,  "↓⟨K, letrec f(x) = e₁, … in e, S⟩ → ↓⟨K, θe, S[n ↦ θ(λx. e₁), …]⟩", "θ = [loc(n)/f, …]   n, … are new") \
    RULE(op,            "↓⟨K, e₁ ± e₂, S⟩ → ↓⟨K ∘ ([] ± e₂), e₁, S⟩", "") \
    RULE(op_left,       "↑⟨K ∘ ([] ± e₂), v, S⟩ → ↓⟨K ∘ (v ± []), e₂, S⟩", "") \
    RULE(op_right,      "↑⟨K ∘ (n₁ ± []), n₂, S⟩ → ↑⟨K, n, S⟩", "n = n₁ ± n₂") \
    RULE(test,          "↓⟨K, zero?(e), S⟩ → ↓⟨K ∘ zero?([]), e, S⟩", "") \
    RULE(test_int,      "↑⟨K ∘ zero?([]), n, S⟩ → ↑⟨K, b, S⟩", "b = (n = 0)") \
    RULE(if,            "↓⟨K, if e then e₁ else e₂, S⟩ → ↓⟨K ∘ (if [] then e₁ else e₂), e, S⟩", "") \
    RULE(if_true,       "↑⟨K ∘ (if [] then e₁ else e₂), true, S⟩ → ↓⟨K, e₁, S⟩", "") \
    RULE(if_false,      "↑⟨K ∘ (if [] then e₁ else e₂), false, S⟩ → ↓⟨K, e₂, S⟩", "") \
    RULE(let,           "↓⟨K, let x = e₁ in e₂, S⟩ → ↓⟨K ∘ (let x = [] in e₂), e₁, S⟩", "") \
    RULE(let_body,      "↑⟨K ∘ (let x = [] in e), v, S⟩ → ↓⟨K, [loc(n)/x]e, S[n ↦ v]⟩", "n is new") \
    RULE(app,           "↓⟨K, e₁ e₂, S⟩ → ↓⟨K ∘ ([] e₂), e₁, S⟩", "") \
    RULE(rator,         "↑⟨K ∘ ([] e₂), v, S⟩ → ↓⟨K ∘ (v []), e₂, S⟩", "") \
    RULE(call,          "↑⟨K ∘ ((λx. e) []), v, S⟩ → ↓⟨K, [loc(n)/x]e, S[n ↦ v]⟩", "n is new") \
    RULE(begin,         "↓⟨K, begin e; … end, S⟩ → ↓⟨K ∘ begin []; … end, e, S⟩", "") \
    RULE(begin_next,    "↑⟨K ∘ begin []; e; … end, v, S⟩ → ↓⟨K ∘ begin []; … end, e, S⟩", "") \
    RULE(begin_last,    "↑⟨K ∘ begin [] end, v, S⟩ → ↑⟨K, v, S⟩", "") \
    RULE(set,           "↓⟨K, set loc(n) = e, S⟩ → ↓⟨K ∘ (set loc(n) = []), e, S⟩", "") \
    RULE(assign,        "↑⟨K ∘ (set loc(n) = []), v, S⟩ → ↑⟨K, 27, S[n ↦ v]⟩", "") \
    RULE(let_name,      "↓⟨K, let name u = e₁ in e₂, S⟩ → ↓⟨K, [e₁/u]e₂, S⟩", "") \
    RULE(fix,           "↓⟨K, fix u. e, S⟩ → ↓⟨K, [fix u. e/u]e, S⟩", "") \
    RULE(build,         "↓⟨K, c e, S⟩ → ↓⟨K ∘ (c []), e, S⟩", "c is s, inl or inr") \
    RULE(built,         "↑⟨K ∘ (c []), v, S⟩ → ↑⟨K, c v, S⟩", "c is s, inl or inr") \
    RULE(plus,          "↓⟨K, e₁ ⊕ e₂, S⟩ → ↓⟨K ∘ ([] ⊕ e₂), e₁, S⟩", "") \
    RULE(plus_left,     "↑⟨K ∘ ([] ⊕ e₂), v, S⟩ → ↓⟨K ∘ (v ⊕ []), e₂, S⟩", "") \
    RULE(plus_z,        "↑⟨K ∘ (z ⊕ []), v, S⟩ → ↑⟨K, v, S⟩", "") \
    RULE(plus_s,        "↑⟨K ∘ (s v₁ ⊕ []), v₂, S⟩ → ↑⟨K ∘ (v₁ ⊕ []), s v₂, S⟩", "") \
    RULE(case,          "↓⟨K, case e of …, S⟩ → ↓⟨K ∘ (case [] of …), e, S⟩", "") \
    RULE(case_z,        "↑⟨K ∘ (case [] of z ⇒ e | …), z, S⟩ → ↓⟨K, e, S⟩", "") \
    RULE(case_bind,     "↑⟨K ∘ (case [] of … c x ⇒ e …), c v, S⟩ → ↓⟨K, [loc(n)/x]e, S[n ↦ v]⟩", "c is s, inl or inr   n is new") \
    RULE(pair,          "↓⟨K, ⟨e₁, e₂⟩, S⟩ → ↓⟨K ∘ ⟨[], e₂⟩, e₁, S⟩", "") \
    RULE(pair_left,     "↑⟨K ∘ ⟨[], e₂⟩, v, S⟩ → ↓⟨K ∘ ⟨v, []⟩, e₂, S⟩", "") \
    RULE(pair_right,    "↑⟨K ∘ ⟨v₁, []⟩, v₂, S⟩ → ↑⟨K, ⟨v₁, v₂⟩, S⟩", "") \
    RULE(project,       "↓⟨K, p e, S⟩ → ↓⟨K ∘ (p []), e, S⟩", "p is fst or snd") \
    RULE(fst,           "↑⟨K ∘ (fst []), ⟨v₁, v₂⟩, S⟩ → ↑⟨K, v₁, S⟩", "") \
    RULE(snd,           "↑⟨K ∘ (snd []), ⟨v₁, v₂⟩, S⟩ → ↑⟨K, v₂, S⟩", "")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    MachineRun run;
    enum { SEARCH_DOWN, FOCUS_UP } mode;
    const Frame *context;
    const Term *term;
    TermList store;
    VECTOR(const Name *) variables; /* for which each cell was made */
    int assigned;                   /* the cell that `set` changed last, or -1 */
} CksState;

static int search_down(CksState *state, int rule, const Frame *context, const Term *term) {
    state->mode = SEARCH_DOWN;
    state->context = context;
    state->term = term;
    return rule;
}

/* A NULL value means that the rule does not fit. */
static int focus_up(CksState *state, int rule, const Frame *context, const Term *value) {
    if (value == NULL)
        return run_miss(&state->run, rule);
    search_down(state, rule, context, value);
    state->mode = FOCUS_UP;
    return rule;
}

static int search_part(CksState *state, int rule, FrameKind kind) {
    return search_down(state, rule, frame_push(state->context, kind, state->term),
                       term_part(state->term, frame_hole(kind)));
}

static const Term *allocate(CksState *state, const Name *variable, const Term *value) {
    PUSH(state->variables, variable);
    PUSH(state->store, value);
    return term_location(state->store.count - 1);
}

static int search_letrec(CksState *state, const Term *letrec) {
    int functions = letrec->count - 1;
    bool is_assigned = false;
    for (int i = 0; i < functions; i++)
        is_assigned |= term_assigns_binder(letrec, i);
    if (!is_assigned)
        return search_down(state, RULE_letrec, state->context, unfold_letrec(letrec));
    int first = state->store.count;
    const Term *part = NULL;
    for (int index = 0; index <= functions; index++) {
        part = term_part(letrec, index);
        for (int i = 0; i < functions; i++)
            part = substitute(part, letrec->parts[i].binder, term_location(first + i));
        if (index < functions)
            allocate(state, letrec->parts[index].binder, part);
    }
    return search_down(state, RULE_letrec_store, state->context, part);
}

static int step_down(CksState *state, const Frame *context, const Term *term) {
    switch (term->kind) {
    case TERM_ZERO:
    case TERM_INTEGER:
    case TERM_BOOLEAN:
    case TERM_LAMBDA: return focus_up(state, RULE_value, context, term);
    case TERM_LOCATION:
        return focus_up(state, RULE_location, context, state->store.items[term->label.integer]);
    case TERM_LETREC: return search_letrec(state, term);
    case TERM_ARITHMETIC: return search_part(state, RULE_op, FRAME_ARITHMETIC_LEFT);
    case TERM_IS_ZERO: return search_part(state, RULE_test, FRAME_IS_ZERO);
    case TERM_IF: return search_part(state, RULE_if, FRAME_IF);
    case TERM_LET_VALUE: return search_part(state, RULE_let, FRAME_LET);
    case TERM_APPLY: return search_part(state, RULE_app, FRAME_FUNCTION);
    case TERM_BEGIN: return search_part(state, RULE_begin, FRAME_BEGIN);
    case TERM_SET:
        return term_part(term, 0)->kind == TERM_LOCATION ? search_part(state, RULE_set, FRAME_SET)
                                                         : run_miss(&state->run, RULE_set);
    case TERM_LET_NAME:
        return search_down(state, RULE_let_name, context,
                           substitute_part(term, 1, term_part(term, 0)));
    case TERM_FIX: return search_down(state, RULE_fix, context, unfold_fix(term));
    case TERM_SUCCESSOR: return search_part(state, RULE_build, FRAME_SUCCESSOR);
    case TERM_LEFT: return search_part(state, RULE_build, FRAME_LEFT);
    case TERM_RIGHT: return search_part(state, RULE_build, FRAME_RIGHT);
    case TERM_PLUS: return search_part(state, RULE_plus, FRAME_PLUS_LEFT);
    case TERM_CASE_NAT: return search_part(state, RULE_case, FRAME_CASE_NAT);
    case TERM_CASE_SUM: return search_part(state, RULE_case, FRAME_CASE_SUM);
    case TERM_PAIR: return search_part(state, RULE_pair, FRAME_PAIR_LEFT);
    case TERM_FIRST: return search_part(state, RULE_project, FRAME_FIRST);
    case TERM_SECOND: return search_part(state, RULE_project, FRAME_SECOND);
    case TERM_VARIABLE:
    case TERM_VALUE:
    case TERM_CLOSURE: break;
    }
    return NO_RULE;
}

static int search_sibling(CksState *state, int rule, FrameKind kind) {
    const Frame *top = state->context;
    return search_down(state, rule, frame_advance(top, kind, state->term), frame_part(top, 1));
}

/* Pops the frame, and goes on with a part of `binding` whose variable is a new location. */
static int search_scope(CksState *state, int rule, const Term *binding, int index,
                        const Term *value) {
    const Term *location = allocate(state, binding->parts[index].binder, value);
    return search_down(state, rule, state->context->rest,
                       substitute_part(binding, index, location));
}

static int focus_choice(CksState *state, const Frame *top, const Term *value) {
    int branch = term_select(top->term, value);
    if (branch == 0)
        return run_miss(&state->run, top->kind == FRAME_IF ? RULE_if_false : RULE_case_bind);
    if (top->term->parts[branch].binder != NULL)
        return search_scope(state, RULE_case_bind, top->term, branch, term_part(value, 0));
    int rule = top->kind == FRAME_CASE_NAT ? RULE_case_z
               : branch == 1               ? RULE_if_true
                                           : RULE_if_false;
    return search_down(state, rule, top->rest, frame_part(top, branch));
}

static int focus_plus(CksState *state, const Frame *top, const Term *right) {
    const Term *left = frame_part(top, 0);
    if (left->kind == TERM_SUCCESSOR)
        return focus_up(state, RULE_plus_s, frame_advance(top, top->kind, term_part(left, 0)),
                        term_unary(TERM_SUCCESSOR, right));
    return focus_up(state, RULE_plus_z, top->rest, left->kind == TERM_ZERO ? right : NULL);
}

static int focus_begin(CksState *state, const Frame *top, const Term *value) {
    if (top->term->count == 1)
        return focus_up(state, RULE_begin_last, top->rest, value);
    const Term *rest = frame_part(top, 1);
    return search_down(state, RULE_begin_next, frame_push(top->rest, FRAME_BEGIN, rest),
                       term_part(rest, 0));
}

static int step_up(CksState *state, const Frame *top, const Term *value) {
    const Term *held = frame_part(top, 0);
    switch (top->kind) {
    case FRAME_ARITHMETIC_LEFT: return search_sibling(state, RULE_op_left, FRAME_ARITHMETIC_RIGHT);
    case FRAME_ARITHMETIC_RIGHT:
        return focus_up(state, RULE_op_right, top->rest, term_calculate(top->term, held, value));
    case FRAME_IS_ZERO: return focus_up(state, RULE_test_int, top->rest, term_test_zero(value));
    case FRAME_IF:
    case FRAME_CASE_NAT:
    case FRAME_CASE_SUM: return focus_choice(state, top, value);
    case FRAME_LET: return search_scope(state, RULE_let_body, top->term, 1, value);
    case FRAME_FUNCTION: return search_sibling(state, RULE_rator, FRAME_ARGUMENT);
    case FRAME_ARGUMENT:
        return held->kind == TERM_LAMBDA ? search_scope(state, RULE_call, held, 0, value)
                                         : run_miss(&state->run, RULE_call);
    case FRAME_BEGIN: return focus_begin(state, top, value);
    case FRAME_SET:
        state->assigned = (int)held->label.integer;
        state->store.items[state->assigned] = value;
        return focus_up(state, RULE_assign, top->rest, term_integer(RESULT_OF_SET));
    case FRAME_SUCCESSOR:
    case FRAME_LEFT:
    case FRAME_RIGHT: return focus_up(state, RULE_built, top->rest, frame_plug(top, value));
    case FRAME_PLUS_LEFT: return search_sibling(state, RULE_plus_left, FRAME_PLUS_RIGHT);
    case FRAME_PLUS_RIGHT: return focus_plus(state, top, value);
    case FRAME_PAIR_LEFT: return search_sibling(state, RULE_pair_left, FRAME_PAIR_RIGHT);
    case FRAME_PAIR_RIGHT:
        return focus_up(state, RULE_pair_right, top->rest, frame_plug(top, value));
    case FRAME_FIRST: return focus_up(state, RULE_fst, top->rest, term_component(value, 0));
    case FRAME_SECOND: return focus_up(state, RULE_snd, top->rest, term_component(value, 1));
    }
    return NO_RULE;
}

static void start(MachineRun *run, const Term *term) {
    ((CksState *)run)->assigned = -1;
    search_down((CksState *)run, NO_RULE, NULL, term);
}

static int step(MachineRun *run) {
    CksState *state = (CksState *)run;
    if (state->mode == SEARCH_DOWN)
        return step_down(state, state->context, state->term);
    if (state->context != NULL)
        return step_up(state, state->context, state->term);
    run->answer = state->term;
    return RULE_answer;
}

static void describe_cell(View *view, Register *store, const CksState *state, int index) {
    register_add(store, text_format("%d ↦ %s", index, view_term(view, state->store.items[index])));
    PUSH(store->variables, state->variables.items[index]->text);
}

/* The newest cells, and the one that was assigned last however old it is. */
static const char *describe_store(View *view, const CksState *state) {
    Register *store = view_register(view, "store S", REGISTER_STORE, state->store.count);
    int index = state->store.count - 1;
    for (; register_has_room(view, store); index--)
        describe_cell(view, store, state, index);
    if (state->assigned >= 0 && state->assigned <= index)
        describe_cell(view, store, state, state->assigned);
    return register_bindings(store);
}

static void describe(const MachineRun *run, View *view) {
    const CksState *state = (const CksState *)run;
    if (run->answer != NULL) {
        view->state = view_answer(view, run->answer);
        describe_store(view, state);
        return;
    }
    bool is_up = state->mode == FOCUS_UP;
    const char *term = view_control(view, state->term, is_up ? state->context : NULL);
    view->style.as_atom = true;
    Register *context = view_frames(view, "context K", state->context, "[]");
    view->style.as_atom = false;
    register_mark(context, is_up);
    view->state =
        text_format("%s ⟨%s, %s, %s⟩", is_up ? "focus-up" : "search-down",
                    register_upwards(context, "[]", " ∘ "), term, describe_store(view, state));
}

static const char *explain(const MachineRun *run, View *view) {
    const CksState *state = (const CksState *)run;
    return stuck_reason(view, state->mode == FOCUS_UP ? frame_plug(state->context, state->term)
                                                      : state->term);
}

const Machine cks_machine = {
    .name = "cks",
    .summary = "search-down ↓ and focus-up ↑ with a store, run by a trampoline",
    .language = LANGUAGE_ALL,
    MACHINE_PARTS(CksState),
};
