/* Denotational semantics: the meaning of a term is a number or a pair of meanings, and is made from
 * the meanings of its parts. A step uses one equation, so parts come before the whole.
 *
 * A number is held as an integer term. It is at most the number of `s` in the program. */
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(zero, "⟦z⟧ = 0", "") \
    RULE(suc,  "⟦s M⟧ = 1 + m", "⟦M⟧ = m") \
    RULE(plus, "⟦M ⊕ N⟧ = m + n", "⟦M⟧ = m   ⟦N⟧ = n") \
    RULE(pair, "⟦⟨M, N⟩⟧ = ⟨u, v⟩", "⟦M⟧ = u   ⟦N⟧ = v") \
    RULE(fst,  "⟦fst P⟧ = u", "⟦P⟧ = ⟨u, v⟩") \
    RULE(snd,  "⟦snd P⟧ = v", "⟦P⟧ = ⟨u, v⟩")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    MachineRun run;
    TermList order;    /* every subterm after its parts; the run's step count indexes it */
    TermList subterms; /* whose meanings are known and not yet used */
    TermList meanings;
} DenotationalState;

static const Term *sum(const Term *left, const Term *right) {
    if (left->kind != TERM_INTEGER || right->kind != TERM_INTEGER)
        return NULL;
    return term_integer(left->label.integer + right->label.integer);
}

/* The value that has a given meaning. */
static const Term *value_meaning(const Term *meaning) {
    TermList values = {0};
    TermList order = term_postorder(meaning);
    EACH (const Term *, part, order) {
        const Term *value = term_zero();
        if (part->kind == TERM_PAIR) {
            const Term *second = POP(values);
            value = term_binary(TERM_PAIR, POP(values), second);
        }
        for (int64_t i = 0; part->kind == TERM_INTEGER && i < part->label.integer; i++)
            value = term_unary(TERM_SUCCESSOR, value);
        PUSH(values, value);
    }
    return LAST(values);
}

/* A NULL meaning is outside the domain of the equation. */
static int define(DenotationalState *state, int rule, const Term *term, const Term *meaning) {
    if (meaning == NULL)
        return run_miss(&state->run, rule);
    state->subterms.count = state->meanings.count -= term->count;
    PUSH(state->subterms, term);
    PUSH(state->meanings, meaning);
    if (state->run.steps == state->order.count - 1)
        state->run.answer = value_meaning(meaning);
    return rule;
}

static void start(MachineRun *run, const Term *term) {
    ((DenotationalState *)run)->order = term_postorder(term);
}

static int step(MachineRun *run) {
    DenotationalState *state = (DenotationalState *)run;
    const Term *term = state->order.items[run->steps];
    if (term->kind == TERM_ZERO)
        return define(state, RULE_zero, term, term_integer(0));
    const Term *first = state->meanings.items[state->meanings.count - term->count];
    const Term *last = LAST(state->meanings);
    if (term->kind == TERM_SUCCESSOR)
        return define(state, RULE_suc, term, sum(term_integer(1), last));
    if (term->kind == TERM_PLUS)
        return define(state, RULE_plus, term, sum(first, last));
    if (term->kind == TERM_PAIR)
        return define(state, RULE_pair, term, term_binary(TERM_PAIR, first, last));
    if (term->kind == TERM_FIRST)
        return define(state, RULE_fst, term, term_component(last, 0));
    return define(state, RULE_snd, term, term_component(last, 1));
}

static void describe(const MachineRun *run, View *view) {
    const DenotationalState *state = (const DenotationalState *)run;
    Register *known = view_meanings(view, state->subterms, state->meanings);
    if (run->answer != NULL) {
        view->state = known->items.items[0];
        view_answer(view, run->answer);
        return;
    }
    view->state = view_next_meaning(view, known, state->order.items[run->steps]);
}

static const char *explain(const MachineRun *run, View *view) {
    const DenotationalState *state = (const DenotationalState *)run;
    const Term *term = state->order.items[run->steps], *values[2];
    for (int i = 0; i < term->count; i++)
        values[i] = value_meaning(state->meanings.items[state->meanings.count - term->count + i]);
    return stuck_reason_given(view, term, values, term->count);
}

const Machine denotational_machine = {
    .name = "denotational",
    .summary = "the meaning of the term as numbers and pairs",
    .language = LANGUAGE_NAT_AND_PAIRS,
    MACHINE_PARTS(DenotationalState),
};
