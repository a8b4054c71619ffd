/* The census: lists and numbers a program's functions and variables, and counts how each variable
 * is used. */
#include "cps/representation/graph.h"

static void reset_var(Program *program, Var *var, Block *block, Instr *definition) {
    var->index = program->var_count++;
    var->block = block;
    var->definition = definition;
    var->uses = var->calls = 0;
    var->is_captured = false;
}

static void count_uses(const Function *function, VarList vars) {
    EACH (Var *, var, vars)
        if (!var_is_constant(var)) {
            var->uses++;
            var->is_captured |= var->block->function != function;
        }
}

static void count_function(Program *program, Function *function);

static void count_group(Program *program, Block *block, Instr *group) {
    EACH (Function *, inner, group->functions)
        reset_var(program, inner->var, block, group);
    EACH (Function *, inner, group->functions) {
        inner->parent = block->function;
        inner->index = program->functions.count;
        PUSH(program->functions, inner);
        count_function(program, inner);
    }
}

/* One walk is enough, since it meets the binding of a variable before any use. A large program is
 * far larger than the processor's caches, so a second walk would cost as much again. */
static void count_function(Program *program, Function *function) {
    graph_prefetch(function);
    graph_analyse(function);
    EACH (Block *, block, function->blocks) {
        EACH (Var *, param, block->params)
            reset_var(program, param, block, NULL);
        EACH (Instr *, instr, block->instrs) {
            count_uses(function, instr->args);
            if (instr->result != NULL)
                reset_var(program, instr->result, block, instr);
            if (instr->op == OP_FUNCTIONS)
                count_group(program, block, instr);
        }
        count_uses(function, block->exit.args);
        if (!program->is_closed && exit_known_callee(&block->exit) != NULL)
            block->exit.args.items[0]->calls++;
    }
}

void census_take(Program *program) {
    program->var_count = 1;
    if (program->is_closed) {
        EACH (Function *, function, program->functions) {
            function->index = function_index;
            count_function(program, function);
        }
    } else {
        program->functions = (FunctionList){0};
        PUSH(program->functions, program->main);
        count_function(program, program->main);
    }
}

bool function_is_within(const Function *inner, const Function *outer) {
    while (inner != NULL && inner->index > outer->index)
        inner = inner->parent;
    return inner == outer;
}

typedef struct {
    const Function *function;
    void (*visit)(Var *var, void *context);
    void *context;
} FreeUses;

/* A function comes after those around it, and just before those nested in it. */
static void visit_if_free(Var **use, Block *block, void *context) {
    (void)block;
    const FreeUses *search = context;
    if ((*use)->is_captured && (*use)->block->function->index < search->function->index)
        search->visit(*use, search->context);
}

void function_each_free_use(const Program *program, const Function *function,
                            void (*visit)(Var *var, void *context), void *context) {
    FreeUses search = {function, visit, context};
    for (int i = function->index; i < program->functions.count; i++) {
        const Function *inner = program->functions.items[i];
        if (inner != function && inner->parent->index < function->index)
            break;
        EACH (Block *, block, inner->blocks)
            block_each_use(block, visit_if_free, &search);
    }
}

bool block_runs_once(const Block *block) {
    return block->function->runs_once && block->loop == NULL;
}
