/* What the simplifier finds out about a function as a whole, before reading or after writing it. */
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"

enum { LONGEST_THREADED_BLOCK = 3, MOST_THREADED_PARAMS = 12 };

Shape *shape_of(const Block *block) {
    return block->scratch;
}

static bool is_small_test(const Block *block) {
    if (block->exit.kind != EXIT_SWITCH || block->params.count == 0 || block->index == 0 ||
        block->loop == block || block->params.count > MOST_THREADED_PARAMS)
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

/* When a test is copied, each of its targets takes the test's variables as parameters. That serves
 * only the uses that one target dominates. `branches[i]` is the child of block i above this one. */
static void check_confined(Var **use, Block *block, void *context) {
    const Block *const *branches = context;
    const Var *var = *use;
    if (var_is_constant(var) || var->block == block || var->block->function != block->function)
        return;
    const Block *branch = branches[var->block->index];
    if (branch->predecessors.count != 1)
        shape_of(var->block)->is_threadable = false;
}

static void pass_variables_on(const Block *test) {
    VarList variables = var_slice(test->params, 0, test->params.count);
    EACH (const Instr *, instr, test->instrs)
        if (instr->op != OP_KEEP)
            PUSH(variables, instr->result);
    EACH (const Block *, target, test->exit.targets)
        shape_of(target)->inputs = variables;
}

void shapes_find(const Function *function) {
    const Block **branches = NEW_ARRAY(const Block *, function->blocks.count);
    EACH (Block *, block, function->blocks) {
        ExitKind exit = block->exit.kind;
        bool only_leaves = block->instrs.count == 0 && exit != EXIT_SWITCH && exit != EXIT_CALL;
        block->scratch =
            MAKE(Shape, only_leaves && block->last == block->index && block->loop != block,
                 is_small_test(block), block->params);
        if (block->dominator != NULL)
            branches[block->dominator->index] = block;
        block_each_use(block, check_confined, (void *)branches);
    }
    EACH (const Block *, block, function->blocks)
        if (shape_of(block)->is_threadable)
            pass_variables_on(block);
}

/* A new variable's scratch is not NULL once it is known to be used. */
static void mark_used(VarList vars) {
    EACH (Var *, var, vars)
        if (!var_is_constant(var))
            var->scratch = var;
}

/* Keeps the functions that were mentioned, and gives their size. */
static int measure_group(Instr *group) {
    int kept = 0, size = 0;
    EACH (Function *, function, group->functions)
        if (definition_of(function)->state == STATE_DONE) {
            group->functions.items[kept++] = function;
            size += function->var->scratch != NULL ? definition_of(function)->size : 0;
        }
    group->functions.count = kept;
    return size;
}

/* Gives the size of the functions that the block defines. */
static int drop_unused_instrs(Block *block) {
    int nested = 0, kept = 0;
    mark_used(block->exit.args);
    EACH_REVERSED (Instr *, instr, block->instrs) {
        nested += instr->op == OP_FUNCTIONS ? measure_group(instr) : 0;
        bool is_used = instr->op == OP_FUNCTIONS
                           ? instr->functions.count > 0
                           : instr_is_observable(instr) || instr->result->scratch != NULL;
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

void shapes_measure(Function *function) {
    Definition *definition = definition_of(function);
    graph_analyse(function);
    definition->size = 0;
    EACH_REVERSED (Block *, block, function->blocks) {
        definition->size += drop_unused_instrs(block);
        definition->size += block_size(block);
        definition->has_loop |= block->loop != NULL;
        if (block->exit.kind == EXIT_RETURN) {
            const Var *result = block->exit.args.items[0];
            definition->returns_block |= !var_is_constant(result) &&
                                         (var_as_block(result) != NULL || result->function != NULL);
        }
    }
}
