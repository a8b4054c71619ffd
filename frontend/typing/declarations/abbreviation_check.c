/* Rejects the abbreviations that could not be expanded into a finite graph. */
#include "frontend/typing/declarations/definition_parts.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unify.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* What an abbreviation exposes: the variables that lie under nothing that guards a cycle. */
typedef struct {
    Table exposed;
    bool is_rectype, is_complete;
} Exposure;

typedef struct {
    const Env *env;
    const Path *path; /* the abbreviation that is checked */
    const TypeDecl *decl;
    Span span;
    Table *exposures; /* from paths */
    Exposure *current;
    Table visited;   /* nodes, in the search for irregular uses */
    Table expanding; /* paths, in that search */
} Check;

/* A type that is older than the checked one can reach it through its arguments only. */
static const TypeDecl *abbreviation_at(const Check *check, const Type *type) {
    const Path *path = type->constructor.path;
    if (path->scope < check->path->scope && type->constructor.args.count == 0)
        return NULL;
    const TypeDecl *decl = path == check->path ? check->decl : env_find_type(check->env, path);
    return decl != NULL && decl->manifest != NULL ? decl : NULL;
}

static void expose(Type *type, void *context);

static const Exposure *exposure_of(Check *check, const Path *path, const TypeDecl *decl) {
    /* What an older type exposes is settled, and is kept for the later checks. */
    bool is_settled = path->scope < check->path->scope;
    Table *known = is_settled ? &check->env->typer->exposures : check->exposures;
    const void *key = is_settled ? (const void *)decl : path;
    Exposure *exposure = table_get(known, key);
    if (exposure != NULL && !exposure->is_complete)
        diagnostic_error(check->span, "the type abbreviation %s is cyclic",
                         type_path_text(check->env, path));
    if (exposure != NULL)
        return exposure;
    Exposure *outer = check->current;
    exposure = MAKE(Exposure, .is_rectype = decl->is_rectype ||
                                            check->env->typer->flags.allows_recursive_types);
    table_put(known, key, exposure);
    check->current = exposure;
    expose(decl->manifest, check);
    check->current = outer;
    exposure->is_complete = true;
    return exposure;
}

static void expose(Type *type, void *context) {
    Check *check = context;
    type = type_resolve(type);
    if (type_guards_cycle(check->env, type, check->current->is_rectype) ||
        table_get(&check->current->exposed, type) != NULL)
        return;
    table_put(&check->current->exposed, type, type);
    const TypeDecl *decl = type->kind == TYPE_CONSTRUCTOR ? abbreviation_at(check, type) : NULL;
    if (decl == NULL) {
        type_each_child(type, expose, context);
        return;
    }
    const Exposure *exposure = exposure_of(check, type->constructor.path, decl);
    EACH (Type *, param, decl->params)
        if (!type_is_variable(param) || table_get(&exposure->exposed, type_resolve(param)) != NULL)
            expose(type->constructor.args.items[param_index], context);
}

static _Noreturn void report_irregular(const Check *check, Type *use) {
    TypePrinter printer = type_printer(check->env);
    const char *defined =
        type_text(&printer, type_constructor(LEVEL_GENERIC, check->path, check->decl->params));
    diagnostic_error(check->span, "the abbreviation %s is not regular: it recurs as %s", defined,
                     type_text(&printer, use));
}

static void find_irregular_use(Type *type, void *context) {
    Check *check = context;
    type = type_resolve(type);
    if (table_get(&check->visited, type) != NULL)
        return;
    table_put(&check->visited, type, type);
    type_each_child(type, find_irregular_use, context);
    if (type->kind != TYPE_CONSTRUCTOR || type->constructor.path->scope < check->path->scope)
        return;
    const Path *path = type->constructor.path;
    TypeList args = type->constructor.args;
    if (path == check->path && !types_equal(check->env, false, args, check->decl->params, NULL))
        report_irregular(check, type);
    const TypeDecl *decl = abbreviation_at(check, type);
    const Type *earlier = table_get(&check->visited, path);
    if (decl == NULL || path == check->path || table_get(&check->expanding, path) != NULL ||
        (earlier != NULL && types_equal(check->env, false, args, earlier->constructor.args, NULL)))
        return;
    table_put(&check->visited, path, type);
    Type *body = type_apply(check->env, LEVEL_GENERIC, decl->params, decl->manifest, args);
    table_put(&check->expanding, path, type);
    if (body != NULL)
        find_irregular_use(body, context);
    table_put(&check->expanding, path, NULL);
}

static void check_not_cyclic(Check *check) {
    if (check->decl->manifest != NULL)
        exposure_of(check, check->path, check->decl);
}

static void check_regular(Check *check) {
    const TypeDecl *decl = check->decl;
    if (decl->manifest != NULL && decl->params.count > 0)
        type_decl_each_type(&(TypeDecl){.params = decl->params, .manifest = decl->manifest},
                            find_irregular_use, check);
}

void check_abbreviation(const Env *env, const Path *path, const TypeDecl *decl, Span span) {
    Table exposures = {0};
    Check check = {.env = env, .path = path, .decl = decl, .span = span, .exposures = &exposures};
    check_not_cyclic(&check);
    check_regular(&check);
}

static Check check_of(const Env *env, TypeDefinition type, Table *exposures) {
    return (Check){.env = env,
                   .path = type.ident->path,
                   .decl = type.decl,
                   .span = type.decl->span,
                   .exposures = exposures};
}

static bool mentions_itself(const Env *env, TypeDefinition type) {
    if (type.decl->manifest == NULL)
        return false;
    TypeList uses = type_constructor_nodes(env->store, type.decl->manifest);
    EACH (const Type *, use, uses)
        if (use->constructor.path == type.ident->path)
            return true;
    return false;
}

static void check_uses_not_cyclic(Type *type, void *context) {
    Check *check = context;
    TypeList uses = type_constructor_nodes(check->env->store, type);
    EACH (const Type *, use, uses) {
        const Path *path = use->constructor.path;
        const TypeDecl *decl =
            path->scope < check->path->scope ? NULL : abbreviation_at(check, use);
        if (decl != NULL)
            exposure_of(check, path, decl);
    }
}

/* The blame falls on a type that mentions itself, or else on the first that uses a cyclic one. */
void check_group_not_cyclic(const Env *env, TypeDefinitionList group) {
    Table exposures = {0};
    EACH (TypeDefinition, type, group) {
        Check check = check_of(env, type, &exposures);
        if (mentions_itself(env, type))
            check_not_cyclic(&check);
    }
    EACH (TypeDefinition, type, group) {
        Check check = check_of(env, type, &exposures);
        check_not_cyclic(&check);
        type_decl_each_type(type.decl, check_uses_not_cyclic, &check);
    }
}

/* Whether the abbreviation leads to one that mentions itself. `pending` has those of the group that
 * are still to be looked at, and `recurring` those that do, or that are being looked at. */
static bool may_recur(const Path *path, Table *pending, Table *recurring) {
    const TypeDecl *decl = table_get(pending, path);
    if (decl == NULL)
        return table_get(recurring, path) != NULL;
    table_put(pending, path, NULL);
    table_put(recurring, path, recurring);
    TypeList parts = type_list_of(decl->manifest);
    EACH (Type *, param, decl->params)
        PUSH(parts, param);
    TypeList uses = type_constructor_nodes(path->store, type_tuple(LEVEL_GENERIC, parts));
    EACH (const Type *, use, uses)
        if (may_recur(use->constructor.path, pending, recurring))
            return true;
    table_put(recurring, path, NULL);
    return false;
}

void check_group_regular(const Env *env, TypeDefinitionList group) {
    Table pending = {0};
    Table recurring = {0};
    EACH (TypeDefinition, type, group)
        if (type.decl->manifest != NULL)
            table_put(&pending, type.ident->path, (void *)type.decl);
    EACH (TypeDefinition, type, group) {
        Check check = check_of(env, type, NULL);
        if (may_recur(check.path, &pending, &recurring))
            check_regular(&check);
    }
}
