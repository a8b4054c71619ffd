/* Converts applications, primitives and externals to CPS. */
#include "cps/conversion/converter.h"

static const Place *place_of(const Converter *converter, Span span) {
    if (span.source == NULL)
        return NULL;
    return MAKE(Place, .function = converter->block->function->name, .span = span);
}

VarList convert_operands(Converter *converter, CoreList operands) {
    VarList vars = {NEW_ARRAY(Var *, operands.count), operands.count, operands.count};
    EACH_REVERSED (const Core *, operand, operands)
        vars.items[operand_index] = convert_value(converter, operand);
    EACH (Var *, var, vars)
        convert_keep(converter, var);
    return vars;
}

Var *convert_field(Converter *converter, Var *block, Field field) {
    if (field.kind != FIELD_FLOAT)
        return emit_field(converter->block, block, field, REP_VALUE);
    Var *raw = emit_field(converter->block, block, field, REP_FLOAT);
    return emit_box(converter->block, raw, KIND_FLOAT);
}

static Var *call_giving(Converter *converter, Callee callee, VarList args, Span span, Rep rep) {
    Block *caller = converter->block;
    exit_call(caller, callee, args, place_of(converter, span));
    Var *result = var_local(rep);
    converter->block = exit_add_target(caller, result);
    if (converter->handler != NULL) {
        Var *exception = var_local(REP_VALUE);
        exit_jump(exit_add_target(caller, exception), converter->handler, VARS(exception));
    }
    return result;
}

Var *convert_call(Converter *converter, Callee callee, VarList args, Span span, bool is_tail) {
    if (!is_tail)
        return call_giving(converter, callee, args, span, REP_VALUE);
    exit_call(converter->block, callee, args, place_of(converter, span));
    converter->block = convert_new_block(converter);
    return NULL;
}

Var *convert_control(Converter *converter, const char *name, VarList args, Span span,
                     bool is_tail) {
    Callee callee = {.kind = CALL_CONTROL, .control = name_of(name)};
    return convert_call(converter, callee, args, span, is_tail);
}

Var *convert_apply(Converter *converter, const Core *core, bool is_tail) {
    Var *callee = convert_value(converter, core->apply.callee);
    VarList args = convert_operands(converter, core->apply.args);
    if (converter->sees_deaths && core->apply.callee->kind == CORE_VARIABLE &&
        callee->function != NULL && callee->block->function == converter->block->function)
        callee->function->is_dissolved =
            function_arity(callee->function) == args.count &&
            convert_is_used_once(converter, core->apply.callee->variable);
    for (int start = 0; start < args.count; start += ML_MAX_ARITY) {
        bool is_last = args.count - start <= ML_MAX_ARITY;
        VarList some = var_slice(args, start, is_last ? args.count : start + ML_MAX_ARITY);
        convert_keep(converter, callee);
        callee = convert_call(converter, (Callee){.kind = CALL_CLOSURE},
                              var_append(VARS(callee), some), core->span, is_tail && is_last);
    }
    return callee;
}

void convert_raise(Converter *converter, Var *exception, Span span, RaiseKind kind) {
    const Place *place = place_of(converter, span);
    if (converter->handler == NULL) {
        exit_raise(converter->block, exception, place, kind);
        converter->block = convert_new_block(converter);
        return;
    }
    if (place != NULL)
        emit(converter->block, (Instr){.op = OP_TRACE, .trace = {place, kind}});
    convert_jump(converter, converter->handler, VARS(exception));
}

Var *convert_primitive(Converter *converter, const Core *core, bool is_tail) {
    Primitive op = core->primitive.op;
    const PrimitiveInfo *info = primitive_info(op);
    VarList args = convert_operands(converter, core->primitive.args);
    if (op == PRIM_raise || op == PRIM_reraise) {
        convert_raise(converter, args.items[0], core->span,
                      op == PRIM_raise ? RAISE_FIRST : RAISE_AGAIN);
        return var_unit();
    }
    if (op == PRIM_program_has_threads || op == PRIM_program_has_domains)
        return var_int(op == PRIM_program_has_threads ? converter->has_threads
                                                      : converter->has_domains);
    if (info->effects & EFFECT_CONTROL)
        return convert_control(converter, info->name, args, core->span, is_tail);
    for (int i = 0; i < args.count; i++) {
        if (info->arguments[i] == KIND_FLOAT)
            var_learn(args.items[i], NULL, HOLDS_FLOAT, converter->block);
        else if (info->arguments[i] == KIND_INT)
            var_learn(args.items[i], NULL, HOLDS_NO_FLOAT, converter->block);
        args.items[i] = emit_unbox(converter->block, args.items[i], info->arguments[i]);
    }
    bool blocks = converter->has_threads && (info->effects & EFFECT_BLOCKS);
    if (!blocks && !(info->effects & EFFECT_RAISES))
        return emit_box(converter->block, emit_primitive(converter->block, op, args), info->result);
    Callee callee = {.kind = blocks ? CALL_BLOCKING : CALL_PRIMITIVE, .primitive = op};
    Var *result = convert_call(converter, callee, args, core->span, false);
    if (info->result == KIND_INT || info->result == KIND_BOOL || info->result == KIND_UNIT)
        result->holds = HOLDS_INT;
    return result;
}

Var *convert_external(Converter *converter, const Core *core) {
    const External *external = core->external.callee;
    VarList args = convert_operands(converter, core->external.args);
    for (int i = 0; i < args.count; i++)
        args.items[i] = emit_unbox(converter->block, args.items[i], external->arguments.items[i]);
    Rep rep = rep_of_kind(external->result);
    Var *result;
    if (external->is_noalloc) {
        Instr call = {
            .op = OP_EXTERNAL, .result = var_local(rep), .args = args, .external = external};
        result = emit(converter->block, call);
    } else {
        Callee callee = {.kind = CALL_EXTERNAL, .external = external};
        result = call_giving(converter, callee, args, core->span, rep);
    }
    return emit_box(converter->block, result, external->result);
}
