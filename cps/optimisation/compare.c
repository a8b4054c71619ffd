/* Speeds up polymorphic comparison. Where `=`, `<` or `compare` may run more than once, the code
 * first tests whether the operands are integers, and then compares them without calling the
 * runtime. */
#include "cps/optimisation/passes.h"
#include "cps/optimisation/simplifier/fold.h"
#include "cps/representation/graph.h"

static void add_fast_path(Block *block, Primitive on_ints) {
    Block *slow = block_split(block, block->instrs.count);
    Block *join = slow->exit.targets.items[0], *after_call = block_make(block->function);
    Var *result = block_add_param(after_call, var_like(join->params.items[0]));
    exit_jump(after_call, join, VARS(result));
    slow->exit.targets.items[0] = after_call;

    /* An integer equals only itself, so for equality one operand decides. */
    VarList args = slow->exit.args;
    int tested = on_ints == PRIM_same || on_ints == PRIM_not_same ? 1 : 2;
    for (int i = 0; i < tested; i++) {
        Block *otherwise;
        exit_if(block, emit_primitive(block, PRIM_is_int, VARS(args.items[i])), &block, &otherwise);
        exit_jump(otherwise, slow, NO_VARS);
    }
    exit_jump(block, join, VARS(emit_primitive(block, on_ints, var_slice(args, 0, 2))));
}

void cps_compare(Program *program) {
    census_take(program);
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            const Exit *exit = &block->exit;
            Primitive on_ints;
            if (exit->kind == EXIT_CALL && exit->callee.kind == CALL_PRIMITIVE &&
                !block_runs_once(block) && comparison_on_ints(exit->callee.primitive, &on_ints))
                add_fast_path(block, on_ints);
        }
}
