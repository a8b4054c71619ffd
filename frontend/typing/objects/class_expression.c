/* Typing class expressions: parameters, applications, `let` and constraints around an object. */
#include "frontend/typing/objects/infer_class.h"

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/matching/class_matching.h"
#include "frontend/typing/messages/type_error.h"
#include "support/diagnostic.h"
#include "support/memory.h"

static TypedClass *typed_class(TypedClassKind kind, const AstClass *syntax) {
    return MAKE(TypedClass, .kind = kind, .span = syntax->span);
}

/* State that all the objects of a class share cannot be polymorphic. */
static void restrict_value(const Env *env, const ClassContext *context, const TypedExpr *value,
                           Type *type) {
    if (typed_is_nonexpansive(value))
        return;
    level_enter(env);
    env->typer->level = context->outer_level;
    type_lower_contravariant(env, type);
    level_leave(env);
}

static void restrict_let(const Env *env, const ClassContext *context, const TypedLet *let) {
    EACH (TypedBinding, binding, let->bindings)
        restrict_value(env, context, binding.value, binding.pattern->type);
}

/* Each object has its own copy of this state, but OCaml holds it to the same rule. */
void restrict_class_state(const Env *env, const ClassContext *context, const TypedExpr *expr) {
    if (context == NULL || !context->precedes_parameters)
        return;
    if (expr->kind == EXPR_BLOCK) {
        EACH (TypedStatement, statement, expr->block.statements) {
            if (statement.kind == STATEMENT_MODULE)
                return;
            if (statement.kind == STATEMENT_LET)
                restrict_let(env, context, &statement.let);
        }
        restrict_class_state(env, context, expr->block.result);
    } else if (expr->kind == EXPR_MATCH && !expr->match.is_try) {
        restrict_value(env, context, expr->match.subject, expr->match.subject->type);
    } else if (expr->kind == EXPR_IF && expr->branch.otherwise != NULL) {
        restrict_class_state(env, context, expr->branch.then);
        restrict_class_state(env, context, expr->branch.otherwise);
    } else if (expr->kind == EXPR_TUPLE || expr->kind == EXPR_LIST || expr->kind == EXPR_ARRAY) {
        EACH (const TypedExpr *, item, expr->items)
            restrict_class_state(env, context, item);
    }
}

static TypedClass *infer_path(const Env *env, const AstClass *syntax, ClassType *type) {
    const Entry *entry = env_lookup(env, SPACE_CLASS, syntax->path.path);
    *type = class_instance(env, entry, syntax->path.path, syntax->path.args, syntax->span);
    TypedClass *typed = typed_class(CLASS_PATH, syntax);
    typed->address = module_address(env, SPACE_CLASS, entry->path);
    return typed;
}

static TypedClass *infer_function(const Env *env, const AstClass *syntax, ClassContext *context,
                                  ClassType *type) {
    const AstParameter *parameter = &syntax->fun.parameter;
    TypedClass *typed = typed_class(CLASS_FUNCTION, syntax);
    Type *content = fresh_variable(env), *passed = content;
    if (parameter->label.kind == LABEL_OPTIONAL)
        passed = predefined_apply(env, PREDEFINED_OPTION, content);
    BoundVariableList bound = {0};
    typed->function.label = parameter->label;
    Type *matched = fresh_variable(env);
    typed->function.pattern = check_plain_pattern(env, parameter->pattern, matched, &bound);
    unify_or_report(env, parameter->pattern->span, "pattern", matched,
                    parameter->default_value != NULL ? content : passed);
    if (parameter->default_value != NULL)
        typed->function.default_value = check_expression(env, parameter->default_value, content);
    EACH (BoundVariable, variable, bound)
        env = env_add_value(env, variable.ident, variable.decl);
    bool was_first = context != NULL && context->precedes_parameters;
    if (was_first)
        context->precedes_parameters = false;
    typed->function.body = infer_class(env, syntax->fun.body, context, type);
    if (was_first)
        context->precedes_parameters = true;
    *type = class_type_with_parameter((ClassParameter){parameter->label, passed}, *type);
    return typed;
}

/* Labels may be left out when every parameter that is not optional gets an argument. */
static bool may_omit_labels(ClassParameterList parameters, AstArgumentList args) {
    int required = 0;
    EACH (ClassParameter, parameter, parameters)
        required += parameter.label.kind != LABEL_OPTIONAL;
    EACH (AstArgument, argument, args)
        if (argument.label.kind != LABEL_NONE)
            return false;
    return required == args.count;
}

/* The first argument that is left with this name, or with none. -1 if there is no such. */
static int find_argument(AstArgumentList args, const Name *name) {
    EACH (AstArgument, argument, args)
        if (argument.value != NULL && argument.label.name == name)
            return argument_index;
    return -1;
}

static TypedExpr *check_class_argument(const Env *env, AstArgument argument,
                                       ClassParameter parameter) {
    if (parameter.label.kind != LABEL_OPTIONAL || argument.label.kind == LABEL_OPTIONAL)
        return check_argument(env, argument.value, parameter.type);
    Type *content = type_resolve(parameter.type)->constructor.args.items[0];
    return typed_some(env, check_argument(env, argument.value, content));
}

static TypedClass *infer_application(const Env *env, const AstClass *syntax, ClassContext *context,
                                     ClassType *type) {
    TypedClass *typed = typed_class(CLASS_APPLY, syntax);
    typed->apply.callee = infer_class(env, syntax->apply.callee, context, type);
    AstArgumentList args = syntax->apply.args;
    args.items = memory_copy(args.items, sizeof *args.items * (size_t)args.count);
    bool is_in_order = env->typer->flags.ignores_labels || may_omit_labels(type->parameters, args);
    int left = args.count;
    ClassParameterList remaining = {0};
    EACH (ClassParameter, parameter, type->parameters) {
        bool is_optional = parameter.label.kind == LABEL_OPTIONAL;
        int next = args.count - left, found = -1;
        if (!is_in_order)
            found = find_argument(args, parameter.label.name);
        else if (left > 0 && takes_next_argument((AstArgumentList){args.items + next, left, 0},
                                                 parameter.label))
            found = next;
        TypedExpr *value = NULL;
        if (found >= 0) {
            value = check_class_argument(env, args.items[found], parameter);
            restrict_class_state(env, context, value);
            args.items[found].value = NULL;
        } else if (is_optional && find_argument(args, NULL) >= 0) {
            value = typed_none(env, syntax->span, parameter.type);
        } else {
            PUSH(remaining, parameter);
        }
        if (left > 0)
            PUSH(typed->apply.args, (TypedArgument){parameter.label, value});
        left -= found >= 0;
    }
    EACH (AstArgument, argument, args)
        if (argument.value != NULL && remaining.count > 0)
            diagnostic_error(argument.value->span, "this class has no parameter for this argument");
    if (left > 0)
        diagnostic_error(syntax->apply.callee->span, "this class is given too many arguments");
    type->parameters = remaining;
    return typed;
}

static TypedClass *infer_let(const Env *env, const AstClass *syntax, ClassContext *context,
                             ClassType *type) {
    TypedClass *typed = typed_class(CLASS_LET, syntax);
    BoundVariableList bound = {0};
    typed->let.let = infer_let_item(&env, &syntax->let.let, &bound);
    if (context != NULL && context->precedes_parameters)
        restrict_let(env, context, &typed->let.let);
    typed->let.body = infer_class(env, syntax->let.body, context, type);
    return typed;
}

static TypedClass *infer_constraint(const Env *env, const AstClass *syntax, ClassContext *context,
                                    ClassType *type) {
    TypedClass *typed = typed_class(CLASS_INNER, syntax);
    ClassType actual = {0};
    /* Each side has a self of its own, even if the two give it the same name. */
    level_enter(env);
    VariableScope outer = env->typer->named;
    env->typer->named.level = level_current(env);
    typed->inner = infer_class(env, syntax->constraint.body, context, &actual);
    env->typer->named.variables = outer.variables;
    ClassType wanted = infer_class_type(env, syntax->constraint.type);
    variable_scope_restore(env, outer);
    level_leave(env);
    class_type_generalize_self(env, &actual, (TypeList){0});
    class_type_generalize_self(env, &wanted, (TypeList){0});

    const char *reason = class_type_inclusion(env, &actual, &wanted);
    if (reason != NULL)
        diagnostic_error(syntax->constraint.body->span,
                         "this class does not match its class type: %s", reason);
    Copier copier = copier_at(env->store, level_current(env));
    *type = class_type_copy(&copier, &wanted);
    return typed;
}

static TypedClass *infer_opening(const Env *env, const AstClass *syntax, ClassContext *context,
                                 ClassType *type) {
    TypedClass *typed = typed_class(CLASS_INNER, syntax);
    env = module_open(env, syntax->open.path);
    typed->inner = infer_class(env, syntax->open.body, context, type);
    return typed;
}

TypedClass *infer_class(const Env *env, const AstClass *syntax, ClassContext *context,
                        ClassType *type) {
    switch (syntax->kind) {
    case AST_CLASS_PATH: return infer_path(env, syntax, type);
    case AST_CLASS_OBJECT: {
        TypedClass *typed = typed_class(CLASS_OBJECT, syntax);
        if (context == NULL)
            context = MAKE(ClassContext, .outer_level = level_current(env));
        typed->object = infer_object_body(env, syntax->object, syntax->span, context, type);
        return typed;
    }
    case AST_CLASS_FUN: return infer_function(env, syntax, context, type);
    case AST_CLASS_APPLY: return infer_application(env, syntax, context, type);
    case AST_CLASS_LET: return infer_let(env, syntax, context, type);
    case AST_CLASS_CONSTRAINT: return infer_constraint(env, syntax, context, type);
    case AST_CLASS_OPEN: return infer_opening(env, syntax, context, type);
    case AST_CLASS_EXTENSION: ast_reject_extension(syntax->extension);
    }
    UNREACHABLE();
}
