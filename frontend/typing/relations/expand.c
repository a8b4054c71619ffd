/* Expanding abbreviations. A node remembers its expansion, and the nodes inside an expansion
 * remember where they came from, so a recursive abbreviation unfolds into a finite graph. */
#include "frontend/typing/relations/expand.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/relations/unify.h"
#include "support/diagnostic.h"
#include "support/memory.h"

struct Expansion {
    const Type *owner; /* a node that points here and is not the owner was made by this expansion */
    const Path *path;
    const Type *body;
    TypeList args;
    int level;
    Type *result;
    Expansion *origin; /* the expansion that made the owner */
    int constraints;   /* how many of it and its origins are of a type that has any */
};

/* A chain of [@@unboxed] types is longer than this only if it is a cycle. */
enum { LONGEST_UNBOXING = 100 };

/* Nearly every function has fewer parameters, and so needs no search for a cycle. */
enum { USUAL_ARITY = 32 };

/* Expansion may never end if a constraint mentions its own type, and the checks that reject such a
 * definition have to expand it. */
enum { MOST_NESTED_CONSTRAINTS = 1000 };

/* What each argument must unify with. Wherever a parameter recurs, even inside its own constraint,
 * the copy has the argument itself. */
static TypeList bind_constrained(Copier *copier, TypeList params, TypeList args) {
    TypeList patterns = {0};
    EACH (Type *, param, params) {
        param = type_resolve(param);
        bool is_bound = param->level == LEVEL_GENERIC && param->copy_stamp != copier->stamp;
        PUSH(patterns, is_bound ? memory_copy(param, sizeof *param) : param);
        if (is_bound)
            copier_bind(copier, param, args.items[param_index]);
    }
    return copier_copy_list(copier, patterns);
}

void copier_apply(const Env *env, Copier *copier, TypeList params, Type *body, TypeList args,
                  Type **result) {
    *result = NULL;
    if (params.count != args.count)
        return;
    TypeList patterns = {0};
    if (params_are_constrained(params))
        patterns = bind_constrained(copier, params, args);
    else
        EACH (Type *, param, params)
            copier_bind(copier, param, args.items[param_index]);
    *result = copier_copy(copier, body);
    EACH (Type *, pattern, patterns)
        if (*result != NULL && !unify(env, pattern, args.items[pattern_index], NULL))
            *result = NULL;
}

Type *type_apply(const Env *env, int level, TypeList params, Type *body, TypeList args) {
    Copier copier = copier_at(env->store, level);
    Type *result = NULL;
    copier_apply(env, &copier, params, body, args, &result);
    return result;
}

static bool same_nodes(TypeList left, TypeList right) {
    EACH (Type *, type, left)
        if (type_resolve(type) != type_resolve(right.items[type_index]))
            return false;
    return true;
}

/* Whether an abbreviation only renames: `type ('a, 'b) t = ('b, 'a) u`. */
static bool is_renaming(const TypeDecl *decl) {
    if (decl == NULL || decl->manifest == NULL || decl->kind != DECL_ABSTRACT || decl->is_private ||
        decl->equation_scope > 0 || params_are_constrained(decl->params))
        return false;
    const Type *manifest = type_resolve(decl->manifest);
    if (manifest->kind != TYPE_CONSTRUCTOR || manifest->level != LEVEL_GENERIC)
        return false;
    EACH (Type *, arg, manifest->constructor.args)
        if (!type_is_variable(arg))
            return false;
    return true;
}

/* The manifest, past all the renamings that follow it. It is remembered, so that a chain of them is
 * walked once. */
static Type *chain_end(const Env *env, const TypeDecl *decl) {
    if (!is_renaming(decl))
        return decl->manifest;
    Table *ends = &env->typer->chain_ends;
    Type *end = table_get(ends, decl);
    if (end != NULL)
        return end;
    end = type_resolve(decl->manifest);
    table_put(ends, decl, end); /* recursive modules may form a cycle that is not yet rejected */
    const TypeDecl *next = env_find_type(env, end->constructor.path);
    if (is_renaming(next) && next->params.count == end->constructor.args.count) {
        end = type_apply(env, LEVEL_GENERIC, next->params, chain_end(env, next),
                         end->constructor.args);
        table_put(ends, decl, end);
    }
    return end;
}

static Type *unfold(const Env *env, Type *type, const TypeDecl *decl, Type *body) {
    int level = type->level > decl->equation_scope ? type->level : decl->equation_scope;
    Expansion *known = type->constructor.expansion;
    for (const Expansion *outer = known; outer != NULL; outer = outer->origin)
        if (outer->body == body && outer->path == type->constructor.path && outer->level == level &&
            outer->result != NULL && same_nodes(outer->args, type->constructor.args))
            return outer->result;
    Expansion *expansion =
        MAKE(Expansion, .owner = type, .path = type->constructor.path, .body = body,
             .args = type->constructor.args, .level = level,
             .origin = known != NULL && known->owner == type ? known->origin : known);
    expansion->constraints = params_are_constrained(decl->params) +
                             (expansion->origin == NULL ? 0 : expansion->origin->constraints);
    if (expansion->constraints > MOST_NESTED_CONSTRAINTS)
        diagnostic_error(env->typer->position,
                         "the constraints of the type %s lead back to it: the limit is %d levels",
                         expansion->path->name->text, MOST_NESTED_CONSTRAINTS);
    Copier copier = copier_at(env->store, level);
    copier.origin = expansion;
    copier_apply(env, &copier, decl->params, body, expansion->args, &expansion->result);
    if (type->kind == TYPE_CONSTRUCTOR) {
        trail_save(env, type, sizeof *type);
        type->constructor.expansion = expansion;
    }
    return expansion->result;
}

/* A type reached through a module alias abbreviates the type in the original module. */
static Type *resolve_alias(const Env *env, const Type *type) {
    const Path *path = type->constructor.path;
    if (path->kind != PATH_DOT || !path_is_capitalized(path->parent))
        return NULL;
    const Path *module = module_normalize_path(env, path->parent);
    if (module == path->parent)
        return NULL;
    return type_constructor(type->level, path_dot(module, path->name), type->constructor.args);
}

bool decl_hides_manifest(const TypeDecl *decl) {
    if (!decl->is_private || decl->kind != DECL_ABSTRACT)
        return false;
    Type *manifest = type_resolve(decl->manifest);
    bool has_row = manifest->kind == TYPE_OBJECT || manifest->kind == TYPE_VARIANT;
    return !has_row || type_row_variable(manifest)->kind != TYPE_CONSTRUCTOR;
}

/* How to expand. */
enum {
    THROUGH_PRIVATE = 1,
    THROUGH_RENAMINGS = 2 /* one step may pass several */
};

static Type *expand_once(const Env *env, Type *type, int manner, int *scope) {
    if (type->kind != TYPE_CONSTRUCTOR)
        return NULL;
    const TypeDecl *decl = env_find_type(env, type->constructor.path);
    if (decl == NULL)
        return NULL;
    if (decl->manifest == NULL || (!(manner & THROUGH_PRIVATE) && decl_hides_manifest(decl)))
        return resolve_alias(env, type);
    if (decl->equation_scope > *scope)
        *scope = decl->equation_scope;
    Type *result =
        unfold(env, type, decl, manner & THROUGH_RENAMINGS ? chain_end(env, decl) : decl->manifest);
    return result == NULL ? NULL : type_resolve(result);
}

static Type *expand_head(const Env *env, Type *type, int manner, int *scope) {
    type = type_resolve(type);
    for (int steps = 0; steps < TYPE_MAX_SIZE; steps++) {
        Type *next = expand_once(env, type, manner | THROUGH_RENAMINGS, scope);
        if (next == NULL)
            return type_resolve(type);
        type = next;
    }
    typer_report_size(env);
}

Type *type_expand_once(const Env *env, Type *type) {
    return expand_once(env, type_resolve(type), 0, &(int){0});
}

bool type_expand_in_place(const Env *env, Type *type) {
    Type *expansion = type_expand_once(env, type);
    if (expansion == NULL || expansion == type)
        return false;
    type_link(env, type, expansion);
    return true;
}

Type *type_reveal_once(const Env *env, Type *type) {
    return expand_once(env, type_resolve(type), THROUGH_PRIVATE, &(int){0});
}

Type *type_expand_head(const Env *env, Type *type) {
    return expand_head(env, type, 0, &(int){0});
}

Type *type_reveal_head(const Env *env, Type *type) {
    return expand_head(env, type, THROUGH_PRIVATE, &(int){0});
}

Type *type_expand_head_tracing(const Env *env, Type *type, int *scope) {
    return expand_head(env, type, 0, scope);
}

static bool ignores_argument(const Env *env, const Type *type) {
    const TypeDecl *decl = env_find_type(env, type->constructor.path);
    for (int i = 0; decl != NULL && i < decl->variances.count; i++)
        if (decl->variances.items[i] == 0)
            return true;
    return false;
}

void type_drop_ignored_arguments(const Env *env, Type *type) {
    TypeList uses = type_constructor_nodes(env->store, type);
    EACH (Type *, use, uses) {
        if (use->kind == TYPE_CONSTRUCTOR && ignores_argument(env, use) &&
            type_expand_in_place(env, use))
            type_drop_ignored_arguments(env, use);
    }
}

bool type_guards_cycle(const Env *env, const Type *type, bool is_rectype) {
    if (!is_rectype || type->kind != TYPE_CONSTRUCTOR)
        return type->kind == TYPE_OBJECT || type->kind == TYPE_VARIANT ||
               (is_rectype && (type->kind == TYPE_ARROW || type->kind == TYPE_TUPLE ||
                               type->kind == TYPE_PACKAGE));
    const Path *path = type->constructor.path;
    const TypeDecl *decl = env_find_type(env, path);
    bool is_predefined = path->kind == PATH_IDENT && path->ident->global != NULL;
    return decl != NULL && (decl->kind != DECL_ABSTRACT || is_predefined);
}

int type_arity(const Env *env, Type *type) {
    Type *first = type_expand_head(env, type);
    int arity = 0;
    for (type = first; type->kind == TYPE_ARROW && arity < USUAL_ARITY; arity++)
        type = type_expand_head(env, type->arrow.result);
    if (type->kind != TYPE_ARROW)
        return arity;
    Table seen = {0};
    for (type = first, arity = 0; type->kind == TYPE_ARROW && !table_get(&seen, type); arity++) {
        table_put(&seen, type, type);
        type = type_expand_head(env, type->arrow.result);
    }
    return arity;
}

Type *type_representation(const Env *env, Type *type) {
    for (int steps = 0; steps < LONGEST_UNBOXING; steps++) {
        type = type_reveal_head(env, type);
        if (type->kind == TYPE_POLY) {
            type = type->poly.body;
            continue;
        }
        const TypeDecl *decl =
            type->kind == TYPE_CONSTRUCTOR ? env_find_type(env, type->constructor.path) : NULL;
        if (decl == NULL || !decl->is_unboxed || decl->kind == DECL_ABSTRACT)
            return type;
        Type *content = type_apply(env, type->level, decl->params, type_decl_unboxed_content(decl),
                                   type->constructor.args);
        if (content == NULL)
            return type;
        type = content;
    }
    return type_resolve(type);
}

bool type_is_immediate(const Env *env, Type *type) {
    type = type_representation(env, type);
    if (type->kind == TYPE_CONSTRUCTOR) {
        const TypeDecl *decl = env_find_type(env, type->constructor.path);
        return decl != NULL && decl->is_immediate;
    }
    if (type->kind != TYPE_VARIANT)
        return false;
    Row row = row_of(type);
    EACH (RowField, field, row.fields)
        if (tag_resolve(field.tag)->types.count > 0)
            return false;
    return row.is_closed;
}

bool type_is_immediate64(const Env *env, Type *type) {
    type = type_representation(env, type);
    const TypeDecl *decl =
        type->kind == TYPE_CONSTRUCTOR ? env_find_type(env, type->constructor.path) : NULL;
    return (decl != NULL && decl->is_immediate64) || type_is_immediate(env, type);
}

const Entry *type_concrete_entry(const Env *env, Type *type) {
    for (type = type_resolve(type); type != NULL && type->kind == TYPE_CONSTRUCTOR;
         type = expand_once(env, type, THROUGH_RENAMINGS, &(int){0})) {
        const Entry *entry = env_find_type_entry(env, type->constructor.path);
        if (entry == NULL || entry->type.decl->kind != DECL_ABSTRACT)
            return entry;
    }
    return NULL;
}

bool type_is_predefined(const Env *env, Type *type, Predefined which) {
    return type_has_path(type_expand_head(env, type), predefined_path(env, which));
}
