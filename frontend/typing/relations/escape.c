/* What keeps a variable from being bound to a type: a scope that it would leave, or a cycle. */
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/package.h"
#include "frontend/typing/relations/unifier.h"

/* Lowering levels. */

typedef struct {
    const Env *env;
    int level;
    Mismatch *mismatch;
    bool has_failed;
} Lowering;

static void lower(Type *type, void *context);

static void fail_lowering(Lowering *lowering, MismatchKind kind, Type *type, const Path *path) {
    mismatch_set(lowering->mismatch, (Mismatch){.kind = kind, .left = type, .path = path});
    lowering->has_failed = true;
}

/* An argument that an abbreviation ignores need not be lowered, and so cannot escape. */
static bool has_ignored_argument(const Lowering *lowering, const Type *type) {
    const TypeDecl *decl = NULL;
    EACH (Type *, arg, type->constructor.args) {
        if (type_resolve(arg)->level <= lowering->level)
            continue;
        if (decl == NULL)
            decl = env_find_type(lowering->env, type->constructor.path);
        if (decl == NULL || decl->manifest == NULL)
            return false;
        if (decl->variances.items[arg_index] == 0)
            return lowering->level < level_current(lowering->env);
    }
    return false;
}

/* Outside its case, a type could stand for either side of its equation. The answer to an effect
 * has no name there, so it is taken for the other side, and its handler gets a warning. */
static bool is_ambiguous_outside(const Env *env, const Path *path) {
    const TypeDecl *decl = env_find_type(env, path);
    if (decl == NULL || decl->equation_scope == 0)
        return false;
    if (!name_is(path->name, EFFECT_ANSWER))
        return true;
    trail_save(env, &env->typer->escaped_answer, sizeof(const Path *));
    env->typer->escaped_answer = path;
    return false;
}

static void lower(Type *type, void *context) {
    Lowering *lowering = context;
    const Env *env = lowering->env;
    type = type_resolve(type);
    if (type->level <= lowering->level || lowering->has_failed)
        return;
    if (type->scope > lowering->level) {
        fail_lowering(lowering, MISMATCH_AMBIGUOUS, type, NULL);
        return;
    }
    if (type->kind == TYPE_CONSTRUCTOR) {
        bool escapes = type->constructor.path->scope > lowering->level;
        if (escapes && is_ambiguous_outside(env, type->constructor.path)) {
            fail_lowering(lowering, MISMATCH_AMBIGUOUS, type, NULL);
            return;
        }
        if ((escapes || has_ignored_argument(lowering, type)) && type_expand_in_place(env, type)) {
            lower(type, context);
            return;
        }
        if (escapes)
            fail_lowering(lowering, MISMATCH_ESCAPE, type, type->constructor.path);
    } else if (type->kind == TYPE_METHOD && name_is(type->method.name, DUMMY_METHOD)) {
        if (type_resolve(type->method.type)->level > lowering->level)
            fail_lowering(lowering, MISMATCH_SELF_ESCAPE, type, NULL);
    } else if (type->kind == TYPE_PACKAGE && type->package.path->scope > lowering->level) {
        trail_save(env, type, sizeof *type);
        type->package.path = package_normalize_path(env, type->package.path);
        if (type->package.path->scope > lowering->level)
            fail_lowering(lowering, MISMATCH_ESCAPE, type, type->package.path);
    }
    type_set_level(env, type, lowering->level);
    type_each_child(type, lower, context);
}

bool type_lower(const Env *env, Type *type, int level, Mismatch *mismatch) {
    Lowering lowering = {.env = env, .level = level, .mismatch = mismatch};
    lower(type, &lowering);
    return !lowering.has_failed;
}

/* Universal variables. */

typedef struct {
    unsigned stamp;
    Type *found;
} UniversalSearch;

/* A quantifier is met before its variables, and marks them as seen. */
static void find_free_universal(Type *type, void *context) {
    UniversalSearch *search = context;
    type = type_resolve(type);
    if (type->mark == search->stamp)
        return;
    type->mark = search->stamp;
    if (type->kind == TYPE_UNIVERSAL)
        search->found = type;
    if (type->kind == TYPE_POLY)
        EACH (Type *, variable, type->poly.variables)
            type_resolve(variable)->mark = search->stamp;
    type_each_child(type, find_free_universal, context);
}

Type *type_free_universal(TypeStore *store, Type *type) {
    UniversalSearch search = {.stamp = type_new_stamp(store)};
    find_free_universal(type, &search);
    return search.found;
}

/* The occurs check. It does not look inside a type that guards a cycle, or an abbreviation of one.
 */

typedef struct {
    const Env *env;
    const Type *variable;
    unsigned stamp; /* marks what is known not to hold the variable */
    int size;
    bool is_found;
} Occurrence;

static bool may_recur(const Env *env, const Type *type) {
    return type_guards_cycle(env, type, env->typer->flags.allows_recursive_types);
}

static void search_occurrence(Type *type, void *context) {
    Occurrence *occurrence = context;
    type = type_resolve(type);
    if (type == occurrence->variable)
        occurrence->is_found = true;
    if (occurrence->is_found || type->mark == occurrence->stamp || type->kind == TYPE_VARIABLE ||
        may_recur(occurrence->env, type))
        return;
    if (++occurrence->size > TYPE_MAX_SIZE)
        typer_report_size(occurrence->env);
    type->mark = occurrence->stamp;
    type_each_child(type, search_occurrence, context);
    if (occurrence->is_found && may_recur(occurrence->env, type_expand_head(occurrence->env, type)))
        occurrence->is_found = false;
    if (occurrence->is_found && type_expand_in_place(occurrence->env, type)) {
        occurrence->is_found = false;
        search_occurrence(type, context);
    }
    if (occurrence->is_found)
        type->mark = 0;
}

bool variable_occurs(const Env *env, const Type *variable, Type *type) {
    Occurrence occurrence = {.env = env, .variable = variable, .stamp = type_new_stamp(env->store)};
    search_occurrence(type, &occurrence);
    return occurrence.is_found;
}
