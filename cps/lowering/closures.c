/* Closure conversion. Each function gets its free variables as arguments, from a closure record or
 * from globals, as captures.h decides. Functions then no longer nest, and a call to a known
 * function is direct. A block whose contents are known at compile time becomes static data.
 *
 * A function loads all its free variables and globals on entry. `sink` later moves each load nearer
 * to its uses. */
#include "cps/lowering/captures.h"
#include "cps/lowering/passes.h"
#include "cps/representation/graph.h"
#include "cps/representation/keeps.h"
#include "cps/representation/prune.h"

/* Side tables. */
typedef struct {
    const Captures *captures; /* for each function */
    Var **constants;          /* for each variable, the static data that replaces it, or NULL */
} Plan;

typedef struct {
    const Plan *plan;
    Function *function;
    Table local;     /* from a variable bound outside to the one that stands for it here */
    Block *prologue; /* holds the loads */
    Var *self;       /* the closure, if it is a parameter */
} Closer;

static const Captures *captures_of(const Plan *plan, const Function *function) {
    return &plan->captures[function->index];
}

/* Static data. */

static Var *as_constant(const Plan *plan, Var *var) {
    return var_is_constant(var) ? var : plan->constants[var->index];
}

static VarList closure_start(const Plan *plan, Function *function) {
    Var *code = captures_of(plan, function)->escapes ? var_code(function) : var_unit();
    return VARS(code, var_int(function_arity(function)));
}

static bool is_new_extension(const Instr *instr) {
    return instr->block.tag == ML_OBJECT_TAG && instr->args.count == 2 &&
           instr->args.items[0]->kind == VAR_STRING &&
           var_as_primitive(instr->args.items[1], PRIM_fresh_id) != NULL;
}

static void find_static_block(const Plan *plan, const Instr *instr, const Block *block,
                              int64_t *next_extension) {
    VarList fields = {0};
    EACH (Var *, field, instr->args) {
        Var *constant = as_constant(plan, field);
        if (field_index == 1 && block_runs_once(block) && is_new_extension(instr))
            constant = var_int((*next_extension)++);
        if (constant == NULL)
            return;
        PUSH(fields, constant);
    }
    plan->constants[instr->result->index] =
        var_data(instr->block.tag, instr->block.is_mutable, fields);
    plan->constants[instr->result->index]->name = instr->result->name;
}

/* Static data never dies, and nor does what is later stored in it. Gc.finalise refuses it too. */
static bool must_be_mortal(const Program *program, const Instr *instr) {
    if (!instr->block.is_mutable)
        return false;
    if (is_new_extension(instr))
        return !block_runs_once(instr->result->block);
    return program->sees_deaths || !var_is_global(instr->result);
}

/* Extension constructors compare by their numbers, which grow as they are made. The runtime goes on
 * from the last that is given out here. */
static void find_static_data(const Plan *plan, const Program *program) {
    int64_t next_extension = 0;
    EACH (Function *, function, program->functions)
        if (function != program->main && captures_of(plan, function)->escapes &&
            captures_of(plan, function)->free.count == 0) {
            Var *closure = var_data(ML_CLOSURE_TAG, false, closure_start(plan, function));
            closure->name = function->name;
            plan->constants[function->var->index] = closure;
        }
    EACH (const Function *, function, program->functions)
        EACH (const Block *, block, function->blocks)
            EACH (const Instr *, instr, block->instrs)
                if (instr->op == OP_BLOCK && !must_be_mortal(program, instr))
                    find_static_block(plan, instr, block, &next_extension);
    if (next_extension == 0)
        return;
    Block *start = block_make(program->main);
    emit_set_field(start, var_symbol("ml_next_id"), (Field){0, FIELD_INT, true},
                   var_int(next_extension));
    block_prepend(program->main->entry, start);
}

/* Variables. */

static bool has_dynamic_closure(const Plan *plan, const Function *function) {
    return !captures_of(plan, function)->is_lifted && captures_of(plan, function)->free.count > 0;
}

static Var *load_like(Block *block, Var *source, int index, const Var *model) {
    Var *loaded = emit_field(block, source, field_for(index, model), REP_VALUE);
    loaded->name = model->name;
    loaded->holds = model->holds;
    return loaded;
}

static bool is_global(const Plan *plan, const Var *var) {
    return var->is_captured && plan->constants[var->index] == NULL && var_is_global(var);
}

static Var *cell_of(Var *global) {
    if (global->cell == NULL) {
        global->cell = var_data(0, true, VARS(var_unit()));
        global->cell->name = global->name;
    }
    return global->cell;
}

static Var *close_var(Closer *closer, Var *var) {
    const Plan *plan = closer->plan;
    if (as_constant(plan, var) != NULL)
        return as_constant(plan, var);
    if (var->block->function == closer->function)
        return var;
    Var *local = table_get(&closer->local, var);
    if (local == NULL) {
        REQUIRE(is_global(plan, var));
        local = load_like(closer->prologue, cell_of(var), 0, var);
        local->cell = var->cell;
        local->is_root = true;
        table_put(&closer->local, var, local);
    }
    return local;
}

static VarList close_vars(Closer *closer, VarList vars) {
    VarList closed = {0};
    EACH (Var *, var, vars)
        PUSH(closed, close_var(closer, var));
    return closed;
}

static void publish(const Plan *plan, Block *block, Var *var) {
    if (is_global(plan, var))
        emit_set_field(block, cell_of(var), field_for(0, var), var);
}

/* Closures. */

/* A closure that holds a later one of its group, or itself, is completed once all are made. */
static void make_closures(Closer *closer, Block *block, const Instr *group) {
    const Plan *plan = closer->plan;
    Block *completion = block_make(closer->function);
    Table made = {0};
    EACH (Function *, function, group->functions) {
        if (!has_dynamic_closure(plan, function))
            continue;
        VarList fields = closure_start(plan, function);
        bool is_incomplete = false;
        EACH (Var *, var, captures_of(plan, function)->free) {
            Var *content = close_var(closer, var);
            if (var->definition == group && table_get(&made, var) == NULL) {
                emit_set_field(completion, function->var, field_for(fields.count, var), content);
                content = var_unit();
                is_incomplete = true;
            }
            PUSH(fields, content);
        }
        table_put(&made, function->var, function);
        emit(block, (Instr){.op = OP_BLOCK,
                            .origin = function->origin,
                            .result = function->var,
                            .args = fields,
                            .block = {ML_CLOSURE_TAG, is_incomplete}});
        publish(plan, completion, function->var);
    }
    EACH (Instr *, instr, completion->instrs)
        PUSH(block->instrs, instr);
}

static void close_call(Closer *closer, Exit *exit, Function *callee) {
    const Plan *plan = closer->plan;
    const Captures *captures = captures_of(plan, callee);
    VarList args = close_vars(closer, var_slice(exit->args, 1, exit->args.count));
    if (captures->is_lifted)
        args = var_append(args, close_vars(closer, captures->free));
    else if (has_dynamic_closure(plan, callee))
        PUSH(args, close_var(closer, callee->var));
    else if (captures->escapes)
        PUSH(args, var_unit());
    exit->callee = (Callee){.kind = CALL_DIRECT, .function = callee};
    exit->args = args;
}

static void close_block(Closer *closer, Block *block) {
    const Plan *plan = closer->plan;
    InstrList instrs = block->instrs;
    block->instrs = (InstrList){0};
    EACH (Var *, param, block->params)
        publish(plan, block, param);
    EACH (Instr *, instr, instrs) {
        if (instr->op == OP_FUNCTIONS) {
            make_closures(closer, block, instr);
        } else if (instr->result == NULL || plan->constants[instr->result->index] == NULL) {
            instr->args = close_vars(closer, instr->args);
            PUSH(block->instrs, instr);
            if (instr->result != NULL)
                publish(plan, block, instr->result);
        }
    }
    Function *callee = exit_known_callee(&block->exit);
    if (callee != NULL)
        close_call(closer, &block->exit, callee);
    else
        block->exit.args = close_vars(closer, block->exit.args);
}

/* Gives the function's new entry, which it takes only when no call needs its old arity. */
static Block *close_function(const Plan *plan, Function *function) {
    const Captures *captures = captures_of(plan, function);
    Closer closer = {.plan = plan, .function = function, .prologue = block_make(function)};
    VarList passed = {0};
    EACH (const Var *, param, function->entry->params)
        PUSH(passed, block_add_param(closer.prologue, var_like(param)));
    if (captures->escapes || has_dynamic_closure(plan, function)) {
        closer.self = block_add_param(closer.prologue, var_local(REP_VALUE));
        closer.self->name = name_of("closure");
        function->takes_closure = true;
        table_put(&closer.local, function->var, closer.self);
    }
    EACH (Var *, var, captures->free) {
        Var *local = captures->is_lifted ? block_add_param(closer.prologue, var_like(var))
                                         : load_like(closer.prologue, closer.self,
                                                     ML_CLOSURE_START + var_index, var);
        table_put(&closer.local, var, local);
    }
    EACH (Block *, block, function->blocks)
        close_block(&closer, block);
    exit_jump(closer.prologue, function->entry, passed);
    return closer.prologue;
}

void cps_closures(Program *program) {
    const Captures *captures = captures_find(program);
    const Plan *plan = MAKE(Plan, captures, VAR_TABLE(Var *, program));
    find_static_data(plan, program);
    BlockList entries = {0};
    EACH (Function *, function, program->functions)
        PUSH(entries, close_function(plan, function));
    EACH (Function *, function, program->functions) {
        function->entry = entries.items[function_index];
        function->is_closure_code = captures_of(plan, function)->escapes;
        function->var->function = NULL;
        function->var = NULL;
    }
    program->is_closed = true;
    cps_prune(program);
    keeps_thin(program);
}
