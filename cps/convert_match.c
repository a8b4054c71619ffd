/* Converts matches, with their cases for exceptions and effects, to CPS. */
#include "cps/converter.h"
#include "frontend/core/build.h"

static void convert_cases(Converter *converter, Var *subject, CoreCaseList cases, Block *failure,
                          Var *continuation, Destination destination) {
    const Arm *arms = match_compile(converter, subject, cases, failure);
    EACH (CoreCase, one, cases) {
        if (!match_enter(converter, &arms[one_index]))
            continue;
        if (one.continuation != NULL)
            convert_bind(converter, one.continuation, continuation);
        convert_to(converter, one.body, destination);
    }
}

void convert_pattern_step(Converter *converter, const CoreStep *step) {
    Var *subject = convert_value(converter, step->match.bound);
    Block *failure = step->match.otherwise != NULL ? convert_new_block(converter) : NULL;
    CoreCaseList cases = {0};
    PUSH(cases, (CoreCase){.pattern = step->match.pattern});
    const Arm *arm = match_compile(converter, subject, cases, failure);
    if (failure != NULL) {
        converter->block = failure;
        convert_value(converter, step->match.otherwise);
    }
    REQUIRE(match_enter(converter, arm));
}

/* Exceptions. */

static void convert_exception_cases(Converter *converter, Var *exception, CoreCaseList cases,
                                    Destination destination) {
    EACH (CoreCase, one, cases)
        if (one.pattern->kind == MATCH_BIND)
            table_put(&converter->caught, one.pattern->bind.var, exception);
    Block *unmatched = convert_new_block(converter);
    convert_cases(converter, exception, cases, unmatched, NULL, destination);
    converter->block = unmatched;
    convert_raise(converter, exception, (Span){0}, true);
}

/* The handler around the whole program would join all its top-level code into one piece that could
 * not be split, so that code is a function of its own. */
static Var *convert_top_level(Converter *converter, const Core *core) {
    Function *body = function_like(converter->block->function);
    body->hint = INLINE_NEVER;
    block_add_param(body->entry, var_local(REP_VALUE));
    Converter outer = convert_enter(converter, body);
    convert_to(converter, core, TO_CALLER);
    convert_leave(converter, outer);
    emit_function(converter->block, body);
    Callee callee = {.kind = CALL_CLOSURE};
    return convert_call(converter, callee, VARS(body->var, var_unit()), (Span){0}, false);
}

static void convert_try(Converter *converter, const Core *core, Destination destination) {
    const Function *function = converter->block->function;
    bool is_whole_program =
        function->runs_once && function_arity(function) == 0 && destination == TO_CALLER;
    Block *outer_handler = converter->handler, *handler = convert_new_block(converter);
    Var *exception = block_add_param(handler, var_local(REP_VALUE));
    converter->handler = handler;
    Var *subject = is_whole_program ? convert_top_level(converter, core->match.subject)
                                    : convert_value(converter, core->match.subject);
    converter->handler = outer_handler;
    convert_cases(converter, subject, core->match.values, NULL, NULL, destination);
    converter->block = handler;
    convert_exception_cases(converter, exception, core->match.exceptions, destination);
}

/* The shortcut of an effect handler. A case that computes a value without calls and resumes with it
 * at once can run on top of the code that performs, and needs no continuation. */

static bool is_simple(const Core *core, const CoreVar *continuation);

static bool are_simple(CoreList list, const CoreVar *continuation) {
    EACH (const Core *, core, list)
        if (!is_simple(core, continuation))
            return false;
    return true;
}

static bool are_simple_steps(CoreStepList steps, const CoreVar *continuation) {
    EACH (CoreStep, step, steps)
        if (step.kind != STEP_LET || !is_simple(step.let.bound, continuation))
            return false;
    return true;
}

static bool is_simple(const Core *core, const CoreVar *continuation) {
    switch (core->kind) {
    case CORE_VARIABLE: return core->variable != continuation;
    case CORE_CONSTANT: return true;
    case CORE_SEQUENCE:
        return are_simple_steps(core->sequence.steps, continuation) &&
               is_simple(core->sequence.result, continuation);
    case CORE_PRIMITIVE:
        return !(primitive_info(core->primitive.op)->effects & (EFFECT_RAISES | EFFECT_CONTROL)) &&
               are_simple(core->primitive.args, continuation);
    case CORE_BLOCK: return are_simple(core->block.fields, continuation);
    case CORE_FIELD: return is_simple(core->field.block, continuation);
    case CORE_SET_FIELD:
        return is_simple(core->field.block, continuation) &&
               is_simple(core->field.content, continuation);
    case CORE_IF:
        return is_simple(core->branch.condition, continuation) &&
               is_simple(core->branch.then, continuation) &&
               is_simple(core->branch.otherwise, continuation);
    case CORE_FUNCTION:
    case CORE_APPLY:
    case CORE_EXTERNAL:
    case CORE_MATCH:
    case CORE_WHILE:
    case CORE_FOR: return false;
    }
    UNREACHABLE();
}

/* The expression for the value with which `body` resumes, or NULL if it does anything else. */
static Core *resumed_value(const Core *body, const CoreVar *continuation) {
    if (body->kind == CORE_PRIMITIVE && body->primitive.op == PRIM_continue) {
        const Core *resumed = body->primitive.args.items[0];
        Core *content = body->primitive.args.items[1];
        bool is_own = resumed->kind == CORE_VARIABLE && resumed->variable == continuation;
        return is_own && is_simple(content, continuation) ? content : NULL;
    }
    Core *copy = memory_copy(body, sizeof *body);
    if (body->kind == CORE_SEQUENCE && are_simple_steps(body->sequence.steps, continuation)) {
        copy->sequence.result = resumed_value(body->sequence.result, continuation);
        return copy->sequence.result != NULL ? copy : NULL;
    }
    if (body->kind == CORE_IF && is_simple(body->branch.condition, continuation)) {
        copy->branch.then = resumed_value(body->branch.then, continuation);
        copy->branch.otherwise = resumed_value(body->branch.otherwise, continuation);
        return copy->branch.then != NULL && copy->branch.otherwise != NULL ? copy : NULL;
    }
    return NULL;
}

/* Whether the pattern is a constructor whose arguments are only named. */
static bool is_flat_extension(const CorePattern *pattern) {
    if (pattern->kind != MATCH_EXTENSION)
        return false;
    const CorePattern *payload = pattern->extension.payload;
    if (payload == NULL || payload->kind != MATCH_FIELDS)
        return payload == NULL || payload->kind == MATCH_ANY;
    EACH (CoreFieldPattern, field, payload->fields) {
        const CorePattern *inner =
            field.pattern->kind == MATCH_BIND ? field.pattern->bind.inner : field.pattern;
        if (inner->kind != MATCH_ANY)
            return false;
    }
    return true;
}

/* The cases of the shortcut. One with no body leaves the effect to the handler proper. */
static CoreCaseList shortcut_cases(CoreCaseList cases) {
    CoreCaseList quick = {0};
    int needed = 0;
    EACH (CoreCase, one, cases) {
        if (!is_flat_extension(one.pattern))
            break;
        Core *body = one.guard == NULL ? resumed_value(one.body, one.continuation) : NULL;
        PUSH(quick, core_case(one.pattern, body));
        needed = body != NULL ? quick.count : needed;
    }
    quick.count = needed;
    return quick;
}

/* Effects. Each part of a handler is a function, which the runtime calls outside the fiber. */

typedef void HandlerPart(Converter *converter, const Core *core, VarList params);

static void convert_subject(Converter *converter, const Core *core, VarList params) {
    (void)params;
    convert_to(converter, core->match.subject, TO_CALLER);
}

static void convert_on_value(Converter *converter, const Core *core, VarList params) {
    convert_cases(converter, params.items[0], core->match.values, NULL, NULL, TO_CALLER);
}

static void convert_on_exception(Converter *converter, const Core *core, VarList params) {
    convert_exception_cases(converter, params.items[0], core->match.exceptions, TO_CALLER);
}

static void convert_on_effect(Converter *converter, const Core *core, VarList params) {
    Var *effect = params.items[0], *continuation = params.items[1];
    Block *unmatched = convert_new_block(converter);
    convert_cases(converter, effect, core->match.effects, unmatched, continuation, TO_CALLER);
    converter->block = unmatched;
    convert_control(converter, "reperform", VARS(continuation, effect), core->span, true);
}

static void convert_shortcut(Converter *converter, const Core *core, VarList params) {
    CoreCaseList cases = shortcut_cases(core->match.effects);
    Block *slowly = convert_new_block(converter);
    const Arm *arms = match_compile(converter, params.items[0], cases, slowly);
    EACH (CoreCase, one, cases) {
        if (!match_enter(converter, &arms[one_index]))
            continue;
        if (one.body != NULL)
            convert_to(converter, one.body, TO_CALLER);
        else
            convert_jump(converter, slowly, NO_VARS);
    }
    converter->block = slowly;
    convert_control(converter, "capture", VARS(params.items[0]), core->span, true);
}

static Var *handler_part(Converter *converter, const Core *core, int arity, HandlerPart *convert) {
    Function *function = function_make(converter->block->function->name, core->span);
    for (int i = 0; i < arity; i++)
        block_add_param(function->entry, var_local(REP_VALUE));
    Converter outer = convert_enter(converter, function);
    convert(converter, core, function->entry->params);
    convert_leave(converter, outer);
    emit_function(converter->block, function);
    return function->var;
}

static bool is_identity(CoreCaseList cases) {
    const CoreCase *first = &cases.items[0];
    return first->guard == NULL && first->pattern->kind == MATCH_BIND &&
           first->pattern->bind.inner->kind == MATCH_ANY && first->body->kind == CORE_VARIABLE &&
           first->body->variable == first->pattern->bind.var;
}

static void convert_handler(Converter *converter, const Core *core, Destination destination) {
    Var *none = var_unit();
    VarList parts = VARS(handler_part(converter, core, 1, convert_subject), none, none, none, none);
    if (!is_identity(core->match.values))
        parts.items[1] = handler_part(converter, core, 1, convert_on_value);
    if (core->match.exceptions.count > 0)
        parts.items[2] = handler_part(converter, core, 1, convert_on_exception);
    parts.items[3] = handler_part(converter, core, 2, convert_on_effect);
    if (shortcut_cases(core->match.effects).count > 0)
        parts.items[4] = handler_part(converter, core, 1, convert_shortcut);
    Var *result = convert_control(converter, "handle", parts, core->span, destination == TO_CALLER);
    if (result != NULL)
        convert_give(converter, result, destination);
}

void convert_match(Converter *converter, const Core *core, Destination destination) {
    if (core->match.effects.count > 0) {
        convert_handler(converter, core, destination);
    } else if (core->match.exceptions.count > 0) {
        convert_try(converter, core, destination);
    } else {
        Var *subject = convert_value(converter, core->match.subject);
        convert_cases(converter, subject, core->match.values, NULL, NULL, destination);
    }
}
