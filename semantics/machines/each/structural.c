/* Structural small-step semantics: each step has a derivation, a chain of rules with one premise
 * that ends in an axiom.
 *
 * A rule applies again for as long as the subject of its premise is no value. So the next
 * derivation keeps that much of the chain, and only its upper end is derived anew. */
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(Lam,        "e₁ e₂ ↦ e₁' e₂", "e₁ ↦ e₁'") \
    RULE(Arg,        "v e₂ ↦ v e₂'", "e₂ ↦ e₂'") \
    RULE(App,        "(λx. e) v ↦ [v/x]e", "") \
    RULE(If,         "if e then e₁ else e₂ ↦ if e' then e₁ else e₂", "e ↦ e'") \
    RULE(If_true,    "if true then e₁ else e₂ ↦ e₁", "") \
    RULE(If_false,   "if false then e₁ else e₂ ↦ e₂", "") \
    RULE(Suc,        "s e ↦ s e'", "e ↦ e'") \
    RULE(Plus_left,  "e₁ ⊕ e₂ ↦ e₁' ⊕ e₂", "e₁ ↦ e₁'") \
    RULE(Plus_right, "v ⊕ e₂ ↦ v ⊕ e₂'", "e₂ ↦ e₂'") \
    RULE(Plus_z,     "z ⊕ v ↦ v", "") \
    RULE(Plus_s,     "s v₁ ⊕ v₂ ↦ s (v₁ ⊕ v₂)", "") \
    RULE(Case,       "case e of … ↦ case e' of …", "e ↦ e'") \
    RULE(Case_z,     "case z of z ⇒ e₁ | s x ⇒ e₂ ↦ e₁", "") \
    RULE(Case_s,     "case s v of z ⇒ e₁ | s x ⇒ e₂ ↦ [v/x]e₂", "") \
    RULE(Case_inl,   "case inl e of inl x ⇒ e₁ | inr y ⇒ e₂ ↦ [e/x]e₁", "inl e is a value") \
    RULE(Case_inr,   "case inr e of inl x ⇒ e₁ | inr y ⇒ e₂ ↦ [e/y]e₂", "inr e is a value") \
    RULE(Op_left,    "e₁ ± e₂ ↦ e₁' ± e₂", "e₁ ↦ e₁'") \
    RULE(Op_right,   "v ± e₂ ↦ v ± e₂'", "e₂ ↦ e₂'") \
    RULE(Op,         "n₁ ± n₂ ↦ n", "n = n₁ ± n₂") \
    RULE(Test,       "zero?(e) ↦ zero?(e')", "e ↦ e'") \
    RULE(Test_int,   "zero?(n) ↦ b", "b = (n = 0)") \
    RULE(Pair_left,  "⟨e₁, e₂⟩ ↦ ⟨e₁', e₂⟩", "e₁ ↦ e₁'   not --lazy") \
    RULE(Pair_right, "⟨v, e₂⟩ ↦ ⟨v, e₂'⟩", "e₂ ↦ e₂'   not --lazy") \
    RULE(Fst,        "fst e ↦ fst e'", "e ↦ e'") \
    RULE(Fst_pair,   "fst ⟨e₁, e₂⟩ ↦ e₁", "⟨e₁, e₂⟩ is a value") \
    RULE(Snd,        "snd e ↦ snd e'", "e ↦ e'") \
    RULE(Snd_pair,   "snd ⟨e₁, e₂⟩ ↦ e₂", "⟨e₁, e₂⟩ is a value") \
    RULE(Inl,        "inl e ↦ inl e'", "e ↦ e'   not --lazy") \
    RULE(Inr,        "inr e ↦ inr e'", "e ↦ e'   not --lazy") \
    RULE(Let,        "let x = e₁ in e₂ ↦ let x = e₁' in e₂", "e₁ ↦ e₁'") \
    RULE(Let_val,    "let x = v in e ↦ [v/x]e", "") \
    RULE(Let_name,   "let name u = e₁ in e₂ ↦ [e₁/u]e₂", "") \
    RULE(Fix,        "fix u. e ↦ [fix u. e/u]e", "") \
    RULE(Letrec,     "letrec D in e ↦ [D]e", "") \
    RULE(Begin,      "begin e; … end ↦ begin e'; … end", "e ↦ e'") \
    RULE(Begin_next, "begin v; e; … end ↦ begin e; … end", "") \
    RULE(Begin_last, "begin v end ↦ v", "") \
    RULE(App_name,   "(λx. e) e₂ ↦ [e₂/x]e", "--by-name")
/* clang-format on */
DEFINE_RULES(RULES);

/* A rule with a premise is held as the frame around the subject of that premise. */
static const int congruences[] = {
    [FRAME_FUNCTION] = RULE_Lam,
    [FRAME_ARGUMENT] = RULE_Arg,
    [FRAME_IF] = RULE_If,
    [FRAME_SUCCESSOR] = RULE_Suc,
    [FRAME_PLUS_LEFT] = RULE_Plus_left,
    [FRAME_PLUS_RIGHT] = RULE_Plus_right,
    [FRAME_CASE_NAT] = RULE_Case,
    [FRAME_CASE_SUM] = RULE_Case,
    [FRAME_ARITHMETIC_LEFT] = RULE_Op_left,
    [FRAME_ARITHMETIC_RIGHT] = RULE_Op_right,
    [FRAME_IS_ZERO] = RULE_Test,
    [FRAME_PAIR_LEFT] = RULE_Pair_left,
    [FRAME_PAIR_RIGHT] = RULE_Pair_right,
    [FRAME_FIRST] = RULE_Fst,
    [FRAME_SECOND] = RULE_Snd,
    [FRAME_LEFT] = RULE_Inl,
    [FRAME_RIGHT] = RULE_Inr,
    [FRAME_LET] = RULE_Let,
    [FRAME_BEGIN] = RULE_Begin,
};

/* The derivation of one step, which concludes `chain[subject] ↦ chain[result]`. */
typedef struct {
    const Frame *chain;
    const Term *subject;
    int axiom;
    const Term *result; /* NULL if no axiom fits the subject */
} Derivation;

typedef struct {
    MachineRun run;
    Derivation last, next;
} StructuralState;

/* If the part at the frame's hole is no value, makes it the subject, by the frame's rule. */
static bool premise(const MachineRun *run, Derivation *derivation, FrameKind kind) {
    const Term *part = term_part(derivation->subject, frame_hole(kind));
    if (run_is_value(run, part))
        return false;
    derivation->chain = frame_push(derivation->chain, kind, derivation->subject);
    derivation->subject = part;
    return true;
}

static bool axiom(Derivation *derivation, int rule, const Term *result) {
    derivation->axiom = rule;
    derivation->result = result;
    return false;
}

static bool choice_axiom(Derivation *derivation, int first_rule, int second_rule) {
    const Term *choice = derivation->subject;
    const Term *value = term_part(choice, 0);
    return axiom(derivation, term_select(choice, value) == 1 ? first_rule : second_rule,
                 substitute_branch(choice, value, substitute_part));
}

static bool plus_axiom(Derivation *derivation, const Term *left, const Term *right) {
    if (left->kind != TERM_SUCCESSOR)
        return axiom(derivation, RULE_Plus_z, left->kind == TERM_ZERO ? right : NULL);
    return axiom(derivation, RULE_Plus_s,
                 term_unary(TERM_SUCCESSOR, term_binary(TERM_PLUS, term_part(left, 0), right)));
}

/* Tries the rules for the subject in order, and says whether a premise is left to derive. */
static bool extend(const MachineRun *run, Derivation *goal) {
    const Term *term = goal->subject;
    const Term *e1 = term->count > 0 ? term_part(term, 0) : NULL;
    const Term *e2 = term->count > 1 ? term_part(term, 1) : NULL;
    bool by_name = run->options.strategy.by_name;
    switch (term->kind) {
    case TERM_APPLY:
        return premise(run, goal, FRAME_FUNCTION) ||
               (!by_name && premise(run, goal, FRAME_ARGUMENT)) ||
               axiom(goal, by_name ? RULE_App_name : RULE_App,
                     substitute_body(e1, e2, substitute_part));
    case TERM_IF:
        return premise(run, goal, FRAME_IF) || choice_axiom(goal, RULE_If_true, RULE_If_false);
    case TERM_SUCCESSOR: return premise(run, goal, FRAME_SUCCESSOR);
    case TERM_PLUS:
        return premise(run, goal, FRAME_PLUS_LEFT) || premise(run, goal, FRAME_PLUS_RIGHT) ||
               plus_axiom(goal, e1, e2);
    case TERM_CASE_NAT:
        return premise(run, goal, FRAME_CASE_NAT) || choice_axiom(goal, RULE_Case_z, RULE_Case_s);
    case TERM_CASE_SUM:
        return premise(run, goal, FRAME_CASE_SUM) ||
               choice_axiom(goal, RULE_Case_inl, RULE_Case_inr);
    case TERM_ARITHMETIC:
        return premise(run, goal, FRAME_ARITHMETIC_LEFT) ||
               premise(run, goal, FRAME_ARITHMETIC_RIGHT) ||
               axiom(goal, RULE_Op, term_calculate(term, e1, e2));
    case TERM_IS_ZERO:
        return premise(run, goal, FRAME_IS_ZERO) || axiom(goal, RULE_Test_int, term_test_zero(e1));
    case TERM_PAIR:
        return premise(run, goal, FRAME_PAIR_LEFT) || premise(run, goal, FRAME_PAIR_RIGHT);
    case TERM_FIRST:
        return premise(run, goal, FRAME_FIRST) || axiom(goal, RULE_Fst_pair, term_component(e1, 0));
    case TERM_SECOND:
        return premise(run, goal, FRAME_SECOND) ||
               axiom(goal, RULE_Snd_pair, term_component(e1, 1));
    case TERM_LEFT: return premise(run, goal, FRAME_LEFT);
    case TERM_RIGHT: return premise(run, goal, FRAME_RIGHT);
    case TERM_LET_VALUE:
        return premise(run, goal, FRAME_LET) ||
               axiom(goal, RULE_Let_val, substitute_part(term, 1, e1));
    case TERM_LET_NAME: return axiom(goal, RULE_Let_name, substitute_part(term, 1, e1));
    case TERM_FIX: return axiom(goal, RULE_Fix, unfold_fix(term));
    case TERM_LETREC: return axiom(goal, RULE_Letrec, unfold_letrec(term));
    case TERM_BEGIN:
        return premise(run, goal, FRAME_BEGIN) ||
               (e2 != NULL ? axiom(goal, RULE_Begin_next, e2) : axiom(goal, RULE_Begin_last, e1));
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
    return false;
}

/* Derives the next step of `chain[subject]`, unless that is a value. */
static void derive(StructuralState *state, const Frame *chain, const Term *subject) {
    for (; chain != NULL && run_is_value(&state->run, subject); chain = chain->rest)
        subject = frame_plug(chain, subject);
    state->next = (Derivation){.chain = chain, .subject = subject, .axiom = NO_RULE};
    if (run_is_value(&state->run, subject))
        state->run.answer = subject;
    else
        while (extend(&state->run, &state->next))
            continue;
}

static void start(MachineRun *run, const Term *term) {
    derive((StructuralState *)run, NULL, term);
}

static int step(MachineRun *run) {
    StructuralState *state = (StructuralState *)run;
    if (state->next.result == NULL)
        return run_miss(run, state->next.axiom);
    state->last = state->next;
    derive(state, state->last.chain, state->last.result);
    return state->last.axiom;
}

static Proof *conclude(View *view, int rule, const Term *before, const Term *after) {
    const char *judgment = text_format("%s ↦ %s", view_term(view, before), view_term(view, after));
    return MAKE(Proof, .rule = rules[rule].name, .judgment = judgment);
}

/* Of a long chain, the axiom and the rules nearest to it are drawn. */
static const Proof *draw(View *view, Derivation step) {
    enum { LONGEST_CHAIN = 12 };
    Proof *proof = conclude(view, step.axiom, step.subject, step.result);
    for (int length = 1; step.chain != NULL && length < LONGEST_CHAIN; length++) {
        step.subject = frame_plug(step.chain, step.subject);
        step.result = frame_plug(step.chain, step.result);
        Proof *below = conclude(view, congruences[step.chain->kind], step.subject, step.result);
        PUSH(below->premises, proof);
        proof = below;
        step.chain = step.chain->rest;
    }
    if (step.chain == NULL)
        return proof;
    view->is_cut = true;
    Proof *rest = MAKE(Proof, .judgment = text_format(ELLIPSIS " %d more", step.chain->depth));
    PUSH(rest->premises, proof);
    return rest;
}

static Focus focus(const MachineRun *run) {
    const StructuralState *state = (const StructuralState *)run;
    return (Focus){state->next.chain, state->next.subject};
}

static void describe(const MachineRun *run, View *view) {
    const StructuralState *state = (const StructuralState *)run;
    view->state = view_in_context(view, focus(run), run->answer == NULL);
    if (run->answer != NULL)
        view_answer(view, run->answer);
    else
        view->redex = view_term(view, state->next.subject);
    if (state->last.subject != NULL)
        view->proof = draw(view, state->last);
}

static const char *explain(const MachineRun *run, View *view) {
    return stuck_reason(view, focus(run).term);
}

const Machine structural_machine = {
    .name = "structural",
    .summary = "small steps by rules with premises; each step has a derivation",
    .language = LANGUAGE_PURE,
    .has_strategies = true,
    MACHINE_PARTS(StructuralState),
    .focus = focus,
};
