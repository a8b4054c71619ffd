/* The machine C: a stack of frames, and a term that is being analysed (▶) or returned (◀). */
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(Val,        "σ ▶ v ↦ σ ◀ v", "") \
    RULE(Lam,        "σ ▶ e₁ e₂ ↦ σ; □ e₂ ▶ e₁", "") \
    RULE(Arg,        "σ; □ e₂ ◀ λx. e ↦ σ; (λx. e) □ ▶ e₂", "") \
    RULE(App,        "σ; (λx. e) □ ◀ v ↦ σ ▶ [v/x]e", "") \
    RULE(If,         "σ ▶ if e then e₁ else e₂ ↦ σ; if □ then e₁ else e₂ ▶ e", "") \
    RULE(If_true,    "σ; if □ then e₁ else e₂ ◀ true ↦ σ ▶ e₁", "") \
    RULE(If_false,   "σ; if □ then e₁ else e₂ ◀ false ↦ σ ▶ e₂", "") \
    RULE(Suc,        "σ ▶ s e ↦ σ; s □ ▶ e", "e is no value") \
    RULE(Suc_val,    "σ; s □ ◀ v ↦ σ ◀ s v", "") \
    RULE(Plus,       "σ ▶ e₁ ⊕ e₂ ↦ σ; □ ⊕ e₂ ▶ e₁", "") \
    RULE(Plus_right, "σ; □ ⊕ e₂ ◀ v ↦ σ; v ⊕ □ ▶ e₂", "") \
    RULE(Plus_z,     "σ; z ⊕ □ ◀ v ↦ σ ◀ v", "") \
    RULE(Plus_s,     "σ; s v₁ ⊕ □ ◀ v₂ ↦ σ ▶ s (v₁ ⊕ v₂)", "") \
    RULE(Case,       "σ ▶ case e of … ↦ σ; case □ of … ▶ e", "") \
    RULE(Case_z,     "σ; case □ of z ⇒ e₁ | s x ⇒ e₂ ◀ z ↦ σ ▶ e₁", "") \
    RULE(Case_s,     "σ; case □ of z ⇒ e₁ | s x ⇒ e₂ ◀ s v ↦ σ ▶ [v/x]e₂", "") \
    RULE(Case_inl,   "σ; case □ of inl x ⇒ e₁ | inr y ⇒ e₂ ◀ inl e ↦ σ ▶ [e/x]e₁", "") \
    RULE(Case_inr,   "σ; case □ of inl x ⇒ e₁ | inr y ⇒ e₂ ◀ inr e ↦ σ ▶ [e/y]e₂", "") \
    RULE(Op,         "σ ▶ e₁ ± e₂ ↦ σ; □ ± e₂ ▶ e₁", "") \
    RULE(Op_right,   "σ; □ ± e₂ ◀ v ↦ σ; v ± □ ▶ e₂", "") \
    RULE(Op_val,     "σ; n₁ ± □ ◀ n₂ ↦ σ ◀ n", "n = n₁ ± n₂") \
    RULE(Test,       "σ ▶ zero?(e) ↦ σ; zero?(□) ▶ e", "") \
    RULE(Test_val,   "σ; zero?(□) ◀ n ↦ σ ◀ b", "b = (n = 0)") \
    RULE(Pair,       "σ ▶ ⟨e₁, e₂⟩ ↦ σ; ⟨□, e₂⟩ ▶ e₁", "the pair is no value") \
    RULE(Pair_right, "σ; ⟨□, e₂⟩ ◀ v ↦ σ; ⟨v, □⟩ ▶ e₂", "") \
    RULE(Pair_val,   "σ; ⟨v₁, □⟩ ◀ v₂ ↦ σ ◀ ⟨v₁, v₂⟩", "") \
    RULE(Fst,        "σ ▶ fst e ↦ σ; fst □ ▶ e", "") \
    RULE(Fst_pair,   "σ; fst □ ◀ ⟨v₁, v₂⟩ ↦ σ ◀ v₁", "") \
    RULE(Snd,        "σ ▶ snd e ↦ σ; snd □ ▶ e", "") \
    RULE(Snd_pair,   "σ; snd □ ◀ ⟨v₁, v₂⟩ ↦ σ ◀ v₂", "") \
    RULE(Inl,        "σ ▶ inl e ↦ σ; inl □ ▶ e", "inl e is no value") \
    RULE(Inl_val,    "σ; inl □ ◀ v ↦ σ ◀ inl v", "") \
    RULE(Inr,        "σ ▶ inr e ↦ σ; inr □ ▶ e", "inr e is no value") \
    RULE(Inr_val,    "σ; inr □ ◀ v ↦ σ ◀ inr v", "") \
    RULE(Let,        "σ ▶ let x = e₁ in e₂ ↦ σ; let x = □ in e₂ ▶ e₁", "") \
    RULE(Let_val,    "σ; let x = □ in e ◀ v ↦ σ ▶ [v/x]e", "") \
    RULE(Let_name,   "σ ▶ let name u = e₁ in e₂ ↦ σ ▶ [e₁/u]e₂", "") \
    RULE(Fix,        "σ ▶ fix u. e ↦ σ ▶ [fix u. e/u]e", "") \
    RULE(Letrec,     "σ ▶ letrec D in e ↦ σ ▶ [D]e", "") \
    RULE(Begin,      "σ ▶ begin e; … end ↦ σ; begin □; … end ▶ e", "") \
    RULE(Begin_next, "σ; begin □; e; … end ◀ v ↦ σ ▶ begin e; … end", "") \
    RULE(Begin_last, "σ; begin □ end ◀ v ↦ σ ◀ v", "") \
    RULE(App_name,   "σ; □ e₂ ◀ λx. e ↦ σ ▶ [e₂/x]e", "--by-name") \
    RULE(Fst_lazy,   "σ; fst □ ◀ ⟨e₁, e₂⟩ ↦ σ ▶ e₁", "--lazy") \
    RULE(Snd_lazy,   "σ; snd □ ◀ ⟨e₁, e₂⟩ ↦ σ ▶ e₂", "--lazy")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    MachineRun run;
    const Frame *stack;
    bool is_returning;
    const Term *term;
} CState;

/* Here and in `give`, a NULL term means that the rule does not fit. */
static int analyse(CState *state, int rule, const Frame *stack, const Term *term) {
    if (term == NULL)
        return run_miss(&state->run, rule);
    state->stack = stack;
    state->is_returning = false;
    state->term = term;
    return rule;
}

static int give(CState *state, int rule, const Frame *stack, const Term *value) {
    if (value == NULL)
        return run_miss(&state->run, rule);
    state->stack = stack;
    state->is_returning = true;
    state->term = value;
    state->run.answer = stack == NULL ? value : NULL;
    return rule;
}

static int push(CState *state, int rule, FrameKind kind) {
    const Term *term = state->term;
    return analyse(state, rule, frame_push(state->stack, kind, term), term_part(term, 0));
}

static int turn_right(CState *state, int rule, FrameKind kind) {
    const Frame *top = state->stack;
    return analyse(state, rule, frame_advance(top, kind, state->term), frame_part(top, 1));
}

static int step_analysing(CState *state) {
    const Term *term = state->term;
    const Frame *stack = state->stack;
    if (run_is_value(&state->run, term))
        return give(state, RULE_Val, stack, term);
    switch (term->kind) {
    case TERM_APPLY: return push(state, RULE_Lam, FRAME_FUNCTION);
    case TERM_IF: return push(state, RULE_If, FRAME_IF);
    case TERM_SUCCESSOR: return push(state, RULE_Suc, FRAME_SUCCESSOR);
    case TERM_PLUS: return push(state, RULE_Plus, FRAME_PLUS_LEFT);
    case TERM_CASE_NAT: return push(state, RULE_Case, FRAME_CASE_NAT);
    case TERM_CASE_SUM: return push(state, RULE_Case, FRAME_CASE_SUM);
    case TERM_ARITHMETIC: return push(state, RULE_Op, FRAME_ARITHMETIC_LEFT);
    case TERM_IS_ZERO: return push(state, RULE_Test, FRAME_IS_ZERO);
    case TERM_PAIR: return push(state, RULE_Pair, FRAME_PAIR_LEFT);
    case TERM_FIRST: return push(state, RULE_Fst, FRAME_FIRST);
    case TERM_SECOND: return push(state, RULE_Snd, FRAME_SECOND);
    case TERM_LEFT: return push(state, RULE_Inl, FRAME_LEFT);
    case TERM_RIGHT: return push(state, RULE_Inr, FRAME_RIGHT);
    case TERM_LET_VALUE: return push(state, RULE_Let, FRAME_LET);
    case TERM_BEGIN: return push(state, RULE_Begin, FRAME_BEGIN);
    case TERM_LET_NAME:
        return analyse(state, RULE_Let_name, stack, substitute_part(term, 1, term_part(term, 0)));
    case TERM_FIX: return analyse(state, RULE_Fix, stack, unfold_fix(term));
    case TERM_LETREC: return analyse(state, RULE_Letrec, stack, unfold_letrec(term));
    case TERM_ZERO:
    case TERM_INTEGER:
    case TERM_BOOLEAN:
    case TERM_LAMBDA:
    case TERM_VALUE:
    case TERM_VARIABLE:
    case TERM_SET:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return NO_RULE;
}

static int choose(CState *state, int first_rule, int second_rule) {
    const Frame *top = state->stack;
    int rule = term_select(top->term, state->term) == 1 ? first_rule : second_rule;
    return analyse(state, rule, top->rest,
                   substitute_branch(top->term, state->term, substitute_part));
}

static int project(CState *state, int index, int eager_rule, int lazy_rule) {
    const Term *component = term_component(state->term, index);
    if (state->run.options.strategy.lazy)
        return analyse(state, lazy_rule, state->stack->rest, component);
    return give(state, eager_rule, state->stack->rest, component);
}

static int add_naturals(CState *state, const Term *left, const Term *right) {
    const Frame *rest = state->stack->rest;
    if (left->kind != TERM_SUCCESSOR)
        return give(state, RULE_Plus_z, rest, left->kind == TERM_ZERO ? right : NULL);
    const Term *smaller = term_binary(TERM_PLUS, term_part(left, 0), right);
    return analyse(state, RULE_Plus_s, rest, term_unary(TERM_SUCCESSOR, smaller));
}

static int return_function(CState *state, const Frame *top, const Term *function) {
    if (state->run.options.strategy.by_name)
        return analyse(state, RULE_App_name, top->rest,
                       substitute_body(function, frame_part(top, 1), substitute_part));
    return function->kind == TERM_LAMBDA ? turn_right(state, RULE_Arg, FRAME_ARGUMENT)
                                         : run_miss(&state->run, RULE_Arg);
}

static int step_returning(CState *state) {
    const Term *value = state->term;
    const Frame *top = state->stack;
    const Frame *rest = top->rest;
    const Term *first = frame_part(top, 0);
    switch (top->kind) {
    case FRAME_FUNCTION: return return_function(state, top, value);
    case FRAME_ARGUMENT: return analyse(state, RULE_App, rest, substitute_part(first, 0, value));
    case FRAME_IF: return choose(state, RULE_If_true, RULE_If_false);
    case FRAME_SUCCESSOR: return give(state, RULE_Suc_val, rest, frame_plug(top, value));
    case FRAME_PLUS_LEFT: return turn_right(state, RULE_Plus_right, FRAME_PLUS_RIGHT);
    case FRAME_PLUS_RIGHT: return add_naturals(state, first, value);
    case FRAME_CASE_NAT: return choose(state, RULE_Case_z, RULE_Case_s);
    case FRAME_CASE_SUM: return choose(state, RULE_Case_inl, RULE_Case_inr);
    case FRAME_ARITHMETIC_LEFT: return turn_right(state, RULE_Op_right, FRAME_ARITHMETIC_RIGHT);
    case FRAME_ARITHMETIC_RIGHT:
        return give(state, RULE_Op_val, rest, term_calculate(top->term, first, value));
    case FRAME_IS_ZERO: return give(state, RULE_Test_val, rest, term_test_zero(value));
    case FRAME_PAIR_LEFT: return turn_right(state, RULE_Pair_right, FRAME_PAIR_RIGHT);
    case FRAME_PAIR_RIGHT: return give(state, RULE_Pair_val, rest, frame_plug(top, value));
    case FRAME_FIRST: return project(state, 0, RULE_Fst_pair, RULE_Fst_lazy);
    case FRAME_SECOND: return project(state, 1, RULE_Snd_pair, RULE_Snd_lazy);
    case FRAME_LEFT: return give(state, RULE_Inl_val, rest, frame_plug(top, value));
    case FRAME_RIGHT: return give(state, RULE_Inr_val, rest, frame_plug(top, value));
    case FRAME_LET: return analyse(state, RULE_Let_val, rest, substitute_part(top->term, 1, value));
    case FRAME_BEGIN:
        return top->term->count == 1 ? give(state, RULE_Begin_last, rest, value)
                                     : analyse(state, RULE_Begin_next, rest, frame_part(top, 1));
    case FRAME_SET: break;
    }
    return NO_RULE;
}

static void start(MachineRun *run, const Term *term) {
    ((CState *)run)->term = term;
}

static int step(MachineRun *run) {
    CState *state = (CState *)run;
    return state->is_returning ? step_returning(state) : step_analysing(state);
}

static void describe(const MachineRun *run, View *view) {
    const CState *state = (const CState *)run;
    Register *stack = view_frames(view, "stack σ", state->stack, "□");
    register_mark(stack, state->is_returning);
    const Frame *top = state->is_returning ? state->stack : NULL;
    const char *term =
        run->answer != NULL ? view_answer(view, state->term) : view_control(view, state->term, top);
    view->state = text_format("%s %s %s", register_upwards(stack, "□", "; "),
                              state->is_returning ? "◀" : "▶", term);
}

static Focus focus(const MachineRun *run) {
    const CState *state = (const CState *)run;
    return (Focus){state->stack, state->term};
}

static const char *explain(const MachineRun *run, View *view) {
    const CState *state = (const CState *)run;
    return stuck_reason(view,
                        state->is_returning ? frame_plug(state->stack, state->term) : state->term);
}

const Machine c_machine = {
    .name = "c",
    .summary = "the machine C: a stack of frames, analysing ▶ or returning ◀",
    .language = LANGUAGE_PURE,
    .has_strategies = true,
    MACHINE_PARTS(CState),
    .focus = focus,
};
