/* Moves loads of what never changes, such as the length of an array, out of loops that make no
 * calls. A C compiler cannot do so, because it must assume that any store in the loop overwrites
 * them.
 *
 * A load may move only if it is safe before the loop's tests have passed. Where that is not sure,
 * the size of a block is read with size_of_any, which accepts an integer too. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"

static bool is_outside(const Var *var, const Block *head) {
    return var_is_constant(var) || !graph_dominates(head, var->block);
}

/* What stands between the head of a loop and one of its blocks. */
typedef enum { GUARD_NONE, GUARD_BOUNDS, GUARD_OTHER } Guard;

static Guard guard_of(const Block *block, const Block *head) {
    Guard guard = GUARD_NONE;
    for (; block != head; block = block->dominator) {
        const Exit *exit = &block->dominator->exit;
        if (exit->kind == EXIT_SWITCH && exit->targets.items[0] == block &&
            var_as_primitive(exit->args.items[0], PRIM_in_bounds) != NULL)
            guard = GUARD_BOUNDS;
        else if (exit->kind != EXIT_JUMP)
            return GUARD_OTHER;
    }
    return guard;
}

/* Even a check of bounds can guard a shape: the item that it lets through may be a GADT's proof,
 * which takes no test to match. So the operand's type must be known where it is bound. */
static bool is_safe_early(const Var *operand, Guard guard) {
    return guard == GUARD_NONE || (guard == GUARD_BOUNDS && operand->holds != HOLDS_ANYTHING);
}

/* The loop is entered from a block of its own if it has only one way in. */
static Block *block_before(const Block *head) {
    return head->dominator->exit.kind == EXIT_JUMP ? head->dominator : NULL;
}

static bool try_hoisting(Instr *instr, const Block *block, const Block *head) {
    bool is_size = instr->op == OP_PRIMITIVE &&
                   (instr->primitive == PRIM_block_size || instr->primitive == PRIM_size_of_any);
    if (!(is_size || instr_is_load(instr)) || !is_outside(instr->args.items[0], head))
        return false;
    Guard guard = guard_of(block, head);
    if (!is_safe_early(instr->args.items[0], guard)) {
        if (!is_size)
            return false;
        instr->primitive = PRIM_size_of_any;
    }
    if (guard != GUARD_NONE && instr->op == OP_FIELD)
        instr->result->holds = HOLDS_ANYTHING;
    instr->result->block = block_before(head);
    PUSH(block_before(head)->instrs, instr);
    return true;
}

/* For each head, the blocks of its loop that no inner loop holds. */
static const BlockList *list_loop_bodies(const Function *function) {
    BlockList *bodies = BLOCK_TABLE(BlockList, function);
    EACH (Block *, block, function->blocks)
        if (block->loop != NULL)
            PUSH(bodies[block->loop->index], block);
    return bodies;
}

static void hoist_from(const Block *head, BlockList body) {
    EACH (Block *, block, body) {
        int kept = 0;
        EACH (Instr *, instr, block->instrs)
            if (!try_hoisting(instr, block, head))
                block->instrs.items[kept++] = instr;
        block->instrs.count = kept;
    }
}

void cps_hoist(Program *program) {
    census_take(program);
    EACH (const Function *, function, program->functions) {
        const BlockList *bodies = list_loop_bodies(function);
        EACH_REVERSED (const Block *, head, function->blocks)
            if (head->loop == head && !head->loop_calls && block_before(head) != NULL)
                hoist_from(head, bodies[head_index]);
    }
}
