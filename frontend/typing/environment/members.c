/* The members of modules as they are seen from outside, each computed when first asked for. */
#include "frontend/typing/environment/members.h"

#include <string.h>

#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/environment/unit.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/table.h"

/* What is known of the inside of a structure or a functor that is no alias. */
typedef struct Components {
    const Path *path;
    const ModuleType *type;     /* expanded */
    const Substitution *prefix; /* from the binders of the signature to their paths */
    const Entry **entries;      /* one for each item, or NULL */
    Table parts;                /* from slots to the entries of constructors and labels */
    Table applications;         /* from the paths of arguments to entries */
} Components;

static const Entry *find_module(const Env *env, const Path *path);

static Components *components_new(const Path *path, const ModuleType *type) {
    Components *components = MAKE(Components, .path = path, .type = type);
    if (type->kind != MODULE_TYPE_SIGNATURE)
        return components;
    SignatureItemList items = signature_items(type->signature);
    components->entries = NEW_ARRAY(const Entry *, items.count);
    EACH (SignatureItem, item, items)
        if (item_is_binder(&item))
            components->prefix = substitution_add(components->prefix, item.kind, item.ident->path,
                                                  path_dot(path, item.ident->name));
    return components;
}

/* NULL if the module is not bound, or its type is abstract. */
static Components *components_at(const Env *env, const Path *path) {
    Entry *entry = (Entry *)find_module(env, path);
    if (entry == NULL || entry->module.decl->type == NULL)
        return NULL;
    if (entry->module.components != NULL)
        return entry->module.components;
    const ModuleType *type = module_type_expand(env, entry->module.decl->type);
    if (type->kind == MODULE_TYPE_ALIAS)
        entry->module.components = components_at(env, type->path);
    else if (type->kind != MODULE_TYPE_NAMED)
        entry->module.components = components_new(entry->path, type);
    return entry->module.components;
}

static Components *structure_at(const Env *env, const Path *path) {
    Components *components = components_at(env, path);
    bool is_structure = components != NULL && components->type->kind == MODULE_TYPE_SIGNATURE;
    return is_structure ? components : NULL;
}

static const Entry *find_application(const Env *env, const Path *path) {
    Components *functor = components_at(env, path->apply.functor);
    if (functor == NULL || functor->type->kind != MODULE_TYPE_FUNCTOR)
        return NULL;
    const Path *argument = module_normalize_path(env, path->apply.argument);
    Entry *entry = table_get(&functor->applications, argument);
    if (entry == NULL) {
        const ModuleType *result = functor_result(functor->type, argument);
        entry = MAKE(Entry, .space = SPACE_MODULE, .path = path_apply(functor->path, argument),
                     .module.decl = MAKE(ModuleDecl, .type = result));
        table_put(&functor->applications, argument, entry);
    }
    return entry;
}

static const Entry *find_module(const Env *env, const Path *path) {
    switch (path->kind) {
    case PATH_IDENT:
        return path->ident->is_unit ? unit_of_ident(env, path->ident)
                                    : env_find(env, SPACE_MODULE, path);
    case PATH_DOT: return module_member(env, path->parent, SPACE_MODULE, path->name);
    case PATH_APPLY: return find_application(env, path);
    }
    UNREACHABLE();
}

static const Entry *item_member(Components *components, int number) {
    if (components->entries[number] == NULL) {
        SignatureItem item = signature_items(components->type->signature).items[number];
        item = substitute_item(components->prefix, item);
        components->entries[number] =
            item_entry(&item, path_dot(components->path, item.ident->name));
    }
    return components->entries[number];
}

/* The entry of a constructor or a label, with those that it shadows. */
static const Entry *part_member(Components *components, Namespace space, const Slot *slot) {
    if (slot == NULL)
        return NULL;
    Entry *entry = table_get(&components->parts, slot);
    if (entry != NULL)
        return entry;
    const Entry *owner = item_member(components, slot->item);
    entry = MAKE(Entry, .space = space);
    if (owner->space == SPACE_CONSTRUCTOR)
        *entry = *owner;
    else if (space == SPACE_CONSTRUCTOR)
        entry->constructor = entry_constructors(owner)->items[slot->position];
    else
        entry->label = entry_labels(owner)->items[slot->position];
    entry->shadowed = part_member(components, space, slot->shadowed);
    table_put(&components->parts, slot, entry);
    return entry;
}

void note_run_time_use(const Env *env, const Path *module) {
    PUSH(env->typer->used_modules, path_head(module));
}

/* An external is not read from its module, though OCaml still links the unit that declares it. */
static bool needs_module(const Entry *member, const Path *module) {
    if (member->space == SPACE_VALUE)
        return member->value->kind != VALUE_EXTERNAL || path_head(module)->is_unit;
    return member->space == SPACE_CLASS ||
           (member->space == SPACE_CONSTRUCTOR && member->path != NULL);
}

const Entry *module_member(const Env *env, const Path *module, Namespace space, const Name *name) {
    Components *components = structure_at(env, module);
    if (components == NULL)
        return NULL;
    const Slot *slot = signature_find_in_space(components->type->signature, space, name);
    if (slot == NULL)
        return NULL;
    /* The Stdlib that every unit starts with open leaves units to be found in their own order. */
    if (space == SPACE_MODULE && is_opened_stdlib(env, module) &&
        (item_is_library_unit(&signature_items(components->type->signature).items[slot->item]) ||
         unit_hides_library(env, name)))
        return NULL;
    const Entry *entry = space == SPACE_CONSTRUCTOR || space == SPACE_LABEL
                             ? part_member(components, space, slot)
                             : item_member(components, slot->item);
    if (needs_module(entry, components->path))
        note_run_time_use(env, components->path);
    return entry;
}

const Entry *module_dotted_member(const Env *env, const Path *module, Namespace space,
                                  const char *dotted) {
    for (const char *dot = strchr(dotted, '.'); dot != NULL; dot = strchr(dotted, '.')) {
        module = path_dot(module, name_of_bytes(dotted, (size_t)(dot - dotted)));
        dotted = dot + 1;
    }
    return module_member(env, module, space, name_of(dotted));
}

void module_member_names(const Env *env, const Path *module, Namespace space, NameList *names) {
    Signature *signature = module_signature_at(env, module);
    if (signature != NULL)
        signature_names(signature, space, names);
}

const ModuleType *module_type_at(const Env *env, const Path *path) {
    const Entry *entry = find_module(env, path);
    return entry != NULL ? entry->module.decl->type : NULL;
}

Signature *module_signature_at(const Env *env, const Path *path) {
    const Components *components = structure_at(env, path);
    return components != NULL ? components->type->signature : NULL;
}

const Path *module_normalize_path(const Env *env, const Path *module) {
    const Entry *entry = find_module(env, module);
    if (entry == NULL || entry->module.decl->type == NULL)
        return module;
    const ModuleType *type = entry->module.decl->type;
    if (type->kind != MODULE_TYPE_ALIAS)
        return entry->path;
    /* Components are remembered, which makes a chain of aliases one step. */
    const Components *components = components_at(env, module);
    return components != NULL ? components->path : module_normalize_path(env, type->path);
}

bool module_is_aliasable(const Env *env, const Path *path) {
    path = path_without_dots(path);
    if (path->kind == PATH_APPLY)
        return false;
    const Entry *entry = find_module(env, path);
    return entry != NULL && !entry->module.decl->is_parameter;
}
