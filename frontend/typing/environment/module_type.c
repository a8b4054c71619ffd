/* Expanding, strengthening and walking module types. */
#include "frontend/typing/environment/module_type.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/types/class_type.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"

const ModuleType *module_type_expand(const Env *env, const ModuleType *type) {
    while (type->kind == MODULE_TYPE_NAMED) {
        const Entry *entry = env_find(env, SPACE_MODULE_TYPE, type->path);
        if (entry == NULL || entry->module_type->type == NULL)
            return entry != NULL ? module_type_named(entry->path) : type;
        type = entry->module_type->type;
    }
    return type;
}

const ModuleType *module_type_reveal(const Env *env, const ModuleType *type) {
    type = module_type_expand(env, type);
    if (type->kind != MODULE_TYPE_ALIAS)
        return type;
    return module_type_of_path(env, type->path, module_is_aliasable(env, type->path));
}

const ModuleType *functor_result(const ModuleType *functor, const Path *argument) {
    const Path *parameter = functor->functor.parameter->path;
    return substitute_module_type(substitution_add(NULL, SIGNATURE_MODULE, parameter, argument),
                                  functor->functor.result);
}

Ident *functor_open(const Env *env, const ModuleType *functor, const ModuleType **result) {
    Ident *parameter = functor->functor.parameter;
    bool is_anonymous = name_is(parameter->name, "_");
    *result = functor->functor.result;
    if (!is_anonymous && env_find(env, SPACE_MODULE, parameter->path) == NULL)
        return parameter;
    parameter = ident_new(env->store, is_anonymous ? name_of("Arg") : parameter->name,
                          parameter->path->scope);
    *result = functor_result(functor, parameter->path);
    return parameter;
}

const Env *functor_enter(const Env *env, const ModuleType *functor) {
    if (functor->functor.argument == NULL)
        return env;
    return env_add_parameter(env, functor->functor.parameter, functor->functor.argument, (Span){0});
}

static const TypeDecl *strengthen_type(const TypeDecl *decl, const Path *path) {
    if (decl->manifest != NULL && !(decl->is_private && decl->kind == DECL_ABSTRACT))
        return decl;
    TypeDecl *strong = type_decl_with_manifest(decl, path);
    strong->is_private = decl->is_private && decl->kind != DECL_ABSTRACT;
    return strong;
}

static Signature *strengthen_signature(const Env *env, Signature *signature, const Path *path,
                                       bool makes_aliases) {
    SignatureItemList items = signature_items(signature);
    SignatureItemList strong = {NEW_ARRAY(SignatureItem, items.count), 0, items.count};
    const Env *inside = NULL;
    EACH (SignatureItem, item, items) {
        const Path *member = item_is_binder(&item) ? path_dot(path, item.ident->name) : NULL;
        if (item.kind == SIGNATURE_TYPE) {
            item.type = strengthen_type(item.type, member);
        } else if (item.kind == SIGNATURE_MODULE_TYPE && item.module_type->type == NULL) {
            item = item_with_module_type(item, module_type_named(member));
        } else if (item.kind == SIGNATURE_MODULE && item.module->type->kind != MODULE_TYPE_ALIAS) {
            if (inside == NULL && !makes_aliases)
                inside = env_add_binders(env, items);
            item = item_with_module_type(
                item, makes_aliases
                          ? module_type_alias(member)
                          : module_type_strengthen(inside, item.module->type, member, false));
        }
        PUSH(strong, item);
    }
    return signature_like(signature, strong);
}

static const ModuleType *strengthen_functor(const Env *env, const ModuleType *type,
                                            const Path *path) {
    const ModuleType *result = NULL;
    Ident *parameter = functor_open(env, type, &result);
    env = env_add_parameter(env, parameter, type->functor.argument, (Span){0});
    result = module_type_strengthen(env, result, path_apply(path, parameter->path), false);
    return module_type_functor(parameter, type->functor.argument, result);
}

const ModuleType *module_type_strengthen(const Env *env, const ModuleType *type, const Path *path,
                                         bool makes_aliases) {
    type = module_type_expand(env, type);
    if (type->kind == MODULE_TYPE_SIGNATURE)
        return module_type_of_signature(
            strengthen_signature(env, type->signature, path, makes_aliases));
    if (type->kind == MODULE_TYPE_FUNCTOR && type->functor.argument != NULL)
        return strengthen_functor(env, type, path);
    return type;
}

const ModuleType *module_type_of_path(const Env *env, const Path *path, bool makes_aliases) {
    path = module_normalize_path(env, path);
    const ModuleType *type = module_type_at(env, path);
    REQUIRE(type != NULL);
    return module_type_strengthen(env, type, path, makes_aliases);
}

const ModuleType *module_type_remove_aliases(const Env *env, const ModuleType *type,
                                             const Env *keeper) {
    const ModuleType *expanded = module_type_expand(env, type);
    if (expanded->kind == MODULE_TYPE_ALIAS) {
        if (keeper != NULL && module_type_at(keeper, expanded->path) != NULL)
            return type;
        return module_type_remove_aliases(env, module_type_of_path(env, expanded->path, false),
                                          keeper);
    }
    if (expanded->kind != MODULE_TYPE_SIGNATURE)
        return type;
    SignatureItemList items = signature_items(expanded->signature), result = {0};
    const Env *inside = NULL;
    bool has_changed = false;
    EACH (SignatureItem, item, items) {
        if (item.kind == SIGNATURE_MODULE) {
            inside = inside != NULL ? inside : env_add_binders(env, items);
            const ModuleType *removed =
                module_type_remove_aliases(inside, item.module->type, keeper);
            has_changed = has_changed || removed != item.module->type;
            item = item_with_module_type(item, removed);
            item.is_absent = item.is_absent && removed->kind == MODULE_TYPE_ALIAS;
        }
        PUSH(result, item);
    }
    return has_changed ? module_type_of_items(result) : type;
}

static SignatureItem item_as_written(SignatureItem item, bool is_for_user) {
    if (item.kind == SIGNATURE_MODULE) {
        item = item_with_module_type(item, module_type_as_written(item.module->type, is_for_user));
        item.is_absent = item.module->type->kind == MODULE_TYPE_ALIAS;
    } else if (item.passes_for_value && is_for_user) {
        item = item_of_value(item.ident, MAKE(ValueDecl, .kind = VALUE_REGULAR,
                                              .type = item.value->type, .span = item.value->span));
    }
    return item;
}

const ModuleType *module_type_as_written(const ModuleType *type, bool is_for_user) {
    if (type->kind == MODULE_TYPE_FUNCTOR)
        return module_type_functor(type->functor.parameter, type->functor.argument,
                                   module_type_as_written(type->functor.result, is_for_user));
    if (type->kind != MODULE_TYPE_SIGNATURE)
        return type;
    SignatureItemList items = signature_items(type->signature), result = {0};
    EACH (SignatureItem, item, items)
        PUSH(result, item_as_written(item, is_for_user));
    return module_type_of_items(result);
}

static bool item_creates_types(const Env *env, const SignatureItem *item) {
    switch (item->kind) {
    case SIGNATURE_TYPE:
        return item->type->manifest == NULL ||
               (item->type->kind == DECL_ABSTRACT && item->type->is_private);
    case SIGNATURE_EXTENSION: return item->extension->constructor.labels.count > 0;
    case SIGNATURE_MODULE: return module_type_creates_types(env, item->module->type);
    case SIGNATURE_MODULE_TYPE: return true;
    case SIGNATURE_VALUE:
    case SIGNATURE_CLASS:
    case SIGNATURE_CLASS_TYPE: return false;
    }
    UNREACHABLE();
}

bool module_type_creates_types(const Env *env, const ModuleType *type) {
    type = module_type_expand(env, type);
    switch (type->kind) {
    case MODULE_TYPE_NAMED: return true;
    case MODULE_TYPE_ALIAS: return false;
    case MODULE_TYPE_FUNCTOR: return module_type_creates_types(env, type->functor.result);
    case MODULE_TYPE_SIGNATURE: break;
    }
    SignatureItemList items = signature_items(type->signature);
    EACH (SignatureItem, item, items)
        if (item_creates_types(env, &item))
            return true;
    return false;
}

void module_type_each_item(const ModuleType *type, void (*visit)(const SignatureItem *, void *),
                           void *context) {
    if (type != NULL && type->kind == MODULE_TYPE_FUNCTOR) {
        module_type_each_item(type->functor.argument, visit, context);
        module_type_each_item(type->functor.result, visit, context);
    }
    if (type == NULL || type->kind != MODULE_TYPE_SIGNATURE)
        return;
    SignatureItemList items = signature_items(type->signature);
    EACH (SignatureItem, item, items) {
        visit(&item, context);
        if (item.kind == SIGNATURE_MODULE)
            module_type_each_item(item.module->type, visit, context);
        else if (item.kind == SIGNATURE_MODULE_TYPE)
            module_type_each_item(item.module_type->type, visit, context);
    }
}

static void list_type(Type *type, void *types) {
    PUSH(*(TypeList *)types, type);
}

static void list_paths_in_item(const SignatureItem *item, void *paths) {
    TypeList types = {0};
    item_each_type(item, list_type, &types);
    TypeList uses =
        type_constructor_nodes(item->ident->path->store, type_tuple(LEVEL_GENERIC, types));
    EACH (const Type *, use, uses)
        PUSH(*(PathList *)paths, use->constructor.path);
}

PathList module_type_paths(const ModuleType *type) {
    PathList paths = {0};
    module_type_each_item(type, list_paths_in_item, &paths);
    return paths;
}

const Path *path_without_dots(const Path *path) {
    while (path->kind == PATH_DOT)
        path = path->parent;
    return path;
}

static void ignore_item(const SignatureItem *item, void *context) {
    (void)item;
    (void)context;
}

void module_type_force(const ModuleType *type) {
    module_type_each_item(type, ignore_item, NULL);
}

void item_each_type(const SignatureItem *item, void (*visit)(Type *, void *), void *context) {
    switch (item->kind) {
    case SIGNATURE_VALUE: visit(item->value->type, context); break;
    case SIGNATURE_TYPE: type_decl_each_type(item->type, visit, context); break;
    case SIGNATURE_EXTENSION:
        EACH (Type *, param, item->extension->params)
            visit(param, context);
        constructor_decl_each_type(&item->extension->constructor, visit, context);
        break;
    case SIGNATURE_CLASS: class_decl_each_type(item->class_decl, visit, context); break;
    case SIGNATURE_CLASS_TYPE: class_decl_each_type(item->class_type, visit, context); break;
    case SIGNATURE_MODULE:
    case SIGNATURE_MODULE_TYPE: break;
    }
}
