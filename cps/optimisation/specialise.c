/* Prepares a recursive function that takes a function, so that `inline` can make a copy of it for
 * one argument.
 *
 *     let rec map f l = ... map f rest ...
 *         becomes
 *     let map f l = let rec map' l = ... map' rest ... in map' l
 *
 * The outer function is no longer recursive, so it can be copied to a call where `f` is known.
 * Where it is not copied, nothing is lost: closure conversion makes `f` a parameter of map' again.
 */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"

/* How a function is used by itself. */
typedef struct {
    BlockList calls; /* to it, from within it */
    int uses;        /* from within it */
} Recursion;

static void count_inner_use(Var **use, Block *block, void *context) {
    Recursion *table = context;
    const Function *function = (*use)->function;
    if (function != NULL && function_is_within(block->function, function))
        table[function->index].uses++;
}

static bool is_fixed(const Function *function, const Recursion *recursion, int position) {
    const Var *param = function->entry->params.items[position];
    EACH (const Block *, block, recursion->calls)
        if (block->exit.args.items[position + 1] != param)
            return false;
    return param->is_called;
}

static void split_off_recursion(Function *function, const Recursion *recursion, const bool *fixed) {
    Function *inner = function_like(function);
    VarList params = function->entry->params, args = VARS(inner->var);
    inner->entry = function->entry;
    inner->entry->params = NO_VARS;
    function->entry = block_make(function);
    EACH (Var *, param, params) {
        if (fixed[param_index]) {
            block_add_param(function->entry, param);
            continue;
        }
        block_add_param(inner->entry, param);
        Var *outer = block_add_param(function->entry, var_like(param));
        PUSH(args, outer);
    }
    emit_function(function->entry, inner);
    exit_call(function->entry, (Callee){.kind = CALL_CLOSURE}, args, NULL);
    EACH (Block *, block, recursion->calls) {
        VarList passed = VARS(inner->var);
        for (int i = 0; i < params.count; i++)
            if (!fixed[i])
                PUSH(passed, block->exit.args.items[i + 1]);
        block->exit.args = passed;
    }
}

void cps_specialise(Program *program) {
    census_take(program);
    Recursion *table = FUNCTION_TABLE(Recursion, program);
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            block_each_use(block, count_inner_use, table);
            const Function *callee = exit_known_callee(&block->exit);
            if (callee != NULL && function_is_within(function, callee))
                PUSH(table[callee->index].calls, block);
        }
    EACH (Function *, function, program->functions) {
        const Recursion *recursion = &table[function_index];
        if (recursion->uses == 0 || recursion->uses != recursion->calls.count)
            continue;
        int arity = function_arity(function), fixed_count = 0;
        bool *fixed = NEW_ARRAY(bool, arity);
        for (int i = 0; i < arity; i++)
            fixed_count += fixed[i] = is_fixed(function, recursion, i);
        if (fixed_count > 0 && fixed_count < arity)
            split_off_recursion(function, recursion, fixed);
    }
}
