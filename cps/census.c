/* Lists a program's functions, and counts how each variable is used. */
#include "cps/graph.h"

static void reset_var(Var *var, Block *block, Instr *definition) {
    var->block = block;
    var->definition = definition;
    var->uses = var->calls = 0;
    var->is_captured = false;
    var->scratch = NULL;
}

static void reset_function(Program *program, Function *function) {
    function->scratch = NULL;
    graph_analyse(function);
    EACH (Block *, block, function->blocks) {
        EACH (Var *, param, block->params)
            reset_var(param, block, NULL);
        EACH (Instr *, instr, block->instrs) {
            if (instr->result != NULL)
                reset_var(instr->result, block, instr);
            if (instr->op != OP_FUNCTIONS)
                continue;
            EACH (Function *, inner, instr->functions) {
                reset_var(inner->var, block, instr);
                inner->parent = function;
                inner->index = program->functions.count;
                PUSH(program->functions, inner);
                reset_function(program, inner);
            }
        }
    }
}

static void count_use(Var **use, Block *block, void *context) {
    (void)context;
    Var *var = *use;
    if (var_is_constant(var))
        return;
    var->uses++;
    if (var->block->function != block->function)
        var->is_captured = true;
}

void census_take(Program *program) {
    if (program->is_closed) {
        EACH (Function *, function, program->functions) {
            function->index = function_index;
            reset_function(program, function);
        }
    } else {
        program->functions = (FunctionList){0};
        PUSH(program->functions, program->main);
        reset_function(program, program->main);
    }
    EACH (Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            block_each_use(block, count_use, NULL);
            if (!program->is_closed && exit_known_callee(&block->exit) != NULL)
                block->exit.args.items[0]->calls++;
        }
}

bool function_is_within(const Function *inner, const Function *outer) {
    while (inner != NULL && inner->index > outer->index)
        inner = inner->parent;
    return inner == outer;
}

bool block_runs_once(const Block *block) {
    return block->function->runs_once && block->loop == NULL;
}
