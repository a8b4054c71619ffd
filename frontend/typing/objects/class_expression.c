/* Typing class expressions: parameters, applications, `let` and constraints around an object. */
#include "frontend/typing/objects/infer_class.h"

#include "frontend/typing/infer.h"
#include "frontend/typing/module_hooks.h"
#include "frontend/typing/objects/class_matching.h"
#include "frontend/typing/predefined.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    ClassContext *context;
    bool runs_once; /* no parameter comes before, so all the objects share what is made here */
} Place;

static TypedClass *infer_at(const Env *env, const AstClass *syntax, Place place, ClassType *type);

static TypedClass *typed_class(TypedClassKind kind, const AstClass *syntax) {
    return MAKE(TypedClass, .kind = kind, .span = syntax->span);
}

static TypedClass *infer_path(const Env *env, const AstClass *syntax, ClassType *type) {
    const Entry *entry = env_lookup(env, SPACE_CLASS, syntax->path.path);
    *type =
        class_instance(env, entry->class_decl, syntax->path.path, syntax->path.args, syntax->span);
    TypedClass *typed = typed_class(CLASS_PATH, syntax);
    typed->address = module_address(env, SPACE_CLASS, entry->path);
    return typed;
}

static TypedClass *infer_function(const Env *env, const AstClass *syntax, Place place,
                                  ClassType *type) {
    const AstParameter *parameter = &syntax->fun.parameter;
    TypedClass *typed = typed_class(CLASS_FUNCTION, syntax);
    Type *content = fresh_variable(env), *passed = content;
    if (parameter->label.kind == AST_LABEL_OPTIONAL)
        passed = predefined_apply(env, PREDEFINED_OPTION, content);
    BoundVariableList bound = {0};
    typed->function.label = parameter->label;
    typed->function.pattern = check_class_pattern(
        env, parameter->pattern, parameter->default_value != NULL ? content : passed, &bound);
    if (parameter->default_value != NULL)
        typed->function.default_value = check_expression(env, parameter->default_value, content);
    EACH (BoundVariable, variable, bound)
        env = env_add_value(env, variable.ident, variable.decl);
    typed->function.body = infer_at(env, syntax->fun.body, (Place){place.context, false}, type);
    *type = class_type_with_parameter((ClassParameter){parameter->label, passed}, *type);
    return typed;
}

/* Labels may be left out when every parameter that is not optional gets an argument. */
static bool may_omit_labels(ClassParameterList parameters, AstArgumentList args) {
    int required = 0;
    EACH (ClassParameter, parameter, parameters)
        required += parameter.label.kind != AST_LABEL_OPTIONAL;
    EACH (AstArgument, argument, args)
        if (argument.label.kind != AST_LABEL_NONE)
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
    if (parameter.label.kind != AST_LABEL_OPTIONAL || argument.label.kind == AST_LABEL_OPTIONAL)
        return check_argument(env, argument.value, parameter.type);
    Type *content = type_resolve(parameter.type)->constructor.args.items[0];
    return typed_some(env, check_argument(env, argument.value, content));
}

static TypedClass *infer_application(const Env *env, const AstClass *syntax, Place place,
                                     ClassType *type) {
    TypedClass *typed = typed_class(CLASS_APPLY, syntax);
    typed->apply.callee = infer_at(env, syntax->apply.callee, place, type);
    AstArgumentList args = syntax->apply.args;
    args.items = memory_copy(args.items, sizeof *args.items * (size_t)args.count);
    bool omits_labels = may_omit_labels(type->parameters, args);
    int left = args.count;
    ClassParameterList remaining = {0};
    EACH (ClassParameter, parameter, type->parameters) {
        bool is_optional = parameter.label.kind == AST_LABEL_OPTIONAL;
        int found = find_argument(args, omits_labels && !is_optional ? NULL : parameter.label.name);
        TypedExpr *value = NULL;
        if (found >= 0) {
            value = check_class_argument(env, args.items[found], parameter);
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

/* State that all the objects of a class share cannot be polymorphic. */
static void keep_monomorphic(const Env *env, const TypedLet *let, int outer_level) {
    level_enter(env);
    env->typer->level = outer_level;
    EACH (TypedBinding, binding, let->bindings)
        if (!typed_is_nonexpansive(binding.value))
            type_lower_contravariant(env, binding.pattern->type);
    level_leave(env);
}

static TypedClass *infer_let(const Env *env, const AstClass *syntax, Place place, ClassType *type) {
    TypedClass *typed = typed_class(CLASS_LET, syntax);
    BoundVariableList bound = {0};
    typed->let.let = infer_let_item(&env, &syntax->let.let, &bound);
    if (place.runs_once && place.context != NULL)
        keep_monomorphic(env, &typed->let.let, place.context->outer_level);
    typed->let.body = infer_at(env, syntax->let.body, place, type);
    return typed;
}

static TypedClass *infer_constraint(const Env *env, const AstClass *syntax, Place place,
                                    ClassType *type) {
    TypedClass *typed = typed_class(CLASS_CONSTRAINT, syntax);
    ClassType actual = {0};
    /* Each side has a self of its own, even if the two give it the same name. */
    level_enter(env);
    VariableScope outer = env->typer->named;
    env->typer->named.level = level_current(env);
    typed->constraint.body = infer_at(env, syntax->constraint.body, place, &actual);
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
    Copier copier = copier_at(level_current(env));
    *type = class_type_copy(&copier, &wanted);
    typed->constraint.visible = class_type_interface(type);
    return typed;
}

static TypedClass *infer_at(const Env *env, const AstClass *syntax, Place place, ClassType *type) {
    switch (syntax->kind) {
    case AST_CLASS_PATH: return infer_path(env, syntax, type);
    case AST_CLASS_OBJECT: {
        TypedClass *typed = typed_class(CLASS_OBJECT, syntax);
        ClassContext *context = place.context;
        if (context == NULL)
            context = MAKE(ClassContext, .outer_level = level_current(env));
        typed->object = infer_object_body(env, syntax->object, syntax->span, context, type);
        return typed;
    }
    case AST_CLASS_FUN: return infer_function(env, syntax, place, type);
    case AST_CLASS_APPLY: return infer_application(env, syntax, place, type);
    case AST_CLASS_LET: return infer_let(env, syntax, place, type);
    case AST_CLASS_CONSTRAINT: return infer_constraint(env, syntax, place, type);
    case AST_CLASS_OPEN:
        return infer_at(env_open(env, module_lookup_structure(env, syntax->open.path)),
                        syntax->open.body, place, type);
    case AST_CLASS_EXTENSION: ast_reject_extension(syntax->extension);
    }
    UNREACHABLE();
}

TypedClass *infer_class(const Env *env, const AstClass *syntax, ClassContext *context,
                        ClassType *type) {
    return infer_at(env, syntax, (Place){context, true}, type);
}
