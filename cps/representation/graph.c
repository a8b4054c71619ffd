/* Orders a function's blocks, and finds their dominators and loops. */
#include "cps/representation/graph.h"

#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) (void)(address)
#endif

enum { CACHE_LINE = 64, FEW_BLOCKS = 64 };

static void prefetch_var(const Var *var) {
    PREFETCH(var);
    PREFETCH(&var->calls);
}

static void prefetch_vars(VarList vars) {
    EACH (const Var *, var, vars)
        prefetch_var(var);
}

/* Each round follows the pointers that the one before has fetched. */
void graph_prefetch(const Function *function) {
    EACH (const Block *, block, function->blocks)
        for (size_t offset = 0; offset < sizeof *block; offset += CACHE_LINE)
            PREFETCH((const char *)block + offset);
    EACH (const Block *, block, function->blocks) {
        PREFETCH(block->params.items);
        PREFETCH(block->instrs.items);
        PREFETCH(block->exit.args.items);
        PREFETCH(block->exit.targets.items);
        PREFETCH(block->predecessors.items);
    }
    EACH (const Block *, block, function->blocks) {
        prefetch_vars(block->params);
        prefetch_vars(block->exit.args);
        EACH (const Instr *, instr, block->instrs)
            PREFETCH(instr);
    }
    EACH (const Block *, block, function->blocks)
        EACH (const Instr *, instr, block->instrs) {
            PREFETCH(instr->args.items);
            if (instr->result != NULL)
                prefetch_var(instr->result);
        }
}

/* The blocks that the entry reaches, in reverse postorder, with first targets first. */
static BlockList reverse_postorder(Function *function) {
    typedef struct {
        Block *block;
        int remaining;
    } Visit;
    Visit shallow[FEW_BLOCKS];
    VECTOR(Visit) stack = {shallow, 0, FEW_BLOCKS};
    int expected = function->blocks.count;
    BlockList order = {expected > 0 ? NEW_ARRAY(Block *, expected) : NULL, 0, expected};
    function->entry->is_visited = true;
    PUSH(stack, (Visit){function->entry, function->entry->exit.targets.count});
    while (stack.count > 0) {
        Visit *top = &LAST(stack);
        if (top->remaining == 0) {
            Block *finished = POP(stack).block;
            PUSH(order, finished);
            continue;
        }
        Block *target = top->block->exit.targets.items[--top->remaining];
        if (!target->is_visited) {
            target->is_visited = true;
            PUSH(stack, (Visit){target, target->exit.targets.count});
        }
    }
    for (int low = 0, high = order.count - 1; low < high; low++, high--) {
        Block *swapped = order.items[low];
        order.items[low] = order.items[high];
        order.items[high] = swapped;
    }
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
        block->dominator = block->loop = block->outer_loop = NULL;
        block->far_dominator = block;
        block->depth = 0;
        block->loop_calls = block->is_visited = false;
        block->last = 1;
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
    int few[FEW_BLOCKS];
    int *sizes =
        order.count <= FEW_BLOCKS ? few : memory_allocate_bytes((size_t)order.count * sizeof(int));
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

/* What stands for `block` in the loops that are not yet found: the head of the outermost found loop
 * that holds it, or itself. `absorbed` is a union-find forest by index. */
static Block *representative(Block *block, Block **absorbed) {
    Block *root = block;
    while (absorbed[root->index] != NULL)
        root = absorbed[root->index];
    while (block != root) {
        Block *next = absorbed[block->index];
        absorbed[block->index] = root;
        block = next;
    }
    return root;
}

/* The loops inside this one are marked already, and each is passed in one step. */
static void mark_loop(Block *head, Block **absorbed) {
    BlockList pending = {0};
    EACH (Block *, source, head->predecessors)
        if (graph_dominates(head, source))
            PUSH(pending, source);
    if (pending.count == 0)
        return;
    head->loop = head;
    head->loop_calls = exit_interrupts(&head->exit);
    while (pending.count > 0) {
        Block *block = representative(POP(pending), absorbed);
        if (block == head)
            continue;
        absorbed[block->index] = head;
        *(block->loop == block ? &block->outer_loop : &block->loop) = head;
        head->loop_calls |= block->loop_calls || exit_interrupts(&block->exit);
        EACH (Block *, source, block->predecessors)
            PUSH(pending, source);
    }
}

void graph_analyse(Function *function) {
    BlockList order = reverse_postorder(function);
    find_dominators(function, order);
    number_blocks(function, order);
    /* The order has served, and its memory is just large enough. */
    Block **absorbed = memset(order.items, 0, (size_t)order.count * sizeof(Block *));
    EACH_REVERSED (Block *, block, function->blocks)
        if (block->predecessors.count > 1)
            mark_loop(block, absorbed);
}

void graph_find_eras(const Function *function) {
    EACH (Block *, block, function->blocks) {
        bool starts = block->dominator == NULL || block->loop == block;
        EACH (const Block *, source, block->predecessors)
            starts =
                starts || exit_interrupts(&source->exit) || source->era != block->dominator->era;
        block->era = starts ? block : block->dominator->era;
    }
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
        size += instr->op == OP_BLOCK ? 1 + instr->args.count / 2 : instr->op != OP_KEEP;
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
