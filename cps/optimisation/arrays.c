/* Removes the test for a float array where the type of the item is known.
 *
 * OCaml stores the items of a float array unboxed, so polymorphic code tests which kind of array it
 * has at each access. Once such code is inlined, the type of the item that it reads or writes often
 * decides that test. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"
#include "cps/representation/prune.h"

/* The item that the branch for floats reads or writes, as the code around it sees it; or NULL. */
static const Var *item_of(const Block *branch) {
    InstrList work = {0};
    EACH (Instr *, instr, branch->instrs)
        if (instr->op != OP_KEEP)
            PUSH(work, instr);
    if (work.count != 2)
        return NULL;
    const Instr *first = work.items[0], *second = work.items[1];
    if (second->op == OP_PRIMITIVE && second->primitive == PRIM_float_array_set)
        return first->op == OP_FIELD && second->args.items[2] == first->result
                   ? first->args.items[0]
                   : NULL;
    bool boxes_item = first->op == OP_PRIMITIVE && first->primitive == PRIM_float_array_get &&
                      second->op == OP_BLOCK && second->block.tag == ML_FLOAT_TAG &&
                      second->args.items[0] == first->result;
    if (boxes_item && branch->exit.kind == EXIT_JUMP)
        EACH (const Var *, arg, branch->exit.args)
            if (arg == second->result)
                return branch->exit.targets.items[0]->params.items[arg_index];
    return NULL;
}

void cps_arrays(Program *program) {
    census_take(program);
    bool has_changed = false;
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            const Exit *exit = &block->exit;
            if (exit->kind != EXIT_SWITCH || !exit->is_boolean ||
                var_as_primitive(exit->args.items[0], PRIM_is_float_array) == NULL)
                continue;
            const Var *item = item_of(exit->targets.items[0]);
            if (item == NULL || item->holds == HOLDS_ANYTHING)
                continue;
            exit_jump(block, exit->targets.items[item->holds != HOLDS_FLOAT], NO_VARS);
            has_changed = true;
        }
    if (has_changed)
        cps_prune(program);
}
