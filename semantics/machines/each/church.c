/* Church encodings: the term is translated into the pure lambda calculus, and reduced there by
 * value. The function that results means nothing without its type, which directs the reading back:
 * a numeral is given the real zero and successor, and a pair a function that builds a real pair. */
#include "frontend/miniml/infer.h"
#include "frontend/miniml/substitute.h"
#include "semantics/machines/catalog.h"

/* clang-format off */
#define RULES(RULE) \
    RULE(zero,      "⟦z⟧ = λz. λs. z", "") \
    RULE(suc,       "⟦s M⟧ = λz. λs. s (⟦M⟧ z s)", "") \
    RULE(plus,      "⟦M ⊕ N⟧ = ⟦M⟧ ⟦N⟧ (λn. λz. λs. s (n z s))", "") \
    RULE(pair,      "⟦⟨M, N⟩⟧ = λp. p ⟦M⟧ ⟦N⟧", "") \
    RULE(fst,       "⟦fst P⟧ = ⟦P⟧ (λx. λy. x)", "") \
    RULE(snd,       "⟦snd P⟧ = ⟦P⟧ (λx. λy. y)", "") \
    RULE(beta,      "C[(λx. M) V] ↦ C[[V/x]M]", "") \
    RULE(read_nat,  "C[read V] ↦ C[V z (λn. s n)]", "V encodes a nat   z and s are the real ones") \
    RULE(read_pair, "C[read V] ↦ C[V (λx. λy. ⟨read x, read y⟩)]", "V encodes a pair")
/* clang-format on */
DEFINE_RULES(RULES);

typedef struct {
    MachineRun run;
    /* While translating: every subterm after its parts, and those translated but not yet used. */
    TermList order, subterms, encodings;
    /* While reducing: the context and the redex, and the types of the `read`s still to come, the
     * next one last. Reduction goes from left to right, so it meets them in this order. */
    Focus split;
    VECTOR(MiniType *) unread;
} ChurchState;

static const Term *variable(const char *name) {
    return term_variable(name_of(name));
}

static const Term *lambda(const char *name, const Term *body) {
    return term_lambda(name_of(name), body);
}

static const Term *apply(const Term *function, const Term *argument) {
    return term_binary(TERM_APPLY, function, argument);
}

static const Term *read_of(const Term *encoding) {
    return apply(variable("read"), encoding);
}

static const Term *one_more_than(const Term *numeral) {
    const Term *s = variable("s");
    return lambda("z", lambda("s", apply(s, apply(apply(numeral, variable("z")), s))));
}

static const Term *given_components(const Term *pair, const Term *body) {
    return apply(pair, lambda("x", lambda("y", body)));
}

/* `read` is a constant, and like a value it needs no reducing. */
static bool is_reduced(const Term *term) {
    return term->is_eager_value || term->kind == TERM_VARIABLE;
}

/* Besides applications, the reading back brings in real successors and pairs. */
static void find_redex(ChurchState *state, const Frame *context, const Term *term) {
    for (; context != NULL && is_reduced(term); context = context->rest)
        term = frame_plug(context, term);
    while (!is_reduced(term)) {
        bool in_first = !is_reduced(term_part(term, 0));
        if (!in_first && is_reduced(term_part(term, term->count - 1)))
            break;
        FrameKind kind = term->kind == TERM_APPLY  ? (in_first ? FRAME_FUNCTION : FRAME_ARGUMENT)
                         : term->kind == TERM_PAIR ? (in_first ? FRAME_PAIR_LEFT : FRAME_PAIR_RIGHT)
                                                   : FRAME_SUCCESSOR;
        context = frame_push(context, kind, term);
        term = term_part(term, frame_hole(kind));
    }
    state->split = (Focus){context, term};
    state->run.answer = is_reduced(term) ? term : NULL;
}

static int encode(ChurchState *state, int rule, const Term *term, const Term *encoding) {
    state->subterms.count = state->encodings.count -= term->count;
    PUSH(state->subterms, term);
    PUSH(state->encodings, encoding);
    if (state->run.steps == state->order.count - 1)
        find_redex(state, NULL, read_of(encoding));
    return rule;
}

static int translate(ChurchState *state, const Term *term) {
    if (term->kind == TERM_ZERO)
        return encode(state, RULE_zero, term, lambda("z", lambda("s", variable("z"))));
    const Term *m = state->encodings.items[state->encodings.count - term->count];
    const Term *n = LAST(state->encodings);
    if (term->kind == TERM_SUCCESSOR)
        return encode(state, RULE_suc, term, one_more_than(m));
    if (term->kind == TERM_PLUS)
        return encode(state, RULE_plus, term,
                      apply(apply(m, n), lambda("n", one_more_than(variable("n")))));
    if (term->kind == TERM_PAIR)
        return encode(state, RULE_pair, term, lambda("p", apply(apply(variable("p"), m), n)));
    if (term->kind == TERM_FIRST)
        return encode(state, RULE_fst, term, given_components(m, variable("x")));
    return encode(state, RULE_snd, term, given_components(m, variable("y")));
}

static int rewrite(ChurchState *state, int rule, const Term *result) {
    if (result == NULL)
        return run_miss(&state->run, rule);
    find_redex(state, state->split.context, result);
    return rule;
}

static int read_back(ChurchState *state, const Term *encoding) {
    MiniType *type = mini_type_resolve(POP(state->unread));
    if (type->kind == MINI_NAT) {
        const Term *successor = lambda("n", term_unary(TERM_SUCCESSOR, variable("n")));
        return rewrite(state, RULE_read_nat, apply(apply(encoding, term_zero()), successor));
    }
    PUSH(state->unread, type->right);
    PUSH(state->unread, type->left);
    const Term *pair = term_binary(TERM_PAIR, read_of(variable("x")), read_of(variable("y")));
    return rewrite(state, RULE_read_pair, given_components(encoding, pair));
}

/* A term without a type is translated, and then is stuck, as nothing says how to read it. */
static void start(MachineRun *run, const Term *term) {
    ChurchState *state = (ChurchState *)run;
    state->order = term_postorder(term);
    MiniType *type = infer_type(term).type;
    if (type != NULL)
        PUSH(state->unread, type);
}

static int step(MachineRun *run) {
    ChurchState *state = (ChurchState *)run;
    if (run->steps < state->order.count)
        return translate(state, state->order.items[run->steps]);
    const Term *function = term_part(state->split.term, 0);
    const Term *argument = term_part(state->split.term, 1);
    if (function->kind == TERM_VARIABLE)
        return state->unread.count == 0 ? NO_RULE : read_back(state, argument);
    return rewrite(state, RULE_beta, substitute_body(function, argument, substitute_part));
}

static void describe(const MachineRun *run, View *view) {
    const ChurchState *state = (const ChurchState *)run;
    if (run->steps < state->order.count) {
        Register *known = view_meanings(view, state->subterms, state->encodings);
        view->state = view_next_meaning(view, known, state->order.items[run->steps]);
    } else if (run->answer != NULL) {
        view->state = view_answer(view, run->answer);
    } else {
        view->state = view_in_context(view, state->split, true);
        view_frames(view, "context C", state->split.context, "□");
        view_redex(view, "redex", view_term(view, state->split.term));
    }
}

static const char *explain(const MachineRun *run, View *view) {
    (void)run;
    (void)view;
    return "the term has no type, so nothing says how to read its encoding";
}

const Machine church_machine = {
    .name = "church",
    .summary = "translation to Church encodings, evaluated and read back by type",
    .language = LANGUAGE_NAT_AND_PAIRS,
    MACHINE_PARTS(ChurchState),
};
