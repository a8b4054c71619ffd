/* Orders a function's blocks, and finds their dominators and loops. */
#include "cps/graph.h"

/* The blocks that the entry reaches, in reverse postorder, with first targets first. */
static BlockList reverse_postorder(Function *function) {
    /* Stamps tell this search's marks from those of any earlier one. */
    static int stamp;
    typedef struct {
        Block *block;
        int remaining;
    } Visit;
    VECTOR(Visit) stack = {0};
    BlockList postorder = {0}, order = {0};
    function->entry->visit = ++stamp;
    PUSH(stack, (Visit){function->entry, function->entry->exit.targets.count});
    while (stack.count > 0) {
        Visit *top = &LAST(stack);
        if (top->remaining == 0) {
            Block *finished = POP(stack).block;
            PUSH(postorder, finished);
            continue;
        }
        Block *target = top->block->exit.targets.items[--top->remaining];
        if (target->visit != stamp) {
            target->visit = stamp;
            PUSH(stack, (Visit){target, target->exit.targets.count});
        }
    }
    EACH_REVERSED (Block *, block, postorder)
        PUSH(order, block);
    return order;
}

/* `far_dominator` skips a skew-binary number of levels, so any ancestor is a logarithmic number of
 * steps away. A handler with thousands of calls under it would otherwise take quadratic time. */
static void set_dominator(Block *block, Block *dominator) {
    const Block *far = dominator->far_dominator;
    block->dominator = dominator;
    block->depth = dominator->depth + 1;
    bool joins = dominator->depth - far->depth == far->depth - far->far_dominator->depth;
    block->far_dominator = joins ? far->far_dominator : dominator;
}

static Block *ancestor_at(Block *block, int depth) {
    while (block->depth > depth)
        block = block->far_dominator->depth >= depth ? block->far_dominator : block->dominator;
    return block;
}

Block *graph_common_dominator(Block *left, Block *right) {
    left = ancestor_at(left, right->depth);
    right = ancestor_at(right, left->depth);
    while (left != right) {
        bool can_skip = left->far_dominator != right->far_dominator;
        left = can_skip ? left->far_dominator : left->dominator;
        right = can_skip ? right->far_dominator : right->dominator;
    }
    return left;
}

static void find_dominators(Function *function, BlockList order) {
    EACH (Block *, block, order) {
        block->function = function;
        block->index = block_index;
        block->predecessors.count = 0;
        block->dominator = block->loop = NULL;
        block->far_dominator = block;
        block->depth = block->loop_depth = block->loop_last = 0;
        block->loop_calls = false;
        block->last = 1;
        block->scratch = NULL;
    }
    EACH (Block *, block, order) {
        Block *dominator = NULL;
        EACH (Block *, earlier, block->predecessors)
            dominator = dominator == NULL ? earlier : graph_common_dominator(dominator, earlier);
        if (dominator != NULL)
            set_dominator(block, dominator);
        EACH (Block *, target, block->exit.targets)
            PUSH(target->predecessors, block);
    }
}

/* Numbers the tree of dominators in preorder, keeping siblings in the given order. */
static void number_blocks(Function *function, BlockList order) {
    int *sizes = memory_allocate_bytes((size_t)order.count * sizeof(int));
    EACH_REVERSED (Block *, block, order) {
        sizes[block_index] = block->last;
        if (block->dominator != NULL)
            block->dominator->last += block->last;
    }
    function->blocks = (BlockList){NEW_ARRAY(Block *, order.count), order.count, order.count};
    EACH (Block *, block, order) {
        /* Until its children are placed, `last` is the last index given out beneath a block. */
        block->index = block->dominator == NULL ? 0 : block->dominator->last + 1;
        block->last = block->index;
        if (block->dominator != NULL)
            block->dominator->last += sizes[block_index];
        function->blocks.items[block->index] = block;
    }
}

bool graph_dominates(const Block *above, const Block *below) {
    return above->index <= below->index && below->index <= above->last;
}

static void mark_loop(Block *head, int *seen) {
    BlockList pending = {0};
    EACH (Block *, source, head->predecessors)
        if (graph_dominates(head, source))
            PUSH(pending, source);
    if (pending.count == 0)
        return;
    PUSH(pending, head);
    while (pending.count > 0) {
        Block *block = POP(pending);
        if (seen[block->index] == head->index)
            continue;
        seen[block->index] = head->index;
        block->loop = head;
        block->loop_depth++;
        head->loop_calls |= exit_interrupts(&block->exit);
        head->loop_last = block->index > head->loop_last ? block->index : head->loop_last;
        if (block != head)
            EACH (Block *, source, block->predecessors)
                PUSH(pending, source);
    }
}

Block *graph_outer_loop(const Block *head) {
    Block *loop = head->dominator->loop;
    while (loop != NULL && loop->loop_depth >= head->loop_depth)
        loop = graph_outer_loop(loop);
    return loop;
}

void graph_analyse(Function *function) {
    BlockList order = reverse_postorder(function);
    find_dominators(function, order);
    number_blocks(function, order);
    int *seen = memory_allocate_bytes((size_t)order.count * sizeof(int));
    EACH (Block *, block, function->blocks)
        if (block->predecessors.count > 1)
            mark_loop(block, seen);
}

void block_each_use(Block *block, void (*visit)(Var **use, Block *block, void *context),
                    void *context) {
    EACH (Instr *, instr, block->instrs)
        for (int i = 0; i < instr->args.count; i++)
            visit(&instr->args.items[i], block, context);
    for (int i = 0; i < block->exit.args.count; i++)
        visit(&block->exit.args.items[i], block, context);
}

int block_size(const Block *block) {
    int size = 0;
    EACH (const Instr *, instr, block->instrs)
        size += instr->op == OP_BLOCK ? 1 + instr->args.count / 2 : 1;
    if (block->exit.kind == EXIT_CALL)
        return size + 2 + block->exit.args.count / 2 + block->exit.targets.count;
    return block->exit.kind == EXIT_SWITCH ? size + block->exit.targets.count - 1 : size;
}

int function_size(const Function *function) {
    int size = 0;
    EACH (const Block *, block, function->blocks)
        size += block_size(block);
    return size;
}
