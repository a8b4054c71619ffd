/* The two maps between derivations of `natural` and computations of `continuation`.
 *
 * A derivation of `e ⇓ v` is a computation from `K ◇ e` to `K ◇ return v`, for any K. One table
 * gives the steps for each rule: read from the left it lays a tree out flat, and read from the
 * right it is a grammar that parses the tree back. */
#include <string.h>

#include "semantics/machines/verify/theorems.h"

#define PREMISE "premise"
#define THEN_RETURN PREMISE, "st_return"

enum { LONGEST_SCRIPT = 8 };

typedef struct {
    const char *rule;
    const char *steps[LONGEST_SCRIPT + 1]; /* up to a NULL */
} Script;

static const Script scripts[] = {
    {"ev_vl", {"st_vl"}},
    {"ev_z", {"st_z"}},
    {"ev_int", {"st_int"}},
    {"ev_bool", {"st_bool"}},
    {"ev_lam", {"st_lam"}},
    {"ev_app", {"st_app", THEN_RETURN, "st_app1", THEN_RETURN, "st_app2", PREMISE}},
    {"ev_s", {"st_s", THEN_RETURN}},
    {"ev_plus_z", {"st_plus", THEN_RETURN, "st_plus1_z", PREMISE}},
    {"ev_plus_s", {"st_plus", THEN_RETURN, "st_plus1_s", THEN_RETURN}},
    {"ev_case_z", {"st_case", THEN_RETURN, "st_case1_z", PREMISE}},
    {"ev_case_s", {"st_case", THEN_RETURN, "st_case1_s", PREMISE}},
    {"ev_case_inl", {"st_case", THEN_RETURN, "st_case1_inl", PREMISE}},
    {"ev_case_inr", {"st_case", THEN_RETURN, "st_case1_inr", PREMISE}},
    {"ev_op", {"st_op", THEN_RETURN, "st_op1", THEN_RETURN, "st_op2"}},
    {"ev_test", {"st_test", THEN_RETURN, "st_test1"}},
    {"ev_if_true", {"st_if", THEN_RETURN, "st_if1_true", PREMISE}},
    {"ev_if_false", {"st_if", THEN_RETURN, "st_if1_false", PREMISE}},
    {"ev_pair", {"st_pair", THEN_RETURN, "st_pair1", THEN_RETURN}},
    {"ev_fst", {"st_fst", THEN_RETURN, "st_fst1"}},
    {"ev_snd", {"st_snd", THEN_RETURN, "st_snd1"}},
    {"ev_inl", {"st_inl", THEN_RETURN}},
    {"ev_inr", {"st_inr", THEN_RETURN}},
    {"ev_letv", {"st_letv", THEN_RETURN, PREMISE}},
    {"ev_letn", {"st_letn", PREMISE}},
    {"ev_fix", {"st_fix", PREMISE}},
    {"ev_letrec", {"st_letrec", PREMISE}},
    {"ev_begin", {"st_begin", THEN_RETURN, PREMISE}},
    {"ev_begin_last", {"st_begin_last", PREMISE}},
};

static bool same(const char *left, const char *right) {
    return left != NULL && right != NULL && strcmp(left, right) == 0;
}

Computation computation_of(MachineRun *run) {
    Computation computation = {0};
    for (Focus focus = run->machine->focus(run); run_step(run); focus = run->machine->focus(run))
        PUSH(computation, (Transition){focus, run->rule->name});
    return computation;
}

/* A use of a rule, part of the way through its script. */
typedef struct {
    const Evaluation *given; /* going forwards */
    Evaluation *built;       /* going backwards */
    const Script *script;
    int position, premises;
    const Frame *continuation;
} Use;

typedef struct {
    Computation computation;
    int next; /* the state in hand */
    VECTOR(Use) uses;
    Table known;
} Walk;

/* Past the end there is a state with no term and no rule. */
static Transition state_in_hand(const Walk *walk) {
    return walk->next < walk->computation.count ? walk->computation.items[walk->next]
                                                : (Transition){0};
}

static bool holds_term(Walk *walk, const Term *term) {
    const Term *held = state_in_hand(walk).focus.term;
    return held != NULL && term_equal(term, held, &walk->known);
}

static bool ends_with_answer(const Walk *walk) {
    return same(state_in_hand(walk).rule, "st_init") && walk->next == walk->computation.count - 1;
}

static const Script *script_of(const Evaluation *evaluation) {
    for (int i = 0; evaluation->rule != NULL && i < COUNT_OF(scripts); i++)
        if (same(scripts[i].rule, evaluation->rule->name))
            return &scripts[i];
    return NULL;
}

/* Each of the next two says what the state in hand should be and is not, or returns NULL. */
static const char *open_given(Walk *walk, const Evaluation *evaluation) {
    Use use = {.given = evaluation, .script = script_of(evaluation)};
    use.continuation = state_in_hand(walk).focus.context;
    PUSH(walk->uses, use);
    if (use.script == NULL || !holds_term(walk, evaluation->term))
        return text_format("K ◇ %s", verdict_term(evaluation->term));
    return NULL;
}

static const char *follow_given(Walk *walk) {
    Use *use = &LAST(walk->uses);
    const Evaluation *given = use->given;
    const char *step = use->script->steps[use->position++];
    if (step == NULL) {
        bool is_met = use->premises == given->premise_count && holds_term(walk, given->value) &&
                      state_in_hand(walk).focus.context == use->continuation;
        walk->uses.count--;
        return is_met ? NULL : text_format("K ◇ return %s", verdict_term(given->value));
    }
    if (same(step, PREMISE))
        return use->premises < given->premise_count
                   ? open_given(walk, given->premises[use->premises++])
                   : text_format("a premise that %s lacks", given->rule->name);
    if (!same(step, state_in_hand(walk).rule))
        return step;
    walk->next++;
    return NULL;
}

Verdict check_completeness(const Evaluation *derivation, Computation computation) {
    Walk walk = {.computation = computation};
    const char *wanted = open_given(&walk, derivation);
    while (wanted == NULL && walk.uses.count > 0)
        wanted = follow_given(&walk);
    if (wanted == NULL && !ends_with_answer(&walk))
        wanted = "st_init, and no more";
    if (wanted != NULL)
        return verdict_of(VERDICT_FAILS, "at state %d of continuation, the derivation calls for %s",
                          walk.next, wanted);
    return verdict_of(VERDICT_HOLDS,
                      "the derivation of natural maps to the %d steps of continuation",
                      computation.count);
}

/* A script that begins as the use has so far, and goes on with the given step. */
static const Script *script_continuing(const Use *use, const char *step) {
    for (int i = 0; i < COUNT_OF(scripts); i++) {
        bool fits = same(scripts[i].steps[use->position], step);
        for (int j = 0; fits && j < use->position; j++)
            fits = same(scripts[i].steps[j], use->script->steps[j]);
        if (fits)
            return &scripts[i];
    }
    return NULL;
}

static Evaluation *open_built(Walk *walk) {
    Focus focus = state_in_hand(walk).focus;
    Evaluation *built = MAKE(Evaluation, .term = focus.term);
    PUSH(walk->uses, (Use){.built = built, .script = scripts, .continuation = focus.context});
    return built;
}

/* Returns false if the computation has no such shape. */
static bool parse_next(Walk *walk) {
    Use *use = &LAST(walk->uses);
    Evaluation *built = use->built;
    Transition state = state_in_hand(walk);
    const char *step = use->script->steps[use->position];
    if (step == NULL) {
        built->rule = MAKE(Rule, .name = use->script->rule);
        built->value = state.focus.term;
        return POP(walk->uses).continuation == state.focus.context && built->value != NULL;
    }
    if (same(step, PREMISE)) {
        use->position++;
        built->premises[built->premise_count++] = open_built(walk);
        return true;
    }
    use->script = script_continuing(use, state.rule);
    if (use->script == NULL)
        return false;
    use->position++;
    walk->next++;
    return true;
}

static const char *judgment_text(const Evaluation *evaluation) {
    return text_format("%s ⇓ %s by %s", verdict_term(evaluation->term),
                       verdict_term(evaluation->value), evaluation->rule->name);
}

static Verdict compare_derivations(const Evaluation *original, const Evaluation *rebuilt) {
    VECTOR(const Evaluation *) pending = {0};
    Table known = {0};
    int count = 0;
    PUSH(pending, original);
    PUSH(pending, rebuilt);
    for (; pending.count > 0; count++) {
        rebuilt = POP(pending);
        original = POP(pending);
        if (!same(original->rule->name, rebuilt->rule->name) ||
            original->premise_count != rebuilt->premise_count ||
            !term_equal(original->term, rebuilt->term, &known) ||
            !term_equal(original->value, rebuilt->value, &known))
            return verdict_of(VERDICT_FAILS, "the run maps back to %s, where the derivation has %s",
                              judgment_text(rebuilt), judgment_text(original));
        for (int i = 0; i < original->premise_count; i++) {
            PUSH(pending, original->premises[i]);
            PUSH(pending, rebuilt->premises[i]);
        }
    }
    return verdict_of(VERDICT_HOLDS, "those map back to its %d judgment%s", count,
                      count == 1 ? "" : "s");
}

Verdict check_soundness(Computation computation, const Evaluation *derivation) {
    Walk walk = {.computation = computation};
    const Evaluation *rebuilt = open_built(&walk);
    bool parses = true;
    while (parses && walk.uses.count > 0)
        parses = parse_next(&walk);
    if (!parses || !ends_with_answer(&walk))
        return verdict_of(VERDICT_FAILS, "state %d of continuation fits no rule of natural",
                          walk.next);
    return compare_derivations(derivation, rebuilt);
}
