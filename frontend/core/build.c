/* Constructors for Core. */
#include "frontend/core/build.h"

#include "support/memory.h"

CoreList core_list(Core *const *items, int count) {
    return (CoreList){memory_copy(items, sizeof(Core *) * (size_t)count), count, count};
}

CoreVarList core_vars(CoreVar *const *items, int count) {
    return (CoreVarList){memory_copy(items, sizeof(CoreVar *) * (size_t)count), count, count};
}

CorePatternList core_patterns(CorePattern *const *items, int count) {
    size_t size = sizeof(CorePattern *) * (size_t)count;
    return (CorePatternList){memory_copy(items, size), count, count};
}

Core *core_at(Span span, Core *core) {
    core->span = span;
    return core;
}

CoreVar *core_var(const Name *name) {
    return MAKE(CoreVar, .name = name);
}

CoreVar *core_temporary(const char *name) {
    return core_var(name_of(name));
}

Core *core_variable(CoreVar *var) {
    return MAKE(Core, .kind = CORE_VARIABLE, .variable = var);
}

Core *core_constant(Constant constant) {
    return MAKE(Core, .kind = CORE_CONSTANT, .constant = constant);
}

Core *core_int(int64_t integer) {
    return core_constant((Constant){.kind = CONSTANT_INT, .integer = integer});
}

Core *core_block_size(int tag, int fields) {
    return core_int((int64_t)fields * (tag == ML_FLOAT_ARRAY_TAG ? target_float_words() : 1));
}

Core *core_bool(bool truth) {
    return core_int(truth ? 1 : 0);
}

Core *core_unit(void) {
    return core_int(0);
}

Core *core_string(const char *text) {
    return core_constant((Constant){.kind = CONSTANT_STRING, .string = name_of(text)});
}

Core *core_exception(ml_predefined_exception exception) {
    return core_constant((Constant){.kind = CONSTANT_EXCEPTION, .integer = exception});
}

Core *core_function(Span span, const Name *name, CoreVarList params, Core *body) {
    return MAKE(Core, .kind = CORE_FUNCTION, .span = span,
                .function = {name, params, body, INLINE_DEFAULT});
}

Core *core_apply(Span span, Core *callee, CoreList args) {
    return MAKE(Core, .kind = CORE_APPLY, .span = span, .apply = {callee, args});
}

Core *core_primitive(Span span, Primitive op, CoreList args) {
    return MAKE(Core, .kind = CORE_PRIMITIVE, .span = span, .primitive = {op, args});
}

Core *core_raise(Span span, ml_predefined_exception exception, Core *argument) {
    Core *raised = core_exception(exception);
    if (argument != NULL)
        raised = core_block(0, CORE_LIST(raised, argument));
    return CORE_PRIM(span, raise, raised);
}

Core *core_block(int tag, CoreList fields) {
    return MAKE(Core, .kind = CORE_BLOCK, .block = {tag, false, fields});
}

Core *core_mutable_block(int tag, CoreList fields) {
    return MAKE(Core, .kind = CORE_BLOCK, .block = {tag, true, fields});
}

Core *core_field(Core *block, int index) {
    return core_get_field(block, (Field){index, FIELD_VALUE, false});
}

Core *core_get_field(Core *block, Field field) {
    return MAKE(Core, .kind = CORE_FIELD, .field = {block, field, NULL});
}

Core *core_set_field(Core *block, Field field, Core *content) {
    return MAKE(Core, .kind = CORE_SET_FIELD, .field = {block, field, content});
}

Core *core_if(Core *condition, Core *then, Core *otherwise) {
    return MAKE(Core, .kind = CORE_IF, .branch = {condition, then, otherwise});
}

Core *core_match(Span span, Core *subject, CoreCaseList values) {
    return MAKE(Core, .kind = CORE_MATCH, .span = span,
                .match = {.subject = subject, .values = values});
}

CoreCase core_case(CorePattern *pattern, Core *body) {
    return (CoreCase){.pattern = pattern, .body = body};
}

Core *core_try(Span span, Core *body, CoreCaseList exceptions) {
    CoreVar *result = core_temporary("result");
    CoreCaseList values = {0};
    PUSH(values, core_case(core_match_var(result), core_variable(result)));
    Core *match = core_match(span, body, values);
    match->match.exceptions = exceptions;
    return match;
}

Core *core_sequence(CoreStepList steps, Core *result) {
    if (steps.count == 0)
        return result;
    return MAKE(Core, .kind = CORE_SEQUENCE, .sequence = {steps, result});
}

Core *core_let(CoreVar *var, Core *bound, Core *body) {
    CoreStepList steps = {0};
    core_add_let(&steps, var, bound);
    return core_sequence(steps, body);
}

void core_add_let(CoreStepList *steps, CoreVar *var, Core *bound) {
    if (var != NULL)
        var->bound = bound;
    PUSH(*steps, (CoreStep){.kind = STEP_LET, .let = {var, bound}});
}

void core_add_functions(CoreStepList *steps, CoreDefinitionList functions) {
    EACH (CoreDefinition, function, functions)
        function.var->bound = function.bound;
    PUSH(*steps, (CoreStep){.kind = STEP_FUNCTIONS, .functions = functions});
}

void core_add_match(CoreStepList *steps, CorePattern *pattern, Core *bound, Core *otherwise) {
    PUSH(*steps, (CoreStep){.kind = STEP_MATCH, .match = {pattern, bound, otherwise}});
}

void core_add_steps(CoreStepList *steps, CoreStepList more) {
    EACH (CoreStep, step, more)
        PUSH(*steps, step);
}

CoreVar *core_name(CoreStepList *steps, const char *name, Core *bound) {
    if (bound->kind == CORE_VARIABLE)
        return bound->variable;
    CoreVar *var = core_temporary(name);
    core_add_let(steps, var, bound);
    return var;
}

CorePattern *core_match_any(void) {
    return MAKE(CorePattern, .kind = MATCH_ANY);
}

CorePattern *core_match_var(CoreVar *var) {
    return core_match_bind(var, core_match_any());
}

CorePattern *core_match_bind(CoreVar *var, CorePattern *inner) {
    return MAKE(CorePattern, .kind = MATCH_BIND, .bind = {var, inner});
}

CorePattern *core_match_constant(Constant constant) {
    return MAKE(CorePattern, .kind = MATCH_CONSTANT, .constant = constant);
}

CorePattern *core_match_fields(int first, CorePatternList items) {
    CoreFieldPatternList fields = {0};
    EACH (CorePattern *, item, items)
        if (item->kind != MATCH_ANY)
            PUSH(fields, (CoreFieldPattern){{first + item_index, FIELD_VALUE, false}, item});
    return MAKE(CorePattern, .kind = MATCH_FIELDS, .fields = fields);
}

CorePattern *core_match_constructor(int tag, int constant_count, int block_count,
                                    CorePattern *payload) {
    return MAKE(CorePattern, .kind = MATCH_CONSTRUCTOR,
                .constructor = {tag, constant_count, block_count, payload});
}
