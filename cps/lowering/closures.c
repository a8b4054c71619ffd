/* Closure conversion: makes every function closed, and all that can be static data so.
 *
 * A function loads its free variables and globals on entry. Sinking later moves each load to where
 * it is used. */
#include "cps/lowering/captures.h"
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"
#include "cps/representation/keeps.h"

typedef struct {
    Function *function;
    Table local;     /* from a variable bound outside to the one that stands for it here */
    Block *prologue; /* holds the loads */
    Var *self;       /* the closure, if it is a parameter */
} Closer;

/* Static data. A variable's scratch is the constant that replaces it. */

static Var *as_constant(Var *var) {
    return var_is_constant(var) ? var : var->scratch;
}

static VarList closure_start(Function *function) {
    Var *code = captures_of(function)->escapes ? var_code(function) : var_unit();
    return VARS(code, var_int(function_arity(function)));
}

static bool is_new_extension(const Instr *instr) {
    return instr->block.tag == ML_OBJECT_TAG && instr->args.count == 2 &&
           instr->args.items[0]->kind == VAR_STRING &&
           var_as_primitive(instr->args.items[1], PRIM_fresh_id) != NULL;
}

static void find_static_block(const Instr *instr, const Block *block, int64_t *next_extension) {
    VarList fields = {0};
    EACH (Var *, field, instr->args) {
        Var *constant = as_constant(field);
        if (field_index == 1 && block_runs_once(block) && is_new_extension(instr))
            constant = var_int((*next_extension)++);
        if (constant == NULL)
            return;
        PUSH(fields, constant);
    }
    instr->result->scratch = var_data(instr->block.tag, instr->block.is_mutable, fields);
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
static void find_static_data(const Program *program) {
    int64_t next_extension = 0;
    EACH (Function *, function, program->functions)
        if (function != program->main && captures_of(function)->escapes &&
            captures_of(function)->free.count == 0)
            function->var->scratch = var_data(ML_CLOSURE_TAG, false, closure_start(function));
    EACH (const Function *, function, program->functions)
        EACH (const Block *, block, function->blocks)
            EACH (const Instr *, instr, block->instrs)
                if (instr->op == OP_BLOCK && !must_be_mortal(program, instr))
                    find_static_block(instr, block, &next_extension);
    if (next_extension == 0)
        return;
    Block *start = block_make(program->main);
    emit_set_field(start, var_symbol("ml_next_id"), (Field){0, FIELD_INT, true},
                   var_int(next_extension));
    block_prepend(program->main->entry, start);
}

/* Variables. */

static bool has_dynamic_closure(const Function *function) {
    return !captures_of(function)->is_lifted && captures_of(function)->free.count > 0;
}

static Var *load_like(Block *block, Var *source, int index, const Var *model) {
    Var *loaded = emit_field(block, source, field_for(index, model), REP_VALUE);
    loaded->name = model->name;
    loaded->holds = model->holds;
    return loaded;
}

static bool is_global(const Var *var) {
    return var->is_captured && var->scratch == NULL && var_is_global(var);
}

static Var *cell_of(Var *global) {
    if (global->cell == NULL) {
        global->cell = var_data(0, true, VARS(var_unit()));
        global->cell->name = global->name;
    }
    return global->cell;
}

static Var *close_var(Closer *closer, Var *var) {
    if (as_constant(var) != NULL)
        return as_constant(var);
    if (var->block->function == closer->function)
        return var;
    Var *local = table_get(&closer->local, var);
    if (local == NULL) {
        REQUIRE(is_global(var));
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

static void publish(Block *block, Var *var) {
    if (is_global(var))
        emit_set_field(block, cell_of(var), field_for(0, var), var);
}

/* Closures. */

/* A closure that holds a later one of its group, or itself, is completed once all are made. */
static void make_closures(Closer *closer, Block *block, const Instr *group) {
    Block *completion = block_make(closer->function);
    Table made = {0};
    EACH (Function *, function, group->functions) {
        if (!has_dynamic_closure(function))
            continue;
        VarList fields = closure_start(function);
        bool is_incomplete = false;
        EACH (Var *, var, captures_of(function)->free) {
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
                            .result = function->var,
                            .args = fields,
                            .block = {ML_CLOSURE_TAG, is_incomplete}});
        publish(completion, function->var);
    }
    EACH (Instr *, instr, completion->instrs)
        PUSH(block->instrs, instr);
}

static void close_call(Closer *closer, Exit *exit, Function *callee) {
    const Captures *captures = captures_of(callee);
    VarList args = close_vars(closer, var_slice(exit->args, 1, exit->args.count));
    if (captures->is_lifted)
        args = var_append(args, close_vars(closer, captures->free));
    else if (has_dynamic_closure(callee))
        PUSH(args, close_var(closer, callee->var));
    else if (captures->escapes)
        PUSH(args, var_unit());
    exit->callee = (Callee){.kind = CALL_DIRECT, .function = callee};
    exit->args = args;
}

static void close_block(Closer *closer, Block *block) {
    InstrList instrs = block->instrs;
    block->instrs = (InstrList){0};
    EACH (Var *, param, block->params)
        publish(block, param);
    EACH (Instr *, instr, instrs) {
        if (instr->op == OP_FUNCTIONS) {
            make_closures(closer, block, instr);
        } else if (instr->result == NULL || instr->result->scratch == NULL) {
            instr->args = close_vars(closer, instr->args);
            PUSH(block->instrs, instr);
            if (instr->result != NULL)
                publish(block, instr->result);
        }
    }
    Function *callee = exit_known_callee(&block->exit);
    if (callee != NULL)
        close_call(closer, &block->exit, callee);
    else
        block->exit.args = close_vars(closer, block->exit.args);
}

/* Gives the function's new entry, which it takes only when no call needs its old arity. */
static Block *close_function(Function *function) {
    const Captures *captures = captures_of(function);
    Closer closer = {.function = function, .prologue = block_make(function)};
    VarList passed = {0};
    EACH (const Var *, param, function->entry->params)
        PUSH(passed, block_add_param(closer.prologue, var_like(param)));
    if (captures->escapes || has_dynamic_closure(function)) {
        closer.self = block_add_param(closer.prologue, var_local(REP_VALUE));
        closer.self->name = name_of("closure");
        closer.self->is_closure = true;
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

void cps_convert_closures(Program *program) {
    captures_find(program);
    find_static_data(program);
    BlockList entries = {0};
    EACH (Function *, function, program->functions)
        PUSH(entries, close_function(function));
    EACH (Function *, function, program->functions) {
        function->entry = entries.items[function_index];
        function->is_closure_code = captures_of(function)->escapes;
        function->var->function = NULL;
        function->var = NULL;
    }
    program->is_closed = true;
    cps_prune(program);
    keeps_thin(program);
}
