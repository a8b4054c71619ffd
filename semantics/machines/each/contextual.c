/* Contextual semantics: split the term into an evaluation context and a redex, contract, plug.
 *
 * The split is unique, and plugging changes nothing above the hole. So the next split resumes at
 * the hole, and finds what a search from the root would find. */
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(red_app,        "C[(λx. e) v] ↦ C[[v/x]e]", "") \
    RULE(red_if_true,    "C[if true then e₁ else e₂] ↦ C[e₁]", "") \
    RULE(red_if_false,   "C[if false then e₁ else e₂] ↦ C[e₂]", "") \
    RULE(red_plus_z,     "C[z ⊕ v] ↦ C[v]", "") \
    RULE(red_plus_s,     "C[s v₁ ⊕ v₂] ↦ C[s (v₁ ⊕ v₂)]", "") \
    RULE(red_case_z,     "C[case z of z ⇒ e₁ | s x ⇒ e₂] ↦ C[e₁]", "") \
    RULE(red_case_s,     "C[case s v of z ⇒ e₁ | s x ⇒ e₂] ↦ C[[v/x]e₂]", "") \
    RULE(red_case_inl,   "C[case inl e of inl x ⇒ e₁ | inr y ⇒ e₂] ↦ C[[e/x]e₁]", "inl e is a value") \
    RULE(red_case_inr,   "C[case inr e of inl x ⇒ e₁ | inr y ⇒ e₂] ↦ C[[e/y]e₂]", "inr e is a value") \
    RULE(red_op,         "C[n₁ ± n₂] ↦ C[n]", "n = n₁ ± n₂") \
    RULE(red_test,       "C[zero?(n)] ↦ C[b]", "b = (n = 0)") \
    RULE(red_fst,        "C[fst ⟨e₁, e₂⟩] ↦ C[e₁]", "⟨e₁, e₂⟩ is a value") \
    RULE(red_snd,        "C[snd ⟨e₁, e₂⟩] ↦ C[e₂]", "⟨e₁, e₂⟩ is a value") \
    RULE(red_letv,       "C[let x = v in e] ↦ C[[v/x]e]", "") \
    RULE(red_letn,       "C[let name u = e₁ in e₂] ↦ C[[e₁/u]e₂]", "") \
    RULE(red_fix,        "C[fix u. e] ↦ C[[fix u. e/u]e]", "") \
    RULE(red_letrec,     "C[letrec D in e] ↦ C[[D]e]", "") \
    RULE(red_begin,      "C[begin v; e; … end] ↦ C[begin e; … end]", "") \
    RULE(red_begin_last, "C[begin v end] ↦ C[v]", "") \
    RULE(red_app_name,   "C[(λx. e) e₂] ↦ C[[e₂/x]e]", "--by-name")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    MachineRun run;
    Focus split; /* the context and the redex; at the end, no context and the value */
} ContextualState;

/* The grammar of contexts: the parts in which the hole may stand, from left to right. */
static const struct {
    int count;
    FrameKind frames[2];
} contexts[TERM_KIND_COUNT] = {
    [TERM_SUCCESSOR] = {1, {FRAME_SUCCESSOR}},
    [TERM_PLUS] = {2, {FRAME_PLUS_LEFT, FRAME_PLUS_RIGHT}},
    [TERM_CASE_NAT] = {1, {FRAME_CASE_NAT}},
    [TERM_ARITHMETIC] = {2, {FRAME_ARITHMETIC_LEFT, FRAME_ARITHMETIC_RIGHT}},
    [TERM_IS_ZERO] = {1, {FRAME_IS_ZERO}},
    [TERM_IF] = {1, {FRAME_IF}},
    [TERM_PAIR] = {2, {FRAME_PAIR_LEFT, FRAME_PAIR_RIGHT}},
    [TERM_FIRST] = {1, {FRAME_FIRST}},
    [TERM_SECOND] = {1, {FRAME_SECOND}},
    [TERM_LEFT] = {1, {FRAME_LEFT}},
    [TERM_RIGHT] = {1, {FRAME_RIGHT}},
    [TERM_CASE_SUM] = {1, {FRAME_CASE_SUM}},
    [TERM_APPLY] = {2, {FRAME_FUNCTION, FRAME_ARGUMENT}},
    [TERM_LET_VALUE] = {1, {FRAME_LET}},
    [TERM_BEGIN] = {1, {FRAME_BEGIN}},
};

/* The part of a term that holds its redex, or -1 if the term is the redex itself. */
static int part_with_redex(const MachineRun *run, const Term *term) {
    bool skips_argument = term->kind == TERM_APPLY && run->options.strategy.by_name;
    for (int i = 0; i < contexts[term->kind].count - skips_argument; i++)
        if (!run_is_value(run, term_part(term, i)))
            return i;
    return -1;
}

static void split(ContextualState *state, Focus at) {
    while (at.context != NULL && run_is_value(&state->run, at.term))
        at = focus_widen(at, at.context->depth - 1);
    if (run_is_value(&state->run, at.term))
        state->run.answer = at.term;
    for (int part; !state->run.answer && (part = part_with_redex(&state->run, at.term)) >= 0;) {
        at.context = frame_push(at.context, contexts[at.term->kind].frames[part], at.term);
        at.term = term_part(at.term, part);
    }
    state->split = at;
}

/* Plugs the contractum in. NULL means that the redex does not fit the rule. */
static int contract(ContextualState *state, int rule, const Term *contractum) {
    if (contractum == NULL)
        return run_miss(&state->run, rule);
    split(state, (Focus){state->split.context, contractum});
    return rule;
}

static int contract_choice(ContextualState *state, const Term *redex, int first_rule,
                           int second_rule) {
    const Term *subject = term_part(redex, 0);
    return contract(state, term_select(redex, subject) == 1 ? first_rule : second_rule,
                    substitute_branch(redex, subject, substitute_part));
}

static int contract_plus(ContextualState *state, const Term *redex, const Term *left) {
    if (left->kind == TERM_SUCCESSOR)
        return contract(state, RULE_red_plus_s,
                        term_unary(TERM_SUCCESSOR, term_with_part(redex, 0, term_part(left, 0))));
    return contract(state, RULE_red_plus_z, left->kind == TERM_ZERO ? term_part(redex, 1) : NULL);
}

static void start(MachineRun *run, const Term *term) {
    split((ContextualState *)run, (Focus){NULL, term});
}

static int step(MachineRun *run) {
    ContextualState *state = (ContextualState *)run;
    const Term *redex = state->split.term;
    const Term *first = redex->count > 0 ? term_part(redex, 0) : NULL;
    const Term *second = redex->count > 1 ? term_part(redex, 1) : NULL;
    switch (redex->kind) {
    case TERM_APPLY:
        return contract(state, run->options.strategy.by_name ? RULE_red_app_name : RULE_red_app,
                        substitute_body(first, second, substitute_part));
    case TERM_IF: return contract_choice(state, redex, RULE_red_if_true, RULE_red_if_false);
    case TERM_PLUS: return contract_plus(state, redex, first);
    case TERM_CASE_NAT: return contract_choice(state, redex, RULE_red_case_z, RULE_red_case_s);
    case TERM_CASE_SUM: return contract_choice(state, redex, RULE_red_case_inl, RULE_red_case_inr);
    case TERM_ARITHMETIC: return contract(state, RULE_red_op, term_calculate(redex, first, second));
    case TERM_IS_ZERO: return contract(state, RULE_red_test, term_test_zero(first));
    case TERM_FIRST: return contract(state, RULE_red_fst, term_component(first, 0));
    case TERM_SECOND: return contract(state, RULE_red_snd, term_component(first, 1));
    case TERM_LET_VALUE: return contract(state, RULE_red_letv, substitute_part(redex, 1, first));
    case TERM_LET_NAME: return contract(state, RULE_red_letn, substitute_part(redex, 1, first));
    case TERM_FIX: return contract(state, RULE_red_fix, unfold_fix(redex));
    case TERM_LETREC: return contract(state, RULE_red_letrec, unfold_letrec(redex));
    case TERM_BEGIN:
        return second != NULL ? contract(state, RULE_red_begin, second)
                              : contract(state, RULE_red_begin_last, first);
    case TERM_VARIABLE:
    case TERM_ZERO:
    case TERM_SUCCESSOR:
    case TERM_INTEGER:
    case TERM_BOOLEAN:
    case TERM_PAIR:
    case TERM_LEFT:
    case TERM_RIGHT:
    case TERM_LAMBDA:
    case TERM_SET:
    case TERM_VALUE:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return NO_RULE;
}

static void describe(const MachineRun *run, View *view) {
    Focus at = ((const ContextualState *)run)->split;
    view->state = view_in_context(view, at, run->answer == NULL);
    if (run->answer != NULL) {
        view_answer(view, run->answer);
        return;
    }
    view_single(view, "context C", view_context(view, at.context));
    view_redex(view, "redex", view_term(view, at.term));
}

static Focus focus(const MachineRun *run) {
    return ((const ContextualState *)run)->split;
}

static const char *explain(const MachineRun *run, View *view) {
    return stuck_reason(view, focus(run).term);
}

const Machine contextual_machine = {
    .name = "contextual",
    .summary = "split into an evaluation context and a redex, contract, plug",
    .language = LANGUAGE_PURE,
    .has_strategies = true,
    MACHINE_PARTS(ContextualState),
    .focus = focus,
};
