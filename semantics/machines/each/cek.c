/* An interpreter in continuation-passing style, as rows `redex | continuation | environment`.
 *
 * There is a row for each expression that is evaluated and for each arithmetic operation. Calling
 * the continuation, written k(v), has no row: the equations k_* lead from it to the next one. */
#include "semantics/machines/catalog.h"
#include "semantics/machines/environment.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(Const,      "c | k | σ → k(c)", "c is z, n or b") \
    RULE(Id,         "x | k | σ → k(v)", "σ(x) = v") \
    RULE(Name,       "u | k | σ → e | k | σ'", "σ(u) = ⟨e, σ'⟩, which is no value") \
    RULE(Fun,        "λx. e | k | σ → k(⟨λx. e, σ⟩)", "") \
    RULE(Op,         "e₁ ± e₂ | k | σ → e₁ | k[□ ± e₂] | σ", "") \
    RULE(Op_val,     "n₁ ± n₂ | k | σ → k(n)", "n = n₁ ± n₂") \
    RULE(Plus,       "e₁ ⊕ e₂ | k | σ → e₁ | k[□ ⊕ e₂] | σ", "") \
    RULE(Plus_val,   "v₁ ⊕ v₂ | k | σ → k(v)", "v is the sum of the numerals") \
    RULE(App,        "e₁ e₂ | k | σ → e₁ | k[□ e₂] | σ", "") \
    RULE(Pair,       "⟨e₁, e₂⟩ | k | σ → e₁ | k[⟨□, e₂⟩] | σ", "") \
    RULE(Unary,      "f e | k | σ → e | k[f □] | σ", "f is s, fst, snd, inl, inr or zero?") \
    RULE(If,         "if e then e₁ else e₂ | k | σ → e | k[if □ then e₁ else e₂] | σ", "") \
    RULE(Case,       "case e of … | k | σ → e | k[case □ of …] | σ", "") \
    RULE(Let,        "let x = e₁ in e₂ | k | σ → e₁ | k[let x = □ in e₂] | σ", "") \
    RULE(Let_name,   "let name u = e₁ in e₂ | k | σ → e₂ | k | σ[u ↦ ⟨e₁, σ⟩]", "") \
    RULE(Fix,        "fix u. e | k | σ → e | k | σ[u ↦ ⟨fix u. e, σ⟩]", "") \
    RULE(Letrec,     "letrec f(x) = e₁, … in e | k | σ → e | k | σ'", "σ' = σ[f ↦ ⟨λx. e₁, σ'⟩, …]") \
    RULE(Begin,      "begin e; … end | k | σ → e | k[begin □; … end] | σ", "") \
    RULE(k_answer,   "□(v) = v", "") \
    RULE(k_left,     "k[□ ∘ e₂](v) = e₂ | k[v ∘ □] | σ", "∘ is ±, ⊕, a pair or a call") \
    RULE(k_operate,  "k[v₁ ∘ □](v₂) = v₁ ∘ v₂ | k | σ", "∘ is ± or ⊕") \
    RULE(k_call,     "k[⟨λx. e, σ'⟩ □](v) = e | k | σ'[x ↦ v]", "") \
    RULE(k_build,    "k[F](v) = k(F[v])", "F is s □, inl □, inr □ or ⟨v₁, □⟩") \
    RULE(k_fst,      "k[fst □](⟨v₁, v₂⟩) = k(v₁)", "") \
    RULE(k_snd,      "k[snd □](⟨v₁, v₂⟩) = k(v₂)", "") \
    RULE(k_test,     "k[zero?(□)](n) = k(b)", "b = (n = 0)") \
    RULE(k_branch,   "k[F](c) = e | k | σ", "e is the branch of F for c: true, false or z") \
    RULE(k_match,    "k[case □ of … c x ⇒ e …](c v) = e | k | σ[x ↦ v]", "c is s, inl or inr") \
    RULE(k_let,      "k[let x = □ in e](v) = e | k | σ[x ↦ v]", "") \
    RULE(k_next,     "k[begin □; e; … end](v) = e | k[begin □; … end] | σ", "") \
    RULE(k_last,     "k[begin □ end](v) = k(v)", "")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    const Term *redex;
    const Frame *continuation;
    const Environment *environment;
    bool has_values; /* the redex is an operation whose operands are evaluated */
} CekRow;

typedef struct {
    MachineRun run;
    CekRow row;
} CekState;

static const Term *use(CekState *state, int equation, const Term *value) {
    run_use(&state->run, equation);
    return value;
}

/* An equation that ends in a row hands no value on. */
static const Term *end_in_row(CekState *state, int equation, CekRow row) {
    state->row = row;
    return use(state, equation, NULL);
}

/* A value that does not fit its frame is shown in it, as a row that no rule leaves. */
static const Term *end_stuck(CekState *state, int equation, const Frame *top, const Term *value) {
    run_miss(&state->run, equation);
    state->row = (CekRow){frame_plug(top, value), top->rest, top->environment, .has_values = true};
    return NULL;
}

static const Term *hand_on(CekState *state, int equation, const Frame *top, const Term *value,
                           const Term *result) {
    return result == NULL ? end_stuck(state, equation, top, value) : use(state, equation, result);
}

static CekRow row_of_part(const Frame *rest, FrameKind kind, const Term *term,
                          const Environment *environment) {
    Frame *frame = frame_push(rest, kind, term);
    frame->environment = environment;
    return (CekRow){term_part(term, frame_hole(kind)), frame, .environment = environment};
}

static const Term *go_right(CekState *state, const Frame *top, FrameKind kind, const Term *value) {
    return end_in_row(state, RULE_k_left,
                      row_of_part(top->rest, kind, frame_plug(top, value), top->environment));
}

static CekRow row_of_scope(const Frame *rest, const Term *term, int index,
                           const Environment *environment, const Term *value) {
    return (CekRow){term_part(term, index), rest,
                    .environment = environment_bind(environment, term, index, value)};
}

static const Term *call_closure(CekState *state, const Frame *top, const Term *argument) {
    const Term *closure = frame_part(top, 0);
    if (closure->kind != TERM_CLOSURE)
        return end_stuck(state, RULE_k_call, top, argument);
    return end_in_row(
        state, RULE_k_call,
        row_of_scope(top->rest, term_part(closure, 0), 0, closure->label.environment, argument));
}

static const Term *take_branch(CekState *state, const Frame *top, const Term *value) {
    int branch = term_select(top->term, value);
    if (branch == 0)
        return end_stuck(state, top->kind == FRAME_CASE_SUM ? RULE_k_match : RULE_k_branch, top,
                         value);
    if (top->term->parts[branch].binder == NULL)
        return end_in_row(
            state, RULE_k_branch,
            (CekRow){frame_part(top, branch), top->rest, .environment = top->environment});
    return end_in_row(
        state, RULE_k_match,
        row_of_scope(top->rest, top->term, branch, top->environment, term_part(value, 0)));
}

/* Applies one frame. Returns the value for the next frame, or NULL on reaching a row. */
static const Term *apply_frame(CekState *state, const Frame *top, const Term *value) {
    const Environment *environment = top->environment;
    switch (top->kind) {
    case FRAME_ARITHMETIC_LEFT: return go_right(state, top, FRAME_ARITHMETIC_RIGHT, value);
    case FRAME_PLUS_LEFT: return go_right(state, top, FRAME_PLUS_RIGHT, value);
    case FRAME_PAIR_LEFT: return go_right(state, top, FRAME_PAIR_RIGHT, value);
    case FRAME_FUNCTION: return go_right(state, top, FRAME_ARGUMENT, value);
    case FRAME_ARITHMETIC_RIGHT:
    case FRAME_PLUS_RIGHT:
        return end_in_row(state, RULE_k_operate,
                          (CekRow){frame_plug(top, value), top->rest, environment, true});
    case FRAME_ARGUMENT: return call_closure(state, top, value);
    case FRAME_SUCCESSOR:
    case FRAME_LEFT:
    case FRAME_RIGHT:
    case FRAME_PAIR_RIGHT: return use(state, RULE_k_build, frame_plug(top, value));
    case FRAME_FIRST: return hand_on(state, RULE_k_fst, top, value, term_component(value, 0));
    case FRAME_SECOND: return hand_on(state, RULE_k_snd, top, value, term_component(value, 1));
    case FRAME_IS_ZERO: return hand_on(state, RULE_k_test, top, value, term_test_zero(value));
    case FRAME_IF:
    case FRAME_CASE_NAT:
    case FRAME_CASE_SUM: return take_branch(state, top, value);
    case FRAME_LET:
        return end_in_row(state, RULE_k_let,
                          row_of_scope(top->rest, top->term, 1, environment, value));
    case FRAME_BEGIN:
        if (top->term->count == 1)
            return use(state, RULE_k_last, value);
        return end_in_row(state, RULE_k_next,
                          row_of_part(top->rest, FRAME_BEGIN, frame_part(top, 1), environment));
    case FRAME_SET: break;
    }
    return end_stuck(state, NO_RULE, top, value);
}

/* k(v). A NULL value means that the rule does not fit. */
static int pass(CekState *state, int rule, const Term *value) {
    if (value == NULL)
        return run_miss(&state->run, rule);
    for (const Frame *top = state->row.continuation; value != NULL && top != NULL; top = top->rest)
        value = apply_frame(state, top, value);
    if (value != NULL)
        state->run.answer = use(state, RULE_k_answer, value);
    return rule;
}

static int evaluate(CekState *state, int rule, const Term *term, const Environment *environment) {
    state->row = (CekRow){term, state->row.continuation, .environment = environment};
    return rule;
}

static int descend(CekState *state, int rule, FrameKind kind) {
    CekRow row = state->row;
    state->row = row_of_part(row.continuation, kind, row.redex, row.environment);
    return rule;
}

static int look_up(CekState *state, const Term *found) {
    if (found != NULL && !run_is_value(&state->run, found))
        return evaluate(state, RULE_Name, term_part(found, 0), found->label.environment);
    return pass(state, RULE_Id, found);
}

static int suspend(CekState *state, int rule, int index, const Term *suspended) {
    CekRow row = state->row;
    state->row = row_of_scope(row.continuation, row.redex, index, row.environment,
                              closure_of(suspended, row.environment));
    return rule;
}

static const Term *sum_of_numerals(const Term *left, const Term *right) {
    for (; left->kind == TERM_SUCCESSOR; left = term_part(left, 0))
        right = term_unary(TERM_SUCCESSOR, right);
    return left->kind == TERM_ZERO ? right : NULL;
}

static int operate(CekState *state, const Term *redex) {
    if (redex->kind == TERM_ARITHMETIC)
        return pass(state, RULE_Op_val,
                    term_calculate(redex, term_part(redex, 0), term_part(redex, 1)));
    if (redex->kind == TERM_PLUS)
        return pass(state, RULE_Plus_val,
                    sum_of_numerals(term_part(redex, 0), term_part(redex, 1)));
    return NO_RULE;
}

static int step(MachineRun *run) {
    CekState *state = (CekState *)run;
    const Term *term = state->row.redex;
    const Environment *environment = state->row.environment;
    if (state->row.has_values)
        return operate(state, term);
    switch (term->kind) {
    case TERM_ZERO:
    case TERM_INTEGER:
    case TERM_BOOLEAN: return pass(state, RULE_Const, term);
    case TERM_VARIABLE: return look_up(state, environment_find(environment, term->label.name));
    case TERM_LAMBDA: return pass(state, RULE_Fun, closure_of(term, environment));
    case TERM_ARITHMETIC: return descend(state, RULE_Op, FRAME_ARITHMETIC_LEFT);
    case TERM_PLUS: return descend(state, RULE_Plus, FRAME_PLUS_LEFT);
    case TERM_APPLY: return descend(state, RULE_App, FRAME_FUNCTION);
    case TERM_PAIR: return descend(state, RULE_Pair, FRAME_PAIR_LEFT);
    case TERM_SUCCESSOR: return descend(state, RULE_Unary, FRAME_SUCCESSOR);
    case TERM_FIRST: return descend(state, RULE_Unary, FRAME_FIRST);
    case TERM_SECOND: return descend(state, RULE_Unary, FRAME_SECOND);
    case TERM_LEFT: return descend(state, RULE_Unary, FRAME_LEFT);
    case TERM_RIGHT: return descend(state, RULE_Unary, FRAME_RIGHT);
    case TERM_IS_ZERO: return descend(state, RULE_Unary, FRAME_IS_ZERO);
    case TERM_IF: return descend(state, RULE_If, FRAME_IF);
    case TERM_CASE_NAT: return descend(state, RULE_Case, FRAME_CASE_NAT);
    case TERM_CASE_SUM: return descend(state, RULE_Case, FRAME_CASE_SUM);
    case TERM_LET_VALUE: return descend(state, RULE_Let, FRAME_LET);
    case TERM_LET_NAME: return suspend(state, RULE_Let_name, 1, term_part(term, 0));
    case TERM_FIX: return suspend(state, RULE_Fix, 0, term);
    case TERM_LETREC:
        return evaluate(state, RULE_Letrec, term_part(term, term->count - 1),
                        environment_bind_recursive(environment, term));
    case TERM_BEGIN: return descend(state, RULE_Begin, FRAME_BEGIN);
    case TERM_SET:
    case TERM_VALUE:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return NO_RULE;
}

static void start(MachineRun *run, const Term *term) {
    evaluate((CekState *)run, NO_RULE, term, NULL);
}

static void describe(const MachineRun *run, View *view) {
    CekRow row = ((const CekState *)run)->row;
    view_show_closures(view);
    if (run->answer != NULL) {
        view->state = view_answer(view, run->answer);
        return;
    }
    const char *redex = view_control(view, row.redex, NULL);
    view_frames(view, "continuation k", row.continuation, "□");
    const char *continuation = view_context(view, row.continuation);
    view->state =
        text_format("%s | %s | %s", redex, continuation, view_environment(view, row.environment));
}

static const char *explain(const MachineRun *run, View *view) {
    return stuck_reason(view, ((const CekState *)run)->row.redex);
}

const Machine cek_machine = {
    .name = "cek",
    .summary = "an interpreter in CPS: rows of redex, continuation and environment",
    .language = LANGUAGE_PURE,
    MACHINE_PARTS(CekState),
};
