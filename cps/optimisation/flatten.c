/* Passes floats and tuples without their boxes, and returns floats so too.
 *
 * The body moves to a worker that takes the contents. The function itself becomes a wrapper that
 * opens the boxes, and the simplifier inlines it at each known call, where the boxes then cancel.
 */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"

enum { MOST_FIELDS = 4, MOST_WORKER_PARAMS = 10 };

/* The scratch of a parameter. */
typedef struct {
    InstrList loads; /* of its immutable fields, in the entry, where they surely run */
    int openings;    /* such loads anywhere */
    int handovers;   /* uses by a jump, a return or a known call, which may need no box either */
    bool gets_fresh_block;
} Usage;

static Usage *usage_of(const Var *var) {
    return var_is_constant(var) ? NULL : var->scratch;
}

static void survey_block(const Block *block) {
    EACH (Instr *, instr, block->instrs) {
        Usage *usage = instr->op == OP_FIELD && !instr->field.is_mutable
                           ? usage_of(instr->args.items[0])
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
        if (usage_of(arg) != NULL &&
            (callee != NULL || exit->kind == EXIT_JUMP || exit->kind == EXIT_RETURN))
            usage_of(arg)->handovers++;
        if (callee != NULL && arg_index > 0 && !var_is_constant(arg) && var_as_block(arg) != NULL)
            usage_of(callee->entry->params.items[arg_index - 1])->gets_fresh_block = true;
    }
}

static bool is_better_unboxed(const Var *param) {
    const Usage *usage = usage_of(param);
    return param->holds == HOLDS_FLOAT && !param->is_captured &&
           param->uses == usage->openings + usage->handovers &&
           (usage->openings > 0 || usage->gets_fresh_block);
}

static bool is_better_spread(const Var *param) {
    const Usage *usage = usage_of(param);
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
static void adapt_param(Var *param, Block *wrapper, Block *worker, VarList *args) {
    Var *outer = block_add_param(wrapper, var_like(param));
    if (is_better_unboxed(param)) {
        Var *raw = block_add_param(worker, var_local(REP_FLOAT));
        raw->name = param->name;
        emit_move(worker, param, emit_box(worker, raw, KIND_FLOAT));
        PUSH(*args, emit_unbox(wrapper, outer, KIND_FLOAT));
    } else if (is_better_spread(param)) {
        EACH (Instr *, load, usage_of(param)->loads) {
            PUSH(*args, emit_field(wrapper, outer, load->field, load->result->rep));
            load->op = OP_MOVE;
            load->args = VARS(block_add_param(worker, var_like(load->result)));
        }
    } else {
        block_add_param(worker, param);
        PUSH(*args, outer);
    }
}

static void split_off_worker(Function *function, bool returns_raw) {
    Function *worker = function_like(function);
    if (returns_raw)
        return_raw(function, worker);
    Block *body = function->entry, *wrapper = block_make(function);
    VarList args = VARS(worker->var);
    EACH (Var *, param, body->params)
        adapt_param(param, wrapper, worker->entry, &args);
    body->params = NO_VARS;
    exit_jump(worker->entry, body, NO_VARS);
    exit_call(wrapper, (Callee){.kind = CALL_CLOSURE}, args, NULL);
    if (returns_raw) {
        Var *raw = var_local(REP_FLOAT);
        Block *next = exit_add_target(wrapper, raw);
        exit_return(next, emit_box(next, raw, KIND_FLOAT));
    }
    function->scratch = wrapper;
    function->is_wrapper = true;
    PUSH(function->var->definition->functions, worker);
}

static void consider(Function *function) {
    int width = 0;
    bool gains = false;
    EACH (const Var *, param, function->entry->params) {
        gains |= is_better_unboxed(param) || is_better_spread(param);
        width += is_better_spread(param) ? param->uses : 1;
    }
    bool returns_raw = is_better_returned_raw(function);
    if ((gains || returns_raw) && width <= MOST_WORKER_PARAMS)
        split_off_worker(function, returns_raw);
}

void cps_flatten_calls(Program *program) {
    census_take(program);
    EACH (const Function *, function, program->functions)
        EACH (Var *, param, function->entry->params)
            param->scratch = NEW(Usage);
    EACH (const Function *, function, program->functions)
        EACH (const Block *, block, function->blocks)
            survey_block(block);
    EACH (Function *, function, program->functions)
        if (function != program->main && function->var->calls > 0 && !function->is_wrapper &&
            function->hint != INLINE_FUNCTOR)
            consider(function);
    /* Only now, because the arity of each function was needed to recognise the calls to it. */
    bool has_changed = false;
    EACH (Function *, function, program->functions)
        if (function->scratch != NULL) {
            function->entry = function->scratch;
            has_changed = true;
        }
    if (has_changed)
        cps_prune(program);
}

/* A wrapper that is still there is used as a value. It may now take its worker back in. */
void cps_drop_wrappers(Program *program) {
    census_take(program);
    EACH (Function *, function, program->functions)
        function->is_wrapper = false;
}
