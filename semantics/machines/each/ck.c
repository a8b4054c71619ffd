/* The context machine ⟨e, E⟩. Its two registers stand for E[e]: an expression that is no value
 * picks the rule itself, and for a value the innermost frame does. */
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(answer,     "⟨v, []⟩ → v", "") \
    RULE(op,         "⟨e₁ ± e₂, E⟩ → ⟨e₁, E ∘ ([] ± e₂)⟩", "") \
    RULE(op_left,    "⟨v, E ∘ ([] ± e₂)⟩ → ⟨e₂, E ∘ (v ± [])⟩", "") \
    RULE(op_right,   "⟨n₂, E ∘ (n₁ ± [])⟩ → ⟨n, E⟩", "n = n₁ ± n₂") \
    RULE(app,        "⟨e₁ e₂, E⟩ → ⟨e₁, E ∘ ([] e₂)⟩", "") \
    RULE(rator,      "⟨v, E ∘ ([] e₂)⟩ → ⟨e₂, E ∘ (v [])⟩", "") \
    RULE(beta,       "⟨v, E ∘ ((λx. e) [])⟩ → ⟨[v/x]e, E⟩", "") \
    RULE(letrec,     "⟨letrec D in e, E⟩ → ⟨[D]e, E⟩", "") \
    RULE(test,       "⟨zero?(e), E⟩ → ⟨e, E ∘ zero?([])⟩", "") \
    RULE(test_int,   "⟨n, E ∘ zero?([])⟩ → ⟨b, E⟩", "b = (n = 0)") \
    RULE(if,         "⟨if e then e₁ else e₂, E⟩ → ⟨e, E ∘ (if [] then e₁ else e₂)⟩", "") \
    RULE(if_true,    "⟨true, E ∘ (if [] then e₁ else e₂)⟩ → ⟨e₁, E⟩", "") \
    RULE(if_false,   "⟨false, E ∘ (if [] then e₁ else e₂)⟩ → ⟨e₂, E⟩", "") \
    RULE(let,        "⟨let x = e₁ in e₂, E⟩ → ⟨e₁, E ∘ (let x = [] in e₂)⟩", "") \
    RULE(let_body,   "⟨v, E ∘ (let x = [] in e)⟩ → ⟨[v/x]e, E⟩", "") \
    RULE(let_name,   "⟨let name u = e₁ in e₂, E⟩ → ⟨[e₁/u]e₂, E⟩", "") \
    RULE(fix,        "⟨fix u. e, E⟩ → ⟨[fix u. e/u]e, E⟩", "") \
    RULE(begin,      "⟨begin e; … end, E⟩ → ⟨e, E ∘ begin []; … end⟩", "") \
    RULE(begin_next, "⟨v, E ∘ begin []; e; … end⟩ → ⟨e, E ∘ begin []; … end⟩", "") \
    RULE(begin_last, "⟨v, E ∘ begin [] end⟩ → ⟨v, E⟩", "") \
    RULE(build,      "⟨c e, E⟩ → ⟨e, E ∘ (c [])⟩", "c is s, inl or inr   e is no value") \
    RULE(built,      "⟨v, E ∘ (c [])⟩ → ⟨c v, E⟩", "c is s, inl or inr") \
    RULE(plus,       "⟨e₁ ⊕ e₂, E⟩ → ⟨e₁, E ∘ ([] ⊕ e₂)⟩", "") \
    RULE(plus_left,  "⟨v, E ∘ ([] ⊕ e₂)⟩ → ⟨e₂, E ∘ (v ⊕ [])⟩", "") \
    RULE(plus_z,     "⟨v, E ∘ (z ⊕ [])⟩ → ⟨v, E⟩", "") \
    RULE(plus_s,     "⟨v₂, E ∘ (s v₁ ⊕ [])⟩ → ⟨s (v₁ ⊕ v₂), E⟩", "") \
    RULE(case,       "⟨case e of …, E⟩ → ⟨e, E ∘ (case [] of …)⟩", "") \
    RULE(case_z,     "⟨z, E ∘ (case [] of z ⇒ e₁ | s x ⇒ e₂)⟩ → ⟨e₁, E⟩", "") \
    RULE(case_s,     "⟨s v, E ∘ (case [] of z ⇒ e₁ | s x ⇒ e₂)⟩ → ⟨[v/x]e₂, E⟩", "") \
    RULE(case_inl,   "⟨inl v, E ∘ (case [] of inl x ⇒ e₁ | inr y ⇒ e₂)⟩ → ⟨[v/x]e₁, E⟩", "") \
    RULE(case_inr,   "⟨inr v, E ∘ (case [] of inl x ⇒ e₁ | inr y ⇒ e₂)⟩ → ⟨[v/y]e₂, E⟩", "") \
    RULE(pair,       "⟨⟨e₁, e₂⟩, E⟩ → ⟨e₁, E ∘ ⟨[], e₂⟩⟩", "the pair is no value") \
    RULE(pair_left,  "⟨v, E ∘ ⟨[], e₂⟩⟩ → ⟨e₂, E ∘ ⟨v, []⟩⟩", "") \
    RULE(pair_right, "⟨v₂, E ∘ ⟨v₁, []⟩⟩ → ⟨⟨v₁, v₂⟩, E⟩", "") \
    RULE(project,    "⟨p e, E⟩ → ⟨e, E ∘ (p [])⟩", "p is fst or snd") \
    RULE(fst,        "⟨⟨v₁, v₂⟩, E ∘ (fst [])⟩ → ⟨v₁, E⟩", "") \
    RULE(snd,        "⟨⟨v₁, v₂⟩, E ∘ (snd [])⟩ → ⟨v₂, E⟩", "")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    MachineRun run;
    const Term *code;
    const Frame *context;
} CkState;

/* Sets both registers. A NULL term means that the rule does not fit. */
static int move(CkState *state, int rule, const Term *code, const Frame *context) {
    if (code == NULL)
        return run_miss(&state->run, rule);
    state->code = code;
    state->context = context;
    return rule;
}

static int enter(CkState *state, int rule, FrameKind kind) {
    const Term *code = state->code;
    return move(state, rule, term_part(code, 0), frame_push(state->context, kind, code));
}

static int step_down(CkState *state, const Term *code, const Frame *context) {
    switch (code->kind) {
    case TERM_ARITHMETIC: return enter(state, RULE_op, FRAME_ARITHMETIC_LEFT);
    case TERM_APPLY: return enter(state, RULE_app, FRAME_FUNCTION);
    case TERM_LETREC: return move(state, RULE_letrec, unfold_letrec(code), context);
    case TERM_IS_ZERO: return enter(state, RULE_test, FRAME_IS_ZERO);
    case TERM_IF: return enter(state, RULE_if, FRAME_IF);
    case TERM_LET_VALUE: return enter(state, RULE_let, FRAME_LET);
    case TERM_LET_NAME:
        return move(state, RULE_let_name, substitute_part(code, 1, term_part(code, 0)), context);
    case TERM_FIX: return move(state, RULE_fix, unfold_fix(code), context);
    case TERM_BEGIN: return enter(state, RULE_begin, FRAME_BEGIN);
    case TERM_SUCCESSOR: return enter(state, RULE_build, FRAME_SUCCESSOR);
    case TERM_LEFT: return enter(state, RULE_build, FRAME_LEFT);
    case TERM_RIGHT: return enter(state, RULE_build, FRAME_RIGHT);
    case TERM_PLUS: return enter(state, RULE_plus, FRAME_PLUS_LEFT);
    case TERM_CASE_NAT: return enter(state, RULE_case, FRAME_CASE_NAT);
    case TERM_CASE_SUM: return enter(state, RULE_case, FRAME_CASE_SUM);
    case TERM_PAIR: return enter(state, RULE_pair, FRAME_PAIR_LEFT);
    case TERM_FIRST: return enter(state, RULE_project, FRAME_FIRST);
    case TERM_SECOND: return enter(state, RULE_project, FRAME_SECOND);
    case TERM_VARIABLE:
    case TERM_ZERO:
    case TERM_INTEGER:
    case TERM_BOOLEAN:
    case TERM_LAMBDA:
    case TERM_SET:
    case TERM_VALUE:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return NO_RULE;
}

static int refocus(CkState *state, int rule, FrameKind kind) {
    const Frame *top = state->context;
    return move(state, rule, frame_part(top, 1), frame_advance(top, kind, state->code));
}

static int reduce(CkState *state, int rule, const Term *reduct) {
    return move(state, rule, reduct, state->context->rest);
}

static int reduce_choice(CkState *state, int first_rule, int second_rule) {
    const Term *choice = state->context->term;
    return reduce(state, term_select(choice, state->code) == 1 ? first_rule : second_rule,
                  substitute_branch(choice, state->code, substitute_part));
}

static int reduce_plus(CkState *state, const Term *left, const Term *right) {
    if (left->kind != TERM_SUCCESSOR)
        return reduce(state, RULE_plus_z, left->kind == TERM_ZERO ? right : NULL);
    return reduce(state, RULE_plus_s,
                  term_unary(TERM_SUCCESSOR, term_binary(TERM_PLUS, term_part(left, 0), right)));
}

static int step_up(CkState *state, const Term *value, const Frame *top) {
    const Term *held = frame_part(top, 0);
    switch (top->kind) {
    case FRAME_ARITHMETIC_LEFT: return refocus(state, RULE_op_left, FRAME_ARITHMETIC_RIGHT);
    case FRAME_ARITHMETIC_RIGHT:
        return reduce(state, RULE_op_right, term_calculate(top->term, held, value));
    case FRAME_FUNCTION: return refocus(state, RULE_rator, FRAME_ARGUMENT);
    case FRAME_ARGUMENT:
        return reduce(state, RULE_beta, substitute_body(held, value, substitute_part));
    case FRAME_IS_ZERO: return reduce(state, RULE_test_int, term_test_zero(value));
    case FRAME_IF: return reduce_choice(state, RULE_if_true, RULE_if_false);
    case FRAME_LET: return reduce(state, RULE_let_body, substitute_part(top->term, 1, value));
    case FRAME_BEGIN:
        if (top->term->count == 1)
            return reduce(state, RULE_begin_last, value);
        reduce(state, RULE_begin_next, frame_part(top, 1));
        return enter(state, RULE_begin_next, FRAME_BEGIN);
    case FRAME_SUCCESSOR:
    case FRAME_LEFT:
    case FRAME_RIGHT: return reduce(state, RULE_built, frame_plug(top, value));
    case FRAME_PLUS_LEFT: return refocus(state, RULE_plus_left, FRAME_PLUS_RIGHT);
    case FRAME_PLUS_RIGHT: return reduce_plus(state, held, value);
    case FRAME_CASE_NAT: return reduce_choice(state, RULE_case_z, RULE_case_s);
    case FRAME_CASE_SUM: return reduce_choice(state, RULE_case_inl, RULE_case_inr);
    case FRAME_PAIR_LEFT: return refocus(state, RULE_pair_left, FRAME_PAIR_RIGHT);
    case FRAME_PAIR_RIGHT: return reduce(state, RULE_pair_right, frame_plug(top, value));
    case FRAME_FIRST: return reduce(state, RULE_fst, term_component(value, 0));
    case FRAME_SECOND: return reduce(state, RULE_snd, term_component(value, 1));
    case FRAME_SET: break;
    }
    return NO_RULE;
}

static void start(MachineRun *run, const Term *term) {
    ((CkState *)run)->code = term;
}

static int step(MachineRun *run) {
    CkState *state = (CkState *)run;
    if (!run_is_value(run, state->code))
        return step_down(state, state->code, state->context);
    if (state->context != NULL)
        return step_up(state, state->code, state->context);
    run->answer = state->code;
    return RULE_answer;
}

static void describe(const MachineRun *run, View *view) {
    const CkState *state = (const CkState *)run;
    if (run->answer != NULL) {
        view->state = view_answer(view, run->answer);
        return;
    }
    bool is_value = run_is_value(run, state->code);
    const char *code = view_control(view, state->code, is_value ? state->context : NULL);
    view->style.as_atom = true;
    Register *context = view_frames(view, "context E", state->context, "[]");
    register_mark(context, is_value);
    view->state = text_format("⟨%s, %s⟩", code, register_upwards(context, "[]", " ∘ "));
}

static const char *explain(const MachineRun *run, View *view) {
    const CkState *state = (const CkState *)run;
    bool is_value = run_is_value(run, state->code);
    return stuck_reason(view, is_value ? frame_plug(state->context, state->code) : state->code);
}

const Machine ck_machine = {
    .name = "ck",
    .summary = "the context machine ⟨e, E⟩, with two registers",
    .language = LANGUAGE_PURE,
    MACHINE_PARTS(CkState),
};
