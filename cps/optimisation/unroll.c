/* Copies a small recursive function into its own calls, once, and simplifies as `shrink` does.
 *
 * A recursion such as `fib` then makes about half as many calls, and its base case makes none. */
#include "cps/optimisation/passes.h"
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"

enum { LARGEST_UNROLLED = 34 };

static bool should_unroll(const Call *call, const Function *callee) {
    if (callee != call_host(call) || callee->hint == INLINE_NEVER || call->instance->depth > 0 ||
        call->continuation.next == NULL || place_heat(call->place) == HEAT_NEVER)
        return false;
    const Function *source = call_definition(call, callee)->source;
    EACH (const Block *, block, source->blocks)
        EACH (const Instr *, instr, block->instrs)
            if (instr->op == OP_FUNCTIONS)
                return false;
    return function_size(source) <= LARGEST_UNROLLED;
}

void cps_unroll(Program *program) {
    census_take(program);
    simplify(program, (Policy){.should_unroll = should_unroll});
}
