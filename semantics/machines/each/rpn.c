/* The machine `ρ ▷ P`: the term is flattened into reverse Polish notation, and run on a stack. */
#include "semantics/machines/catalog.h"
#include "support/diagnostic.h"

typedef enum { ZERO, SUC, PLUS, PAIR, FST, SND, DONE } Operation;

/* A rule has the name of its operation, and PLUS has a second one. */
enum { PLUS_AGAIN = DONE + 1 };

static const Rule rules[] = {
    [ZERO] = {"ZERO", "ρ ▷ ZERO; P ↦ ρ, z ▷ P", ""},
    [SUC] = {"SUC", "ρ, V ▷ SUC; P ↦ ρ, s V ▷ P", ""},
    [PLUS] = {"PLUS", "ρ, z, V ▷ PLUS; P ↦ ρ, V ▷ P", ""},
    [PLUS_AGAIN] = {"PLUS", "ρ, s U, V ▷ PLUS; P ↦ ρ, U, s V ▷ PLUS; P", ""},
    [PAIR] = {"PAIR", "ρ, U, V ▷ PAIR; P ↦ ρ, ⟨U, V⟩ ▷ P", ""},
    [FST] = {"FST", "ρ, ⟨U, V⟩ ▷ FST; P ↦ ρ, U ▷ P", ""},
    [SND] = {"SND", "ρ, ⟨U, V⟩ ▷ SND; P ↦ ρ, V ▷ P", ""},
    [DONE] = {"DONE", "ε, V ▷ DONE ↦ halt V", ""},
};

static const int operand_counts[] = {
    [ZERO] = 0, [SUC] = 1, [PLUS] = 2, [PAIR] = 2, [FST] = 1, [SND] = 1, [DONE] = 1};

static const Operation operations[TERM_KIND_COUNT] = {
    [TERM_ZERO] = ZERO, [TERM_SUCCESSOR] = SUC, [TERM_PLUS] = PLUS,
    [TERM_PAIR] = PAIR, [TERM_FIRST] = FST,     [TERM_SECOND] = SND,
};

typedef struct {
    MachineRun run;
    TermList stack;
    VECTOR(Operation) program; /* what is left of it, with the next operation last */
} RpnState;

static void start(MachineRun *run, const Term *term) {
    RpnState *state = (RpnState *)run;
    TermList subterms = term_postorder(term);
    PUSH(state->program, DONE);
    EACH_REVERSED (const Term *, subterm, subterms)
        PUSH(state->program, operations[subterm->kind]);
}

/* Replaces the operands of the next operation with its result. NULL means that it has none. */
static int complete(RpnState *state, const Term *result) {
    if (result == NULL)
        return run_miss(&state->run, (int)LAST(state->program));
    Operation operation = POP(state->program);
    state->stack.count -= operand_counts[operation];
    PUSH(state->stack, result);
    return (int)operation;
}

static int step(MachineRun *run) {
    RpnState *state = (RpnState *)run;
    Operation operation = LAST(state->program);
    int first = state->stack.count - operand_counts[operation];
    const Term **operands = operation == ZERO ? NULL : &state->stack.items[first];
    switch (operation) {
    case ZERO: return complete(state, term_zero());
    case SUC: return complete(state, term_unary(TERM_SUCCESSOR, operands[0]));
    case PLUS:
        if (operands[0]->kind != TERM_SUCCESSOR)
            return complete(state, operands[0]->kind == TERM_ZERO ? operands[1] : NULL);
        operands[0] = term_part(operands[0], 0);
        operands[1] = term_unary(TERM_SUCCESSOR, operands[1]);
        return PLUS_AGAIN;
    case PAIR: return complete(state, term_binary(TERM_PAIR, operands[0], operands[1]));
    case FST: return complete(state, term_component(operands[0], 0));
    case SND: return complete(state, term_component(operands[0], 1));
    case DONE: run->answer = operands[0]; return DONE;
    }
    UNREACHABLE();
}

static void describe(const MachineRun *run, View *view) {
    const RpnState *state = (const RpnState *)run;
    if (run->answer != NULL) {
        view->state = text_format("halt %s", view_answer(view, run->answer));
        return;
    }
    Register *stack = view_values(view, "values ρ", state->stack);
    Register *program = view_register(view, "program P", REGISTER_STACK, state->program.count);
    for (int i = state->program.count - 1; register_has_room(view, program); i--)
        register_add(program, rules[state->program.items[i]].name);
    view->redex = program->items.items[0];
    register_mark(program, 1);
    register_mark(stack, operand_counts[LAST(state->program)]);
    view->state = text_format("%s ▷ %s", register_upwards(stack, "ε", ", "),
                              register_downwards(program, "; ", NULL));
}

static const char *explain(const MachineRun *run, View *view) {
    const RpnState *state = (const RpnState *)run;
    Operation operation = LAST(state->program);
    const Term *last = LAST(state->stack);
    if (operation == PLUS)
        return stuck_reason(
            view, term_binary(TERM_PLUS, state->stack.items[state->stack.count - 2], last));
    return stuck_reason(view, term_unary(operation == FST ? TERM_FIRST : TERM_SECOND, last));
}

const Machine rpn_machine = {
    .name = "rpn",
    .summary = "the term flattened to ZERO SUC PLUS PAIR FST SND DONE",
    .language = LANGUAGE_NAT_AND_PAIRS,
    MACHINE_PARTS(RpnState),
};
