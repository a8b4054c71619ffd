/* Typing applications: matching arguments with parameters by their labels, and leaving out optional
 * ones. */
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/expressions/inference.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/hints.h"
#include "frontend/typing/messages/spelling.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/expand.h"
#include "support/diagnostic.h"
#include "support/memory.h"

Type *fresh_arrow(const Env *env, int level, ArgumentLabel label) {
    Type *parameter = type_variable(level);
    if (label.kind == LABEL_OPTIONAL)
        parameter = type_constructor(level, predefined_path(env, PREDEFINED_OPTION),
                                     type_list_of(parameter));
    return type_arrow(level, label, parameter, type_variable(level));
}

Type *option_content(const Env *env, Type *parameter, Span span) {
    Type *content = fresh_variable(env);
    unify_or_report(env, span, "optional argument", parameter,
                    predefined_apply(env, PREDEFINED_OPTION, content));
    return content;
}

TypedExpr *typed_none(const Env *env, Span span, Type *option) {
    TypedExpr *expr = typed_expr(EXPR_CONSTRUCT, span, option, env);
    expr->construct.constructor = predefined_constructor(env, PREDEFINED_OPTION, 0);
    return expr;
}

TypedExpr *typed_some(const Env *env, TypedExpr *value) {
    Type *option = predefined_apply(env, PREDEFINED_OPTION, value->type);
    TypedExpr *expr = typed_expr(EXPR_CONSTRUCT, value->span, option, env);
    expr->construct.constructor = predefined_constructor(env, PREDEFINED_OPTION, 1);
    PUSH(expr->construct.args, value);
    return expr;
}

/* Whether the type of an expression owes nothing to what is expected of it. */
static bool is_inferred(const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_BLOCK) {
        EACH (const AstStatement *, statement, syntax->block.statements)
            if (statement->kind != AST_STATEMENT_EVALUATE && statement->kind != AST_STATEMENT_OPEN)
                return false;
        return is_inferred(syntax->block.result);
    }
    if (syntax->kind == AST_EXPR_IF)
        return syntax->branch.otherwise != NULL && is_inferred(syntax->branch.then) &&
               is_inferred(syntax->branch.otherwise);
    return syntax->kind == AST_EXPR_VARIABLE || syntax->kind == AST_EXPR_APPLY ||
           syntax->kind == AST_EXPR_FIELD || syntax->kind == AST_EXPR_CONSTRAINT ||
           syntax->kind == AST_EXPR_COERCE || syntax->kind == AST_EXPR_SEND ||
           syntax->kind == AST_EXPR_NEW;
}

/* The parameters of a function type, as far as they are known. */
typedef struct {
    int required, named, optional;
    bool may_have_more; /* the result is a variable */
} Parameters;

static Parameters parameters_of(const Env *env, Type *type) {
    Parameters parameters = {0};
    type = type_expand_head(env, type);
    for (int left = type_arity(env, type); left > 0; left--) {
        parameters.optional += type->arrow.label.kind == LABEL_OPTIONAL;
        parameters.required += type->arrow.label.kind != LABEL_OPTIONAL;
        parameters.named += type->arrow.label.kind == LABEL_NAMED;
        type = type_expand_head(env, type->arrow.result);
    }
    parameters.may_have_more = type->kind == TYPE_VARIABLE;
    return parameters;
}

static bool has_no_labels(const Env *env, Type *type) {
    Parameters parameters = parameters_of(env, type);
    return !parameters.may_have_more && parameters.named + parameters.optional == 0;
}

/* `let f = function in fun x -> f ?a:None x`, of type `type`. */
static TypedExpr *drop_optionals(const Env *env, TypedExpr *function, TypedArgumentList nones,
                                 Type *type) {
    Span span = function->span;
    const Type *arrow = type_expand_head(env, type);
    TypedExpr *block = typed_expr(EXPR_BLOCK, span, type, env);
    TypedCase only = {.body = typed_expr(EXPR_APPLY, span, arrow->arrow.result, env)};
    PUSH(nones, (TypedArgument){NO_LABEL, typed_temporary(env, "argument", span,
                                                          arrow->arrow.parameter, &only.pattern)});
    only.body->apply.callee = typed_save(block, function);
    only.body->apply.args = nones;
    block->block.result = typed_expr(EXPR_FUNCTION, span, type, env);
    PUSH(block->block.result->function.cases, only);
    return block;
}

TypedExpr *check_operand(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    const Type *wanted = is_inferred(syntax) ? type_expand_head(env, expected->type) : NULL;
    if (wanted == NULL || wanted->kind != TYPE_ARROW || wanted->arrow.label.kind != LABEL_NONE)
        return check(env, syntax, expected);
    Type *wanted_result = wanted->arrow.result;
    TypedExpr *function = infer_expression(env, syntax);
    TypedArgumentList nones = {0};
    Type *rest = type_expand_head(env, function->type);
    for (int arity = type_arity(env, rest);
         nones.count < arity && rest->arrow.label.kind == LABEL_OPTIONAL;
         rest = type_expand_head(env, rest->arrow.result))
        PUSH(nones, (TypedArgument){rest->arrow.label,
                                    typed_none(env, syntax->span, rest->arrow.parameter)});
    bool is_plain = rest->kind == TYPE_ARROW && label_fits(env, NO_LABEL, rest->arrow.label);
    if (nones.count == 0 || (!is_plain && rest->kind != TYPE_VARIABLE) ||
        !((is_plain && has_no_labels(env, rest->arrow.result)) ||
          has_no_labels(env, wanted_result)))
        return expectation_meet(expected, function);
    expectation_meet_type(env, expected, syntax->span, rest);
    return drop_optionals(env, function, nones, rest);
}

TypedExpr *check_argument(const Env *env, const AstExpr *syntax, Type *expected) {
    return check_operand(env, syntax, &(Expectation){.type = expected});
}

/* Matching arguments with parameters. No argument is typed until all are matched. */

typedef enum {
    SLOT_GIVEN,
    SLOT_WRAPPED, /* `~a:v` for an optional parameter */
    SLOT_GUESSED, /* `?a:v` for a parameter that only this call tells of */
    SLOT_DEFAULTED,
    SLOT_OMITTED
} SlotKind;

typedef struct {
    SlotKind kind;
    ArgumentLabel label;
    Type *type;
    const AstExpr *value;
    bool was_open; /* its type was a variable before any argument was typed */
} CallSlot;

typedef struct {
    const Env *env;
    TypedExpr *callee;
    AstArgumentList pending; /* in source order */
    bool is_in_order;        /* labels may be left out, and do not commute */
    VECTOR(CallSlot) slots;
    Type *rest; /* the type after the slots so far */
} Call;

/* A call that gives every parameter may leave out all the labels. */
static bool is_total_without_labels(const Env *env, Type *function, AstArgumentList args) {
    Parameters parameters = parameters_of(env, function);
    if (parameters.named == 0 || parameters.may_have_more || parameters.required != args.count)
        return false;
    EACH (AstArgument, arg, args)
        if (arg.label.kind != LABEL_NONE)
            return false;
    return true;
}

static int find_pending(const Call *call, const Name *label) {
    EACH (AstArgument, arg, call->pending)
        if (arg.label.name == label)
            return arg_index;
    return -1;
}

static AstArgument take_pending(Call *call, int position) {
    AstArgument taken = call->pending.items[position];
    if (position == 0) {
        call->pending.items++; /* the syntax keeps the array alive */
        call->pending.count--;
        return taken;
    }
    AstArgumentList others = {0};
    EACH (AstArgument, arg, call->pending)
        if (arg_index != position)
            PUSH(others, arg);
    call->pending = others;
    return taken;
}

const char *label_text(ArgumentLabel label) {
    if (label.kind == LABEL_NONE)
        return "no label";
    return text_format("the label %s%s", label.kind == LABEL_OPTIONAL ? "?" : "~",
                       label.name->text);
}

bool takes_next_argument(AstArgumentList pending, ArgumentLabel parameter) {
    AstArgument next = pending.items[0];
    bool is_optional = parameter.kind == LABEL_OPTIONAL;
    if (next.label.name == parameter.name || (!is_optional && next.label.kind == LABEL_NONE))
        return true;
    bool comes_later = false, has_plain = false;
    EACH (AstArgument, arg, pending) {
        comes_later |= arg.label.name == parameter.name;
        has_plain |= arg.label.kind == LABEL_NONE;
    }
    if (is_optional && has_plain && !comes_later)
        return false;
    diagnostic_begin_error(next.value->span, "this argument has %s, but the next parameter has %s",
                           label_text(next.label), label_text(parameter));
    diagnostic_hint("under -nolabels, arguments come in the order of the parameters");
    diagnostic_end_error();
}

static void match_parameter(Call *call, const Type *arrow) {
    CallSlot slot = {.label = arrow->arrow.label, .type = arrow->arrow.parameter};
    bool is_optional = slot.label.kind == LABEL_OPTIONAL;
    int position = !call->is_in_order ? find_pending(call, slot.label.name)
                   : takes_next_argument(call->pending, slot.label) ? 0
                                                                    : -1;
    if (position >= 0) {
        AstArgument arg = take_pending(call, position);
        slot.value = arg.value;
        slot.kind = is_optional && arg.label.kind != LABEL_OPTIONAL ? SLOT_WRAPPED : SLOT_GIVEN;
    } else {
        slot.kind = is_optional && find_pending(call, NULL) >= 0 ? SLOT_DEFAULTED : SLOT_OMITTED;
    }
    PUSH(call->slots, slot);
    call->rest = arrow->arrow.result;
}

/* The type of the call: a function of the omitted parameters. */
static Type *result_type(const Call *call) {
    Type *type = call->rest;
    EACH_REVERSED (CallSlot, slot, call->slots)
        if (slot.kind == SLOT_OMITTED)
            type = type_arrow(level_current(call->env), slot.label, slot.type, type);
    return type;
}

static _Noreturn void report_wrong_label(const Call *call, AstArgument arg) {
    TypePrinter printer = type_printer(call->env);
    const char *type = type_text(&printer, call->callee->type);
    if (arg.label.kind == LABEL_NONE)
        diagnostic_error(arg.value->span,
                         "the function has type %s, and takes no further argument without a label",
                         type);
    diagnostic_begin_error(arg.value->span,
                           "the function has type %s, and takes no argument %s%s here", type,
                           arg.label.kind == LABEL_OPTIONAL ? "?" : "~", arg.label.name->text);
    NameList labels = {0};
    EACH (CallSlot, slot, call->slots)
        if (slot.label.name != NULL)
            PUSH(labels, slot.label.name);
    hint_spelling(arg.label.name, labels);
    diagnostic_end_error();
}

static bool names_function(const Env *env, const AstExpr *syntax) {
    const Entry *entry = syntax != NULL && syntax->kind == AST_EXPR_VARIABLE
                             ? env_try_lookup(env, SPACE_VALUE, syntax->path)
                             : NULL;
    return entry != NULL && type_expand_head(env, entry->value->type)->kind == TYPE_ARROW;
}

static void hint_extra_argument(const Call *call) {
    const Env *env = call->env;
    CallSlot last = LAST(call->slots);
    const Type *wanted = type_expand_head(env, last.type);
    if (wanted->kind != TYPE_ARROW && names_function(env, last.value))
        diagnostic_hint("an argument that is itself a call needs parentheses");
    else if (wanted->kind == TYPE_TUPLE && last.value != NULL && last.value->kind != AST_EXPR_TUPLE)
        diagnostic_hint("it takes a tuple, as in `f (x, y)`");
    else if (type_is_predefined(env, call->rest, PREDEFINED_UNIT))
        diagnostic_hint("did you forget a `;` before it?");
    else
        diagnostic_hint("it takes %d argument%s", call->slots.count,
                        call->slots.count == 1 ? "" : "s");
}

/* Whether the type is a function that has, or may yet get, a parameter of this label. */
static bool may_come_later(const Env *env, Type *function, ArgumentLabel label) {
    Type *type = type_expand_head(env, function);
    for (int left = type_arity(env, type); left > 0; left--) {
        if (label_equal(type->arrow.label, label))
            return true;
        type = type_expand_head(env, type->arrow.result);
    }
    return type->kind == TYPE_VARIABLE;
}

static _Noreturn void report_extra_argument(const Call *call, AstArgument arg) {
    const Env *env = call->env;
    const TypedExpr *callee = call->callee;
    if (may_come_later(env, call->rest, arg.label))
        diagnostic_error(callee->span, "this function is given its labelled arguments in another "
                                       "order than before, which needs its type to be annotated");
    if (type_expand_head(env, result_type(call))->kind == TYPE_ARROW)
        report_wrong_label(call, arg);
    EACH (CallSlot, slot, call->slots)
        if (slot.kind == SLOT_DEFAULTED)
            report_wrong_label(call, arg);
    TypePrinter printer = type_printer(env);
    const char *type = type_text(&printer, callee->type);
    if (call->slots.count == 0) {
        diagnostic_begin_error(
            callee->span,
            "this expression has type %s: it is not a function, and cannot be applied", type);
        diagnostic_note(arg.value->span, "it is given this argument");
        hint_unfinished(env, "this", callee->type, fresh_arrow(env, level_current(env), arg.label));
    } else {
        diagnostic_begin_error(callee->span,
                               "this function has type %s: it is given too many arguments", type);
        diagnostic_note(arg.value->span, "this argument is one too many");
        hint_extra_argument(call);
    }
    hint_shadowed_callee(callee);
    diagnostic_end_error();
}

/* Past the known parameters, arguments are taken in the order in which they are written. */
static void guess_parameter(Call *call) {
    const Env *env = call->env;
    AstArgument arg = take_pending(call, 0);
    Type *arrow = type_expand_head(env, call->rest);
    bool is_new_option = arrow->kind == TYPE_VARIABLE && arg.label.kind == LABEL_OPTIONAL;
    if (arrow->kind == TYPE_VARIABLE) {
        Type *guess = fresh_arrow(env, arrow->level, NO_LABEL);
        guess->arrow.label = arg.label;
        guess->is_guessed = true;
        type_link(env, arrow, guess);
        arrow = guess;
    }
    if (arrow->kind != TYPE_ARROW || !label_fits(env, arg.label, arrow->arrow.label))
        report_extra_argument(call, arg);
    PUSH(call->slots, (CallSlot){.kind = is_new_option ? SLOT_GUESSED : SLOT_GIVEN,
                                 .label = arg.label,
                                 .type = arrow->arrow.parameter,
                                 .value = arg.value});
    call->rest = arrow->arrow.result;
}

/* The argument that gave an open parameter its type: the only one so far, or one of that type. */
static const TypedExpr *settling_argument(const Call *call, CallSlot slot,
                                          TypedArgumentList earlier) {
    if (!slot.was_open || type_is_variable(slot.type))
        return NULL;
    EACH (TypedArgument, arg, earlier)
        if (earlier.count == 1 ||
            type_resolve(call->slots.items[arg_index].type) == type_resolve(slot.type))
            return arg.value;
    return NULL;
}

static TypedExpr *check_slot(const Call *call, CallSlot slot, TypedArgumentList earlier) {
    const Env *env = call->env;
    Expectation expected = {.type = slot.type,
                            .reason = BECAUSE_ARGUMENT,
                            .callee = call->callee,
                            .earlier = settling_argument(call, slot, earlier)};
    switch (slot.kind) {
    case SLOT_GIVEN: return check_operand(env, slot.value, &expected);
    case SLOT_GUESSED: {
        TypedExpr *value = check(env, slot.value, &expected);
        option_content(env, slot.type, value->span);
        return value;
    }
    case SLOT_WRAPPED:
        expected.type = option_content(env, slot.type, slot.value->span);
        return typed_some(env, check_operand(env, slot.value, &expected));
    case SLOT_DEFAULTED: return typed_none(env, call->callee->span, slot.type);
    case SLOT_OMITTED: break;
    }
    return NULL;
}

static TypedExpr *apply(const Env *env, Span span, TypedExpr *callee, AstArgumentList args) {
    Call call = {.env = env, .callee = callee, .pending = args, .rest = callee->type};
    call.is_in_order =
        env->typer->flags.ignores_labels || is_total_without_labels(env, callee->type, args);
    /* A whole turn of a recursive type that takes no argument would be followed by another. */
    for (int idle = 0, arity = type_arity(env, call.rest);
         call.pending.count > 0 && idle < arity;) {
        const Type *arrow = type_expand_head(env, call.rest);
        if (arrow->kind != TYPE_ARROW || arrow->is_guessed)
            break;
        int before = call.pending.count;
        match_parameter(&call, arrow);
        idle = call.pending.count < before ? 0 : idle + 1;
    }
    while (call.pending.count > 0)
        guess_parameter(&call);
    TypedExpr *expr = typed_expr(EXPR_APPLY, span, result_type(&call), env);
    expr->apply.callee = callee;
    EACH (CallSlot, slot, call.slots)
        call.slots.items[slot_index].was_open = type_is_variable(slot.type);
    EACH (CallSlot, slot, call.slots) {
        TypedExpr *value = check_slot(&call, slot, expr->apply.args);
        PUSH(expr->apply.args, (TypedArgument){slot.label, value});
    }
    return expr;
}

/* The parameter of an arrow without a label, with its result in `*rest`. Else NULL. */
static Type *plain_parameter(Type *type, Type **rest) {
    type = type_resolve(type);
    if (type->kind != TYPE_ARROW || type->arrow.label.kind != LABEL_NONE)
        return NULL;
    *rest = type_resolve(type->arrow.result);
    return type_resolve(type->arrow.parameter);
}

/* Whether it is the primitive of `@@`, or of `|>` if `is_reversed`, with variables for the argument
 * and the result. */
static bool is_call_operator(const TypedExpr *callee, bool is_reversed) {
    if (!typed_is_primitive(callee, is_reversed ? "%revapply" : "%apply"))
        return false;
    Type *result = NULL;
    Type *first = plain_parameter(callee->type, &result);
    Type *second = first == NULL ? NULL : plain_parameter(result, &result);
    if (second == NULL)
        return false;
    Type *argument = is_reversed ? first : second;
    Type *returned = NULL;
    return plain_parameter(is_reversed ? second : first, &returned) == argument &&
           returned == result && type_is_variable(argument) && type_is_variable(result);
}

/* `x |> f` and `f @@ x` are typed as `f x`, so that labels and disambiguation work through them. */
TypedExpr *infer_application(const Env *env, const AstExpr *syntax) {
    TypedExpr *callee = infer_expression(env, syntax->apply.callee);
    AstArgumentList args = syntax->apply.args;
    if (args.count == 2 && args.items[0].label.kind == LABEL_NONE &&
        args.items[1].label.kind == LABEL_NONE) {
        bool is_reversed = is_call_operator(callee, true) && is_inferred(args.items[1].value);
        if (is_reversed || is_call_operator(callee, false)) {
            callee = infer_expression(env, args.items[is_reversed].value);
            args = (AstArgumentList){&args.items[!is_reversed], 1, 0};
        }
    }
    return apply(env, syntax->span, callee, args);
}
