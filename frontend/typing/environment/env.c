/* Typing environments: a map of names above a stack of opened modules. */
#include "frontend/typing/environment/env.h"

#include "frontend/typing/environment/members.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct Opening {
    const Path *module;
    bool is_through_alias;
    const Map *names; /* those bound before it */
    struct Opening *below;
    const Map *found; /* the entries that lay far below, by the same keys as `names` */
} Opening;

/* A search through more openings than this is remembered. */
enum { NEAR_OPENINGS = 4 };

/* What is remembered of a search that found nothing. */
static const Entry unbound;

static int name_key(Namespace space, const Name *name) {
    return name->id * SPACE_COUNT + (int)space;
}

static Env *env_copy(const Env *env) {
    return memory_copy(env, sizeof *env);
}

static void bind(Env *env, const Name *name, Entry *entry) {
    if (name != NULL) {
        int key = name_key(entry->space, name);
        if (entry->space == SPACE_CONSTRUCTOR || entry->space == SPACE_LABEL)
            entry->shadowed = map_get(env->names, key);
        env->names = map_put(env->names, key, entry);
    }
    if (entry->space != SPACE_VALUE && entry->path != NULL && entry->path->kind == PATH_IDENT)
        env->paths = map_put(env->paths, entry->path->id, entry);
}

const Env *env_add(const Env *env, const Name *name, Entry *entry) {
    Env *extended = env_copy(env);
    bind(extended, name, entry);
    return extended;
}

const Env *env_add_value(const Env *env, const Ident *ident, const ValueDecl *decl) {
    return env_add(env, ident->name,
                   MAKE(Entry, .space = SPACE_VALUE, .path = ident->path, .value = decl));
}

const Env *env_add_type(const Env *env, const Ident *ident, const TypeDecl *decl) {
    Env *extended = env_copy(env);
    Entry *entry = MAKE(Entry, .space = SPACE_TYPE, .path = ident->path, .type.decl = decl);
    bind(extended, ident->name, entry);
    if (decl->kind == DECL_VARIANT)
        EACH (const Constructor *, constructor, *entry_constructors(entry))
            bind(extended, constructor->name,
                 MAKE(Entry, .space = SPACE_CONSTRUCTOR, .constructor = constructor));
    if (decl->kind == DECL_RECORD)
        EACH (const Label *, label, *entry_labels(entry))
            bind(extended, label->name, MAKE(Entry, .space = SPACE_LABEL, .label = label));
    return extended;
}

const Env *env_add_extension(const Env *env, const Ident *ident, const ExtensionDecl *decl) {
    return env_add(env, ident->name,
                   MAKE(Entry, .space = SPACE_CONSTRUCTOR, .path = ident->path,
                        .constructor = describe_extension(ident->path, decl)));
}

const Env *env_add_item(const Env *env, const SignatureItem *item) {
    if (item->kind == SIGNATURE_TYPE)
        return env_add_type(env, item->ident, item->type);
    if (item->kind == SIGNATURE_EXTENSION)
        return env_add_extension(env, item->ident, item->extension);
    return env_add(env, item->ident->name, item_entry(item, item->ident->path));
}

const Env *env_add_binders(const Env *env, SignatureItemList items) {
    EACH (SignatureItem, item, items)
        if (item_is_binder(&item))
            env = env_add(env, NULL, item_entry(&item, item.ident->path));
    return env;
}

static const Env *add_module_decl(const Env *env, const Ident *ident, const ModuleDecl *decl) {
    Entry *entry = MAKE(Entry, .space = SPACE_MODULE, .path = ident->path, .module.decl = decl);
    return env_add(env, name_is(ident->name, "_") ? NULL : ident->name, entry);
}

const Env *env_add_module(const Env *env, const Ident *ident, const ModuleType *type, Span span) {
    return add_module_decl(env, ident, MAKE(ModuleDecl, type, span, false));
}

const Env *env_add_parameter(const Env *env, const Ident *ident, const ModuleType *type,
                             Span span) {
    return add_module_decl(env, ident, MAKE(ModuleDecl, type, span, true));
}

const Env *env_add_equation(const Env *env, const Path *path, const TypeDecl *decl) {
    Env *extended = env_copy(env);
    Entry *entry = MAKE(Entry, .space = SPACE_TYPE, .path = path, .type.decl = decl);
    extended->equations = map_put(env->equations, path->id, entry);
    return extended;
}

const Env *env_with_value_copies(const Env *env, Table *copies) {
    Env *inner = env_copy(env);
    inner->value_copies = copies;
    return inner;
}

const Env *env_open(const Env *env, const Path *module, bool is_through_alias) {
    Env *opened = env_copy(env);
    opened->below = MAKE(Opening, .module = module, .is_through_alias = is_through_alias,
                         .names = env->names, .below = env->below);
    opened->names = NULL;
    return opened;
}

static void bind_again(int key, void *entry, void *context) {
    Env *env = context;
    env->names = map_put(env->names, key, entry);
}

const Env *env_close(const Env *env) {
    Env *closed = env_copy(env);
    closed->names = env->below->names;
    closed->below = env->below->below;
    map_each(env->names, bind_again, closed);
    return closed;
}

bool env_module_is_through_alias(const Env *env, const Name *name) {
    int key = name_key(SPACE_MODULE, name);
    const Map *names = env->names;
    for (const Opening *open = env->below; open != NULL && map_get(names, key) == NULL;
         open = open->below) {
        if (module_member(env, open->module, SPACE_MODULE, name) != NULL)
            return open->is_through_alias;
        names = open->names;
    }
    return false;
}

const Entry *env_find_name(const Env *env, Namespace space, const Name *name) {
    int key = name_key(space, name);
    const Entry *entry = map_get(env->names, key);
    int depth = 0;
    for (const Opening *open = env->below; entry == NULL && open != NULL; open = open->below) {
        entry = map_get(open->found, key);
        if (entry == NULL)
            entry = module_member(env, open->module, space, name);
        if (entry == NULL)
            entry = map_get(open->names, key);
        depth++;
    }
    if (depth > NEAR_OPENINGS)
        env->below->found =
            map_put(env->below->found, key, (void *)(entry != NULL ? entry : &unbound));
    return entry == &unbound ? NULL : entry;
}

static void add_chain(EntryList *entries, const Entry *entry) {
    for (; entry != NULL; entry = entry->shadowed)
        PUSH(*entries, entry);
}

EntryList env_find_all(const Env *env, Namespace space, const Name *name) {
    EntryList entries = {0};
    int key = name_key(space, name);
    add_chain(&entries, map_get(env->names, key));
    for (const Opening *open = env->below; open != NULL; open = open->below) {
        add_chain(&entries, module_member(env, open->module, space, name));
        add_chain(&entries, map_get(open->names, key));
    }
    return entries;
}

static const Name *entry_name(const Entry *entry) {
    if (entry->space == SPACE_CONSTRUCTOR)
        return entry->constructor->name;
    if (entry->space == SPACE_LABEL)
        return entry->label->name;
    return entry->path == NULL ? NULL : entry->path->name;
}

typedef struct {
    Namespace space;
    NameList names;
} NameSearch;

static void collect_name(int key, void *entry, void *context) {
    NameSearch *search = context;
    const Name *name = entry_name(entry);
    if (name != NULL && key == name_key(search->space, name))
        PUSH(search->names, name);
}

NameList env_names(const Env *env, Namespace space) {
    NameSearch search = {.space = space};
    map_each(env->names, collect_name, &search);
    for (const Opening *open = env->below; open != NULL; open = open->below) {
        module_member_names(env, open->module, space, &search.names);
        map_each(open->names, collect_name, &search);
    }
    return search.names;
}

const Entry *env_find(const Env *env, Namespace space, const Path *path) {
    if (path->kind == PATH_DOT)
        return module_member(env, path->parent, space, path->name);
    if (path->kind == PATH_APPLY)
        return NULL;
    return path->ident->global != NULL ? path->ident->global : map_get(env->paths, path->id);
}

/* The path of an inline record is `type.Constructor`, or the path of its extension. */
static const Entry *find_inline_record(const Env *env, const Path *path) {
    if (path->kind != PATH_DOT || path_is_capitalized(path->parent)) {
        const Entry *extension = env_find(env, SPACE_CONSTRUCTOR, path);
        return extension == NULL ? NULL : extension->constructor->inline_entry;
    }
    const Entry *variant = env_find_type_entry(env, path->parent);
    const Constructor *constructor =
        variant == NULL ? NULL : entry_find_constructor(variant, path->name);
    return constructor == NULL ? NULL : constructor->inline_entry;
}

const Entry *env_find_type_entry(const Env *env, const Path *path) {
    const Entry *equation = env->equations == NULL ? NULL : map_get(env->equations, path->id);
    if (equation != NULL)
        return equation;
    return path_is_capitalized(path) ? find_inline_record(env, path)
                                     : env_find(env, SPACE_TYPE, path);
}

const Entry *env_find_sibling(const Env *env, const Path *path, const Name *name) {
    if (path->kind != PATH_DOT)
        return env_find_name(env, SPACE_TYPE, name);
    return env_find(env, SPACE_TYPE, path_dot(path->parent, name));
}

const TypeDecl *env_find_type(const Env *env, const Path *path) {
    const Entry *entry = env_find_type_entry(env, path);
    return entry == NULL ? NULL : entry->type.decl;
}
