/* Chooses each function's calling convention, from what it may do to its caller.
 *
 * A function may stop if it allocates, tests the C stack, or calls one that may stop. Its callers
 * then need a site. If it can only raise, they need just a test of its result. If it can do
 * neither, it is a plain C function. Callees are classified before their callers, and every
 * function in a cycle of calls tests the stack. */
#include "cps/frames/frames.h"
#include "cps/representation/graph.h"
#include "support/components.h"
#include "support/threshold.h"

enum {
    /* A chain of this many calls tests the C stack, even though it has no cycle. */
    DEEPEST_UNTESTED = THRESHOLD(32),
    /* A smaller functor costs a C optimiser little, and may be applied in a loop. */
    LEAST_COLD_FUNCTOR = 200,
    /* A C optimiser would spend many seconds on a function of this size. */
    LARGEST_HOT_FUNCTION = 15000
};

const Routine *frames_routine(const Frames *frames, const Function *function) {
    return frames->routines.items[function->index];
}

int frames_words_allocated(const Instr *instr) {
    bool is_inline = instr->op == OP_BLOCK && instr_block_words(instr) <= ML_LARGEST_INLINE_BLOCK;
    return is_inline ? 1 + instr_block_words(instr) : 0;
}

static bool primitive_allocates(Primitive primitive) {
    return (primitive_info(primitive)->effects & EFFECT_ALLOCATES) != 0;
}

/* A small exception needs no test, because the handler makes one before it allocates. */
bool frames_block_allocates(const Block *block) {
    int words = 0;
    EACH (const Instr *, instr, block->instrs) {
        if (instr->op == OP_PRIMITIVE && primitive_allocates(instr->primitive))
            return true;
        words += instr->op == OP_BLOCK ? 1 + instr_block_words(instr) : 0;
    }
    const Exit *exit = &block->exit;
    if (exit->kind == EXIT_CALL && exit->callee.kind == CALL_PRIMITIVE &&
        primitive_allocates(exit->callee.primitive))
        return true;
    return words > (exit->kind == EXIT_RAISE ? ML_FREE_WORDS : 0);
}

bool frames_call_may_stop(const Frames *frames, const Exit *call) {
    if (call->callee.kind == CALL_DIRECT)
        return frames_routine(frames, call->callee.function)->may_stop;
    return call->callee.kind != CALL_PRIMITIVE;
}

bool frames_call_may_unwind(const Frames *frames, const Exit *call) {
    return call->callee.kind != CALL_DIRECT ||
           frames_routine(frames, call->callee.function)->may_unwind;
}

/* Whether a call may run any function at all. */
static bool is_open_call(const Exit *exit) {
    return exit->kind == EXIT_CALL &&
           (exit->callee.kind == CALL_CLOSURE || exit->callee.kind == CALL_CONTROL);
}

/* A functor that is still a function is mostly applied a few times, as the program starts. */
static bool runs_seldom(const Function *function) {
    return function->runs_once || (function->hint == INLINE_FUNCTOR && function->heat != HEAT_HOT &&
                                   function_size(function) >= LEAST_COLD_FUNCTOR);
}

/* All that the routine calls is classified already, unless it is recursive, and then it may do
 * anything. `depths` holds the longest chain of calls from each function to a test of the stack. */
static void classify(const Frames *frames, Routine *routine, bool is_recursive, int *depths) {
    const Function *function = routine->function;
    bool calls_only_plain = true, has_loop = false;
    int depth = 0;
    routine->tests_stack = is_recursive;
    EACH (const Block *, block, function->blocks) {
        const Exit *exit = &block->exit;
        has_loop |= block->loop != NULL;
        routine->tests_stack |= is_open_call(exit);
        routine->may_stop |= frames_block_allocates(block);
        routine->may_unwind |= exit->kind == EXIT_RAISE;
        if (exit->kind != EXIT_CALL)
            continue;
        const Function *callee = exit_known_callee(exit);
        if (callee != NULL && depths[callee->index] >= depth)
            depth = depths[callee->index] + 1;
        calls_only_plain &= callee != NULL && frames_routine(frames, callee)->is_plain;
        if (frames_call_may_unwind(frames, exit)) {
            routine->may_unwind = true;
            routine->may_stop |= exit->targets.count == 2 || frames_call_may_stop(frames, exit);
        }
    }
    routine->tests_stack |= depth >= DEEPEST_UNTESTED;
    depths[function->index] = routine->tests_stack ? 0 : depth;
    routine->may_stop |= routine->tests_stack || (frames->has_threads && has_loop);
    routine->may_unwind |= routine->may_stop;
    routine->is_plain = !routine->may_unwind && calls_only_plain && !function->is_closure_code &&
                        routine != frames->main;
    routine->is_hot = has_loop ? function_size(function) < LARGEST_HOT_FUNCTION
                               : !runs_seldom(function) && !function->is_enormous;
}

void frames_classify(Frames *frames, Program *program) {
    census_take(program);
    IntList *callees = NEW_ARRAY(IntList, program->functions.count);
    bool *calls_itself = NEW_ARRAY(bool, program->functions.count);
    EACH (Function *, function, program->functions) {
        PUSH(frames->routines, MAKE(Routine, .function = function));
        EACH (const Block *, block, function->blocks) {
            const Function *callee = exit_known_callee(&block->exit);
            if (callee != NULL)
                PUSH(callees[function_index], callee->index);
            calls_itself[function_index] |= callee == function;
        }
    }
    frames->main = frames_routine(frames, program->main);
    int *depths = NEW_ARRAY(int, program->functions.count);
    ComponentList components = components_find(callees, program->functions.count);
    EACH (IntList, component, components) {
        bool is_recursive = component.count > 1 || calls_itself[component.items[0]];
        EACH (int, member, component)
            frames->routines.items[member]->may_stop = frames->routines.items[member]->may_unwind =
                is_recursive;
        EACH (int, member, component)
            classify(frames, frames->routines.items[member], is_recursive, depths);
    }
}
