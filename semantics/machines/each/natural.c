/* Natural semantics: big steps `e ⇓ v`, found by a search whose open goals are on the heap.
 *
 * A step concludes one use of a rule, so premises come before their conclusion. A value that is
 * substituted is marked as one, and ev_vl is its rule. */
#include "semantics/machines/each/natural.h"

#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(ev_vl,         "v ⇓ v", "") \
    RULE(ev_z,          "z ⇓ z*", "") \
    RULE(ev_s,          "s e ⇓ s* v", "e ⇓ v") \
    RULE(ev_plus_z,     "e₁ ⊕ e₂ ⇓ v", "e₁ ⇓ z*   e₂ ⇓ v") \
    RULE(ev_plus_s,     "e₁ ⊕ e₂ ⇓ s* v", "e₁ ⇓ s* v₁   v₁ ⊕ e₂ ⇓ v") \
    RULE(ev_case_z,     "case e of z ⇒ e₁ | s x ⇒ e₂ ⇓ v", "e ⇓ z*   e₁ ⇓ v") \
    RULE(ev_case_s,     "case e of z ⇒ e₁ | s x ⇒ e₂ ⇓ v", "e ⇓ s* v₁   [v₁/x]e₂ ⇓ v") \
    RULE(ev_int,        "n ⇓ n*", "") \
    RULE(ev_op,         "e₁ ± e₂ ⇓ n*", "e₁ ⇓ n₁*   e₂ ⇓ n₂*   n = n₁ ± n₂") \
    RULE(ev_test,       "zero?(e) ⇓ b*", "e ⇓ n*   b = (n = 0)") \
    RULE(ev_bool,       "b ⇓ b*", "") \
    RULE(ev_if_true,    "if e then e₁ else e₂ ⇓ v", "e ⇓ true*   e₁ ⇓ v") \
    RULE(ev_if_false,   "if e then e₁ else e₂ ⇓ v", "e ⇓ false*   e₂ ⇓ v") \
    RULE(ev_pair,       "⟨e₁, e₂⟩ ⇓ ⟨v₁, v₂⟩*", "e₁ ⇓ v₁   e₂ ⇓ v₂") \
    RULE(ev_fst,        "fst e ⇓ v₁", "e ⇓ ⟨v₁, v₂⟩*") \
    RULE(ev_snd,        "snd e ⇓ v₂", "e ⇓ ⟨v₁, v₂⟩*") \
    RULE(ev_inl,        "inl e ⇓ inl* v", "e ⇓ v") \
    RULE(ev_inr,        "inr e ⇓ inr* v", "e ⇓ v") \
    RULE(ev_case_inl,   "case e of inl x ⇒ e₁ | inr y ⇒ e₂ ⇓ v", "e ⇓ inl* e'   [e'/x]e₁ ⇓ v") \
    RULE(ev_case_inr,   "case e of inl x ⇒ e₁ | inr y ⇒ e₂ ⇓ v", "e ⇓ inr* e'   [e'/y]e₂ ⇓ v") \
    RULE(ev_lam,        "λx. e ⇓ λ*x. e", "") \
    RULE(ev_app,        "e₁ e₂ ⇓ v", "e₁ ⇓ λ*x. e   e₂ ⇓ v₂   [v₂/x]e ⇓ v") \
    RULE(ev_letv,       "let x = e₁ in e₂ ⇓ v", "e₁ ⇓ v₁   [v₁/x]e₂ ⇓ v") \
    RULE(ev_letn,       "let name u = e₁ in e₂ ⇓ v", "[e₁/u]e₂ ⇓ v") \
    RULE(ev_fix,        "fix u. e ⇓ v", "[fix u. e/u]e ⇓ v") \
    RULE(ev_letrec,     "letrec D in e ⇓ v", "[D]e ⇓ v") \
    RULE(ev_begin,      "begin e₁; e₂; … end ⇓ v", "e₁ ⇓ v₁   begin e₂; … end ⇓ v") \
    RULE(ev_begin_last, "begin e end ⇓ v", "e ⇓ v") \
    RULE(ev_app_name,   "e₁ e₂ ⇓ v", "e₁ ⇓ λ*x. e   [e₂/x]e ⇓ v   --by-name") \
    RULE(ev_pair_lazy,  "⟨e₁, e₂⟩ ⇓ ⟨e₁, e₂⟩*", "--lazy") \
    RULE(ev_fst_lazy,   "fst e ⇓ v", "e ⇓ ⟨e₁, e₂⟩*   e₁ ⇓ v   --lazy") \
    RULE(ev_snd_lazy,   "snd e ⇓ v", "e ⇓ ⟨e₁, e₂⟩*   e₂ ⇓ v   --lazy") \
    RULE(ev_inl_lazy,   "inl e ⇓ inl* e", "--lazy") \
    RULE(ev_inr_lazy,   "inr e ⇓ inr* e", "--lazy")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct Goal Goal;
struct Goal {
    const Term *term;
    const Term *first; /* the value of its first premise */
    Goal *parent;
    Evaluation *record; /* NULL once the room for the tree has run out */
    int16_t proved;     /* how many of its premises */
    int16_t final_rule; /* if the premise being proved is the last, and its value is the goal's */
    int depth; /* more than one above its parent's, if it also stands for goals between them */
};

typedef struct {
    MachineRun run;
    Goal *goal;               /* the innermost that is open */
    const Term *term, *value; /* the judgment concluded last */
    int64_t goals_opened;
    Evaluation *root;
} NaturalState;

/* What to do with a goal. With no term, no rule fits it. */
typedef struct {
    enum { PROVE, PROVE_LAST, CONCLUDE } action;
    int rule;
    const Term *term; /* the subject of the next premise, or the value */
} Move;

static Move prove(const Term *subject) {
    return (Move){PROVE, NO_RULE, subject};
}

static Move prove_last(int rule, const Term *subject) {
    return (Move){PROVE_LAST, rule, subject};
}

static Move conclude(int rule, const Term *value) {
    return (Move){CONCLUDE, rule, value};
}

static Move move_wrap(const Goal *goal, int rule, const Term *value) {
    if (goal->proved == 0)
        return prove(term_part(goal->term, 0));
    return conclude(rule, term_unary(goal->term->kind, value));
}

static Move move_pair(const Goal *goal, const Term *value) {
    if (goal->proved < 2)
        return prove(term_part(goal->term, goal->proved));
    return conclude(RULE_ev_pair, term_binary(TERM_PAIR, goal->first, value));
}

static Move move_plus(const Goal *goal, const Term *value) {
    const Term *left = goal->first;
    if (goal->proved == 2)
        return conclude(RULE_ev_plus_s, term_unary(TERM_SUCCESSOR, value));
    if (left->kind == TERM_SUCCESSOR)
        return prove(term_with_part(goal->term, 0, term_unary(TERM_VALUE, term_part(left, 0))));
    return prove_last(RULE_ev_plus_z, left->kind == TERM_ZERO ? term_part(goal->term, 1) : NULL);
}

static Move move_choice(const Goal *goal, int first_rule, int second_rule, bool is_lazy) {
    return prove_last(
        term_select(goal->term, goal->first) == 1 ? first_rule : second_rule,
        substitute_branch(goal->term, goal->first, is_lazy ? substitute_part : substitute_value));
}

static Move move_apply(const Goal *goal, const Term *value, bool by_name) {
    const Term *argument = term_part(goal->term, 1);
    if (by_name)
        return prove_last(RULE_ev_app_name,
                          substitute_body(goal->first, argument, substitute_part));
    if (goal->proved == 1)
        return goal->first->kind == TERM_LAMBDA ? prove(argument) : prove_last(RULE_ev_app, NULL);
    return prove_last(RULE_ev_app, substitute_value(goal->first, 0, value));
}

static Move move_project(const Goal *goal, int index, bool is_lazy) {
    const Term *component = term_component(goal->first, index);
    if (is_lazy)
        return prove_last(index == 0 ? RULE_ev_fst_lazy : RULE_ev_snd_lazy, component);
    return conclude(index == 0 ? RULE_ev_fst : RULE_ev_snd, component);
}

/* `value` is that of the goal's latest premise, if it has proved any. */
static Move next_move(const Goal *goal, const Term *value, Strategy strategy) {
    const Term *term = goal->term;
    bool lazy = strategy.lazy;
    /* Most rules begin by evaluating the first part, and some go on to the second. */
    Move subject = prove(goal->proved < term->count ? term_part(term, goal->proved) : NULL);
    bool is_new = goal->proved == 0;
    switch (term->kind) {
    case TERM_VALUE: return conclude(RULE_ev_vl, term_part(term, 0));
    case TERM_ZERO: return conclude(RULE_ev_z, term);
    case TERM_SUCCESSOR: return move_wrap(goal, RULE_ev_s, value);
    case TERM_PLUS: return is_new ? subject : move_plus(goal, value);
    case TERM_CASE_NAT:
        return is_new ? subject : move_choice(goal, RULE_ev_case_z, RULE_ev_case_s, false);
    case TERM_INTEGER: return conclude(RULE_ev_int, term);
    case TERM_ARITHMETIC:
        return goal->proved < 2 ? subject
                                : conclude(RULE_ev_op, term_calculate(term, goal->first, value));
    case TERM_IS_ZERO: return is_new ? subject : conclude(RULE_ev_test, term_test_zero(value));
    case TERM_BOOLEAN: return conclude(RULE_ev_bool, term);
    case TERM_IF:
        return is_new ? subject : move_choice(goal, RULE_ev_if_true, RULE_ev_if_false, false);
    case TERM_PAIR: return lazy ? conclude(RULE_ev_pair_lazy, term) : move_pair(goal, value);
    case TERM_FIRST: return is_new ? subject : move_project(goal, 0, lazy);
    case TERM_SECOND: return is_new ? subject : move_project(goal, 1, lazy);
    case TERM_LEFT:
        return lazy ? conclude(RULE_ev_inl_lazy, term) : move_wrap(goal, RULE_ev_inl, value);
    case TERM_RIGHT:
        return lazy ? conclude(RULE_ev_inr_lazy, term) : move_wrap(goal, RULE_ev_inr, value);
    case TERM_CASE_SUM:
        return is_new ? subject : move_choice(goal, RULE_ev_case_inl, RULE_ev_case_inr, lazy);
    case TERM_LAMBDA: return conclude(RULE_ev_lam, term);
    case TERM_APPLY: return is_new ? subject : move_apply(goal, value, strategy.by_name);
    case TERM_LET_VALUE:
        return is_new ? subject : prove_last(RULE_ev_letv, substitute_value(term, 1, value));
    case TERM_LET_NAME:
        return prove_last(RULE_ev_letn, substitute_part(term, 1, term_part(term, 0)));
    case TERM_FIX: return prove_last(RULE_ev_fix, unfold_fix(term));
    case TERM_LETREC: return prove_last(RULE_ev_letrec, unfold_letrec(term));
    case TERM_BEGIN:
        return goal->proved < term->count - 1
                   ? subject
                   : prove_last(is_new ? RULE_ev_begin_last : RULE_ev_begin, subject.term);
    case TERM_VARIABLE:
    case TERM_SET:
    case TERM_LOCATION:
    case TERM_CLOSURE: break;
    }
    return prove(NULL);
}

static void open_goal(NaturalState *state, const Term *term) {
    Goal *parent = state->goal;
    state->goal = MAKE(Goal, .term = term, .parent = parent, .final_rule = NO_RULE,
                       .depth = parent == NULL ? 1 : parent->depth + 1);
    if (state->goals_opened++ < state->run.options.derivation_room)
        state->goal->record = MAKE(Evaluation, .term = term);
    if (parent == NULL)
        state->root = state->goal->record;
    else if (state->goal->record != NULL)
        parent->record->premises[parent->record->premise_count++] = state->goal->record;
    else if (parent->record != NULL)
        parent->record->is_cut = true;
}

/* A goal that only hands its last premise's value on, and that nothing will show, is just a step to
 * count. The goal above it takes that over, so that a loop runs in constant space. */
static void absorb_parent(Goal *goal) {
    const Goal *parent = goal->parent;
    if (parent != NULL && parent->parent != NULL && parent->record == NULL &&
        parent->final_rule != NO_RULE)
        goal->parent = parent->parent;
}

static int close_goal(NaturalState *state, int rule, const Term *value) {
    Goal *goal = state->goal;
    if (goal->parent != NULL && goal->depth > goal->parent->depth + 1) {
        goal->depth--;
        return rule;
    }
    if (goal->record != NULL) {
        goal->record->rule = &rules[rule];
        goal->record->value = value;
        goal->record->step = state->run.steps + 1;
    }
    state->term = goal->term;
    state->value = value;
    state->goal = goal->parent;
    if (state->goal == NULL)
        state->run.answer = value;
    else if (state->goal->proved++ == 0)
        state->goal->first = value;
    return rule;
}

static void start(MachineRun *run, const Term *term) {
    open_goal((NaturalState *)run, term);
}

/* Every open goal will take a step of its own, so the limit counts it already. Otherwise a search
 * that concludes nothing would never stop. */
static int step(MachineRun *run) {
    NaturalState *state = (NaturalState *)run;
    for (;;) {
        Goal *goal = state->goal;
        if (goal->final_rule != NO_RULE)
            return close_goal(state, goal->final_rule, state->value);
        Move move = next_move(goal, state->value, run->options.strategy);
        if (move.term == NULL)
            return run_miss(run, move.rule);
        if (move.action == CONCLUDE)
            return close_goal(state, move.rule, move.term);
        if (run->steps + goal->depth >= run->options.max_steps) {
            run->status = RUN_OUT_OF_STEPS;
            return NO_RULE;
        }
        if (move.action == PROVE_LAST)
            goal->final_rule = (int16_t)move.rule;
        if (move.action == PROVE_LAST && run->is_finishing)
            absorb_parent(goal);
        open_goal(state, move.term);
    }
}

static const char *judgment(View *view, const Term *term, const Term *value, bool is_marked) {
    view->style.stars = true;
    const char *subject = view_term(view, term);
    return text_format("%s ⇓ %s", is_marked ? view_mark(subject) : subject,
                       value == NULL ? "?" : view_term(view, term_unary(TERM_VALUE, value)));
}

static void describe(const MachineRun *run, View *view) {
    const NaturalState *state = (const NaturalState *)run;
    const Goal *goal = state->goal;
    bool has_stopped_short = run->status == RUN_STUCK || run->status == RUN_OUT_OF_STEPS;
    bool shows_goal = state->term == NULL || has_stopped_short;
    const Term *subject = shows_goal ? goal->term : state->term;
    view->state = judgment(view, subject, shows_goal ? NULL : state->value, true);
    view->redex = view_term(view, subject);
    Register *goals = view_register(view, "open goals", REGISTER_STACK, goal ? goal->depth : 0);
    for (; goal != NULL && register_has_room(view, goals); goal = goal->parent)
        register_add(goals, judgment(view, goal->term, NULL, false));
}

Evaluation *natural_derivation(const MachineRun *run) {
    return ((const NaturalState *)run)->root;
}

static const Proof *draw(View *view, const Evaluation *evaluation, int height_left) {
    Proof *proof = MAKE(Proof, .rule = evaluation->rule == NULL ? NULL : evaluation->rule->name,
                        .judgment = judgment(view, evaluation->term, evaluation->value, false),
                        .step = evaluation->step);
    proof->is_cut = evaluation->is_cut || (height_left == 0 && evaluation->premise_count > 0);
    view->is_cut |= proof->is_cut;
    for (int i = 0; height_left > 0 && i < evaluation->premise_count; i++) {
        const Proof *premise = draw(view, evaluation->premises[i], height_left - 1);
        PUSH(proof->premises, premise);
    }
    return proof;
}

static const Proof *derivation(const MachineRun *run, View *view) {
    enum { GREATEST_HEIGHT = 150 };
    return draw(view, natural_derivation(run), GREATEST_HEIGHT);
}

static const char *explain(const MachineRun *run, View *view) {
    const NaturalState *state = (const NaturalState *)run;
    const Goal *goal = state->goal;
    return stuck_reason_given(view, goal->term, (const Term *[]){goal->first, state->value},
                              goal->proved);
}

const Machine natural_machine = {
    .name = "natural",
    .summary = "big-step semantics; its trace is the derivation tree",
    .language = LANGUAGE_PURE,
    .has_strategies = true,
    MACHINE_PARTS(NaturalState),
    .derivation = derivation,
};
