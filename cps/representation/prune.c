/* Removes what a program does not need, so that other passes may leave it behind.
 *
 * First each copy is replaced by its original. A parameter that always gets the same argument is a
 * copy too. Then, as a garbage collector would, it marks the variables that an effect or an exit
 * needs, and sweeps away the instructions, parameters and functions that are not marked. Last, it
 * joins each block to a successor that has no other way in, and makes a tail call of each call
 * whose result is only returned. */
#include "cps/representation/prune.h"

#include "cps/representation/graph.h"

/* Copies. `originals` is a side table of what replaces each variable, or NULL. */

static Var *resolve(Var **originals, Var *var) {
    Var *last = var;
    while (originals[last->index] != NULL)
        last = originals[last->index];
    if (last != var)
        originals[var->index] = last;
    return last;
}

static bool is_jump_target(const Block *block) {
    return block->predecessors.count > 0 && block->predecessors.items[0]->exit.kind == EXIT_JUMP;
}

/* The one thing other than itself that a parameter is given, or NULL. */
static Var *sole_argument(Var **originals, const Block *block, int position) {
    Var *sole = NULL;
    EACH (const Block *, source, block->predecessors) {
        Var *arg = resolve(originals, source->exit.args.items[position]);
        if (arg == block->params.items[position])
            continue;
        if (sole != NULL && !var_same(sole, arg))
            return NULL;
        sole = arg;
    }
    return sole;
}

static void replace(Var **originals, Var *var, Var *by, const Block *same_moment) {
    originals[var->index] = by;
    var_learn(by, var->name, var->holds, same_moment);
    if (var->is_root)
        var_make_root(by);
}

static bool find_copies(Var **originals, const Function *function) {
    bool must_repeat = false;
    EACH (const Block *, block, function->blocks) {
        const Block *only_source =
            block->predecessors.count == 1 ? block->predecessors.items[0] : NULL;
        if (is_jump_target(block))
            EACH (Var *, param, block->params) {
                Var *sole = originals[param->index] == NULL
                                ? sole_argument(originals, block, param_index)
                                : NULL;
                if (sole != NULL) {
                    replace(originals, param, sole, only_source);
                    must_repeat |= block->loop != NULL;
                }
            }
        EACH (const Instr *, instr, block->instrs)
            if (instr->op == OP_MOVE && originals[instr->result->index] == NULL)
                replace(originals, instr->result, resolve(originals, instr->args.items[0]), block);
    }
    return must_repeat;
}

static void resolve_use(Var **use, Block *block, void *originals) {
    (void)block;
    *use = resolve(originals, *use);
}

/* Marking. */

typedef struct {
    bool *is_needed; /* by the index of a variable */
    VarList pending; /* those whose sources are not marked yet */
} Marks;

static bool is_needed(const Marks *marks, const Var *var) {
    return var != NULL && marks->is_needed[var->index];
}

static void need(Marks *marks, Var *var) {
    if (!var_is_constant(var) && !marks->is_needed[var->index]) {
        marks->is_needed[var->index] = true;
        PUSH(marks->pending, var);
    }
}

static void need_all(Marks *marks, VarList vars) {
    EACH (Var *, var, vars)
        need(marks, var);
}

static void need_function(Marks *marks, const Function *function) {
    graph_prefetch(function);
    EACH (const Block *, block, function->blocks) {
        EACH (const Instr *, instr, block->instrs)
            if (instr_is_observable(instr))
                need_all(marks, instr->args);
        if (block->exit.kind != EXIT_JUMP)
            need_all(marks, block->exit.args);
    }
}

static void need_sources(Marks *marks, const Var *var) {
    if (var->function != NULL) {
        need_function(marks, var->function);
    } else if (var->definition != NULL) {
        need_all(marks, var->definition->args);
    } else if (is_jump_target(var->block)) {
        int position = 0;
        while (var->block->params.items[position] != var)
            position++;
        EACH (const Block *, source, var->block->predecessors)
            need(marks, source->exit.args.items[position]);
    }
}

/* Sweeping. */

static bool keep_instr(const Marks *marks, Instr *instr) {
    if (instr->op != OP_FUNCTIONS)
        return instr_is_observable(instr) || is_needed(marks, instr->result);
    int kept = 0;
    EACH (Function *, function, instr->functions)
        if (is_needed(marks, function->var))
            instr->functions.items[kept++] = function;
    instr->functions.count = kept;
    return kept > 0;
}

/* Those of `vars` that stand for a needed parameter. */
static VarList for_needed(const Marks *marks, VarList vars, VarList params) {
    VarList kept = {0};
    EACH (const Var *, param, params)
        if (is_needed(marks, param))
            PUSH(kept, vars.items[param_index]);
    return kept;
}

static void sweep_block(const Marks *marks, Block *block) {
    int kept = 0;
    EACH (Instr *, instr, block->instrs)
        if (keep_instr(marks, instr))
            block->instrs.items[kept++] = instr;
    block->instrs.count = kept;
    if (block->params.count == 0 || !is_jump_target(block))
        return;
    EACH (Block *, source, block->predecessors)
        source->exit.args = for_needed(marks, source->exit.args, block->params);
    block->params = for_needed(marks, block->params, block->params);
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
    bool can_be_tail = call->callee.kind != CALL_PRIMITIVE && call->callee.kind != CALL_EXTERNAL &&
                       call->callee.kind != CALL_BLOCKING;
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

static bool is_reached(const Marks *marks, const Program *program, const Function *function) {
    return program->is_closed || function == program->main || is_needed(marks, function->var);
}

static void drop_unused(Program *program, bool tidies) {
    census_take(program);
    Var **originals = VAR_TABLE(Var *, program);
    EACH (const Function *, function, program->functions) {
        graph_prefetch(function);
        while (find_copies(originals, function)) {
        }
        EACH (Block *, block, function->blocks)
            block_each_use(block, resolve_use, (void *)originals);
    }
    Marks *marks = MAKE(Marks, .is_needed = PLAIN_VAR_TABLE(bool, program));
    EACH (const Function *, function, program->functions)
        if (program->is_closed || function == program->main)
            need_function(marks, function);
    while (marks->pending.count > 0)
        need_sources(marks, POP(marks->pending));
    EACH (const Function *, function, program->functions) {
        if (!is_reached(marks, program, function))
            continue;
        graph_prefetch(function);
        EACH (Block *, block, function->blocks)
            sweep_block(marks, block);
        if (tidies)
            tidy_function(function);
    }
}

void cps_drop_unused(Program *program) {
    drop_unused(program, false);
}

void cps_prune(Program *program) {
    drop_unused(program, true);
}
