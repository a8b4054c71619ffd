/* The simplifier's two looks at a whole function. Before it reads one, it finds the blocks that an
 * edge can skip. After it has written one, it removes the unused instructions and measures what is
 * left, so that the function can be considered for inlining. */
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"

enum { LONGEST_THREADED_BLOCK = 3, MOST_THREADED_PARAMS = 12 };

static bool is_small_test(const Block *block) {
    bool is_join = block->params.count > 0 || block->predecessors.count > 1;
    if (block->exit.kind != EXIT_SWITCH || !is_join || block->index == 0 || block->loop == block ||
        block->params.count > MOST_THREADED_PARAMS)
        return false;
    EACH (const Var *, param, block->params)
        if (param->is_captured)
            return false;
    int length = 0;
    EACH (const Instr *, instr, block->instrs)
        if (instr->op != OP_KEEP && (!instr_is_pure(instr) || instr->result->is_captured ||
                                     ++length > LONGEST_THREADED_BLOCK))
            return false;
    return true;
}

typedef struct {
    Shape *shapes;
    const Block **branches; /* for each block above the current one, its child on the way there */
} ShapeSearch;

/* When a test is copied, each of its targets takes the test's variables as parameters. That serves
 * only the uses that one target dominates. */
static void check_confined(Var **use, Block *block, void *context) {
    const ShapeSearch *search = context;
    const Var *var = *use;
    if (var_is_constant(var) || var->block == block || var->block->function != block->function)
        return;
    const Block *branch = search->branches[var->block->index];
    if (branch->predecessors.count != 1)
        search->shapes[var->block->index].is_threadable = false;
}

static void pass_variables_on(Shape *shapes, const Block *test) {
    VarList variables = var_slice(test->params, 0, test->params.count);
    EACH (const Instr *, instr, test->instrs)
        if (instr->op != OP_KEEP)
            PUSH(variables, instr->result);
    EACH (const Block *, target, test->exit.targets)
        shapes[target->index].inputs = variables;
}

const Shape *shapes_find(const Function *function) {
    graph_prefetch(function);
    ShapeSearch search = {BLOCK_TABLE(Shape, function), BLOCK_TABLE(const Block *, function)};
    EACH (Block *, block, function->blocks) {
        ExitKind exit = block->exit.kind;
        bool only_leaves = block->instrs.count == 0 && exit != EXIT_SWITCH && exit != EXIT_CALL;
        search.shapes[block_index] =
            (Shape){only_leaves && block->last == block->index && block->loop != block,
                    is_small_test(block), block->params};
        if (block->dominator != NULL)
            search.branches[block->dominator->index] = block;
        block_each_use(block, check_confined, &search);
    }
    EACH (const Block *, block, function->blocks)
        if (search.shapes[block_index].is_threadable)
            pass_variables_on(search.shapes, block);
    return search.shapes;
}

static void mark_used(VarList vars) {
    EACH (Var *, var, vars)
        var->is_used = true;
}

/* Keeps the functions that were mentioned, and gives their size. */
static int measure_group(const Simplifier *simplifier, Instr *group) {
    int kept = 0, size = 0;
    EACH (Function *, function, group->functions)
        if (definition_of(simplifier, function)->state == STATE_DONE) {
            group->functions.items[kept++] = function;
            size += function->var->is_used ? definition_of(simplifier, function)->size : 0;
        }
    group->functions.count = kept;
    return size;
}

/* Gives the size of the functions that the block defines. */
static int drop_unused_instrs(const Simplifier *simplifier, Block *block) {
    int nested = 0, kept = 0;
    mark_used(block->exit.args);
    EACH_REVERSED (Instr *, instr, block->instrs) {
        nested += instr->op == OP_FUNCTIONS ? measure_group(simplifier, instr) : 0;
        bool is_used = instr->op == OP_FUNCTIONS
                           ? instr->functions.count > 0
                           : instr_is_observable(instr) || instr->result->is_used;
        if (is_used)
            mark_used(instr->args);
        else
            block->instrs.items[instr_index] = NULL;
    }
    EACH (Instr *, instr, block->instrs)
        if (instr != NULL)
            block->instrs.items[kept++] = instr;
    block->instrs.count = kept;
    return nested;
}

void shapes_measure(const Simplifier *simplifier, Function *function) {
    Definition *definition = definition_of(simplifier, function);
    graph_analyse(function);
    definition->size = 0;
    EACH_REVERSED (Block *, block, function->blocks) {
        definition->size += drop_unused_instrs(simplifier, block);
        definition->size += block_size(block);
        definition->calls +=
            block->exit.kind == EXIT_CALL && block->exit.callee.kind == CALL_CLOSURE;
        definition->has_loop |= block->loop != NULL;
        if (block->exit.kind == EXIT_RETURN) {
            const Var *result = block->exit.args.items[0];
            definition->returns_block |= !var_is_constant(result) &&
                                         (var_as_block(result) != NULL || result->function != NULL);
        }
    }
}
