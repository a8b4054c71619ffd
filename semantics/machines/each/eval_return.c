/* The CK machine that follows the big-step rules: it starts on a term (▷), returns a value (◁), or
 * halts. A value that is substituted is marked, and returns without being taken apart again. */
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(halt,       "ε ◁ V ↦ halt V", "") \
    RULE(zero,       "K ▷ z ↦ K ◁ z", "") \
    RULE(suc,        "K ▷ s M ↦ K, s _ ▷ M", "") \
    RULE(suc_done,   "K, s _ ◁ V ↦ K ◁ s V", "") \
    RULE(plus,       "K ▷ M ⊕ N ↦ K, _ ⊕ N ▷ M", "") \
    RULE(plus_right, "K, _ ⊕ N ◁ U ↦ K, U ⊕ _ ▷ N", "") \
    RULE(plus_zero,  "K, z ⊕ _ ◁ V ↦ K ◁ V", "") \
    RULE(plus_suc,   "K, s U ⊕ _ ◁ V ↦ K, U ⊕ _ ◁ s V", "") \
    RULE(pair,       "K ▷ ⟨M, N⟩ ↦ K, ⟨_, N⟩ ▷ M", "") \
    RULE(pair_right, "K, ⟨_, N⟩ ◁ U ↦ K, ⟨U, _⟩ ▷ N", "") \
    RULE(pair_done,  "K, ⟨U, _⟩ ◁ V ↦ K ◁ ⟨U, V⟩", "") \
    RULE(fst,        "K ▷ fst P ↦ K, fst _ ▷ P", "") \
    RULE(fst_done,   "K, fst _ ◁ ⟨U, V⟩ ↦ K ◁ U", "") \
    RULE(snd,        "K ▷ snd P ↦ K, snd _ ▷ P", "") \
    RULE(snd_done,   "K, snd _ ◁ ⟨U, V⟩ ↦ K ◁ V", "") \
    RULE(value,      "K ▷ V ↦ K ◁ V", "V is n, b, λx. M or a substituted value") \
    RULE(inject,     "K ▷ c M ↦ K, c _ ▷ M", "c is inl or inr") \
    RULE(injected,   "K, c _ ◁ V ↦ K ◁ c V", "c is inl or inr") \
    RULE(case,       "K ▷ case M of … ↦ K, case _ of … ▷ M", "") \
    RULE(case_zero,  "K, case _ of z ⇒ N | s x ⇒ P ◁ z ↦ K ▷ N", "") \
    RULE(case_suc,   "K, case _ of z ⇒ N | s x ⇒ P ◁ s V ↦ K ▷ [V/x]P", "") \
    RULE(case_inl,   "K, case _ of inl x ⇒ N | inr y ⇒ P ◁ inl V ↦ K ▷ [V/x]N", "") \
    RULE(case_inr,   "K, case _ of inl x ⇒ N | inr y ⇒ P ◁ inr V ↦ K ▷ [V/y]P", "") \
    RULE(op,         "K ▷ M ± N ↦ K, _ ± N ▷ M", "") \
    RULE(op_right,   "K, _ ± N ◁ U ↦ K, U ± _ ▷ N", "") \
    RULE(op_done,    "K, n₁ ± _ ◁ n₂ ↦ K ◁ n", "n = n₁ ± n₂") \
    RULE(test,       "K ▷ zero?(M) ↦ K, zero?(_) ▷ M", "") \
    RULE(test_done,  "K, zero?(_) ◁ n ↦ K ◁ b", "b = (n = 0)") \
    RULE(if,         "K ▷ if M then N else P ↦ K, if _ then N else P ▷ M", "") \
    RULE(if_true,    "K, if _ then N else P ◁ true ↦ K ▷ N", "") \
    RULE(if_false,   "K, if _ then N else P ◁ false ↦ K ▷ P", "") \
    RULE(app,        "K ▷ M N ↦ K, _ N ▷ M", "") \
    RULE(app_right,  "K, _ N ◁ U ↦ K, U _ ▷ N", "") \
    RULE(app_done,   "K, (λx. M) _ ◁ V ↦ K ▷ [V/x]M", "") \
    RULE(let,        "K ▷ let x = M in N ↦ K, let x = _ in N ▷ M", "") \
    RULE(let_done,   "K, let x = _ in N ◁ V ↦ K ▷ [V/x]N", "") \
    RULE(let_name,   "K ▷ let name u = M in N ↦ K ▷ [M/u]N", "") \
    RULE(fix,        "K ▷ fix u. M ↦ K ▷ [fix u. M/u]M", "") \
    RULE(letrec,     "K ▷ letrec D in M ↦ K ▷ [D]M", "") \
    RULE(begin,      "K ▷ begin M; … end ↦ K, begin _; … end ▷ M", "") \
    RULE(begin_next, "K, begin _; N; … end ◁ V ↦ K ▷ begin N; … end", "") \
    RULE(begin_done, "K, begin _ end ◁ V ↦ K ◁ V", "")
/* clang-format on */
DEFINE_RULES(RULES);

/* `K ▷ M` has a term and no value, and `K ◁ V` the reverse. With neither, no rule fits. */
typedef struct {
    int rule; /* that leads here */
    const Frame *continuation;
    const Term *term, *value;
} Configuration;

typedef struct {
    MachineRun run;
    Configuration now;
} EvalReturnState;

static Configuration begin_on(int rule, const Frame *continuation, const Term *term) {
    return (Configuration){rule, continuation, .term = term};
}

static Configuration finish(int rule, const Frame *continuation, const Term *value) {
    return (Configuration){rule, continuation, .value = value};
}

static Configuration inside(int rule, const Frame *continuation, FrameKind kind, const Term *term) {
    return begin_on(rule, frame_push(continuation, kind, term), term_part(term, 0));
}

static Configuration after_starting(const Frame *k, const Term *term) {
    switch (term->kind) {
    case TERM_ZERO: return finish(RULE_zero, k, term);
    case TERM_SUCCESSOR: return inside(RULE_suc, k, FRAME_SUCCESSOR, term);
    case TERM_PLUS: return inside(RULE_plus, k, FRAME_PLUS_LEFT, term);
    case TERM_PAIR: return inside(RULE_pair, k, FRAME_PAIR_LEFT, term);
    case TERM_FIRST: return inside(RULE_fst, k, FRAME_FIRST, term);
    case TERM_SECOND: return inside(RULE_snd, k, FRAME_SECOND, term);
    case TERM_INTEGER:
    case TERM_BOOLEAN:
    case TERM_LAMBDA: return finish(RULE_value, k, term);
    case TERM_VALUE: return finish(RULE_value, k, term_part(term, 0));
    case TERM_LEFT: return inside(RULE_inject, k, FRAME_LEFT, term);
    case TERM_RIGHT: return inside(RULE_inject, k, FRAME_RIGHT, term);
    case TERM_CASE_NAT: return inside(RULE_case, k, FRAME_CASE_NAT, term);
    case TERM_CASE_SUM: return inside(RULE_case, k, FRAME_CASE_SUM, term);
    case TERM_ARITHMETIC: return inside(RULE_op, k, FRAME_ARITHMETIC_LEFT, term);
    case TERM_IS_ZERO: return inside(RULE_test, k, FRAME_IS_ZERO, term);
    case TERM_IF: return inside(RULE_if, k, FRAME_IF, term);
    case TERM_APPLY: return inside(RULE_app, k, FRAME_FUNCTION, term);
    case TERM_LET_VALUE: return inside(RULE_let, k, FRAME_LET, term);
    case TERM_LET_NAME:
        return begin_on(RULE_let_name, k, substitute_part(term, 1, term_part(term, 0)));
    case TERM_FIX: return begin_on(RULE_fix, k, unfold_fix(term));
    case TERM_LETREC: return begin_on(RULE_letrec, k, unfold_letrec(term));
    case TERM_BEGIN: return inside(RULE_begin, k, FRAME_BEGIN, term);
    case TERM_VARIABLE:
    case TERM_SET:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return (Configuration){.rule = NO_RULE};
}

static Configuration on_right(int rule, const Frame *top, FrameKind kind, const Term *value) {
    return begin_on(rule, frame_advance(top, kind, value), frame_part(top, 1));
}

static Configuration on_branch(int first_rule, int second_rule, const Frame *top,
                               const Term *value) {
    return begin_on(term_select(top->term, value) == 1 ? first_rule : second_rule, top->rest,
                    substitute_branch(top->term, value, substitute_value));
}

static Configuration after_adding(const Frame *top, const Term *u, const Term *v) {
    if (u->kind != TERM_SUCCESSOR)
        return finish(RULE_plus_zero, top->rest, u->kind == TERM_ZERO ? v : NULL);
    return finish(RULE_plus_suc, frame_advance(top, FRAME_PLUS_RIGHT, term_part(u, 0)),
                  term_unary(TERM_SUCCESSOR, v));
}

static Configuration after_returning(const Frame *top, const Term *v) {
    const Frame *k = top->rest;
    const Term *u = frame_part(top, 0);
    switch (top->kind) {
    case FRAME_SUCCESSOR: return finish(RULE_suc_done, k, frame_plug(top, v));
    case FRAME_PLUS_LEFT: return on_right(RULE_plus_right, top, FRAME_PLUS_RIGHT, v);
    case FRAME_PLUS_RIGHT: return after_adding(top, u, v);
    case FRAME_PAIR_LEFT: return on_right(RULE_pair_right, top, FRAME_PAIR_RIGHT, v);
    case FRAME_PAIR_RIGHT: return finish(RULE_pair_done, k, frame_plug(top, v));
    case FRAME_FIRST: return finish(RULE_fst_done, k, term_component(v, 0));
    case FRAME_SECOND: return finish(RULE_snd_done, k, term_component(v, 1));
    case FRAME_LEFT:
    case FRAME_RIGHT: return finish(RULE_injected, k, frame_plug(top, v));
    case FRAME_CASE_NAT: return on_branch(RULE_case_zero, RULE_case_suc, top, v);
    case FRAME_CASE_SUM: return on_branch(RULE_case_inl, RULE_case_inr, top, v);
    case FRAME_ARITHMETIC_LEFT: return on_right(RULE_op_right, top, FRAME_ARITHMETIC_RIGHT, v);
    case FRAME_ARITHMETIC_RIGHT: return finish(RULE_op_done, k, term_calculate(top->term, u, v));
    case FRAME_IS_ZERO: return finish(RULE_test_done, k, term_test_zero(v));
    case FRAME_IF: return on_branch(RULE_if_true, RULE_if_false, top, v);
    case FRAME_FUNCTION: return on_right(RULE_app_right, top, FRAME_ARGUMENT, v);
    case FRAME_ARGUMENT: return begin_on(RULE_app_done, k, substitute_body(u, v, substitute_value));
    case FRAME_LET: return begin_on(RULE_let_done, k, substitute_value(top->term, 1, v));
    case FRAME_BEGIN:
        return top->term->count == 1 ? finish(RULE_begin_done, k, v)
                                     : begin_on(RULE_begin_next, k, frame_part(top, 1));
    case FRAME_SET: break;
    }
    return (Configuration){.rule = NO_RULE};
}

static void start(MachineRun *run, const Term *term) {
    ((EvalReturnState *)run)->now = begin_on(NO_RULE, NULL, term);
}

static int step(MachineRun *run) {
    Configuration now = ((EvalReturnState *)run)->now;
    if (now.term == NULL && now.continuation == NULL) {
        run->answer = now.value;
        return RULE_halt;
    }
    Configuration next = now.term != NULL ? after_starting(now.continuation, now.term)
                                          : after_returning(now.continuation, now.value);
    if (next.term == NULL && next.value == NULL)
        return run_miss(run, next.rule);
    ((EvalReturnState *)run)->now = next;
    return next.rule;
}

static void describe(const MachineRun *run, View *view) {
    Configuration now = ((const EvalReturnState *)run)->now;
    if (run->answer != NULL) {
        view->state = text_format("halt %s", view_answer(view, run->answer));
        return;
    }
    Register *frames = view_frames(view, "continuation K", now.continuation, "_");
    register_mark(frames, now.value != NULL);
    const char *k = register_upwards(frames, "ε", ", ");
    view->state = now.term != NULL
                      ? text_format("%s ▷ %s", k, view_control(view, now.term, NULL))
                      : text_format("%s ◁ %s", k, view_control(view, now.value, now.continuation));
}

static const char *explain(const MachineRun *run, View *view) {
    Configuration now = ((const EvalReturnState *)run)->now;
    return stuck_reason(view,
                        now.term != NULL ? now.term : frame_plug(now.continuation, now.value));
}

const Machine eval_return_machine = {
    .name = "eval-return",
    .summary = "the CK machine that starts on a term ▷, returns a value ◁, or halts",
    .language = LANGUAGE_PURE,
    MACHINE_PARTS(EvalReturnState),
};
