/* Removes what a program does not need: copies, parameters that always get the same argument, code
 * whose result nothing observes, and jumps to a block that has no other way in. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"

/* A variable's scratch is first what replaces it, and afterwards this mark if it is needed. */
static char needed_mark;

/* Copies. */

static Var *resolve(Var *var) {
    Var *last = var;
    while (!var_is_constant(last) && last->scratch != NULL)
        last = last->scratch;
    if (last != var)
        var->scratch = last;
    return last;
}

static bool is_jump_target(const Block *block) {
    return block->predecessors.count > 0 && block->predecessors.items[0]->exit.kind == EXIT_JUMP;
}

/* The one thing other than itself that a parameter is given, or NULL. */
static Var *sole_argument(const Block *block, int position) {
    Var *sole = NULL;
    EACH (const Block *, source, block->predecessors) {
        Var *arg = resolve(source->exit.args.items[position]);
        if (arg == block->params.items[position])
            continue;
        if (sole != NULL && !var_same(sole, arg))
            return NULL;
        sole = arg;
    }
    return sole;
}

static void replace(Var *var, Var *by, const Block *same_moment) {
    var->scratch = by;
    var_learn(by, var->name, var->holds, same_moment);
    if (var->is_root)
        var_make_root(by);
}

static bool find_copies(const Function *function) {
    bool must_repeat = false;
    EACH (const Block *, block, function->blocks) {
        const Block *only_source =
            block->predecessors.count == 1 ? block->predecessors.items[0] : NULL;
        if (is_jump_target(block))
            EACH (Var *, param, block->params) {
                Var *sole = param->scratch == NULL ? sole_argument(block, param_index) : NULL;
                if (sole != NULL) {
                    replace(param, sole, only_source);
                    must_repeat |= block->loop != NULL;
                }
            }
        EACH (const Instr *, instr, block->instrs)
            if (instr->op == OP_MOVE && instr->result->scratch == NULL)
                replace(instr->result, resolve(instr->args.items[0]), block);
    }
    return must_repeat;
}

static void resolve_use(Var **use, Block *block, void *context) {
    (void)block;
    (void)context;
    *use = resolve(*use);
}

/* Marking. */

static bool is_needed(const Var *var) {
    return var != NULL && var->scratch == &needed_mark;
}

static void need(VarList *pending, Var *var) {
    if (!var_is_constant(var) && !is_needed(var)) {
        var->scratch = &needed_mark;
        PUSH(*pending, var);
    }
}

static void need_all(VarList *pending, VarList vars) {
    EACH (Var *, var, vars)
        need(pending, var);
}

static void need_function(VarList *pending, const Function *function) {
    EACH (const Block *, block, function->blocks) {
        EACH (const Instr *, instr, block->instrs)
            if (instr_is_observable(instr))
                need_all(pending, instr->args);
        if (block->exit.kind != EXIT_JUMP)
            need_all(pending, block->exit.args);
    }
}

static void need_sources(VarList *pending, const Var *var) {
    if (var->function != NULL) {
        need_function(pending, var->function);
    } else if (var->definition != NULL) {
        need_all(pending, var->definition->args);
    } else if (is_jump_target(var->block)) {
        int position = 0;
        while (var->block->params.items[position] != var)
            position++;
        EACH (const Block *, source, var->block->predecessors)
            need(pending, source->exit.args.items[position]);
    }
}

/* Sweeping. */

static bool keep_instr(Instr *instr) {
    if (instr->op != OP_FUNCTIONS)
        return instr_is_observable(instr) || is_needed(instr->result);
    int kept = 0;
    EACH (Function *, function, instr->functions)
        if (is_needed(function->var))
            instr->functions.items[kept++] = function;
    instr->functions.count = kept;
    return kept > 0;
}

/* Those of `vars` that stand for a needed parameter. */
static VarList for_needed(VarList vars, VarList params) {
    VarList kept = {0};
    EACH (const Var *, param, params)
        if (is_needed(param))
            PUSH(kept, vars.items[param_index]);
    return kept;
}

static void sweep_block(Block *block) {
    int kept = 0;
    EACH (Instr *, instr, block->instrs)
        if (keep_instr(instr))
            block->instrs.items[kept++] = instr;
    block->instrs.count = kept;
    if (block->params.count == 0 || !is_jump_target(block))
        return;
    EACH (Block *, source, block->predecessors)
        source->exit.args = for_needed(source->exit.args, block->params);
    block->params = for_needed(block->params, block->params);
}

static bool is_merged(const Block *block) {
    return block->predecessors.count == 1 && is_jump_target(block);
}

static void merge_successors(Block *block) {
    while (block->exit.kind == EXIT_JUMP && is_merged(block->exit.targets.items[0])) {
        const Block *next = block->exit.targets.items[0];
        EACH (Instr *, instr, next->instrs)
            PUSH(block->instrs, instr);
        block->exit = next->exit;
    }
}

/* Whether the target of a call only passes what it gets on to the caller, with this exit. */
static bool passes_on(const Block *block, ExitKind kind) {
    return block->instrs.count == 0 && block->exit.kind == kind &&
           block->exit.args.items[0] == block->params.items[0];
}

static void shorten_call(Exit *call) {
    if (call->targets.count == 2 && passes_on(LAST(call->targets), EXIT_RAISE) &&
        LAST(call->targets)->exit.raise_kind == RAISE_ONWARD)
        call->targets.count--;
    bool can_be_tail = call->callee.kind != CALL_PRIMITIVE && call->callee.kind != CALL_EXTERNAL;
    if (call->targets.count == 1 && can_be_tail && passes_on(LAST(call->targets), EXIT_RETURN))
        call->targets.count--;
}

static void tidy_function(const Function *function) {
    EACH (Block *, block, function->blocks)
        if (!is_merged(block))
            merge_successors(block);
    EACH (Block *, block, function->blocks)
        if (!is_merged(block) && block->exit.kind == EXIT_CALL)
            shorten_call(&block->exit);
}

static bool is_reached(const Program *program, const Function *function) {
    return program->is_closed || function == program->main || is_needed(function->var);
}

void cps_drop_unused(Program *program) {
    census_take(program);
    EACH (const Function *, function, program->functions) {
        while (find_copies(function)) {
        }
        EACH (Block *, block, function->blocks)
            block_each_use(block, resolve_use, NULL);
    }
    VarList pending = {0};
    EACH (const Function *, function, program->functions)
        if (program->is_closed || function == program->main)
            need_function(&pending, function);
    while (pending.count > 0)
        need_sources(&pending, POP(pending));
    EACH (const Function *, function, program->functions)
        if (is_reached(program, function))
            EACH (Block *, block, function->blocks)
                sweep_block(block);
}

void cps_prune(Program *program) {
    cps_drop_unused(program);
    EACH (const Function *, function, program->functions)
        if (is_reached(program, function))
            tidy_function(function);
}
