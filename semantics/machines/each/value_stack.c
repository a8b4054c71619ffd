/* The machine CKρ: frames hold no values. Each is returned onto a stack of its own, ρ, where it
 * waits until the frame that needs it is on top. */
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(halt,       "ε; ε, V ◁ ↦ halt V", "") \
    RULE(zero,       "K; ρ ▷ z ↦ K; ρ, z ◁", "") \
    RULE(value,      "K; ρ ▷ V ↦ K; ρ, V ◁", "V is n, b, λx. M or a substituted value") \
    RULE(unary,      "K; ρ ▷ f M ↦ K, f _; ρ ▷ M", "f is s, fst, snd, inl, inr or zero?") \
    RULE(left,       "K; ρ ▷ M ∘ N ↦ K, _ ∘ N; ρ ▷ M", "∘ is ⊕, ±, a pair or a call") \
    RULE(right,      "K, _ ∘ N; ρ ◁ ↦ K, _ ∘ _; ρ ▷ N", "∘ is ⊕, ±, a pair or a call") \
    RULE(subject,    "K; ρ ▷ F[M] ↦ K, F; ρ ▷ M", "F is an if, a case, a let or a begin") \
    RULE(suc,        "K, s _; ρ, V ◁ ↦ K; ρ, s V ◁", "") \
    RULE(plus_zero,  "K, _ ⊕ _; ρ, z, V ◁ ↦ K; ρ, V ◁", "") \
    RULE(plus_suc,   "K, _ ⊕ _; ρ, s U, V ◁ ↦ K, _ ⊕ _; ρ, U, s V ◁", "") \
    RULE(pair,       "K, ⟨_, _⟩; ρ, U, V ◁ ↦ K; ρ, ⟨U, V⟩ ◁", "") \
    RULE(fst,        "K, fst _; ρ, ⟨U, V⟩ ◁ ↦ K; ρ, U ◁", "") \
    RULE(snd,        "K, snd _; ρ, ⟨U, V⟩ ◁ ↦ K; ρ, V ◁", "") \
    RULE(inject,     "K, c _; ρ, V ◁ ↦ K; ρ, c V ◁", "c is inl or inr") \
    RULE(op,         "K, _ ± _; ρ, n₁, n₂ ◁ ↦ K; ρ, n ◁", "n = n₁ ± n₂") \
    RULE(test,       "K, zero?(_); ρ, n ◁ ↦ K; ρ, b ◁", "b = (n = 0)") \
    RULE(branch,     "K, F; ρ, c ◁ ↦ K; ρ ▷ N", "N is the branch of F for c: true, false or z") \
    RULE(match,      "K, case _ of … c x ⇒ N …; ρ, c V ◁ ↦ K; ρ ▷ [V/x]N", "c is s, inl or inr") \
    RULE(call,       "K, _ _; ρ, λx. M, V ◁ ↦ K; ρ ▷ [V/x]M", "") \
    RULE(let,        "K, let x = _ in N; ρ, V ◁ ↦ K; ρ ▷ [V/x]N", "") \
    RULE(let_name,   "K; ρ ▷ let name u = M in N ↦ K; ρ ▷ [M/u]N", "") \
    RULE(fix,        "K; ρ ▷ fix u. M ↦ K; ρ ▷ [fix u. M/u]M", "") \
    RULE(letrec,     "K; ρ ▷ letrec D in M ↦ K; ρ ▷ [D]M", "") \
    RULE(begin_next, "K, begin _; N; … end; ρ, V ◁ ↦ K; ρ ▷ begin N; … end", "") \
    RULE(begin_done, "K, begin _ end; ρ ◁ ↦ K; ρ ◁", "")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    MachineRun run;
    const Frame *continuation;
    TermList returned;
    const Term *term; /* NULL in `K; ρ ◁` */
} ValueStackState;

static int push_value(ValueStackState *state, int rule, const Term *value) {
    PUSH(state->returned, value);
    state->term = NULL;
    return rule;
}

static int push_frame(ValueStackState *state, int rule, FrameKind kind) {
    state->continuation = frame_push(state->continuation, kind, state->term);
    state->term = term_part(state->term, frame_hole(kind));
    return rule;
}

static int replace_term(ValueStackState *state, int rule, const Term *term) {
    state->term = term;
    return rule;
}

static int step_starting(ValueStackState *state, const Term *term) {
    switch (term->kind) {
    case TERM_ZERO: return push_value(state, RULE_zero, term);
    case TERM_INTEGER:
    case TERM_BOOLEAN:
    case TERM_LAMBDA: return push_value(state, RULE_value, term);
    case TERM_VALUE: return push_value(state, RULE_value, term_part(term, 0));
    case TERM_SUCCESSOR: return push_frame(state, RULE_unary, FRAME_SUCCESSOR);
    case TERM_FIRST: return push_frame(state, RULE_unary, FRAME_FIRST);
    case TERM_SECOND: return push_frame(state, RULE_unary, FRAME_SECOND);
    case TERM_LEFT: return push_frame(state, RULE_unary, FRAME_LEFT);
    case TERM_RIGHT: return push_frame(state, RULE_unary, FRAME_RIGHT);
    case TERM_IS_ZERO: return push_frame(state, RULE_unary, FRAME_IS_ZERO);
    case TERM_PLUS: return push_frame(state, RULE_left, FRAME_PLUS_LEFT);
    case TERM_ARITHMETIC: return push_frame(state, RULE_left, FRAME_ARITHMETIC_LEFT);
    case TERM_PAIR: return push_frame(state, RULE_left, FRAME_PAIR_LEFT);
    case TERM_APPLY: return push_frame(state, RULE_left, FRAME_FUNCTION);
    case TERM_IF: return push_frame(state, RULE_subject, FRAME_IF);
    case TERM_CASE_NAT: return push_frame(state, RULE_subject, FRAME_CASE_NAT);
    case TERM_CASE_SUM: return push_frame(state, RULE_subject, FRAME_CASE_SUM);
    case TERM_LET_VALUE: return push_frame(state, RULE_subject, FRAME_LET);
    case TERM_BEGIN: return push_frame(state, RULE_subject, FRAME_BEGIN);
    case TERM_LET_NAME:
        return replace_term(state, RULE_let_name, substitute_part(term, 1, term_part(term, 0)));
    case TERM_FIX: return replace_term(state, RULE_fix, unfold_fix(term));
    case TERM_LETREC: return replace_term(state, RULE_letrec, unfold_letrec(term));
    case TERM_VARIABLE:
    case TERM_SET:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return NO_RULE;
}

/* A frame that awaits its second part has the value of the first on ρ too. */
static int operand_count(const Frame *frame) {
    return frame == NULL ? 1 : frame_hole(frame->kind) + 1;
}

/* Replaces the top frame and its operands with a term to start on. Here and in `produce`, NULL
 * means that the rule does not fit. */
static int proceed(ValueStackState *state, int rule, const Term *term) {
    if (term == NULL)
        return run_miss(&state->run, rule);
    state->returned.count -= operand_count(state->continuation);
    state->continuation = state->continuation->rest;
    return replace_term(state, rule, term);
}

static int produce(ValueStackState *state, int rule, const Term *value) {
    return proceed(state, rule, value) == NO_RULE ? NO_RULE : push_value(state, rule, value);
}

static int start_right(ValueStackState *state, FrameKind kind) {
    const Frame *top = state->continuation;
    state->continuation = frame_advance(top, kind, term_variable(name_of("_")));
    return replace_term(state, RULE_right, frame_part(top, 1));
}

static int add(ValueStackState *state, const Term *u, const Term *v) {
    if (u->kind != TERM_SUCCESSOR)
        return produce(state, RULE_plus_zero, u->kind == TERM_ZERO ? v : NULL);
    state->returned.items[state->returned.count - 2] = term_part(u, 0);
    LAST(state->returned) = term_unary(TERM_SUCCESSOR, v);
    return RULE_plus_suc;
}

static int step_finishing(ValueStackState *state, const Frame *top) {
    const Term *form = top->term;
    const Term *u = state->returned.items[state->returned.count - operand_count(top)];
    const Term *v = LAST(state->returned);
    switch (top->kind) {
    case FRAME_PLUS_LEFT: return start_right(state, FRAME_PLUS_RIGHT);
    case FRAME_ARITHMETIC_LEFT: return start_right(state, FRAME_ARITHMETIC_RIGHT);
    case FRAME_PAIR_LEFT: return start_right(state, FRAME_PAIR_RIGHT);
    case FRAME_FUNCTION: return start_right(state, FRAME_ARGUMENT);
    case FRAME_SUCCESSOR: return produce(state, RULE_suc, term_unary(TERM_SUCCESSOR, v));
    case FRAME_PLUS_RIGHT: return add(state, u, v);
    case FRAME_PAIR_RIGHT: return produce(state, RULE_pair, term_binary(TERM_PAIR, u, v));
    case FRAME_FIRST: return produce(state, RULE_fst, term_component(v, 0));
    case FRAME_SECOND: return produce(state, RULE_snd, term_component(v, 1));
    case FRAME_LEFT:
    case FRAME_RIGHT: return produce(state, RULE_inject, term_unary(form->kind, v));
    case FRAME_ARITHMETIC_RIGHT: return produce(state, RULE_op, term_calculate(form, u, v));
    case FRAME_IS_ZERO: return produce(state, RULE_test, term_test_zero(v));
    case FRAME_IF:
    case FRAME_CASE_NAT:
    case FRAME_CASE_SUM:
        return proceed(state,
                       top->kind == FRAME_IF || (top->kind == FRAME_CASE_NAT && v->count == 0)
                           ? RULE_branch
                           : RULE_match,
                       substitute_branch(form, v, substitute_value));
    case FRAME_ARGUMENT: return proceed(state, RULE_call, substitute_body(u, v, substitute_value));
    case FRAME_LET: return proceed(state, RULE_let, substitute_value(form, 1, v));
    case FRAME_BEGIN:
        return form->count == 1 ? produce(state, RULE_begin_done, v)
                                : proceed(state, RULE_begin_next, term_part(form, 1));
    case FRAME_SET: break;
    }
    return NO_RULE;
}

static void start(MachineRun *run, const Term *term) {
    ((ValueStackState *)run)->term = term;
}

static int step(MachineRun *run) {
    ValueStackState *state = (ValueStackState *)run;
    if (state->term != NULL)
        return step_starting(state, state->term);
    if (state->continuation != NULL)
        return step_finishing(state, state->continuation);
    run->answer = LAST(state->returned);
    return RULE_halt;
}

/* The rules `right` and `begin_done` leave ρ as it is. */
static int consumed_count(const Frame *frame) {
    if (frame == NULL)
        return 1;
    FrameKind kind = frame->kind;
    bool keeps_values = kind == FRAME_PLUS_LEFT || kind == FRAME_ARITHMETIC_LEFT ||
                        kind == FRAME_PAIR_LEFT || kind == FRAME_FUNCTION ||
                        (kind == FRAME_BEGIN && frame->term->count == 1);
    return keeps_values ? 0 : operand_count(frame);
}

static void describe(const MachineRun *run, View *view) {
    const ValueStackState *state = (const ValueStackState *)run;
    if (run->answer != NULL) {
        view->state = text_format("halt %s", view_answer(view, run->answer));
        return;
    }
    Register *frames = view_frames(view, "continuation K", state->continuation, "_");
    Register *values = view_values(view, "values ρ", state->returned);
    const char *mode = "◁";
    if (state->term != NULL) {
        mode = text_format("▷ %s", view_control(view, state->term, NULL));
    } else {
        view->redex = (state->continuation != NULL ? frames : values)->items.items[0];
        register_mark(frames, 1);
        register_mark(values, consumed_count(state->continuation));
    }
    view->state = text_format("%s; %s %s", register_upwards(frames, "ε", ", "),
                              register_upwards(values, "ε", ", "), mode);
}

static const char *explain(const MachineRun *run, View *view) {
    const ValueStackState *state = (const ValueStackState *)run;
    if (state->term != NULL)
        return stuck_reason(view, state->term);
    int count = operand_count(state->continuation);
    return stuck_reason_given(view, state->continuation->term,
                              &state->returned.items[state->returned.count - count], count);
}

const Machine value_stack_machine = {
    .name = "value-stack",
    .summary = "CKρ: the CK machine with its returned values on a stack of their own",
    .language = LANGUAGE_PURE,
    MACHINE_PARTS(ValueStackState),
};
