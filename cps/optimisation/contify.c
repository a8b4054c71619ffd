/* Contification: turns a function into blocks of its caller, when every call to it returns to the
 * same place. The calls become jumps.
 *
 * There are two cases. A function that is only ever tail-called, and by only one other function,
 * becomes part of that one. Then a function's tail calls to itself become a loop. A function with a
 * single call in any position is left to `shrink`, which moves it there. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"
#include "cps/representation/prune.h"

enum { LARGEST_JOINED = 600 };

typedef struct {
    BlockList own_calls;   /* its tail calls to itself */
    BlockList other_calls; /* the tail calls to it from elsewhere */
    bool has_changed;
} Calls;

/* Gives a side table of functions. */
static Calls *find_tail_calls(Program *program) {
    census_take(program);
    Calls *table = FUNCTION_TABLE(Calls, program);
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            const Function *callee = exit_known_callee(&block->exit);
            if (callee == function && exit_is_tail_call(&block->exit))
                PUSH(table[callee->index].own_calls, block);
            else if (callee != NULL && exit_is_tail_call(&block->exit))
                PUSH(table[callee->index].other_calls, block);
        }
    return table;
}

static void calls_to_jumps(BlockList calls, Block *target) {
    EACH (Block *, block, calls)
        exit_jump(block, target, var_slice(block->exit.args, 1, block->exit.args.count));
}

/* The one function that makes all the calls, or NULL. */
static const Function *sole_caller(const Function *function, const Calls *calls) {
    if (calls->other_calls.count == 0 ||
        calls->other_calls.count + calls->own_calls.count != function->var->uses)
        return NULL;
    const Function *caller = calls->other_calls.items[0]->function;
    EACH (const Block *, block, calls->other_calls)
        if (block->function != caller)
            return NULL;
    return function_is_within(caller, function) || caller->is_wrapper ? NULL : caller;
}

static bool join_to_callers(const Program *program, Calls *table) {
    bool has_joined = false;
    EACH (Function *, function, program->functions) {
        Calls *calls = &table[function->index];
        const Function *caller = function != program->main ? sole_caller(function, calls) : NULL;
        if (caller == NULL || calls->has_changed || table[caller->index].has_changed ||
            function->hint == INLINE_NEVER || function->is_wrapper ||
            function_size(function) + function_size(caller) > LARGEST_JOINED)
            continue;
        EACH (Block *, block, function->blocks)
            block->exit.holds_closure = false;
        Block *body = function_detach_body(function);
        calls_to_jumps(calls->other_calls, body);
        calls_to_jumps(calls->own_calls, body);
        has_joined = calls->has_changed = table[caller->index].has_changed = true;
    }
    return has_joined;
}

void cps_contify(Program *program) {
    Calls *table = find_tail_calls(program);
    bool has_changed = join_to_callers(program, table);
    if (has_changed)
        table = find_tail_calls(program);
    EACH (Function *, function, program->functions) {
        if (table[function->index].own_calls.count == 0)
            continue;
        Block *body = function_detach_body(function);
        exit_jump(function->entry, body, var_slice(function->entry->params, 0, body->params.count));
        calls_to_jumps(table[function->index].own_calls, body);
        has_changed = true;
    }
    if (has_changed)
        cps_prune(program);
}
