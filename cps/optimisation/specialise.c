/* Readies higher-order recursive functions for specialisation.
 *
 *     let rec map f l = ... map f rest ...
 * becomes
 *     let map f l = let rec map' l = ... map' rest ... in map' l
 *
 * The outer function is no longer recursive, so the inliner can copy it where `f` is known. Where
 * it does not, lifting makes `f` a parameter again. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"

/* The scratch of a function. */
typedef struct {
    BlockList calls; /* to it, from within it */
    int uses;        /* from within it */
} Recursion;

static void count_inner_use(Var **use, Block *block, void *context) {
    (void)context;
    const Function *function = (*use)->function;
    if (function != NULL && function_is_within(block->function, function))
        ((Recursion *)function->scratch)->uses++;
}

static bool is_fixed(const Function *function, int position) {
    const Var *param = function->entry->params.items[position];
    const Recursion *recursion = function->scratch;
    EACH (const Block *, block, recursion->calls)
        if (block->exit.args.items[position + 1] != param)
            return false;
    return param->is_called;
}

static void split_off_recursion(Function *function, const bool *fixed) {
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
    const Recursion *recursion = function->scratch;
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
    EACH (Function *, function, program->functions)
        function->scratch = NEW(Recursion);
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            block_each_use(block, count_inner_use, NULL);
            const Function *callee = exit_known_callee(&block->exit);
            if (callee != NULL && function_is_within(function, callee))
                PUSH(((Recursion *)callee->scratch)->calls, block);
        }
    EACH (Function *, function, program->functions) {
        const Recursion *recursion = function->scratch;
        if (recursion->uses == 0 || recursion->uses != recursion->calls.count)
            continue;
        int arity = function_arity(function), fixed_count = 0;
        bool *fixed = NEW_ARRAY(bool, arity);
        for (int i = 0; i < arity; i++)
            fixed_count += fixed[i] = is_fixed(function, i);
        if (fixed_count > 0 && fixed_count < arity)
            split_off_recursion(function, fixed);
    }
}
