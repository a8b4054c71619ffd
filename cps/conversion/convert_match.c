/* Converts matches, with their cases for exceptions and effects, to CPS. */
#include "cps/conversion/converter.h"
#include "cps/conversion/shortcut.h"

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
    Block *unmatched = convert_new_block(converter);
    convert_cases(converter, exception, cases, unmatched, NULL, destination);
    converter->block = unmatched;
    convert_raise(converter, exception, (Span){0}, RAISE_ONWARD);
}

/* The handler around the whole program stays out of its top-level code. */
static void convert_try(Converter *converter, const Core *core, Destination destination) {
    const Function *function = converter->block->function;
    bool is_whole_program =
        function->runs_once && function_arity(function) == 0 && destination == TO_CALLER;
    Block *outer_handler = converter->handler, *handler = convert_new_block(converter);
    Var *exception = block_add_param(handler, var_local(REP_VALUE));
    converter->handler = handler;
    Var *subject = is_whole_program ? convert_apart(converter, core->match.subject, true)
                                    : convert_value(converter, core->match.subject);
    converter->handler = outer_handler;
    convert_cases(converter, subject, core->match.values, NULL, NULL, destination);
    converter->block = handler;
    convert_exception_cases(converter, exception, core->match.exceptions, destination);
}

/* Effects. Each part of a handler is a function, which the runtime calls outside the fiber. */

typedef void HandlerPart(Converter *converter, const Core *core, VarList params);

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

static void convert_whole(Converter *converter, const Core *core, VarList params) {
    (void)params;
    convert_to(converter, core, TO_CALLER);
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
        if (one.body == NULL)
            convert_jump(converter, slowly, NO_VARS);
        else if (shortcut_is_self_contained(one.body))
            convert_to(converter, one.body, TO_CALLER);
        else
            convert_control(converter, "aside",
                            VARS(handler_part(converter, one.body, 1, convert_whole)), core->span,
                            true);
    }
    converter->block = slowly;
    convert_control(converter, "capture", VARS(params.items[0]), core->span, true);
}

static bool is_identity(CoreCaseList cases) {
    const CoreCase *first = &cases.items[0];
    return first->guard == NULL && first->pattern->kind == MATCH_BIND &&
           first->pattern->bind.inner->kind == MATCH_ANY && first->body->kind == CORE_VARIABLE &&
           first->body->variable == first->pattern->bind.var;
}

static void convert_handler(Converter *converter, const Core *core, Destination destination) {
    Var *none = var_unit();
    VarList parts = VARS(handler_part(converter, core->match.subject, 1, convert_whole), none, none,
                         none, none);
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
