/* Passes floats and tuples to a function without allocating them, and returns floats unboxed.
 *
 *     let f (a, b) = body
 *         becomes
 *     let worker a b = body  and  f pair = worker (fst pair) (snd pair)
 *
 * The function itself is now a wrapper, which still serves callers that do not know it. The next
 * `shrink` or `inline` copies the wrapper to each known call, where it reads a tuple or a box that
 * the caller has just made. That one is then not made at all. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"
#include "cps/representation/prune.h"

enum { MOST_FIELDS = 4, MOST_WORKER_PARAMS = 10 };

/* How a parameter is used. In a side table of these, any other variable has NULL. */
typedef struct {
    InstrList loads; /* of its immutable fields, in the entry, where they surely run */
    int openings;    /* such loads anywhere */
    int handovers;   /* uses by a jump, a return or a known call, which may need no box either */
    bool gets_fresh_block;
} Usage;

static void survey_block(Usage *const *usages, const Block *block) {
    EACH (Instr *, instr, block->instrs) {
        Usage *usage = instr->op == OP_FIELD && !instr->field.is_mutable
                           ? usages[instr->args.items[0]->index]
                           : NULL;
        if (usage == NULL)
            continue;
        usage->openings++;
        if (block == instr->args.items[0]->block)
            PUSH(usage->loads, instr);
    }
    const Exit *exit = &block->exit;
    const Function *callee = exit_known_callee(exit);
    EACH (const Var *, arg, exit->args) {
        if (usages[arg->index] != NULL &&
            (callee != NULL || exit->kind == EXIT_JUMP || exit->kind == EXIT_RETURN))
            usages[arg->index]->handovers++;
        if (callee != NULL && arg_index > 0 && !var_is_constant(arg) && var_as_block(arg) != NULL)
            usages[callee->entry->params.items[arg_index - 1]->index]->gets_fresh_block = true;
    }
}

static bool is_better_unboxed(Usage *const *usages, const Var *param) {
    const Usage *usage = usages[param->index];
    return param->holds == HOLDS_FLOAT && !param->is_captured &&
           param->uses == usage->openings + usage->handovers &&
           (usage->openings > 0 || usage->gets_fresh_block);
}

static bool is_better_spread(Usage *const *usages, const Var *param) {
    const Usage *usage = usages[param->index];
    return usage->gets_fresh_block && param->uses == usage->loads.count && param->uses > 0 &&
           param->uses <= MOST_FIELDS;
}

/* A tail call to another function would stop being one. */
static bool is_better_returned_raw(const Function *function) {
    bool makes_box = false;
    EACH (const Block *, block, function->blocks) {
        const Exit *exit = &block->exit;
        if (exit_is_tail_call(exit) && exit_known_callee(exit) != function)
            return false;
        if (exit->kind != EXIT_RETURN)
            continue;
        const Var *result = exit->args.items[0];
        if (result->holds != HOLDS_FLOAT)
            return false;
        makes_box |= !var_is_constant(result) &&
                     (var_as_block(result) != NULL || result->block->loop != NULL);
    }
    return makes_box;
}

static void return_raw(const Function *function, Function *worker) {
    worker->result = REP_FLOAT;
    EACH (Block *, block, function->blocks) {
        if (exit_is_tail_call(&block->exit)) {
            Var *boxed = var_local(REP_VALUE);
            Block *next = exit_add_target(block, boxed);
            exit_return(next, emit_unbox(next, boxed, KIND_FLOAT));
        } else if (block->exit.kind == EXIT_RETURN) {
            exit_return(block, emit_unbox(block, block->exit.args.items[0], KIND_FLOAT));
        }
    }
}

/* Adds the worker's parameters for `param`, and the wrapper's arguments for them. */
static void adapt_param(Usage *const *usages, Var *param, Block *wrapper, Block *worker,
                        VarList *args) {
    Var *outer = block_add_param(wrapper, var_like(param));
    if (is_better_unboxed(usages, param)) {
        Var *raw = block_add_param(worker, var_local(REP_FLOAT));
        raw->name = param->name;
        emit_move(worker, param, emit_box(worker, raw, KIND_FLOAT));
        PUSH(*args, emit_unbox(wrapper, outer, KIND_FLOAT));
    } else if (is_better_spread(usages, param)) {
        EACH (Instr *, load, usages[param->index]->loads) {
            PUSH(*args, emit_field(wrapper, outer, load->field, load->result->rep));
            load->op = OP_MOVE;
            load->args = VARS(block_add_param(worker, var_like(load->result)));
        }
    } else {
        block_add_param(worker, param);
        PUSH(*args, outer);
    }
}

/* Gives the entry of the wrapper. */
static Block *split_off_worker(Usage *const *usages, Function *function, bool returns_raw) {
    Function *worker = function_like(function);
    if (returns_raw)
        return_raw(function, worker);
    Block *body = function->entry, *wrapper = block_make(function);
    VarList args = VARS(worker->var);
    EACH (Var *, param, body->params)
        adapt_param(usages, param, wrapper, worker->entry, &args);
    body->params = NO_VARS;
    exit_jump(worker->entry, body, NO_VARS);
    exit_call(wrapper, (Callee){.kind = CALL_CLOSURE}, args, NULL);
    if (returns_raw) {
        Var *raw = var_local(REP_FLOAT);
        Block *next = exit_add_target(wrapper, raw);
        exit_return(next, emit_box(next, raw, KIND_FLOAT));
    }
    function->is_wrapper = true;
    PUSH(function->var->definition->functions, worker);
    return wrapper;
}

/* The same, or NULL if the function is best left as it is. */
static Block *consider(Usage *const *usages, Function *function) {
    int width = 0;
    bool gains = false;
    EACH (const Var *, param, function->entry->params) {
        gains |= is_better_unboxed(usages, param) || is_better_spread(usages, param);
        width += is_better_spread(usages, param) ? param->uses : 1;
    }
    bool returns_raw = is_better_returned_raw(function);
    bool is_worth_it = (gains || returns_raw) && width <= MOST_WORKER_PARAMS;
    return is_worth_it ? split_off_worker(usages, function, returns_raw) : NULL;
}

void cps_flatten(Program *program) {
    census_take(program);
    Usage **usages = VAR_TABLE(Usage *, program);
    Block **wrappers = FUNCTION_TABLE(Block *, program);
    EACH (const Function *, function, program->functions)
        EACH (Var *, param, function->entry->params)
            usages[param->index] = NEW(Usage);
    EACH (const Function *, function, program->functions)
        EACH (const Block *, block, function->blocks)
            survey_block(usages, block);
    EACH (Function *, function, program->functions)
        if (function != program->main && function->var->calls > 0 && !function->is_wrapper &&
            function->hint != INLINE_FUNCTOR)
            wrappers[function_index] = consider(usages, function);
    /* Only now, because the arity of each function was needed to recognise the calls to it. */
    bool has_changed = false;
    EACH (Function *, function, program->functions)
        if (wrappers[function_index] != NULL) {
            function->entry = wrappers[function_index];
            has_changed = true;
        }
    if (has_changed)
        cps_prune(program);
}
