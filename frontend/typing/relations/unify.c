/* Unification of types. */
#include "frontend/typing/relations/unify.h"

#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/package.h"
#include "frontend/typing/relations/unifier.h"
#include "support/memory.h"

/* How often a comparison may meet each node of a type of the largest size. */
enum { STEPS_PER_NODE = 4 };

/* Nearly every comparison ends sooner, and so need not remember where it has been. */
enum { STEPS_BEFORE_CYCLE = 1000 };

bool mismatch_set(Mismatch *target, Mismatch reason) {
    if (target != NULL)
        *target = reason;
    return false;
}

bool mismatch_clash(Mismatch *target, Type *left, Type *right) {
    return mismatch_set(target, (Mismatch){.kind = MISMATCH_CLASH, .left = left, .right = right});
}

/* Universal variables. */

Binders binders_of(const Type *left_poly, const Type *right_poly, Binders *outer) {
    TypeList left = left_poly->poly.variables;
    return (Binders){left, right_poly->poly.variables, NEW_ARRAY(Type *, left.count + 1), outer};
}

static int position_in(TypeList types, const Type *wanted) {
    EACH (Type *, type, types)
        if (type_resolve(type) == wanted)
            return type_index;
    return -1;
}

bool binders_match(Binders *binders, Type *left, Type *right) {
    for (; binders != NULL; binders = binders->outer) {
        int position = position_in(binders->left, left);
        bool binds_right = position_in(binders->right, right) >= 0;
        if (position < 0 && !binds_right)
            continue;
        if (position < 0 || !binds_right)
            return false;
        for (int i = 0; i < binders->left.count; i++)
            if (binders->partners[i] == right)
                return i == position;
        if (binders->partners[position] != NULL)
            return false;
        binders->partners[position] = right;
        return true;
    }
    return left == right;
}

bool unifier_admit(Unifier *unifier, Type *type, int level) {
    Type *universal =
        unifier->binders == NULL ? NULL : type_free_universal(unifier->env->store, type);
    if (universal != NULL)
        return mismatch_set(unifier->mismatch,
                            (Mismatch){.kind = MISMATCH_UNIVERSAL_ESCAPE, .left = universal});
    return type_lower(unifier->env, type, level, unifier->mismatch);
}

/* Links a variable to a type, after the checks for cycles and escapes. */
static bool bind_variable(Unifier *unifier, Type *variable, Type *type) {
    const Env *env = unifier->env;
    if (type->kind != TYPE_VARIABLE && variable_occurs(env, variable, type)) {
        if (type_resolve(type) == variable)
            return true;
        return mismatch_set(unifier->mismatch,
                            (Mismatch){.kind = MISMATCH_CYCLE, .left = variable, .right = type});
    }
    if (!unifier_admit(unifier, type, variable->level))
        return false;
    type = type_resolve(type);
    if (type == variable)
        return true;
    if (type->kind == TYPE_VARIABLE && type->name == NULL)
        type->name = variable->name;
    type_link(env, variable, type);
    return true;
}

/* Structure. */

static bool unify_lists(Unifier *unifier, TypeList left, TypeList right) {
    EACH (Type *, type, left)
        if (!unifier_unify(unifier, type, right.items[type_index]))
            return false;
    return true;
}

static bool unify_arrows(Unifier *unifier, Type *left, Type *right) {
    if (unifier->mode == UNIFY_PLAIN
            ? !labels_agree(unifier->env, left->arrow.label, right->arrow.label)
            : !labels_may_be_equal(left->arrow.label, right->arrow.label))
        return mismatch_clash(unifier->mismatch, left, right);
    if (left->is_guessed != right->is_guessed) {
        Type *guessed = left->is_guessed ? left : right;
        trail_save(unifier->env, guessed, sizeof *guessed);
        guessed->is_guessed = false;
    }
    Type *left_result = left->arrow.result;
    Type *right_result = right->arrow.result;
    return unifier_unify(unifier, left->arrow.parameter, right->arrow.parameter) &&
           unifier_unify(unifier, left_result, right_result);
}

static bool unify_polys(Unifier *unifier, Type *left, Type *right) {
    if (left->poly.variables.count == 0 && right->poly.variables.count == 0)
        return unifier_unify(unifier, left->poly.body, right->poly.body);
    Binders binders = binders_of(left, right, unifier->binders);
    unifier->binders = &binders;
    bool holds = unifier_unify(unifier, left->poly.body, right->poly.body);
    unifier->binders = binders.outer;
    return holds;
}

static bool unify_packages(Unifier *unifier, Type *left, Type *right) {
    TypeList lefts = {0}, rights = {0};
    if (!package_pair_fields(unifier->env, left, right, &lefts, &rights))
        return mismatch_clash(unifier->mismatch, left, right);
    return unify_lists(unifier, lefts, rights) && (packages_agree(unifier->env, left, right) ||
                                                   mismatch_clash(unifier->mismatch, left, right));
}

static bool is_chain(const Type *type) {
    return type->kind == TYPE_METHOD || type->kind == TYPE_NIL;
}

/* Both are expanded, and neither is a variable. */
static bool unify_structure(Unifier *unifier, Type *left, Type *right) {
    if (unifier->mode != UNIFY_PLAIN &&
        (left->kind == TYPE_CONSTRUCTOR || right->kind == TYPE_CONSTRUCTOR))
        return refine_constructors(unifier, left, right);
    if (left->kind != right->kind && !(is_chain(left) && is_chain(right)))
        return mismatch_clash(unifier->mismatch, left, right);
    switch (left->kind) {
    case TYPE_ARROW: return unify_arrows(unifier, left, right);
    case TYPE_TUPLE:
        if (tuples_have_same_shape(left, right))
            return unify_lists(unifier, left->tuple, right->tuple);
        break;
    case TYPE_CONSTRUCTOR:
        if (left->constructor.path == right->constructor.path)
            return unify_lists(unifier, left->constructor.args, right->constructor.args);
        break;
    case TYPE_OBJECT:
        return !type_pairs_add(&unifier->assumed, left, right) ||
               unify_methods(unifier, left, right);
    case TYPE_METHOD:
    case TYPE_NIL: return unify_methods(unifier, left, right);
    case TYPE_VARIANT: return unify_variants(unifier, left, right);
    case TYPE_UNIVERSAL:
        if (binders_match(unifier->binders, left, right))
            return true;
        break;
    case TYPE_POLY: return unify_polys(unifier, left, right);
    case TYPE_PACKAGE: return unify_packages(unifier, left, right);
    case TYPE_VARIABLE:
    case TYPE_LINK: break;
    }
    return mismatch_clash(unifier->mismatch, left, right);
}

/* A variant or object type takes the name of the abbreviation that it equals. That keeps messages
 * short, bounds how far a coercion enlarges it, and is the only way in which a private row type can
 * be written. */
static bool adopt_name(const Env *env, Type *type, Type *abbreviation) {
    if (abbreviation->kind != TYPE_CONSTRUCTOR ||
        abbreviation->constructor.path->scope > type->level || abbreviation->level == LEVEL_GENERIC)
        return false;
    if (type->kind != TYPE_VARIANT &&
        (type->kind != TYPE_OBJECT || object_is_unfinished_self(type)))
        return false;
    if (!type_lower(env, abbreviation, type->level, NULL))
        return false;
    type_link(env, type, abbreviation);
    return true;
}

/* Types that are equal only under an equation or a pairing of universals must stay apart. */
static bool may_merge(const Unifier *unifier, const Type *left, const Type *right) {
    return unifier->binders == NULL && unifier->mode == UNIFY_PLAIN &&
           unifier->env->equations == NULL && left != right && left->kind == right->kind &&
           !is_chain(left) && left->level != LEVEL_GENERIC && right->level != LEVEL_GENERIC;
}

/* Merges two nodes that have been unified, so that shared parts are compared only once. */
static void merge_heads(const Unifier *unifier, Type *left, Type *right) {
    left = type_resolve(left);
    right = type_resolve(right);
    if (!may_merge(unifier, left, right))
        return;
    Type *kept = left->level >= right->level ? right : left;
    Type *linked = kept == right ? left : right;
    if (kept->kind == TYPE_OBJECT && kept->origin == NULL)
        kept->origin = linked->origin;
    type_link(unifier->env, linked, kept);
}

static void merge(const Unifier *unifier, Type *left, Type *right) {
    const Env *env = unifier->env;
    Type *left_head = type_expand_head(env, left);
    Type *right_head = type_expand_head(env, right);
    left = type_resolve(left);
    right = type_resolve(right);
    if (may_merge(unifier, left_head, right_head) && !adopt_name(env, left, right) &&
        !adopt_name(env, right, left))
        merge_heads(unifier, left_head, right_head);
}

/* A type that was unified thanks to an equation must stay inside the case that has the equation. */
static bool confine(const Unifier *unifier, Type *type, int scope) {
    type = type_resolve(type);
    if (type->scope >= scope || type->level == LEVEL_GENERIC)
        return true;
    if (type->level < scope)
        return mismatch_set(unifier->mismatch,
                            (Mismatch){.kind = MISMATCH_AMBIGUOUS, .left = type});
    trail_save(unifier->env, type, sizeof *type);
    type->scope = scope;
    return true;
}

static bool have_same_path(const Type *left, const Type *right) {
    return left->kind == TYPE_CONSTRUCTOR && right->kind == TYPE_CONSTRUCTOR &&
           left->constructor.path == right->constructor.path;
}

bool are_equal_by_arguments(const Env *env, const Type *left, const Type *right) {
    if (!have_same_path(left, right))
        return false;
    const TypeDecl *decl =
        left->constructor.args.count == 0 ? NULL : env_find_type(env, left->constructor.path);
    EACH (Type *, arg, left->constructor.args)
        if (type_resolve(arg) != type_resolve(right->constructor.args.items[arg_index]) &&
            (decl == NULL || !(decl->variances.items[arg_index] & VARIANCE_INJECTIVE)))
            return false;
    return true;
}

void count_step(const Env *env, int *steps) {
    if (++*steps > STEPS_PER_NODE * TYPE_MAX_SIZE)
        typer_report_size(env);
}

bool comparison_recurs(TypePairs *assumed, int steps, Type *left, Type *right) {
    if (steps <= STEPS_BEFORE_CYCLE)
        return false;
    bool has_parts = left->kind == TYPE_ARROW || left->kind == TYPE_TUPLE ||
                     left->kind == TYPE_PACKAGE ||
                     (left->kind == TYPE_CONSTRUCTOR && left->constructor.args.count > 0);
    return has_parts && !type_pairs_add(assumed, left, right);
}

bool unifier_unify(Unifier *unifier, Type *left, Type *right) {
    left = type_resolve(left);
    right = type_resolve(right);
    if (left == right || (have_same_path(left, right) && left->constructor.args.count == 0))
        return true;
    if (left->kind == TYPE_VARIABLE)
        return bind_variable(unifier, left, right);
    if (right->kind == TYPE_VARIABLE)
        return bind_variable(unifier, right, left);
    count_step(unifier->env, &unifier->steps);
    if (unifier->mode == UNIFY_PLAIN && are_equal_by_arguments(unifier->env, left, right)) {
        if (comparison_recurs(&unifier->assumed, unifier->steps, left, right))
            return true;
        bool holds = unify_lists(unifier, left->constructor.args, right->constructor.args);
        if (holds)
            merge_heads(unifier, left, right);
        return holds;
    }
    int scope = 0;
    Type *left_head = type_expand_head_tracing(unifier->env, left, &scope);
    Type *right_head = type_expand_head_tracing(unifier->env, right, &scope);
    left_head = type_resolve(left_head);
    if (left_head == right_head)
        return true;
    if (left_head->kind == TYPE_VARIABLE)
        return bind_variable(unifier, left_head, type_resolve(right));
    if (right_head->kind == TYPE_VARIABLE)
        return bind_variable(unifier, right_head, type_resolve(left));
    if (!comparison_recurs(&unifier->assumed, unifier->steps, left_head, right_head) &&
        !unify_structure(unifier, left_head, right_head))
        return false;
    merge(unifier, left, right);
    return scope == 0 || unifier->mode != UNIFY_PLAIN ||
           (confine(unifier, left, scope) && confine(unifier, right, scope));
}

bool unify(const Env *env, Type *left, Type *right, Mismatch *mismatch) {
    return unifier_unify(&(Unifier){.env = env, .mismatch = mismatch}, left, right);
}

bool unify_or_undo(const Env *env, Type *left, Type *right) {
    Snapshot snapshot = snapshot_take(env);
    return snapshot_end(env, snapshot, unify(env, left, right, NULL));
}
