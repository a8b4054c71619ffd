/* Makes and examines the variables, instructions, blocks and functions of a CPS program. */
#include "cps/representation/build.h"

VarList var_list(Var *const *items, int count) {
    if (count == 0)
        return NO_VARS;
    return (VarList){memory_copy(items, (size_t)count * sizeof(Var *)), count, count};
}

VarList var_slice(VarList list, int start, int end) {
    return start == end ? NO_VARS : var_list(list.items + start, end - start);
}

VarList var_append(VarList first, VarList second) {
    VarList both = var_slice(first, 0, first.count);
    EACH (Var *, var, second)
        PUSH(both, var);
    return both;
}

static Var *var_make(VarKind kind, Rep rep) {
    Var *var = NEW(Var);
    var->kind = kind;
    var->rep = rep;
    return var;
}

Var *var_local(Rep rep) {
    return var_make(VAR_LOCAL, rep);
}

Var *var_like(const Var *model) {
    Var *var = var_local(model->rep);
    var->name = model->name;
    var->holds = model->holds;
    return var;
}

static Var *var_number(VarKind kind, Rep rep, int64_t integer) {
    Var *var = var_make(kind, rep);
    var->integer = integer;
    return var;
}

Var *var_int(int64_t integer) {
    Var *var = var_number(VAR_INT, REP_VALUE, integer);
    var->holds = HOLDS_INT;
    return var;
}

Var *var_unit(void) {
    return var_int(0);
}

Var *var_word(int64_t integer) {
    return var_number(VAR_WORD, REP_WORD, integer);
}

Var *var_float(double real) {
    return var_number(VAR_FLOAT, REP_FLOAT, ml_word_of_float(real));
}

Var *var_exception(int exception) {
    return var_number(VAR_EXCEPTION, REP_VALUE, exception);
}

Var *var_string(const Name *text) {
    Var *var = var_make(VAR_STRING, REP_VALUE);
    var->text = text;
    return var;
}

Var *var_symbol(const char *symbol) {
    Var *var = var_make(VAR_SYMBOL, REP_WORD);
    var->text = name_of(symbol);
    return var;
}

Var *var_code(Function *function) {
    Var *var = var_make(VAR_CODE, REP_WORD);
    var->function = function;
    return var;
}

Var *var_data(int tag, bool is_mutable, VarList fields) {
    Var *var = var_make(VAR_DATA, REP_VALUE);
    var->definition =
        MAKE(Instr, .op = OP_BLOCK, .result = var, .args = fields, .block = {tag, is_mutable});
    var->holds = tag == ML_FLOAT_TAG ? HOLDS_FLOAT : HOLDS_ANYTHING;
    return var;
}

Var *var_dummy(Rep rep) {
    return rep == REP_VALUE ? var_unit() : rep == REP_WORD ? var_word(0) : var_float(0);
}

void var_learn(Var *var, const Name *name, Holds holds, const Block *block) {
    if (var_is_constant(var))
        return;
    if (var->name == NULL)
        var->name = name;
    bool is_vaguer =
        var->holds == HOLDS_ANYTHING || (var->holds == HOLDS_NO_FLOAT && holds == HOLDS_INT);
    if (var->block == block && is_vaguer && var->function == NULL)
        var->holds = holds;
}

void var_make_root(Var *var) {
    if (var->is_root || var_is_constant(var))
        return;
    var->is_root = true;
    const Instr *block = var_as_block(var);
    if (block != NULL && !block->block.is_mutable)
        EACH (Var *, field, block->args)
            var_make_root(field);
}

bool var_is_immediate(const Var *var) {
    return var->holds == HOLDS_INT;
}

bool var_is_int(const Var *var, int64_t integer) {
    return var->kind == VAR_INT && var->integer == integer;
}

bool var_same(const Var *left, const Var *right) {
    if (left == right || left->kind != right->kind)
        return left == right;
    switch (left->kind) {
    case VAR_INT:
    case VAR_WORD:
    case VAR_FLOAT:
    case VAR_EXCEPTION: return left->integer == right->integer;
    case VAR_SYMBOL: return left->text == right->text;
    case VAR_LOCAL:
    case VAR_STRING:
    case VAR_DATA:
    case VAR_CODE: return false;
    }
    UNREACHABLE();
}

const Instr *var_as_block(const Var *var) {
    return var->definition != NULL && var->definition->op == OP_BLOCK ? var->definition : NULL;
}

const Instr *var_as_primitive(const Var *var, Primitive primitive) {
    const Instr *instr = var->definition;
    return instr != NULL && instr->op == OP_PRIMITIVE && instr->primitive == primitive ? instr
                                                                                       : NULL;
}

Function *function_make(const Name *name, Span span) {
    Function *function = MAKE(Function, .name = name, .span = span, .var = var_local(REP_VALUE));
    function->var->function = function;
    function->var->name = name;
    function->entry = block_make(function);
    return function;
}

Function *function_like(const Function *model) {
    Function *function = function_make(model->name, model->span);
    function->origin = model->origin;
    function->result = model->result;
    function->hint = model->hint;
    function->heat = model->heat;
    function->runs_once = model->runs_once;
    function->is_wrapper = model->is_wrapper;
    function->var->is_root = model->var != NULL && model->var->is_root;
    return function;
}

int function_arity(const Function *function) {
    return function->entry->params.count;
}

Block *function_detach_body(Function *function) {
    Block *body = function->entry;
    function->entry = block_make(function);
    EACH (const Var *, param, body->params)
        block_add_param(function->entry, var_like(param))->is_called = param->is_called;
    return body;
}

Block *block_make(Function *function) {
    Block *block = NEW(Block);
    block->function = function;
    return block;
}

Var *block_add_param(Block *block, Var *param) {
    param->block = block;
    param->definition = NULL;
    PUSH(block->params, param);
    return param;
}

Block *block_split(Block *block, int position) {
    Block *rest = block_make(block->function);
    for (int i = position; i < block->instrs.count; i++)
        PUSH(rest->instrs, block->instrs.items[i]);
    block->instrs.count = position;
    rest->exit = block->exit;
    exit_set(block, (Exit){0});
    return rest;
}

void block_prepend(Block *block, const Block *first) {
    InstrList instrs = first->instrs;
    EACH (Instr *, instr, block->instrs)
        PUSH(instrs, instr);
    block->instrs = instrs;
}

Var *emit(Block *block, Instr instr) {
    Instr *added = memory_copy(&instr, sizeof instr);
    if (block->exit.kind == EXIT_UNREACHABLE)
        added->origin = block->exit.origin;
    PUSH(block->instrs, added);
    if (instr.result != NULL) {
        instr.result->definition = added;
        instr.result->block = block;
    }
    return instr.result;
}

void emit_move(Block *block, Var *result, Var *source) {
    emit(block, (Instr){.op = OP_MOVE, .result = result, .args = VARS(source)});
}

Rep rep_of_kind(OperandKind kind) {
    switch (kind) {
    case KIND_VALUE:
    case KIND_INT:
    case KIND_BOOL:
    case KIND_UNIT: return REP_VALUE;
    case KIND_FLOAT: return REP_FLOAT;
    case KIND_INT64:
    case KIND_INT32:
    case KIND_NATIVE:
    case KIND_UNTAGGED: return REP_WORD;
    }
    UNREACHABLE();
}

Var *emit_primitive(Block *block, Primitive primitive, VarList args) {
    OperandKind kind = primitive_info(primitive)->result;
    Var *result = var_local(rep_of_kind(kind));
    if (result->rep == REP_VALUE && kind != KIND_VALUE)
        result->holds = HOLDS_INT;
    return emit(
        block, (Instr){.op = OP_PRIMITIVE, .result = result, .args = args, .primitive = primitive});
}

Var *emit_block(Block *block, int tag, bool is_mutable, VarList fields) {
    bool is_constant = !is_mutable || fields.count == 0;
    EACH (Var *, field, fields)
        is_constant = is_constant && var_is_constant(field);
    if (is_constant)
        return var_data(tag, false, fields);
    Var *result = var_local(REP_VALUE);
    result->holds = tag == ML_FLOAT_TAG ? HOLDS_FLOAT : HOLDS_ANYTHING;
    return emit(
        block,
        (Instr){.op = OP_BLOCK, .result = result, .args = fields, .block = {tag, is_mutable}});
}

Var *emit_field(Block *block, Var *source, Field field, Rep rep) {
    Var *result = var_local(rep);
    if (field.kind == FIELD_INT && rep == REP_VALUE)
        result->holds = HOLDS_INT;
    return emit(block,
                (Instr){.op = OP_FIELD, .result = result, .args = VARS(source), .field = field});
}

void emit_set_field(Block *block, Var *target, Field field, Var *content) {
    emit(block, (Instr){.op = OP_SET_FIELD, .args = VARS(target, content), .field = field});
}

bool var_can_die(const Var *var) {
    return !var_is_constant(var) && var->rep == REP_VALUE && !var->is_root &&
           var->holds != HOLDS_INT && var->holds != HOLDS_FLOAT;
}

void emit_keep(Block *block, Var *var) {
    if (var_can_die(var))
        emit(block, (Instr){.op = OP_KEEP, .args = VARS(var)});
}

void emit_function(Block *block, Function *function) {
    FunctionList functions = {0};
    PUSH(functions, function);
    function->var->block = block;
    emit(block, (Instr){.op = OP_FUNCTIONS, .functions = functions});
}

static Var *emit_boxed_integer(Block *block, Var *raw, const char *operations) {
    return emit_block(block, ML_CUSTOM_TAG, false, VARS(var_symbol(operations), raw));
}

Var *emit_box(Block *block, Var *raw, OperandKind kind) {
    switch (kind) {
    case KIND_VALUE:
    case KIND_INT:
    case KIND_BOOL: return raw;
    case KIND_UNIT: return var_unit();
    case KIND_FLOAT: return emit_block(block, ML_FLOAT_TAG, false, VARS(raw));
    case KIND_INT64: return emit_boxed_integer(block, raw, "ml_int64_operations");
    case KIND_INT32: return emit_boxed_integer(block, raw, "ml_int32_operations");
    case KIND_NATIVE: return emit_boxed_integer(block, raw, "ml_nativeint_operations");
    case KIND_UNTAGGED: return emit_primitive(block, PRIM_int_of_int64, VARS(raw));
    }
    UNREACHABLE();
}

Var *emit_unbox(Block *block, Var *boxed, OperandKind kind) {
    switch (kind) {
    case KIND_VALUE:
    case KIND_INT:
    case KIND_BOOL:
    case KIND_UNIT: return boxed;
    case KIND_FLOAT: return emit_field(block, boxed, (Field){0, FIELD_FLOAT, false}, REP_FLOAT);
    case KIND_INT64:
    case KIND_INT32:
    case KIND_NATIVE: return emit_field(block, boxed, (Field){1, FIELD_INT, false}, REP_WORD);
    case KIND_UNTAGGED: return emit_primitive(block, PRIM_int64_of_int, VARS(boxed));
    }
    UNREACHABLE();
}

int var_words(const Var *var) {
    bool is_address = var->kind == VAR_SYMBOL || var->kind == VAR_CODE;
    return var->rep == REP_VALUE || is_address ? 1 : target_float_words();
}

/* An int32 and a nativeint are raw int64s, but their boxes hold only a word. */
int instr_field_words(const Instr *block, int index) {
    const Var *first = block->args.items[0];
    bool holds_one_word = block->block.tag == ML_CUSTOM_TAG && first->kind == VAR_SYMBOL &&
                          !name_is(first->text, "ml_int64_operations");
    return holds_one_word ? 1 : var_words(block->args.items[index]);
}

int instr_block_words(const Instr *block) {
    int words = block->args.count;
    for (int i = 0; target_is_narrow() && i < block->args.count; i++)
        words += instr_field_words(block, i) - 1;
    return words;
}

Field field_for(int index, const Var *content) {
    if (content->rep == REP_FLOAT)
        return (Field){index, FIELD_FLOAT, false};
    bool is_pointer_free = content->rep == REP_WORD || var_is_immediate(content);
    return (Field){index, is_pointer_free ? FIELD_INT : FIELD_VALUE, false};
}

bool instr_is_observable(const Instr *instr) {
    switch (instr->op) {
    case OP_MOVE:
    case OP_BLOCK:
    case OP_FIELD:
    case OP_FUNCTIONS: return false;
    case OP_PRIMITIVE: return (primitive_info(instr->primitive)->effects & EFFECT_WRITES) != 0;
    case OP_EXTERNAL:
    case OP_SET_FIELD:
    case OP_KEEP:
    case OP_TRACE: return true;
    }
    UNREACHABLE();
}

bool instr_is_pure(const Instr *instr) {
    if (instr->op == OP_PRIMITIVE)
        return primitive_info(instr->primitive)->effects == EFFECT_PURE;
    return instr->op == OP_FIELD && !instr->field.is_mutable;
}

bool instr_is_load(const Instr *instr) {
    if (instr->op == OP_PRIMITIVE)
        return instr->primitive == PRIM_block_size || instr->primitive == PRIM_string_size ||
               (instr->primitive == PRIM_untagged_field && var_is_constant(instr->args.items[1]));
    return instr_is_pure(instr);
}

void exit_set(Block *block, Exit exit) {
    exit.origin = block->exit.origin;
    block->exit = exit;
}

void exit_jump(Block *block, Block *target, VarList args) {
    exit_set(block, (Exit){.kind = EXIT_JUMP, .args = args});
    PUSH(block->exit.targets, target);
}

void exit_return(Block *block, Var *result) {
    exit_set(block, (Exit){.kind = EXIT_RETURN, .args = VARS(result)});
}

void exit_raise(Block *block, Var *exception, const Place *place, RaiseKind kind) {
    exit_set(block,
             (Exit){EXIT_RAISE, .args = VARS(exception), .place = place, .raise_kind = kind});
}

void exit_if(Block *block, Var *condition, Block **then, Block **otherwise) {
    exit_set(block, (Exit){.kind = EXIT_SWITCH, .args = VARS(condition), .is_boolean = true});
    PUSH(block->exit.cases, (SwitchCase){.label = 1, .target = 0});
    *then = exit_add_target(block, NULL);
    *otherwise = exit_add_target(block, NULL);
}

void exit_call(Block *block, Callee callee, VarList args, const Place *place) {
    exit_set(block, (Exit){.kind = EXIT_CALL, .args = args, .place = place, .callee = callee});
}

Block *exit_add_target(Block *block, Var *param) {
    Block *target = block_make(block->function);
    target->exit.origin = block->exit.origin;
    if (param != NULL)
        block_add_param(target, param);
    PUSH(block->exit.targets, target);
    return target;
}

Function *exit_known_callee(const Exit *exit) {
    if (exit->kind != EXIT_CALL)
        return NULL;
    if (exit->callee.kind == CALL_DIRECT)
        return exit->callee.function;
    Function *callee = exit->callee.kind == CALL_CLOSURE ? exit->args.items[0]->function : NULL;
    return callee != NULL && function_arity(callee) == exit->args.count - 1 ? callee : NULL;
}

Heat place_heat(const Place *place) {
    for (const Place *outer = place; outer != NULL; outer = outer->caller)
        if (outer->heat == HEAT_NEVER)
            return HEAT_NEVER;
    return place != NULL ? place->heat : HEAT_USUAL;
}

bool exit_is_tail_call(const Exit *exit) {
    return exit->kind == EXIT_CALL && exit->targets.count == 0;
}

bool exit_interrupts(const Exit *exit) {
    return exit->kind == EXIT_CALL && exit->targets.count > 0 &&
           exit->callee.kind != CALL_PRIMITIVE;
}
