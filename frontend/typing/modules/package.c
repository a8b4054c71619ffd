/* First-class modules: package types, packing and unpacking. */
#include "frontend/typing/modules/infer_module.h"

#include <string.h>

#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/matching/matching.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/table.h"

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
            decl->manifest = type_copy_structure(manifest);
            items.items[item_index].type = decl;
        } else if (item.kind == SIGNATURE_MODULE && table_get(&constraints->modules, dotted)) {
            const char *inside = text_format("%s.", dotted->text);
            items.items[item_index] =
                item_with_module_type(item, constrain(env, item.module->type, inside, constraints));
        }
    }
    return module_type_of_signature(signature_like(type->signature, items));
}

static const ModuleType *package_module_type(const Env *env, const Path *path,
                                             PackageFieldList fields) {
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

void package_check(const Env *env, const Type *package, Span span) {
    if (package->package.fields.count == 0)
        return;
    const ModuleType *type = module_type_named(package->package.path);
    module_type_signature(env, type, span);
    Ident *module = ident_anonymous(SCOPE_GLOBAL);
    env = env_add_module(env, module, type, span);
    EACH (PackageField, field, package->package.fields) {
        const Entry *entry = module_dotted_member(env, module->path, SPACE_TYPE, field.name->text);
        if (entry == NULL)
            diagnostic_error(span, "the signature has no type %s to constrain", field.name->text);
        const TypeDecl *decl = entry->type.decl;
        if (decl->params.count > 0 || decl->manifest != NULL || decl->kind != DECL_ABSTRACT ||
            decl->is_immediate)
            diagnostic_error(span,
                             "a package type cannot constrain %s, which is not an abstract "
                             "type without parameters",
                             field.name->text);
    }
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

static bool has_variables(Type *type) {
    return type_variables(type_list_of(type)).count > 0;
}

static const ModuleType *known_module_type(const Env *env, const Type *package) {
    PackageFieldList known = {0};
    EACH (PackageField, field, package->package.fields)
        if (!has_variables(field.type))
            PUSH(known, field);
    return package_module_type(env, package->package.path, known);
}

bool package_is_subtype(const Env *env, const Type *from, const Type *to) {
    return module_type_matches_in_place(env, known_module_type(env, from),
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
    Ident *module = ident_anonymous(level + 1);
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

const ModuleType *package_unpacked_type(const Env *env, Type *type, Span span) {
    const Type *package = type_expand_head(env, type);
    TypePrinter printer = type_printer(env);
    if (package->kind == TYPE_VARIABLE) {
        diagnostic_begin_error(span, "the signature of this first-class module is not known here");
        diagnostic_hint("annotate it, as in (val x : S) or (module M : S)");
        diagnostic_end_error();
    }
    if (package->kind != TYPE_PACKAGE)
        diagnostic_error(span, "this is not a first-class module: it has type %s",
                         type_text(&printer, type));
    EACH (PackageField, field, package->package.fields) {
        if (!has_variables(field.type))
            continue;
        diagnostic_begin_error(span, "a module cannot be unpacked while its type has variables: %s",
                               type_text(&printer, type));
        diagnostic_hint("a locally abstract type, (type a), can stand for each");
        diagnostic_end_error();
    }
    return package_module_type(env, package->package.path, package->package.fields);
}

const Env *module_bind_unpacked(const Env *env, Ident *ident, Type *package, Span span) {
    return env_add_module(env, ident, package_unpacked_type(env, package, span), span);
}

/* The module's own type for each constrained field, which must make sense at `level`. */
static PackageFieldList actual_fields(const Env *env, const Path *module, const Type *package,
                                      int level, Span span) {
    PackageFieldList fields = {0};
    EACH (PackageField, field, package->package.fields) {
        const Entry *entry = module_dotted_member(env, module, SPACE_TYPE, field.name->text);
        if (entry == NULL || entry->type.decl->params.count > 0)
            continue;
        field.type = type_constructor(level_current(env), entry->path, (TypeList){0});
        if (!type_lower(env, field.type, level, NULL))
            diagnostic_error(span,
                             "the type %s of this module is its own, so a package type "
                             "cannot name it",
                             field.name->text);
        PUSH(fields, field);
    }
    return fields;
}

TypedModule *module_infer_pack(const Env *env, const AstModule *syntax, Type *package, Span whole) {
    package = type_resolve(package);
    Span span = syntax->span;
    int level = level_current(env);
    level_enter(env);
    InferredModule packed = infer_module(env, syntax, (ModulePlace){0});
    const Path *path = syntax->kind == AST_MODULE_PATH ? packed.path : NULL;
    TypedItemList steps = {0};
    if (path == NULL && package->package.fields.count > 0) {
        Ident *ident = ident_anonymous(level_new_scope(env));
        env = env_add_module(env, ident, packed.type, span);
        PUSH(steps, typed_bind(span, ident, packed.module));
        path = ident->path;
        packed = (InferredModule){typed_variable(ident), module_type_alias(path), path};
    }
    PackageFieldList fields = actual_fields(env, path, package, level, span);
    level_leave(env);

    MatchRequest request = {.span = span,
                            .headline = "this module does not match its package type"};
    TypedModule *module = coerce_inferred(
        env, syntax, packed, package_module_type(env, package->package.path, fields), request);
    unify_or_report(env, whole, "module", type_package(level, package->package.path, fields),
                    package);
    return typed_sequence(span, steps, module);
}
