/* The continuation machine `K ◇ i`: an instruction, and a stack of functions from values to
 * instructions. Expressions and values are apart, so a value that is substituted is marked. */
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(st_init,       "init ◇ return v ⟹ answer v", "") \
    RULE(st_return,     "K; λx. i ◇ return v ⟹ K ◇ [v/x]i", "") \
    RULE(st_vl,         "K ◇ v ⟹ K ◇ return v", "") \
    RULE(st_z,          "K ◇ z ⟹ K ◇ return z*", "") \
    RULE(st_s,          "K ◇ s e ⟹ K; λx. return s* x ◇ e", "") \
    RULE(st_plus,       "K ◇ e₁ ⊕ e₂ ⟹ K; λx. plus₁ x e₂ ◇ e₁", "") \
    RULE(st_plus1_z,    "K ◇ plus₁ z* e₂ ⟹ K ◇ e₂", "") \
    RULE(st_plus1_s,    "K ◇ plus₁ (s* v) e₂ ⟹ K; λx. return s* x ◇ v ⊕ e₂", "") \
    RULE(st_case,       "K ◇ case e of … ⟹ K; λx. case₁ x of … ◇ e", "") \
    RULE(st_case1_z,    "K ◇ case₁ z* of z ⇒ e₁ | s x ⇒ e₂ ⟹ K ◇ e₁", "") \
    RULE(st_case1_s,    "K ◇ case₁ s* v of z ⇒ e₁ | s x ⇒ e₂ ⟹ K ◇ [v/x]e₂", "") \
    RULE(st_case1_inl,  "K ◇ case₁ inl* v of inl x ⇒ e₁ | inr y ⇒ e₂ ⟹ K ◇ [v/x]e₁", "") \
    RULE(st_case1_inr,  "K ◇ case₁ inr* v of inl x ⇒ e₁ | inr y ⇒ e₂ ⟹ K ◇ [v/y]e₂", "") \
    RULE(st_int,        "K ◇ n ⟹ K ◇ return n*", "") \
    RULE(st_op,         "K ◇ e₁ ± e₂ ⟹ K; λx. x ±₁ e₂ ◇ e₁", "") \
    RULE(st_op1,        "K ◇ v₁ ±₁ e₂ ⟹ K; λx. v₁ ±₂ x ◇ e₂", "") \
    RULE(st_op2,        "K ◇ n₁* ±₂ n₂* ⟹ K ◇ return n*", "n = n₁ ± n₂") \
    RULE(st_test,       "K ◇ zero?(e) ⟹ K; λx. zero?₁ x ◇ e", "") \
    RULE(st_test1,      "K ◇ zero?₁ n* ⟹ K ◇ return b*", "b = (n = 0)") \
    RULE(st_bool,       "K ◇ b ⟹ K ◇ return b*", "") \
    RULE(st_if,         "K ◇ if e then e₁ else e₂ ⟹ K; λx. if₁ x then e₁ else e₂ ◇ e", "") \
    RULE(st_if1_true,   "K ◇ if₁ true* then e₁ else e₂ ⟹ K ◇ e₁", "") \
    RULE(st_if1_false,  "K ◇ if₁ false* then e₁ else e₂ ⟹ K ◇ e₂", "") \
    RULE(st_pair,       "K ◇ ⟨e₁, e₂⟩ ⟹ K; λx. ⟨x, e₂⟩₁ ◇ e₁", "") \
    RULE(st_pair1,      "K ◇ ⟨v₁, e₂⟩₁ ⟹ K; λx. return ⟨v₁, x⟩* ◇ e₂", "") \
    RULE(st_fst,        "K ◇ fst e ⟹ K; λx. fst₁ x ◇ e", "") \
    RULE(st_fst1,       "K ◇ fst₁ ⟨v₁, v₂⟩* ⟹ K ◇ return v₁", "") \
    RULE(st_snd,        "K ◇ snd e ⟹ K; λx. snd₁ x ◇ e", "") \
    RULE(st_snd1,       "K ◇ snd₁ ⟨v₁, v₂⟩* ⟹ K ◇ return v₂", "") \
    RULE(st_inl,        "K ◇ inl e ⟹ K; λx. return inl* x ◇ e", "") \
    RULE(st_inr,        "K ◇ inr e ⟹ K; λx. return inr* x ◇ e", "") \
    RULE(st_lam,        "K ◇ λx. e ⟹ K ◇ return λ*x. e", "") \
    RULE(st_app,        "K ◇ e₁ e₂ ⟹ K; λx. app₁ x e₂ ◇ e₁", "") \
    RULE(st_app1,       "K ◇ app₁ v₁ e₂ ⟹ K; λx. app₂ v₁ x ◇ e₂", "") \
    RULE(st_app2,       "K ◇ app₂ (λ*x. e) v₂ ⟹ K ◇ [v₂/x]e", "") \
    RULE(st_letv,       "K ◇ let x = e₁ in e₂ ⟹ K; λx. e₂ ◇ e₁", "") \
    RULE(st_letn,       "K ◇ let name u = e₁ in e₂ ⟹ K ◇ [e₁/u]e₂", "") \
    RULE(st_fix,        "K ◇ fix u. e ⟹ K ◇ [fix u. e/u]e", "") \
    RULE(st_letrec,     "K ◇ letrec D in e ⟹ K ◇ [D]e", "") \
    RULE(st_begin,      "K ◇ begin e₁; e₂; … end ⟹ K; λx. begin e₂; … end ◇ e₁", "") \
    RULE(st_begin_last, "K ◇ begin e end ⟹ K ◇ e", "")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    MachineRun run;
    const Frame *continuation;
    enum { EVALUATE, RETURN, INTERMEDIATE } instruction;
    const Term *term;  /* to evaluate, to return, or for the variable of `body` */
    const Frame *body; /* of an intermediate instruction: the frame that it came from */
} ContinuationState;

static int evaluate(ContinuationState *state, int rule, const Term *term) {
    if (term == NULL)
        return run_miss(&state->run, rule);
    state->instruction = EVALUATE;
    state->term = term;
    return rule;
}

static int give(ContinuationState *state, int rule, const Term *value) {
    if (value == NULL)
        return run_miss(&state->run, rule);
    state->instruction = RETURN;
    state->term = value;
    return rule;
}

/* Evaluates the part of `term` that the frame awaits. */
static int await(ContinuationState *state, int rule, FrameKind kind, const Term *term) {
    state->continuation = frame_push(state->continuation, kind, term);
    return evaluate(state, rule, term_part(term, frame_hole(kind)));
}

static int step_expression(ContinuationState *state, const Term *term) {
    switch (term->kind) {
    case TERM_VALUE: return give(state, RULE_st_vl, term_part(term, 0));
    case TERM_ZERO: return give(state, RULE_st_z, term);
    case TERM_SUCCESSOR: return await(state, RULE_st_s, FRAME_SUCCESSOR, term);
    case TERM_PLUS: return await(state, RULE_st_plus, FRAME_PLUS_LEFT, term);
    case TERM_CASE_NAT: return await(state, RULE_st_case, FRAME_CASE_NAT, term);
    case TERM_CASE_SUM: return await(state, RULE_st_case, FRAME_CASE_SUM, term);
    case TERM_INTEGER: return give(state, RULE_st_int, term);
    case TERM_ARITHMETIC: return await(state, RULE_st_op, FRAME_ARITHMETIC_LEFT, term);
    case TERM_IS_ZERO: return await(state, RULE_st_test, FRAME_IS_ZERO, term);
    case TERM_BOOLEAN: return give(state, RULE_st_bool, term);
    case TERM_IF: return await(state, RULE_st_if, FRAME_IF, term);
    case TERM_PAIR: return await(state, RULE_st_pair, FRAME_PAIR_LEFT, term);
    case TERM_FIRST: return await(state, RULE_st_fst, FRAME_FIRST, term);
    case TERM_SECOND: return await(state, RULE_st_snd, FRAME_SECOND, term);
    case TERM_LEFT: return await(state, RULE_st_inl, FRAME_LEFT, term);
    case TERM_RIGHT: return await(state, RULE_st_inr, FRAME_RIGHT, term);
    case TERM_LAMBDA: return give(state, RULE_st_lam, term);
    case TERM_APPLY: return await(state, RULE_st_app, FRAME_FUNCTION, term);
    case TERM_LET_VALUE: return await(state, RULE_st_letv, FRAME_LET, term);
    case TERM_LET_NAME:
        return evaluate(state, RULE_st_letn, substitute_part(term, 1, term_part(term, 0)));
    case TERM_FIX: return evaluate(state, RULE_st_fix, unfold_fix(term));
    case TERM_LETREC: return evaluate(state, RULE_st_letrec, unfold_letrec(term));
    case TERM_BEGIN:
        return term->count == 1 ? evaluate(state, RULE_st_begin_last, term_part(term, 0))
                                : await(state, RULE_st_begin, FRAME_BEGIN, term);
    case TERM_VARIABLE:
    case TERM_SET:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return NO_RULE;
}

/* Whether the frame is `λx. return v`. */
static bool builds_value(FrameKind kind) {
    return kind == FRAME_SUCCESSOR || kind == FRAME_PAIR_RIGHT || kind == FRAME_LEFT ||
           kind == FRAME_RIGHT;
}

static int step_return(ContinuationState *state, const Term *value) {
    const Frame *top = state->continuation;
    if (top == NULL) {
        state->run.answer = value;
        return RULE_st_init;
    }
    state->continuation = top->rest;
    if (builds_value(top->kind))
        return give(state, RULE_st_return, frame_plug(top, value));
    if (top->kind == FRAME_LET)
        return evaluate(state, RULE_st_return, substitute_value(top->term, 1, value));
    if (top->kind == FRAME_BEGIN)
        return evaluate(state, RULE_st_return, frame_part(top, 1));
    state->instruction = INTERMEDIATE;
    state->body = top;
    return RULE_st_return;
}

static int step_plus(ContinuationState *state, const Term *sum, const Term *left) {
    if (left->kind != TERM_SUCCESSOR)
        return evaluate(state, RULE_st_plus1_z, left->kind == TERM_ZERO ? term_part(sum, 1) : NULL);
    const Term *smaller = term_with_part(sum, 0, term_unary(TERM_VALUE, term_part(left, 0)));
    return await(state, RULE_st_plus1_s, FRAME_SUCCESSOR, term_unary(TERM_SUCCESSOR, smaller));
}

static int step_choice(ContinuationState *state, int first_rule, int second_rule) {
    const Term *choice = state->body->term;
    return evaluate(state, term_select(choice, state->term) == 1 ? first_rule : second_rule,
                    substitute_branch(choice, state->term, substitute_value));
}

static int step_intermediate(ContinuationState *state, const Frame *body, const Term *value) {
    const Term *first = frame_part(body, 0);
    switch (body->kind) {
    case FRAME_PLUS_LEFT: return step_plus(state, body->term, value);
    case FRAME_CASE_NAT: return step_choice(state, RULE_st_case1_z, RULE_st_case1_s);
    case FRAME_CASE_SUM: return step_choice(state, RULE_st_case1_inl, RULE_st_case1_inr);
    case FRAME_ARITHMETIC_LEFT:
        return await(state, RULE_st_op1, FRAME_ARITHMETIC_RIGHT, frame_plug(body, value));
    case FRAME_ARITHMETIC_RIGHT:
        return give(state, RULE_st_op2, term_calculate(body->term, first, value));
    case FRAME_IS_ZERO: return give(state, RULE_st_test1, term_test_zero(value));
    case FRAME_IF: return step_choice(state, RULE_st_if1_true, RULE_st_if1_false);
    case FRAME_PAIR_LEFT:
        return await(state, RULE_st_pair1, FRAME_PAIR_RIGHT, frame_plug(body, value));
    case FRAME_FIRST: return give(state, RULE_st_fst1, term_component(value, 0));
    case FRAME_SECOND: return give(state, RULE_st_snd1, term_component(value, 1));
    case FRAME_FUNCTION: return await(state, RULE_st_app1, FRAME_ARGUMENT, frame_plug(body, value));
    case FRAME_ARGUMENT:
        return evaluate(state, RULE_st_app2, substitute_body(first, value, substitute_value));
    case FRAME_SUCCESSOR:
    case FRAME_PLUS_RIGHT:
    case FRAME_PAIR_RIGHT:
    case FRAME_LEFT:
    case FRAME_RIGHT:
    case FRAME_LET:
    case FRAME_BEGIN:
    case FRAME_SET: break;
    }
    return NO_RULE;
}

static void start(MachineRun *run, const Term *term) {
    evaluate((ContinuationState *)run, NO_RULE, term);
}

static int step(MachineRun *run) {
    ContinuationState *state = (ContinuationState *)run;
    switch (state->instruction) {
    case EVALUATE: return step_expression(state, state->term);
    case RETURN: return step_return(state, state->term);
    case INTERMEDIATE: return step_intermediate(state, state->body, state->term);
    }
    return NO_RULE;
}

/* The instruction in each frame, in the patterns of view_pattern. */
static const char *const instructions[] = {
    [FRAME_SUCCESSOR] = "return s* %0",
    [FRAME_PLUS_LEFT] = "plus₁ %0 %1",
    [FRAME_CASE_NAT] = "case₁ %0 of z ⇒ %1 | s $2 ⇒ %2",
    [FRAME_CASE_SUM] = "case₁ %0 of inl $1 ⇒ %1 | inr $2 ⇒ %2",
    [FRAME_ARITHMETIC_LEFT] = "%0 #₁ %1",
    [FRAME_ARITHMETIC_RIGHT] = "%0 #₂ %1",
    [FRAME_IS_ZERO] = "zero?₁ %0",
    [FRAME_IF] = "if₁ %0 then %1 else %2",
    [FRAME_PAIR_LEFT] = "⟨%0, %1⟩₁",
    [FRAME_PAIR_RIGHT] = "return ⟨%0, %1⟩*",
    [FRAME_FIRST] = "fst₁ %0",
    [FRAME_SECOND] = "snd₁ %0",
    [FRAME_LEFT] = "return inl* %0",
    [FRAME_RIGHT] = "return inr* %0",
    [FRAME_FUNCTION] = "app₁ %0 %1",
    [FRAME_ARGUMENT] = "app₂ %0 %1",
    [FRAME_LET] = "%1",
    [FRAME_BEGIN] = "%1",
};

static const Term *starred(const Term *value) {
    return term_unary(TERM_VALUE, value);
}

static const char *show_instruction(View *view, const Frame *frame, const Term *operand) {
    const Term *term = frame_plug(frame, operand);
    if (frame_hole(frame->kind) == 1)
        term = term_with_part(term, 0, starred(term_part(term, 0)));
    return view_pattern(view, instructions[frame->kind], term);
}

/* No program can name a variable x₁ or x₂, so these capture nothing. */
static const char *show_frame(View *view, const Frame *frame) {
    const Name *variable = frame->kind == FRAME_LET      ? frame->term->parts[1].binder
                           : frame_hole(frame->kind) > 0 ? name_of("x₂")
                                                         : name_of("x₁");
    return text_format("λ%s. %s", variable->text,
                       show_instruction(view, frame, term_variable(variable)));
}

static const char *show_current(View *view, const ContinuationState *state) {
    switch (state->instruction) {
    case EVALUATE: return view_term(view, state->term);
    case RETURN: return text_format("return %s", view_term(view, starred(state->term)));
    case INTERMEDIATE: break;
    }
    return show_instruction(view, state->body, starred(state->term));
}

static void describe(const MachineRun *run, View *view) {
    const ContinuationState *state = (const ContinuationState *)run;
    view->style.stars = true;
    if (run->answer != NULL) {
        view->state = text_format("answer %s", view_answer(view, starred(run->answer)));
        return;
    }
    const Frame *frame = state->continuation;
    Register *stack = view_register(view, "continuation K", REGISTER_STACK, frame_depth(frame));
    for (; register_has_room(view, stack); frame = frame->rest)
        register_add(stack, show_frame(view, frame));
    register_mark(stack, state->instruction == RETURN);
    view->state = text_format("%s ◇ %s", register_upwards(stack, "init", "; "),
                              view_redex(view, "instruction", show_current(view, state)));
}

static Focus focus(const MachineRun *run) {
    const ContinuationState *state = (const ContinuationState *)run;
    return (Focus){state->continuation, state->term};
}

static const char *explain(const MachineRun *run, View *view) {
    const ContinuationState *state = (const ContinuationState *)run;
    bool has_operand = state->instruction == INTERMEDIATE;
    return stuck_reason(view, has_operand ? frame_plug(state->body, state->term) : state->term);
}

const Machine continuation_machine = {
    .name = "continuation",
    .summary = "K ◇ i: an instruction, and a stack of functions from values to instructions",
    .language = LANGUAGE_PURE,
    MACHINE_PARTS(ContinuationState),
    .focus = focus,
};
