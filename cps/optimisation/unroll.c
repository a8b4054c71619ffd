/* Copies a small recursive function into its own calls, once, and simplifies as `shrink` does.
 *
 * A recursion such as `fib` then makes about half as many calls, and its base case makes none.
 * One that calls other functions too gains less, so it needs the spare budget or a profile. */
#include "cps/optimisation/passes.h"
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"

enum { LARGEST_UNROLLED = 34 };

static bool should_unroll(const Call *call, const Function *callee) {
    if (callee != call_host(call) || callee->hint == INLINE_NEVER || call->instance->depth > 0 ||
        call->continuation.next == NULL || place_heat(call->place) == HEAT_NEVER)
        return false;
    const Function *source = call_definition(call, callee)->source;
    bool calls_others = false;
    EACH (const Block *, block, source->blocks) {
        const Exit *exit = &block->exit;
        calls_others |= exit->kind == EXIT_CALL && exit->callee.kind == CALL_CLOSURE &&
                        exit_known_callee(exit) != source;
        EACH (const Instr *, instr, block->instrs)
            if (instr->op == OP_FUNCTIONS)
                return false;
    }
    int size = function_size(source);
    return size <= LARGEST_UNROLLED && (!calls_others || place_heat(call->place) == HEAT_HOT ||
                                        call_spend(call, BUDGET_SPARE, size));
}

void cps_unroll(Program *program) {
    census_take(program);
    simplify(program, (Policy){.should_unroll = should_unroll});
}
