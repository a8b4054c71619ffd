/* Rejects the abbreviations that could not be expanded into a finite graph. */
#include "frontend/typing/definition_parts.h"
#include "frontend/typing/scheme.h"
#include "frontend/typing/type_error.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* What an abbreviation exposes: the variables that lie under no object or variant. */
typedef struct {
    Table exposed;
    bool is_complete;
} Exposure;

typedef struct {
    const Env *env;
    const Path *path; /* the abbreviation that is checked */
    const TypeDecl *decl;
    Span span;
    Table exposures; /* from paths */
    Exposure *current;
    Table visited;      /* nodes, in the search for irregular uses */
    PathList expanding; /* in that search */
} Check;

/* A type that is older than the checked one can reach it through its arguments only. */
static const TypeDecl *abbreviation_at(const Check *check, const Type *type) {
    const Path *path = type->constructor.path;
    if (path == check->path)
        return check->decl;
    if (path->scope < check->path->scope && type->constructor.args.count == 0)
        return NULL;
    const TypeDecl *decl = env_find_type(check->env, path);
    return decl != NULL && decl->manifest != NULL ? decl : NULL;
}

static void expose(Type *type, void *context);

static const Exposure *exposure_of(Check *check, const Path *path, const TypeDecl *decl) {
    Exposure *exposure = table_get(&check->exposures, path);
    if (exposure != NULL && !exposure->is_complete)
        diagnostic_error(check->span, "the type abbreviation %s is cyclic",
                         type_path_text(check->env, check->path));
    if (exposure != NULL)
        return exposure;
    Exposure *outer = check->current;
    exposure = NEW(Exposure);
    table_put(&check->exposures, path, exposure);
    check->current = exposure;
    expose(decl->manifest, check);
    check->current = outer;
    exposure->is_complete = true;
    return exposure;
}

static void expose(Type *type, void *context) {
    Check *check = context;
    type = type_resolve(type);
    if (type->kind == TYPE_OBJECT || type->kind == TYPE_VARIANT ||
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

static bool is_expanding(const Check *check, const Path *path) {
    EACH (const Path *, outer, check->expanding)
        if (outer == path)
            return true;
    return false;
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
    if (decl == NULL || path == check->path || is_expanding(check, path) ||
        (earlier != NULL && types_equal(check->env, false, args, earlier->constructor.args, NULL)))
        return;
    table_put(&check->visited, path, type);
    Type *body = type_apply(check->env, LEVEL_GENERIC, decl->params, decl->manifest, args);
    PUSH(check->expanding, path);
    if (body != NULL)
        find_irregular_use(body, context);
    check->expanding.count--;
}

void check_not_cyclic(const Env *env, const Path *path, const TypeDecl *decl, Span span) {
    if (decl->manifest != NULL)
        exposure_of(&(Check){.env = env, .path = path, .decl = decl, .span = span}, path, decl);
}

void check_regular(const Env *env, const Path *path, const TypeDecl *decl, Span span) {
    if (decl->manifest != NULL && decl->params.count > 0)
        type_decl_each_type(&(TypeDecl){.params = decl->params, .manifest = decl->manifest},
                            find_irregular_use,
                            &(Check){.env = env, .path = path, .decl = decl, .span = span});
}

void check_abbreviation(const Env *env, const Path *path, const TypeDecl *decl, Span span) {
    check_not_cyclic(env, path, decl, span);
    check_regular(env, path, decl, span);
}
