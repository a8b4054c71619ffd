/* `S with type ...`, `with module ...` and `with module type ...`, by `=` or by `:=`.
 *
 * The right side is read with the names that are in scope outside S. It must match the item that it
 * replaces, which is read inside S. */
#include "frontend/typing/modules/infer_module.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/spelling.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    const AstWith *syntax;
    MatchRequest request;
    NameList names;                /* of the path that is constrained */
    SignatureItem definition;      /* the new item, once it is known */
    const Path *module;            /* the right side of `with module` */
    const ModuleType *module_type; /* and that of `with module type` */
} Constraint;

static void list_names(const AstPath *path, NameList *names) {
    if (path->kind == AST_PATH_APPLY)
        diagnostic_error(path->span, "a constraint cannot reach into a functor application");
    if (path->kind == AST_PATH_DOT)
        list_names(path->prefix, names);
    PUSH(*names, path->name);
}

static SignatureItemKind constrained_kind(const AstWith *syntax) {
    switch (syntax->kind) {
    case AST_WITH_TYPE: return SIGNATURE_TYPE;
    case AST_WITH_MODULE: return SIGNATURE_MODULE;
    case AST_WITH_MODULE_TYPE: return SIGNATURE_MODULE_TYPE;
    }
    UNREACHABLE();
}

static int find_item(SignatureItemList items, SignatureItemKind kind, const Name *name) {
    EACH (SignatureItem, item, items)
        if (item.kind == kind && item.ident->name == name &&
            (!item.is_implied || item_row_owner(&item) != NULL))
            return item_index;
    return -1;
}

static _Noreturn void report_absent(const Constraint *constraint, SignatureItemList items,
                                    SignatureItemKind kind, const Name *name) {
    diagnostic_begin_error(constraint->request.span, "the signature has no %s %s to constrain",
                           item_kind_text(constrained_kind(constraint->syntax)),
                           ast_path_text(constraint->syntax->path));
    NameList candidates = {0};
    signature_names(signature_new(items), item_space(kind), &candidates);
    hint_spelling(name, candidates);
    diagnostic_end_error();
}

void check_type_substitution(const Env *env, const TypeDecl *decl, Span span) {
    if (type_decl_renamed_path(decl) != NULL)
        return;
    unsigned stamp = type_new_stamp(env->store);
    EACH (Type *, param, decl->params) {
        Type *variable = type_resolve(param);
        if (variable->kind != TYPE_VARIABLE || variable->mark == stamp)
            diagnostic_error(span, "a type whose parameters are constrained can be replaced only "
                                   "by another name for it");
        variable->mark = stamp;
    }
}

static const Env *env_add_binder(const Env *env, const Ident *ident, const SignatureItem *item) {
    return env_add(env, NULL, item_entry(item, ident->path));
}

/* Adds to `result` what takes the place of a type and of `old_row`, its row if it has one. */
static void constrain_type(const Env *env, Constraint *constraint, const SignatureItem *original,
                           const Ident *old_row, SignatureItemList *result) {
    const AstTypeDeclaration *syntax = constraint->syntax->type;
    const Path *row_path = NULL;
    if (declares_private_row(syntax)) {
        Ident *ident = ident_new(env->store, private_row_name(syntax->name.name),
                                 original->ident->path->scope);
        SignatureItem row =
            item_of_type(ident, type_decl_abstract(syntax->parameters.count, syntax->span));
        row.is_implied = true;
        PUSH(*result, row);
        env = env_add_binder(env, ident, &row);
        row_path = ident->path;
    }
    VariableScope outer = variable_scope_begin(env);
    SignatureItem *definition = &constraint->definition;
    definition->type = define_type_constraint(env, syntax, original->type, row_path);
    variable_scope_restore(env, outer);
    env = env_add_binder(env, original->ident, definition);
    if (old_row != NULL)
        env = env_add_binder(env, old_row, definition);
    item_check_match(env, definition, original, constraint->request);
    check_reexport(env, definition->type);
    if (constraint->syntax->is_substitution)
        check_type_substitution(env, definition->type, constraint->request.span);
}

/* A copy of the path whose errors are reported at `span`. */
static AstPath *path_at(const AstPath *path, Span span) {
    return path == NULL ? NULL
                        : MAKE(AstPath, path->kind, span, path->name, path_at(path->prefix, span),
                               path_at(path->argument, span));
}

static void constrain_module(const Env *env, Constraint *constraint,
                             const SignatureItem *original) {
    const ModuleType *type = module_type_of_path(env, constraint->module, false);
    type = module_type_as_written(type, !constraint->request.span.source->is_library);
    constraint->definition = item_with_module_type(*original, type);
    if (constraint->syntax->is_substitution && module_is_aliasable(env, constraint->module))
        type = module_type_alias(constraint->module);
    module_type_check_match(env, type, original->module->type, constraint->request);
}

static void constrain_module_type(const Env *env, Constraint *constraint,
                                  const SignatureItem *original) {
    constraint->definition = item_with_module_type(*original, constraint->module_type);
    item_check_match(env, &constraint->definition, original, constraint->request);
}

/* Removing a member of a module changes that module, so nothing may be an alias of it. */
typedef struct {
    const Constraint *constraint;
    const Path *removed;
    bool may_alias_removed;
} AliasCheck;

static void check_alias(const SignatureItem *item, void *context) {
    const AliasCheck *check = context;
    if (item->kind != SIGNATURE_MODULE || item->module->type->kind != MODULE_TYPE_ALIAS)
        return;
    const Path *target = item->module->type->path;
    bool is_broken = !check->may_alias_removed && path_head(target) == path_head(check->removed) &&
                     check->removed->kind == PATH_IDENT;
    for (const Path *path = check->removed; path->kind == PATH_DOT; path = path->parent)
        is_broken = is_broken || path->parent == target;
    if (is_broken)
        diagnostic_error(check->constraint->request.span,
                         "this substitution would change the module %s, of which %s is an alias",
                         path_text(target), item->ident->name->text);
}

/* The changed module must also still fit each functor that a type applies to it. */
typedef struct {
    const Env *env;
    const Path *changed;
    MatchRequest request;
} ApplicationCheck;

static void check_applications_in_path(const ApplicationCheck *check, const Path *path) {
    path = path_without_dots(path);
    if (path->kind != PATH_APPLY)
        return;
    const Path *argument = path->apply.argument;
    check_applications_in_path(check, path->apply.functor);
    check_applications_in_path(check, argument);
    const ModuleType *functor = module_type_at(check->env, path->apply.functor);
    if (functor == NULL || path_head(argument) != path_head(check->changed) ||
        module_type_at(check->env, argument) == NULL)
        return;
    functor = module_type_reveal(check->env, functor);
    module_type_check_match(check->env, module_type_alias(argument), functor->functor.argument,
                            check->request);
}

static void check_applications(const Env *env, const Path *changed, SignatureItemList items,
                               Span span) {
    ApplicationCheck check = {env_add_binders(env, items), changed, {.span = span}};
    check.request.headline =
        "after this substitution, a module no longer fits a functor that a type applies to it";
    PathList paths = module_type_paths(module_type_of_items(items));
    EACH (const Path *, path, paths)
        check_applications_in_path(&check, path);
}

/* Substitutes for the constrained item, which `items` know as `path`. */
static SignatureItemList substitute_away(const Env *env, const Constraint *constraint,
                                         const Path *path, SignatureItemList items) {
    const SignatureItem *definition = &constraint->definition;
    bool is_module = definition->kind == SIGNATURE_MODULE;
    AliasCheck check = {constraint, path,
                        !is_module || module_is_aliasable(env, constraint->module)};
    if (path->kind == PATH_DOT || !check.may_alias_removed)
        module_type_each_item(module_type_of_items(items), check_alias, &check);

    Span span = constraint->request.span;
    const Substitution *substitution =
        definition->kind == SIGNATURE_TYPE ? substitution_add_type(NULL, path, definition->type)
        : is_module ? substitution_add(NULL, SIGNATURE_MODULE, path, constraint->module)
                    : substitution_add_module_type(NULL, path, definition->module_type->type,
                                                   memory_copy(&span, sizeof span));
    for (int i = 0; i < items.count; i++)
        items.items[i] = substitute_item(substitution, items.items[i]);
    if (definition->kind == SIGNATURE_MODULE_TYPE)
        module_type_force(module_type_of_items(items));
    if (path->kind == PATH_DOT)
        check_applications(env, path, items, span);
    return items;
}

static SignatureItemList constrain(const Env *env, Constraint *constraint, int depth,
                                   SignatureItemList items);

static SignatureItem constrain_inside(const Env *env, Constraint *constraint, int depth,
                                      SignatureItem module) {
    Signature *signature =
        module_type_signature(env, module.module->type, constraint->request.span);
    SignatureItemList inner = constrain(env, constraint, depth + 1,
                                        signature_instance(signature, module.ident->path->scope));
    /* An alias that passes the check is as precise as it can be already. */
    if (module.module->type->kind == MODULE_TYPE_ALIAS && !constraint->syntax->is_substitution)
        return module;
    module.is_absent = false;
    return item_with_module_type(module, module_type_of_items(inner));
}

/* Adds to `result` what takes the place of the constrained item itself. */
static void constrain_item(const Env *env, Constraint *constraint, const SignatureItem *original,
                           const Ident *old_row, SignatureItemList *result) {
    constraint->definition = *original;
    switch (constraint->syntax->kind) {
    case AST_WITH_TYPE: constrain_type(env, constraint, original, old_row, result); break;
    case AST_WITH_MODULE: constrain_module(env, constraint, original); break;
    case AST_WITH_MODULE_TYPE: constrain_module_type(env, constraint, original); break;
    }
    if (!constraint->syntax->is_substitution)
        PUSH(*result, constraint->definition);
}

static SignatureItemList constrain(const Env *env, Constraint *constraint, int depth,
                                   SignatureItemList items) {
    bool is_last = depth == constraint->names.count - 1;
    SignatureItemKind kind = is_last ? constrained_kind(constraint->syntax) : SIGNATURE_MODULE;
    const Name *name = constraint->names.items[depth];
    int target = find_item(items, kind, name);
    if (target < 0)
        report_absent(constraint, items, kind, name);
    int row = kind == SIGNATURE_TYPE ? find_item(items, kind, private_row_name(name)) : -1;

    const Env *inside = env_add_binders(env, items);
    SignatureItemList result = {0};
    bool lacks_first = false;
    EACH (SignatureItem, item, items) {
        if (item_index == target && is_last) {
            constrain_item(inside, constraint, &item, row < 0 ? NULL : items.items[row].ident,
                           &result);
            lacks_first = constraint->syntax->is_substitution && item.recursion != RECURSION_NEXT;
        } else if (item_index == target) {
            PUSH(result, constrain_inside(inside, constraint, depth, item));
        } else if (item_index != row) {
            if (lacks_first && item.recursion == RECURSION_NEXT)
                item.recursion = RECURSION_FIRST;
            lacks_first = false;
            PUSH(result, item);
        }
    }
    if (!constraint->syntax->is_substitution)
        return result;
    const Path *path = items.items[target].ident->path;
    for (int i = depth + 1; i < constraint->names.count; i++)
        path = path_dot(path, constraint->names.items[i]);
    return substitute_away(env, constraint, path, result);
}

const ModuleType *apply_constraints(const Env *env, Signature *signature, AstWithList constraints,
                                    Span span) {
    SignatureItemList items = signature_instance(signature, level_new_scope(env));
    EACH (const AstWith *, syntax, constraints) {
        Constraint constraint = {.syntax = syntax, .request.span = span};
        constraint.request.headline = "this constraint contradicts the signature";
        list_names(syntax->path, &constraint.names);
        if (syntax->kind == AST_WITH_MODULE)
            constraint.module = module_lookup(env, path_at(syntax->module, span));
        else if (syntax->kind == AST_WITH_MODULE_TYPE)
            constraint.module_type = infer_module_type(env, syntax->module_type);
        items = constrain(env, &constraint, 0, items);
    }
    return module_type_of_items(items);
}
