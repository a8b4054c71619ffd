/* Applying substitutions of paths. */
#include "frontend/typing/types/substitution.h"

#include "frontend/typing/types/class_type.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* A path, unless it is NULL and one of the others is given. */
typedef struct {
    const Path *path;
    const TypeDecl *abbreviation;
    const ModuleType *module_type;
    const Span *blamed; /* see substitution_add_module_type */
} Replacement;

/* From the ids of paths to replacements. */
struct Substitution {
    const Map *types, *modules, *module_types;
};

static const Substitution empty_substitution = {NULL, NULL, NULL};

static const Substitution *or_empty(const Substitution *substitution) {
    return substitution != NULL ? substitution : &empty_substitution;
}

static const Substitution *add(const Substitution *substitution, SignatureItemKind kind,
                               const Path *from, Replacement *to) {
    Substitution *extended = memory_copy(or_empty(substitution), sizeof *extended);
    const Map **map = kind == SIGNATURE_TYPE     ? &extended->types
                      : kind == SIGNATURE_MODULE ? &extended->modules
                                                 : &extended->module_types;
    *map = map_put(*map, from->id, to);
    return extended;
}

const Substitution *substitution_add(const Substitution *substitution, SignatureItemKind kind,
                                     const Path *from, const Path *to) {
    return add(substitution, kind, from, MAKE(Replacement, .path = to));
}

const Path *type_decl_renamed_path(const TypeDecl *decl) {
    Type *manifest = decl->manifest != NULL ? type_resolve(decl->manifest) : NULL;
    if (manifest == NULL || manifest->kind != TYPE_CONSTRUCTOR ||
        manifest->constructor.args.count != decl->params.count)
        return NULL;
    EACH (Type *, param, decl->params)
        if (type_resolve(param) != type_resolve(manifest->constructor.args.items[param_index]))
            return NULL;
    return manifest->constructor.path;
}

const Substitution *substitution_add_type(const Substitution *substitution, const Path *from,
                                          const TypeDecl *decl) {
    Replacement *to = MAKE(Replacement, .path = type_decl_renamed_path(decl), .abbreviation = decl);
    return add(substitution, SIGNATURE_TYPE, from, to);
}

const Substitution *substitution_add_module_type(const Substitution *substitution, const Path *from,
                                                 const ModuleType *to, const Span *blamed) {
    const Path *path = to->kind == MODULE_TYPE_NAMED ? to->path : NULL;
    return add(substitution, SIGNATURE_MODULE_TYPE, from,
               MAKE(Replacement, .path = path, .module_type = to, .blamed = blamed));
}

/* Substitutes in the module that holds a member. */
static const Path *substitute_parent(const Substitution *substitution, const Path *path) {
    if (path->kind != PATH_DOT)
        return path;
    const Path *parent = substitute_module_path(substitution, path->parent);
    return parent == path->parent ? path : path_dot(parent, path->name);
}

const Path *substitute_module_path(const Substitution *substitution, const Path *path) {
    const Replacement *to = map_get(or_empty(substitution)->modules, path->id);
    if (to != NULL)
        return to->path;
    if (path->kind != PATH_APPLY)
        return substitute_parent(substitution, path);
    return path_apply(substitute_module_path(substitution, path->apply.functor),
                      substitute_module_path(substitution, path->apply.argument));
}

/* NULL if the type is replaced by one that is not a path. */
static const Path *substitute_type_path(const Substitution *substitution, const Path *path) {
    const Replacement *to = map_get(or_empty(substitution)->types, path->id);
    return to != NULL ? to->path : substitute_parent(substitution, path);
}

static Type *replace_constructor(const Substitution *substitution, Type *copy) {
    const Path *path = substitute_type_path(substitution, copy->constructor.path);
    if (path != NULL) {
        copy->constructor.path = path;
        return copy;
    }
    const Replacement *to = map_get(substitution->types, copy->constructor.path->id);
    Copier copier = copier_at(copy->constructor.path->store, LEVEL_GENERIC);
    EACH (Type *, param, to->abbreviation->params)
        copier_bind(&copier, param, copy->constructor.args.items[param_index]);
    return copier_copy(&copier, to->abbreviation->manifest);
}

static Type *replace_package(const Substitution *substitution, Type *copy) {
    const Path *path = copy->package.path;
    const Replacement *to = map_get(substitution->module_types, path->id);
    if (to != NULL && to->path == NULL)
        diagnostic_error(*to->blamed,
                         "the module type %s is the type of a first-class module, so only the name "
                         "of another can replace it",
                         path_text(path));
    copy->package.path = to != NULL ? to->path : substitute_parent(substitution, path);
    return copy;
}

static Type *replace_type(Copier *copier, Type *copy) {
    return copy->kind == TYPE_PACKAGE ? replace_package(copier->context, copy)
                                      : replace_constructor(copier->context, copy);
}

static const Path *rename_origin(Copier *copier, const Path *origin) {
    return substitute_type_path(copier->context, origin);
}

static const ModuleType *substitute_functor(const Substitution *substitution,
                                            const ModuleType *type) {
    const Ident *old = type->functor.parameter;
    Ident *parameter = ident_new(old->path->store, old->name, old->path->scope);
    const Substitution *inner =
        substitution_add(substitution, SIGNATURE_MODULE, old->path, parameter->path);
    return module_type_functor(parameter,
                               substitute_module_type(substitution, type->functor.argument),
                               substitute_module_type(inner, type->functor.result));
}

const ModuleType *substitute_module_type(const Substitution *substitution, const ModuleType *type) {
    if (substitution == NULL || type == NULL)
        return type;
    switch (type->kind) {
    case MODULE_TYPE_NAMED: {
        const Replacement *to = map_get(substitution->module_types, type->path->id);
        if (to == NULL)
            return module_type_named(substitute_parent(substitution, type->path));
        return to->path != NULL ? module_type_named(to->path) : to->module_type;
    }
    case MODULE_TYPE_ALIAS:
        return module_type_alias(substitute_module_path(substitution, type->path));
    case MODULE_TYPE_SIGNATURE:
        return module_type_of_signature(signature_substituted(type->signature, substitution));
    case MODULE_TYPE_FUNCTOR: return substitute_functor(substitution, type);
    }
    UNREACHABLE();
}

static const ExtensionDecl *substitute_extension(Copier *copier, const ExtensionDecl *decl) {
    ExtensionDecl *copy = copier_copy_extension(copier, decl);
    const Path *path = substitute_type_path(copier->context, decl->type_path);
    if (path != NULL)
        copy->type_path = path;
    return copy;
}

SignatureItem substitute_item(const Substitution *substitution, SignatureItem item) {
    if (substitution == NULL)
        return item;
    Copier copier = copier_at(item.ident->path->store, LEVEL_GENERIC);
    copier.copies_structure = true;
    copier.replace = replace_type;
    copier.rename = rename_origin;
    copier.context = (void *)substitution;
    switch (item.kind) {
    case SIGNATURE_VALUE: {
        ValueDecl *value = memory_copy(item.value, sizeof *value);
        value->type = copier_copy(&copier, value->type);
        item.value = value;
        break;
    }
    case SIGNATURE_TYPE: item.type = copier_copy_decl(&copier, item.type); break;
    case SIGNATURE_EXTENSION: item.extension = substitute_extension(&copier, item.extension); break;
    case SIGNATURE_MODULE:
        return item_with_module_type(item, substitute_module_type(substitution, item.module->type));
    case SIGNATURE_MODULE_TYPE:
        return item_with_module_type(item,
                                     substitute_module_type(substitution, item.module_type->type));
    case SIGNATURE_CLASS: item.class_decl = class_decl_copy(&copier, item.class_decl); break;
    case SIGNATURE_CLASS_TYPE: item.class_type = class_decl_copy(&copier, item.class_type); break;
    }
    return item;
}

SignatureItem item_copy(SignatureItem item) {
    return substitute_item(&empty_substitution, item);
}

enum { SCOPE_KEPT = -1 };

static SignatureItemList rename_items(const Substitution *substitution, SignatureItemList items,
                                      int scope) {
    SignatureItemList renamed = {NEW_ARRAY(SignatureItem, items.count), 0, items.count};
    EACH (SignatureItem, item, items) {
        const Path *old = item.ident->path;
        if (item_is_binder(&item)) {
            item.ident = ident_new(old->store, old->name, scope == SCOPE_KEPT ? old->scope : scope);
            substitution = substitution_add(substitution, item.kind, old, item.ident->path);
        } else if (scope != SCOPE_KEPT) {
            item.ident = ident_new(old->store, old->name,
                                   item.kind == SIGNATURE_VALUE ? SCOPE_GLOBAL : scope);
        }
        PUSH(renamed, item);
    }
    for (int i = 0; i < renamed.count; i++)
        renamed.items[i] = substitute_item(substitution, renamed.items[i]);
    return renamed;
}

SignatureItemList substitute_items(const Substitution *substitution, SignatureItemList items) {
    return rename_items(substitution, items, SCOPE_KEPT);
}

SignatureItemList signature_instance(Signature *signature, int scope) {
    return rename_items(NULL, signature_items(signature), scope);
}
