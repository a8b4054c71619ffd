/* What matching a GADT constructor teaches: equations on abstract types, or that the case is
 * impossible because two types can never be equal. */
#include "frontend/typing/relations/refine.h"

#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unifier.h"
#include "support/memory.h"
#include "support/text.h"

Ident *local_type_new(const Env **env, const Name *name, int scope, bool is_visible) {
    Ident *ident = ident_new((*env)->store, name, scope);
    TypeDecl *decl = type_decl_abstract(0, (*env)->typer->position);
    decl->is_local = true;
    Entry *entry = MAKE(Entry, .space = SPACE_TYPE, .path = ident->path, .type.decl = decl);
    *env = env_add(*env, is_visible ? name : NULL, entry);
    return ident;
}

bool path_is_existential(const Path *path) {
    return path->name->text[0] == '$';
}

bool refine_reify(Unifier *unifier, Type *type) {
    TypeList variables = type_variables(unifier->env->store, type_list_of(type));
    EACH (Type *, variable, variables) {
        const char *name = variable->name != NULL ? text_format("$'%s", variable->name->text)
                                                  : text_format("$%d", variable_index);
        Ident *ident = local_type_new(&unifier->env, name_of(name), unifier->scope, false);
        if (variable->level < unifier->scope)
            return mismatch_set(
                unifier->mismatch,
                (Mismatch){.kind = MISMATCH_ESCAPE, .left = variable, .path = ident->path});
        type_link(unifier->env, variable,
                  type_constructor(variable->level, ident->path, (TypeList){0}));
    }
    return true;
}

static bool accepts_equation(const Unifier *unifier, const Type *type) {
    if (unifier->mode != UNIFY_REFINING || !type_may_hide_another(unifier->env, type) ||
        type->constructor.args.count > 0)
        return false;
    const TypeDecl *decl = env_find_type(unifier->env, type->constructor.path);
    return decl != NULL && decl->manifest == NULL && !decl->is_private;
}

typedef struct {
    const Env *env;
    const Path *path;
    Table visited;
    int steps;
    bool is_unusable;
} EquationCheck;

/* An equation is dropped if it would be cyclic, or if it mentions a universal. */
static void check_equation(Type *type, void *context) {
    EquationCheck *check = context;
    count_step(check->env, &check->steps);
    type = type_expand_head(check->env, type);
    if (type_has_path(type, check->path) || type->kind == TYPE_UNIVERSAL)
        check->is_unusable = true;
    if (table_get(&check->visited, type) != NULL ||
        type_guards_cycle(check->env, type, check->env->typer->flags.allows_recursive_types))
        return;
    table_put(&check->visited, type, type);
    type_each_child(type, check_equation, context);
}

static void forget_scope(Type *node, void *context) {
    (void)context;
    node->scope = 0;
}

static bool add_equation(Unifier *unifier, const Path *path, Type *type) {
    if (!refine_reify(unifier, type))
        return false;
    EquationCheck check = {.env = unifier->env, .path = path};
    check_equation(type, &check);
    if (check.is_unusable)
        return true;
    TypeDecl *decl = type_decl_abstract(0, unifier->env->typer->position);
    decl->is_local = true;
    decl->manifest = type_copy_structure(unifier->env->store, type);
    type_each_node(unifier->env->store, decl->manifest, forget_scope, NULL);
    decl->equation_scope = path->scope > unifier->scope ? path->scope : unifier->scope;
    unifier->env = env_add_equation(unifier->env, path, decl);
    return true;
}

/* Equal instances of a type that is not injective tell nothing about its arguments. */
static bool unify_tolerantly(Unifier *unifier, Type *left, Type *right) {
    Unifier attempt = *unifier;
    attempt.mode = UNIFY_TOLERANT;
    attempt.assumed = (TypePairs){0};
    Snapshot snapshot = snapshot_take(unifier->env);
    bool holds = snapshot_end(unifier->env, snapshot, unifier_unify(&attempt, left, right));
    if (holds)
        unifier->env = attempt.env;
    return holds || (refine_reify(unifier, left) && refine_reify(unifier, right));
}

static bool refine_arguments(Unifier *unifier, const Type *left, const Type *right) {
    const Path *path = left->constructor.path;
    const TypeDecl *decl = env_find_type(unifier->env, path);
    EACH (Type *, arg, left->constructor.args) {
        Type *other = right->constructor.args.items[arg_index];
        bool is_injective =
            decl != NULL && (type_is_known_distinct(path, decl) ||
                             (decl->variances.items[arg_index] & VARIANCE_INJECTIVE));
        if (!(is_injective ? unifier_unify : unify_tolerantly)(unifier, arg, other))
            return false;
    }
    return true;
}

bool refine_constructors(Unifier *unifier, Type *left, Type *right) {
    if (left->kind == right->kind && left->constructor.path == right->constructor.path)
        return refine_arguments(unifier, left, right);
    bool left_accepts = accepts_equation(unifier, left);
    bool right_accepts = accepts_equation(unifier, right);
    if (left_accepts && right_accepts)
        left_accepts = left->constructor.path->scope > right->constructor.path->scope;
    if (left_accepts)
        return add_equation(unifier, left->constructor.path, right);
    if (right_accepts)
        return add_equation(unifier, right->constructor.path, left);
    if (unifier->mode == UNIFY_REFINING && !types_are_compatible(unifier->env, left, right))
        return mismatch_clash(unifier->mismatch, left, right);
    return refine_reify(unifier, left) && refine_reify(unifier, right);
}

bool unify_refining(const Env **env, int scope, Type *left, Type *right, Mismatch *mismatch) {
    Unifier unifier = {.env = *env, .mismatch = mismatch, .mode = UNIFY_REFINING, .scope = scope};
    bool holds = unifier_unify(&unifier, left, right);
    *env = unifier.env;
    return holds;
}
