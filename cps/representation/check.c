/* Checks the rules that cps.h states: that each variable is in scope, that arguments fit their
 * parameters, and that the blocks form a proper graph. */
#include "cps/representation/check.h"

#include "cps/representation/graph.h"

typedef struct {
    const Program *program;
    const char *pass;
    const Block *block;
    const Var **in_scope; /* by index: the variable while it is in scope, or else NULL */
    bool *was_bound;
} Checker;

static void expect(const Checker *checker, bool holds, const char *what) {
    if (!holds)
        diagnostic_bug("after the pass %s, in block %d of %s: %s", checker->pass,
                       checker->block->index, checker->block->function->name->text, what);
}

static void check_uses(const Checker *checker, VarList vars) {
    EACH (const Var *, var, vars) {
        if (var_is_constant(var))
            continue;
        /* A variable whose binding is gone still has the index that an older census gave it. */
        bool is_bound =
            var->index < checker->program->var_count && checker->in_scope[var->index] == var;
        expect(checker, is_bound, "a variable is used out of its scope");
        bool is_own = var->block->function == checker->block->function;
        expect(checker, is_own || var->rep == REP_VALUE, "a function captures a raw variable");
    }
}

static void bind(Checker *checker, Var *var, VarList *bound) {
    expect(checker, !var_is_constant(var) && !checker->was_bound[var->index],
           "a variable is bound twice");
    checker->in_scope[var->index] = var;
    checker->was_bound[var->index] = true;
    PUSH(*bound, var);
}

static void check_alike(const Checker *checker, VarList args, int skipped, VarList params) {
    expect(checker, args.count - skipped == params.count, "the number of arguments is wrong");
    EACH (const Var *, param, params)
        expect(checker, args.items[param_index + skipped]->rep == param->rep,
               "an argument has the wrong representation");
}

static void check_values(const Checker *checker, VarList vars) {
    EACH (const Var *, var, vars)
        expect(checker, var->rep == REP_VALUE, "a raw variable is used as a value");
}

static void check_operands(const Checker *checker, Primitive primitive, VarList args) {
    const PrimitiveInfo *info = primitive_info(primitive);
    expect(checker, args.count == info->arity, "a primitive has the wrong number of operands");
    EACH (const Var *, arg, args)
        expect(checker, arg->rep == rep_of_kind(info->arguments[arg_index]),
               "an operand has the wrong representation");
}

static void check_function(Checker *checker, const Function *function);

static void check_instr(Checker *checker, const Instr *instr, VarList *bound) {
    check_uses(checker, instr->args);
    if (instr->op == OP_PRIMITIVE)
        check_operands(checker, instr->primitive, instr->args);
    if (instr->op == OP_MOVE)
        check_alike(checker, instr->args, 0, VARS(instr->result));
    if (instr->op == OP_BLOCK && instr->block.tag < ML_CLOSURE_TAG)
        check_values(checker, instr->args);
    if (instr->result != NULL)
        bind(checker, instr->result, bound);
    if (instr->op != OP_FUNCTIONS)
        return;
    expect(checker, !checker->program->is_closed, "a function is nested after closure conversion");
    const Block *block = checker->block;
    EACH (const Function *, function, instr->functions)
        bind(checker, function->var, bound);
    EACH (const Function *, function, instr->functions)
        check_function(checker, function);
    checker->block = block;
}

static void check_call(const Checker *checker, const Exit *call) {
    const Function *callee = exit_known_callee(call);
    Rep result = callee != NULL ? callee->result : REP_VALUE;
    if (callee != NULL)
        check_alike(checker, call->args, call->callee.kind == CALL_CLOSURE, callee->entry->params);
    else if (call->callee.kind == CALL_PRIMITIVE)
        check_operands(checker, call->callee.primitive, call->args);
    else if (call->callee.kind == CALL_EXTERNAL)
        result = rep_of_kind(call->callee.external->result);
    else
        check_values(checker, call->args);
    expect(checker,
           callee != NULL || call->callee.kind != CALL_CLOSURE ||
               call->args.count <= ML_MAX_ARITY + 1,
           "a closure is applied to too many arguments");
    EACH (const Block *, target, call->targets)
        expect(checker, target->params.count == 1, "the target of a call needs one parameter");
    Rep wanted = call->targets.count == 0 ? checker->block->function->result
                                          : call->targets.items[0]->params.items[0]->rep;
    expect(checker, result == wanted, "the result of a call has the wrong representation");
}

static void check_switch(const Checker *checker, const Exit *exit) {
    check_values(checker, exit->args);
    EACH (SwitchCase, one, exit->cases) {
        expect(checker, one.target < exit->targets.count - 1, "a case has no target of its own");
        expect(checker, one_index == 0 || exit->cases.items[one_index - 1].label < one.label,
               "the cases of a switch are out of order");
    }
    EACH (const Block *, target, exit->targets)
        expect(checker, target->params.count == 0, "the target of a switch has a parameter");
}

static void check_exit(const Checker *checker, const Block *block) {
    const Exit *exit = &block->exit;
    check_uses(checker, exit->args);
    EACH (const Block *, target, exit->targets) {
        expect(checker, target != block->function->entry, "an edge leads to the entry");
        expect(checker, exit->kind == EXIT_JUMP || target->predecessors.count == 1,
               "the target of a switch or a call is shared");
        expect(checker, target->index > block->index || graph_dominates(target, block),
               "a loop is entered other than by its head");
    }
    switch (exit->kind) {
    case EXIT_UNREACHABLE: break;
    case EXIT_JUMP: check_alike(checker, exit->args, 0, exit->targets.items[0]->params); break;
    case EXIT_SWITCH: check_switch(checker, exit); break;
    case EXIT_CALL: check_call(checker, exit); break;
    case EXIT_RETURN:
        expect(checker, exit->args.items[0]->rep == block->function->result,
               "a result has the wrong representation");
        break;
    case EXIT_RAISE: check_values(checker, exit->args); break;
    }
}

static void unbind_unless_above(const Checker *checker, VarList *bound, const Block *block) {
    while (bound->count > 0 && (block == NULL || !graph_dominates(LAST(*bound)->block, block))) {
        checker->in_scope[POP(*bound)->index] = NULL;
    }
}

static void check_function(Checker *checker, const Function *function) {
    VarList bound = {0};
    EACH (const Block *, block, function->blocks) {
        checker->block = block;
        unbind_unless_above(checker, &bound, block);
        EACH (Var *, param, block->params)
            bind(checker, param, &bound);
        EACH (const Instr *, instr, block->instrs)
            check_instr(checker, instr, &bound);
        check_exit(checker, block);
    }
    unbind_unless_above(checker, &bound, NULL);
    checker->block = function->entry;
    expect(checker, function_arity(function) <= ML_MAX_PARAMETERS, "there are too many parameters");
}

void cps_check(Program *program, const char *pass) {
    census_take(program);
    Checker checker = {program, pass, NULL, VAR_TABLE(const Var *, program),
                       PLAIN_VAR_TABLE(bool, program)};
    EACH (const Function *, function, program->functions)
        if (program->is_closed || function == program->main)
            check_function(&checker, function);
}
