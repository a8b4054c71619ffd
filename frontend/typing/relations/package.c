/* Comparing the types of first-class modules. */
#include "frontend/typing/relations/package.h"

#include <string.h>

#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/environment/unit.h"
#include "frontend/typing/relations/unify.h"
#include "frontend/typing/types/copy.h"
#include "frontend/typing/types/substitution.h"
#include "support/memory.h"
#include "support/text.h"

/* The fields of a package type, by their dotted names. */
typedef struct {
    Table types;
    Table modules; /* a set: those on the way to a type */
} Constraints;

/* Gives their manifests to the constrained types of a module whose members' names have `prefix`. */
static const ModuleType *constrain(const Env *env, const ModuleType *type, const char *prefix,
                                   const Constraints *constraints) {
    type = module_type_expand(env, type);
    if (type->kind != MODULE_TYPE_SIGNATURE)
        return type;
    SignatureItemList items = substitute_items(NULL, signature_items(type->signature));
    env = env_add_binders(env, items);
    EACH (SignatureItem, item, items) {
        if (!item_is_binder(&item))
            continue;
        const Name *dotted = name_of(text_format("%s%s", prefix, item.ident->name->text));
        Type *manifest = table_get(&constraints->types, dotted);
        if (item.kind == SIGNATURE_TYPE && manifest != NULL) {
            TypeDecl *decl = memory_copy(item.type, sizeof *decl);
            decl->manifest = type_copy_structure(env->store, manifest);
            items.items[item_index].type = decl;
        } else if (item.kind == SIGNATURE_MODULE && table_get(&constraints->modules, dotted)) {
            const char *inside = text_format("%s.", dotted->text);
            items.items[item_index] =
                item_with_module_type(item, constrain(env, item.module->type, inside, constraints));
        }
    }
    return module_type_of_signature(signature_like(type->signature, items));
}

const ModuleType *package_module_type(const Env *env, const Path *path, PackageFieldList fields) {
    Constraints constraints = {0};
    EACH (PackageField, field, fields) {
        table_put(&constraints.types, field.name, field.type);
        const char *name = field.name->text;
        for (const char *dot = strchr(name, '.'); dot != NULL; dot = strchr(dot + 1, '.'))
            table_put(&constraints.modules, name_of_bytes(name, (size_t)(dot - name)), field.type);
    }
    const ModuleType *type = module_type_named(path);
    return fields.count == 0 ? type : constrain(env, type, "", &constraints);
}

const Path *package_normalize_path(const Env *env, const Path *module_type) {
    for (;;) {
        const Entry *entry = env_find(env, SPACE_MODULE_TYPE, module_type);
        if (entry == NULL)
            return module_type;
        const ModuleType *definition = entry->module_type->type;
        if (definition == NULL || definition->kind != MODULE_TYPE_NAMED)
            return entry->path;
        module_type = definition->path;
    }
}

static bool has_variables(const Env *env, Type *type) {
    return type_variables(env->store, type_list_of(type)).count > 0;
}

static const ModuleType *known_module_type(const Env *env, const Type *package) {
    PackageFieldList known = {0};
    EACH (PackageField, field, package->package.fields)
        if (!has_variables(env, field.type))
            PUSH(known, field);
    return package_module_type(env, package->package.path, known);
}

bool package_is_subtype(const Env *env, const Type *from, const Type *to) {
    return env->typer->units->module_type_fits(env, known_module_type(env, from),
                                               known_module_type(env, to));
}

static Type *constrained_type(const Type *package, const Name *name) {
    EACH (PackageField, field, package->package.fields)
        if (field.name == name)
            return field.type;
    return NULL;
}

/* What the signature says that a type is, if that makes sense outside it. Else NULL. */
static Type *defined_type(const Env *env, const Type *package, const Name *name) {
    int level = level_current(env);
    Ident *module = ident_anonymous(env->store, level + 1);
    env = env_add_module(env, module, module_type_named(package->package.path), (Span){0});
    const Entry *entry = module_dotted_member(env, module->path, SPACE_TYPE, name->text);
    if (entry == NULL || entry->type.decl->params.count > 0 ||
        entry->type.decl->kind != DECL_ABSTRACT)
        return NULL;
    Type *type = type_constructor(level + 1, entry->path, (TypeList){0});
    return type_lower(env, type, level, NULL) ? type : NULL;
}

static bool have_same_fields(const Type *left, const Type *right) {
    if (left->package.fields.count != right->package.fields.count)
        return false;
    EACH (PackageField, field, left->package.fields)
        if (field.name != right->package.fields.items[field_index].name)
            return false;
    return true;
}

bool package_pair_fields(const Env *env, const Type *left, const Type *right, TypeList *lefts,
                         TypeList *rights) {
    bool are_in_step = have_same_fields(left, right);
    EACH (PackageField, field, left->package.fields) {
        Type *other = are_in_step ? right->package.fields.items[field_index].type
                                  : constrained_type(right, field.name);
        PUSH(*lefts, field.type);
        PUSH(*rights, other != NULL ? other : defined_type(env, right, field.name));
        if (LAST(*rights) == NULL)
            return false;
    }
    EACH (PackageField, field, right->package.fields) {
        if (are_in_step || constrained_type(left, field.name) != NULL)
            continue;
        PUSH(*lefts, defined_type(env, left, field.name));
        PUSH(*rights, field.type);
        if (LAST(*lefts) == NULL)
            return false;
    }
    return true;
}

bool packages_agree(const Env *env, const Type *left, const Type *right) {
    if (have_same_fields(left, right)) {
        if (left->package.path == right->package.path ||
            package_normalize_path(env, left->package.path) ==
                package_normalize_path(env, right->package.path))
            return true;
        left = type_package(left->level, left->package.path, (PackageFieldList){0});
        right = type_package(right->level, right->package.path, (PackageFieldList){0});
    }
    return package_is_subtype(env, left, right) && package_is_subtype(env, right, left);
}
