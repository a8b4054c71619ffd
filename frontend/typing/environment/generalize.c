/* Generalisation by levels, and the relaxed value restriction. */
#include "frontend/typing/environment/scheme.h"

static void generalize(Type *type, void *context) {
    const Env *env = context;
    type = type_resolve(type);
    if (type->level <= env->typer->level || type->level == LEVEL_GENERIC)
        return;
    type_set_level(env, type, LEVEL_GENERIC);
    type_each_child(type, generalize, context);
}

void type_generalize(const Env *env, Type *type) {
    generalize(type, (void *)env);
}

/* A node is visited at most twice: first where it is covariant, then where it is not. */
typedef struct {
    const Env *env;
    unsigned covariant_stamp, weak_stamp;
    bool is_weak;
} Restriction;

static void restrict_type(Type *type, void *context);

static void restrict_weakly(Type *type, const Restriction *restriction) {
    Restriction weak = *restriction;
    weak.is_weak = true;
    restrict_type(type, &weak);
}

static void restrict_arguments(Type *type, Restriction *restriction) {
    const TypeDecl *decl = env_find_type(restriction->env, type->constructor.path);
    EACH (Type *, arg, type->constructor.args) {
        int variance = decl == NULL ? VARIANCE_UNKNOWN : decl->variances.items[arg_index];
        if (variance & VARIANCE_MAY_BE_WEAK)
            restrict_weakly(arg, restriction);
        else if (variance != 0)
            restrict_type(arg, restriction);
    }
}

static void restrict_type(Type *type, void *context) {
    Restriction *restriction = context;
    const Env *env = restriction->env;
    unsigned stamp = restriction->is_weak ? restriction->weak_stamp : restriction->covariant_stamp;
    type = type_resolve(type);
    if (type->level <= level_current(env) || type->mark == stamp ||
        type->mark == restriction->weak_stamp)
        return;
    type->mark = stamp;
    if (type->kind == TYPE_VARIABLE) {
        if (restriction->is_weak && type->level != LEVEL_GENERIC)
            type_set_level(env, type, level_current(env));
    } else if (type->kind == TYPE_CONSTRUCTOR) {
        restrict_arguments(type, restriction);
    } else if (type->kind == TYPE_ARROW) {
        restrict_weakly(type->arrow.parameter, restriction);
        restrict_type(type->arrow.result, restriction);
    } else if (type->kind == TYPE_PACKAGE) {
        EACH (PackageField, field, type->package.fields)
            restrict_weakly(field.type, restriction);
    } else {
        type_each_child(type, restrict_type, restriction);
    }
}

void type_lower_contravariant(const Env *env, Type *type) {
    Restriction restriction = {.env = env, .covariant_stamp = type_new_stamp()};
    restriction.weak_stamp = type_new_stamp();
    restrict_type(type, &restriction);
}

bool type_has_weak_variable(Type *type) {
    TypeList variables = type_variables(type_list_of(type));
    EACH (Type *, variable, variables)
        if (variable->level != LEVEL_GENERIC)
            return true;
    return false;
}
