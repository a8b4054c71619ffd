/* Hints for common mistakes. Each static one gives false if it does not apply. */
#include "frontend/typing/messages/hints.h"

#include <ctype.h>

#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unify.h"
#include "support/diagnostic.h"

static bool would_unify(const Env *env, Type *left, Type *right) {
    Snapshot snapshot = snapshot_take(env);
    bool holds = unify(env, left, right, NULL);
    snapshot_undo(env, snapshot);
    return holds;
}

static bool is_named(const TypedExpr *expr, const char *name) {
    return expr->kind == EXPR_VARIABLE && name_is(expr->variable.path->name, name);
}

/* Suggests the operator for `operands`, if `callee` is one of another type. */
static bool hint_operator(const TypedExpr *callee, Type *operands) {
    static const struct {
        const char *written;
        Predefined operands;
        const char *advice;
    } operators[] = {
        {"+", PREDEFINED_FLOAT, "floats are added with +."},
        {"-", PREDEFINED_FLOAT, "floats are subtracted with -."},
        {"*", PREDEFINED_FLOAT, "floats are multiplied with *."},
        {"/", PREDEFINED_FLOAT, "floats are divided with /."},
        {"~-", PREDEFINED_FLOAT, "floats are negated with -."},
        {"mod", PREDEFINED_FLOAT, "the remainder of floats is Float.rem"},
        {"abs", PREDEFINED_FLOAT, "the absolute value of a float is Float.abs"},
        {"+.", PREDEFINED_INT, "integers are added with +"},
        {"-.", PREDEFINED_INT, "integers are subtracted with -"},
        {"*.", PREDEFINED_INT, "integers are multiplied with *"},
        {"/.", PREDEFINED_INT, "integers are divided with /"},
        {"+", PREDEFINED_STRING, "strings are joined with ^"},
        {"@", PREDEFINED_STRING, "strings are joined with ^"},
        {"+", PREDEFINED_LIST, "lists are joined with @"},
        {"^", PREDEFINED_LIST, "lists are joined with @"},
    };
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++) {
        if (is_named(callee, operators[i].written) &&
            type_is_predefined(callee->env, operands, operators[i].operands)) {
            diagnostic_hint("%s", operators[i].advice);
            return true;
        }
    }
    return false;
}

static bool hint_literal(const TypedExpr *expr, Type *expected) {
    static const struct {
        Predefined type;
        const char *suffix;
    } literals[] = {{PREDEFINED_FLOAT, "."},
                    {PREDEFINED_INT32, "l"},
                    {PREDEFINED_INT64, "L"},
                    {PREDEFINED_NATIVEINT, "n"}};
    if (expr->kind != EXPR_CONSTANT || expr->constant.kind != AST_CONSTANT_INT)
        return false;
    for (size_t i = 0; i < sizeof literals / sizeof *literals; i++) {
        if (type_is_predefined(expr->env, expected, literals[i].type)) {
            diagnostic_hint("did you mean %lld%s?", (long long)expr->constant.integer,
                            literals[i].suffix);
            return true;
        }
    }
    return false;
}

static bool hint_conversion(const TypedExpr *expr, Type *expected) {
    static const struct {
        Predefined from, to;
        const char *function;
    } conversions[] = {{PREDEFINED_INT, PREDEFINED_FLOAT, "float_of_int"},
                       {PREDEFINED_FLOAT, PREDEFINED_INT, "int_of_float"},
                       {PREDEFINED_INT, PREDEFINED_STRING, "string_of_int"},
                       {PREDEFINED_FLOAT, PREDEFINED_STRING, "string_of_float"},
                       {PREDEFINED_CHAR, PREDEFINED_STRING, "String.make 1"},
                       {PREDEFINED_STRING, PREDEFINED_BYTES, "Bytes.of_string"},
                       {PREDEFINED_BYTES, PREDEFINED_STRING, "Bytes.to_string"}};
    for (size_t i = 0; i < sizeof conversions / sizeof *conversions; i++) {
        if (type_is_predefined(expr->env, expr->type, conversions[i].from) &&
            type_is_predefined(expr->env, expected, conversions[i].to)) {
            diagnostic_hint("%s converts it", conversions[i].function);
            return true;
        }
    }
    return false;
}

Type *reference_content(const Env *env, Type *type) {
    type = type_expand_head(env, type);
    bool is_reference = type->kind == TYPE_CONSTRUCTOR && type->constructor.args.count == 1 &&
                        name_is(type->constructor.path->name, "ref");
    return is_reference ? type->constructor.args.items[0] : NULL;
}

bool hint_unfinished(const Env *env, const char *it, Type *actual, Type *expected) {
    Type *content = reference_content(env, actual);
    if (content != NULL && would_unify(env, content, expected)) {
        diagnostic_hint("%s is a reference: did you forget `!` before it?", it);
        return true;
    }
    Type *type = type_expand_head(env, actual);
    for (int missing = 1, left = type_arity(env, type); left > 0; missing++, left--) {
        Type *parameter = type->arrow.parameter;
        missing -= type->arrow.label.kind == LABEL_OPTIONAL;
        type = type_expand_head(env, type->arrow.result);
        if (missing == 0 || !would_unify(env, type, expected))
            continue;
        if (missing == 1 && type_is_predefined(env, parameter, PREDEFINED_UNIT))
            diagnostic_hint("%s is a function: did you forget to apply it to ()?", it);
        else
            diagnostic_hint("%s is a function that lacks %d argument%s", it, missing,
                            missing == 1 ? "" : "s");
        return true;
    }
    return false;
}

/* The innermost `let` without `rec` that is defining the name, or NULL. */
static const AstBinding *open_definition(const Env *env, const Name *name) {
    EACH_REVERSED (const AstLet *, let, env->typer->open_lets) {
        EACH (const AstBinding *, binding, let->bindings) {
            const AstPattern *pattern = binding->pattern;
            if (pattern->kind == AST_PATTERN_CONSTRAINT)
                pattern = pattern->constraint.pattern;
            if (pattern->kind == AST_PATTERN_VARIABLE && pattern->variable.name == name)
                return let->bindings.items[0];
        }
    }
    return NULL;
}

void hint_missing_rec(const Env *env, const Name *name) {
    const AstBinding *first = open_definition(env, name);
    if (first != NULL)
        diagnostic_hint("if this definition is recursive, write `let rec` on line %d",
                        span_position(first->span).line);
}

void hint_shadowed_callee(const TypedExpr *callee) {
    const Name *name = callee->kind == EXPR_VARIABLE ? callee->variable.path->name : NULL;
    const AstBinding *first = name == NULL ? NULL : open_definition(callee->env, name);
    if (first == NULL || span_length(callee->span) != name->length)
        return;
    Span meant = callee->variable.decl->span;
    if (meant.source != first->span.source || meant.start < first->span.start)
        hint_missing_rec(callee->env, name);
}

/* An operator that belongs to another kind of container than its first operand. */
static bool hint_container(const Expectation *expected, const TypedExpr *expr) {
    if (expected->reason != BECAUSE_ARGUMENT || expected->is_part)
        return false;
    const Env *env = expr->env;
    const TypedExpr *callee = expected->callee;
    bool wants_reference = reference_content(env, expected->type) != NULL;
    bool is_place = expr->kind == EXPR_FIELD ||
                    (expr->kind == EXPR_APPLY && is_named(expr->apply.callee, "get"));
    if (wants_reference && is_named(callee, ":="))
        diagnostic_hint("%s", is_place ? "a field or an item is assigned with <-"
                                       : "only a reference can be assigned: make one with `ref`, "
                                         "and put no `!` before it");
    else if (wants_reference && is_named(callee, "!") &&
             type_is_predefined(env, expr->type, PREDEFINED_BOOL))
        diagnostic_hint("`!` reads a reference; a condition is negated with `not`");
    else if (wants_reference && expr->kind == EXPR_APPLY && is_named(expr->apply.callee, "!"))
        diagnostic_hint("the reference itself is wanted here: put no `!` before it");
    else if (is_named(callee, "@") && expr->span.end <= callee->span.start &&
             !type_is_predefined(env, expr->type, PREDEFINED_STRING) &&
             reference_content(env, expr->type) == NULL &&
             type_expand_head(env, expr->type)->kind != TYPE_ARROW)
        diagnostic_hint("@ joins two lists; one item is put in front with ::");
    else if (is_named(callee, "get") && type_is_predefined(env, expr->type, PREDEFINED_STRING) &&
             type_is_predefined(env, expected->type, PREDEFINED_ARRAY))
        diagnostic_hint("a string is indexed as s.[i]");
    else if (is_named(callee, "get") && type_is_predefined(env, expr->type, PREDEFINED_ARRAY) &&
             type_is_predefined(env, expected->type, PREDEFINED_STRING))
        diagnostic_hint("an array is indexed as a.(i)");
    else
        return false;
    return true;
}

/* The operator that gives a function its result. Anything else stands for itself. */
static const TypedExpr *final_operator(const TypedExpr *expr) {
    while (expr->kind == EXPR_FUNCTION)
        expr = LAST(expr->function.cases).body;
    return expr->kind == EXPR_APPLY ? expr->apply.callee : expr;
}

/* The mistake may be in the argument that settled the type. */
static bool hint_earlier_argument(const Expectation *expected, const TypedExpr *expr) {
    const TypedExpr *earlier = expected->earlier;
    if (earlier == NULL || expected->is_part)
        return false;
    if (earlier->kind != EXPR_APPLY && hint_operator(final_operator(earlier), expr->type))
        return true;
    if (type_resolve(earlier->type) != type_resolve(expected->type) ||
        !hint_unfinished(expr->env, "the earlier argument", earlier->type, expr->type))
        return false;
    if (is_named(expected->callee, "=") && reference_content(expr->env, earlier->type) != NULL)
        diagnostic_hint("= compares; assign to a reference with :=");
    return true;
}

static bool hint_assignment(const TypedExpr *expr, Type *expected) {
    if (expr->kind != EXPR_APPLY || !typed_is_primitive(expr->apply.callee, "%equal") ||
        !type_is_predefined(expr->env, expected, PREDEFINED_UNIT))
        return false;
    diagnostic_hint("= compares; assign to a reference with :=, and to a field or item with <-");
    return true;
}

static bool hint_separator(const Expectation *expected, const TypedExpr *expr) {
    if (expr->kind != EXPR_TUPLE)
        return false;
    if (expected->reason == BECAUSE_ARGUMENT && !expected->is_part &&
        expected->callee->kind == EXPR_VARIABLE)
        diagnostic_hint("arguments are separated by spaces, as in `f x y`; a comma makes a tuple");
    else if (expected->is_part)
        diagnostic_hint("a comma makes a tuple; the items of a list or array are separated by `;`");
    return true;
}

static bool hint_format(const TypedExpr *expr) {
    if (expr->kind == EXPR_FORMAT)
        diagnostic_hint("check that there is one argument for each conversion of this format");
    return expr->kind == EXPR_FORMAT;
}

/* `f -1` subtracts. */
static bool hint_negative_argument(const Expectation *expected, const TypedExpr *expr) {
    const TypedExpr *minus = expected->callee;
    if (expected->reason != BECAUSE_ARGUMENT || minus->span.start < expr->span.end ||
        !(typed_is_primitive(minus, "%subint") || typed_is_primitive(minus, "%subfloat")) ||
        isspace((unsigned char)minus->span.source->text[minus->span.end]) ||
        type_expand_head(expr->env, expr->type)->kind != TYPE_ARROW)
        return false;
    diagnostic_hint("a negative argument needs parentheses, as in `f (-1)`");
    return true;
}

void hint_likely_mistake(const Expectation *expected, const TypedExpr *expr) {
    const Env *env = expr->env;
    Type *type = expected->type;
    bool is_number = type_is_predefined(env, type, PREDEFINED_INT) ||
                     type_is_predefined(env, type, PREDEFINED_FLOAT);
    if (expected->reason == BECAUSE_ARGUMENT)
        hint_shadowed_callee(expected->callee);
    if (expr->kind == EXPR_APPLY)
        hint_shadowed_callee(expr->apply.callee);
    if (hint_literal(expr, type) || hint_separator(expected, expr) || hint_format(expr) ||
        hint_negative_argument(expected, expr) || hint_container(expected, expr) ||
        (expr->kind != EXPR_FUNCTION && hint_unfinished(env, "this", expr->type, type)) ||
        hint_earlier_argument(expected, expr) || hint_assignment(expr, type) ||
        (expr->kind == EXPR_APPLY && is_number && hint_operator(expr->apply.callee, type)))
        return;
    if (expected->reason == BECAUSE_CALLBACK && type_expand_head(env, type)->kind == TYPE_ARROW)
        diagnostic_hint("the function may need one more parameter");
    else if (expected->reason != BECAUSE_ARGUMENT || expected->is_part ||
             !hint_operator(expected->callee, expr->type))
        hint_conversion(expr, type);
}
