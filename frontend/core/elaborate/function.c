/* Functions, merged to their full arity, and applications. */
#include "frontend/core/elaborate/elaborator.h"

static InlineHint hint_of(AstAttributeList attributes) {
    const AstAttribute *attribute = ast_find_attribute(attributes, "inline");
    if (attribute == NULL)
        return INLINE_DEFAULT;
    const Name *word = ast_attribute_word(attribute);
    return word != NULL && name_is(word, "never") ? INLINE_NEVER : INLINE_ALWAYS;
}

Core *argument_or_default(Elaborator *elaborator, CoreVar *param, const TypedExpr *otherwise) {
    if (otherwise == NULL)
        return core_variable(param);
    return core_if(CORE_PRIM(otherwise->span, is_int, core_variable(param)),
                   elaborate_expr(elaborator, otherwise), core_field(core_variable(param), 0));
}

/* The body of a function whose one case has no guard, or else NULL. */
static const TypedExpr *only_body(const TypedExpr *function) {
    TypedCaseList cases = function->function.cases;
    bool is_plain = cases.count == 1 && cases.items[0].guard == NULL &&
                    cases.items[0].body->kind != EXPR_UNREACHABLE;
    return is_plain ? without_empty_blocks(cases.items[0].body) : NULL;
}

/* The parameters that arrive together, and the steps that then bind their patterns. */
typedef struct {
    CoreVarList params;
    CoreStepList steps;
    bool has_active_default; /* one of which it can be observed when it is evaluated */
    bool has_active_pattern;
} Parameters;

static CoreVar *add_parameter(Parameters *parameters, const TypedExpr *function) {
    const Name *name = function->function.label.name;
    TypedCaseList cases = function->function.cases;
    if (cases.count == 1 && cases.items[0].pattern->kind == PATTERN_BIND)
        name = cases.items[0].pattern->bind.ident->name;
    CoreVar *param = name != NULL ? core_var(name) : core_temporary("parameter");
    param->holds = holds_of_type(function->env, parameter_type(function->env, function->type, 0));
    PUSH(parameters->params, param);
    return param;
}

bool is_plain_value(const TypedExpr *expr) {
    expr = without_empty_blocks(expr);
    return expr->kind == EXPR_VARIABLE || expr->kind == EXPR_CONSTANT ||
           expr->kind == EXPR_FUNCTION ||
           (expr->kind == EXPR_CONSTRUCT && expr->construct.args.count == 0);
}

/* Whether OCaml lets a default wait past this passive pattern, for the parameters after it. */
static bool lets_default_wait(const TypedPattern *pattern) {
    if (pattern->kind == PATTERN_TUPLE) {
        EACH (const TypedPattern *, item, pattern->items)
            if (!lets_default_wait(item))
                return false;
        return true;
    }
    if (pattern->kind == PATTERN_BIND)
        return pattern->bind.inner == NULL && !pattern->bind.is_module &&
               !pattern->bind.is_annotated;
    return pattern->kind == PATTERN_ANY ||
           (pattern->kind == PATTERN_CONSTRUCT && pattern->construct.args.count == 0);
}

static bool unpacks_module(TypedPattern *pattern) {
    TypedPatternList binders = typed_pattern_binders(pattern);
    EACH (const TypedPattern *, binder, binders)
        if (binder->bind.is_module)
            return true;
    return false;
}

/* Binds the one pattern of `function`, and says whether that can wait for further parameters. */
static bool bind_parameter(Elaborator *elaborator, Parameters *parameters,
                           const TypedExpr *function, CoreVar *param) {
    TypedPattern *pattern = function->function.cases.items[0].pattern;
    const TypedExpr *otherwise = function->function.default_value;
    bind_pattern(elaborator, &parameters->steps, function->span, pattern,
                 argument_or_default(elaborator, param, otherwise));
    bool is_passive = pattern_is_passive(pattern);
    if (otherwise == NULL)
        return is_passive && (!parameters->has_active_default || lets_default_wait(pattern));
    parameters->has_active_default |= !is_passive || !is_plain_value(otherwise);
    /* The types of later parameters may hold only under the equations of a constructor. */
    return !pattern_has_constructor(pattern) && !unpacks_module(pattern);
}

/* The same under syntactic arity. Parameters that are written together arrive together, and further
 * ones join them only if that cannot be observed. */
static bool bind_written_parameter(Elaborator *elaborator, Parameters *parameters,
                                   const TypedExpr *function, CoreVar *param) {
    TypedPattern *pattern = function->function.cases.items[0].pattern;
    const TypedExpr *otherwise = function->function.default_value;
    Span span = function->function.parameter_span;
    bind_pattern(elaborator, &parameters->steps, span.source != NULL ? span : function->span,
                 pattern, argument_or_default(elaborator, param, otherwise));
    parameters->has_active_pattern |=
        !pattern_is_passive(pattern) || (otherwise != NULL && !is_plain_value(otherwise));
    return !function->function.is_last || !parameters->has_active_pattern;
}

/* Whether a local `open` stands between this parameter and the next. */
static bool opens_module(const TypedExpr *function) {
    const TypedExpr *body = function->function.cases.items[0].body;
    return body->kind == EXPR_BLOCK && body->block.has_silent_statement;
}

static Core *elaborate_curried(Elaborator *elaborator, const TypedExpr *function);

/* Adds the parameters that can arrive together, and gives the rest of the function. */
static Core *gather_parameters(Elaborator *elaborator, Parameters *parameters,
                               const TypedExpr *function) {
    for (;;) {
        CoreVar *param = add_parameter(parameters, function);
        const TypedExpr *body = only_body(function);
        if (body == NULL)
            return core_match(
                function->span, core_variable(param),
                elaborate_total_cases(elaborator, function->span, function->function.cases));
        bool can_wait = elaborator_has(elaborator, FEATURE_SYNTACTIC_ARITY)
                            ? bind_written_parameter(elaborator, parameters, function, param)
                            : bind_parameter(elaborator, parameters, function, param);
        if (body->kind != EXPR_FUNCTION)
            return elaborate_expr(elaborator, body);
        if (!can_wait || (parameters->has_active_default && opens_module(function)))
            return elaborate_curried(elaborator, body);
        function = body;
    }
}

static Core *elaborate_curried(Elaborator *elaborator, const TypedExpr *function) {
    Parameters parameters = {0};
    Core *body = gather_parameters(elaborator, &parameters, function);
    return core_function(function->span, elaborator->naming.function, parameters.params,
                         core_sequence(parameters.steps, body));
}

Core *elaborate_function(Elaborator *elaborator, const TypedExpr *function,
                         AstAttributeList attributes) {
    Core *core = elaborate_curried(elaborator, function);
    InlineHint own = hint_of(function->attributes);
    core->function.hint = own != INLINE_DEFAULT ? own : hint_of(attributes);
    return core;
}

Core *function_merged(Elaborator *elaborator, Span span, CoreVar *param, Core *body) {
    CoreVarList params = CORE_VARS(param);
    if (body->kind != CORE_FUNCTION)
        return core_function(span, elaborator->naming.function, params, body);
    EACH (CoreVar *, later, body->function.params)
        PUSH(params, later);
    body->function.params = params;
    return body;
}

/* Applications. */

Core *apply_merged(Span span, Core *callee, CoreList args) {
    if (args.count == 0)
        return callee;
    if (callee->kind != CORE_APPLY)
        return core_apply(span, callee, args);
    EACH (Core *, argument, args)
        PUSH(callee->apply.args, argument);
    return core_at(span, callee);
}

/* How many definitions and calls are followed to find the function that a callee is. */
enum { MOST_STEPS_TO_FUNCTION = 32 };

/* A function or a block that an expression is known to give, as far as ocamlopt can tell. */
typedef struct {
    const Core *core; /* NULL if it is not known */
    int missing;      /* the arguments that a function still waits for */
} KnownValue;

static KnownValue known_value(const Core *core, int *steps) {
    if (core == NULL || ++*steps > MOST_STEPS_TO_FUNCTION)
        return (KnownValue){0};
    if (core->kind == CORE_FUNCTION)
        return (KnownValue){core, core->function.params.count};
    if (core->kind == CORE_BLOCK)
        return (KnownValue){core->block.is_mutable ? NULL : core, 0};
    if (core->kind == CORE_VARIABLE)
        return known_value(core->variable->bound, steps);
    if (core->kind == CORE_SEQUENCE)
        return known_value(core->sequence.result, steps);
    if (core->kind == CORE_FIELD) {
        const Core *block = known_value(core->field.block, steps).core;
        int index = core->field.field.index;
        bool is_known =
            block != NULL && block->kind == CORE_BLOCK && index < block->block.fields.count;
        return known_value(is_known ? block->block.fields.items[index] : NULL, steps);
    }
    if (core->kind != CORE_APPLY)
        return (KnownValue){0};
    KnownValue callee = known_value(core->apply.callee, steps);
    callee.missing -= core->apply.args.count;
    return callee.missing > 0
               ? callee
               : known_value(callee.missing == 0 ? callee.core->function.body : NULL, steps);
}

/* Core runs a callee before its arguments. So does ocamlopt, unless it knows that the callee takes
 * another number of them, or in the regular order, any number. */
static Core *in_order(const Elaborator *elaborator, Core *call) {
    if (call->kind != CORE_APPLY || call->apply.callee->kind == CORE_VARIABLE ||
        call->apply.callee->kind == CORE_FUNCTION)
        return call;
    int arity = known_value(call->apply.callee, &(int){0}).missing;
    if (arity == 0 ||
        (arity == call->apply.args.count && !elaborator_has(elaborator, FEATURE_REGULAR_ORDER)))
        return call;
    CoreStepList steps = {0};
    EACH_REVERSED (Core *, argument, call->apply.args)
        call->apply.args.items[argument_index] = core_share(&steps, argument);
    return core_sequence(steps, call);
}

typedef struct {
    Core *core; /* NULL if it is omitted */
    bool is_optional;
} Argument;

typedef VECTOR(Argument) ArgumentList;

static void share_argument(CoreStepList *steps, Argument *argument) {
    if (argument->core != NULL)
        argument->core = core_share(steps, argument->core);
}

/* The arguments from `start` on. Before waiting for an omitted one, the callee is applied to those
 * in front of it unless all are optional, and those after it are evaluated from left to right. In
 * the regular order those come first, from right to left, and then the optional ones that wait. */
static Core *apply_from(Elaborator *elaborator, Span span, Core *callee, ArgumentList args,
                        int start) {
    CoreList given = {0};
    bool are_optional = true;
    int next = start;
    for (; next < args.count && args.items[next].core != NULL; next++) {
        PUSH(given, args.items[next].core);
        are_optional = are_optional && args.items[next].is_optional;
    }
    if (next == args.count)
        return apply_merged(span, callee, given);
    if (!are_optional) {
        callee = apply_merged(span, callee, given);
        start = next;
    }
    CoreStepList steps = {0};
    bool is_regular = elaborator_has(elaborator, FEATURE_REGULAR_ORDER);
    if (is_regular) {
        for (int i = args.count - 1; i > next; i--)
            share_argument(&steps, &args.items[i]);
        for (int i = start; i < next; i++)
            share_argument(&steps, &args.items[i]);
    }
    callee = core_share(&steps, in_order(elaborator, callee));
    for (int i = next + 1; i < args.count && !is_regular; i++)
        share_argument(&steps, &args.items[i]);
    CoreVar *omitted = core_temporary("omitted");
    args.items[next].core = core_variable(omitted);
    Core *rest = apply_from(elaborator, span, callee, args, start);
    return core_sequence(steps, function_merged(elaborator, span, omitted, rest));
}

static ArgumentList elaborate_arguments(Elaborator *elaborator, TypedArgumentList args) {
    ArgumentList elaborated = {0};
    EACH (TypedArgument, argument, args) {
        Core *core = argument.value == NULL ? NULL : elaborate_expr(elaborator, argument.value);
        PUSH(elaborated, (Argument){core, argument.label.kind == LABEL_OPTIONAL});
    }
    return elaborated;
}

Core *apply_arguments(Elaborator *elaborator, Span span, Core *callee, TypedArgumentList args) {
    return apply_from(elaborator, span, callee, elaborate_arguments(elaborator, args), 0);
}

/* The external that the application gives all its arguments, or NULL. */
static const ExternalDecl *saturated_external(const TypedExpr *callee, TypedArgumentList args) {
    if (callee->kind != EXPR_VARIABLE || callee->variable.decl->kind != VALUE_EXTERNAL)
        return NULL;
    const ExternalDecl *external = callee->variable.decl->external;
    if (args.count < external->arity)
        return NULL;
    for (int i = 0; i < external->arity; i++)
        if (args.items[i].value == NULL)
            return NULL;
    return external;
}

/* The result is not yet put in order, so that more arguments can join it. */
static Core *open_application(Elaborator *elaborator, const TypedExpr *application) {
    const TypedExpr *callee = application->apply.callee;
    const ExternalDecl *external = saturated_external(callee, application->apply.args);
    Span span = application->span;
    if (external != NULL) {
        ArgumentList args = elaborate_arguments(elaborator, application->apply.args);
        CoreList operands = {0};
        for (int i = 0; i < external->arity; i++)
            PUSH(operands, args.items[i].core);
        ExternalUse use = {external, callee->env, callee->type, span};
        Core *call = external_call(elaborator, use, operands);
        return apply_from(elaborator, span, call, args, external->arity);
    }
    CoreStepList steps = {0};
    Core *function = callee->kind == EXPR_SEND    ? elaborate_send(elaborator, &steps, callee)
                     : callee->kind == EXPR_APPLY ? open_application(elaborator, callee)
                                                  : elaborate_expr(elaborator, callee);
    Core *call = apply_arguments(elaborator, span, function, application->apply.args);
    return core_sequence(steps, call);
}

Core *elaborate_application(Elaborator *elaborator, const TypedExpr *application) {
    Core *call = open_application(elaborator, application);
    note_tail_call_mark(elaborator, call, application->apply.callee->attributes);
    return in_order(elaborator, call);
}
