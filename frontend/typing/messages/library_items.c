/* Recognising items of the library by their spans, which every copy of an item keeps. */
#include "frontend/typing/messages/library_items.h"

#include "frontend/typing/environment/unit.h"

/* A signature of the library, and the place of an item in it. */
typedef struct {
    OriginKind kind;
    const Path *path;
    SignatureItemList items;
    int position;
} Origin;

static bool have_same_name(const SignatureItem *left, const SignatureItem *right) {
    return left->kind == right->kind && left->ident->name == right->ident->name;
}

/* A constraint replaces the declaration of a type, so only its name counts. */
static bool is_copy_of(const SignatureItem *item, const SignatureItem *original) {
    Span left = item_span(item), right = item_span(original);
    return have_same_name(item, original) &&
           (item->kind == SIGNATURE_TYPE ||
            (left.source == right.source && left.start == right.start));
}

static bool find_origin(const SignatureItem *item, const ModuleType *type, Origin *origin) {
    if (type == NULL || type->kind != MODULE_TYPE_SIGNATURE)
        return false;
    origin->items = signature_items(type->signature);
    const Slot *slot = signature_find(type->signature, item->kind, item->ident->name);
    if (slot != NULL && is_copy_of(item, &origin->items.items[slot->item])) {
        origin->position = slot->item;
        return true;
    }
    const Origin outer = *origin;
    EACH (SignatureItem, inner, outer.items) {
        bool is_module = inner.kind == SIGNATURE_MODULE;
        if (!is_module && inner.kind != SIGNATURE_MODULE_TYPE)
            continue;
        *origin = (Origin){.kind = is_module ? ORIGIN_MODULE : ORIGIN_MODULE_TYPE,
                           .path = path_dot(outer.path, inner.ident->name)};
        if (outer.kind == ORIGIN_MODULE &&
            find_origin(item, is_module ? inner.module->type : inner.module_type->type, origin))
            return true;
    }
    return false;
}

/* An item that the run lacks must be shadowed by a later one, and nothing may depend on it. */
static bool may_be_left_out(Signature *signature, int after, const Origin *origin,
                            const SignatureItem *item) {
    const Slot *slot = signature_find(signature, item->kind, item->ident->name);
    return slot != NULL && slot->item > after &&
           (!item_is_binder(item) || origin->kind == ORIGIN_MODULE);
}

/* Even `module type of` says of each type of such a module that it is the module's own. */
static bool is_always_strengthened(const LibraryRun *run) {
    return run->kind != ORIGIN_MODULE_TYPE && is_alias_in_stdlib(path_head(run->path));
}

/* What `:=` has put in the place of such a module's member can only be that member. */
static bool may_be_removed(Signature *signature, const LibraryRun *run, const SignatureItem *item) {
    bool is_absent = signature_find(signature, item->kind, item->ident->name) == NULL;
    return is_always_strengthened(run) &&
           (item->kind == SIGNATURE_TYPE || (item->kind == SIGNATURE_MODULE && is_absent));
}

static void note_item(LibraryRun *run, const SignatureItem *item, const SignatureItem *original) {
    if (item->kind == SIGNATURE_MODULE && item->module->type->kind == MODULE_TYPE_ALIAS &&
        original->module->type->kind != MODULE_TYPE_ALIAS && run->kind == ORIGIN_MODULE)
        run->kind = ORIGIN_STRENGTHENED_MODULE;
    if (item->kind != SIGNATURE_TYPE || original->type->manifest != NULL ||
        item->type->manifest == NULL || is_always_strengthened(run))
        return;
    if (run->kind != ORIGIN_MODULE_TYPE &&
        type_has_path(item->type->manifest, path_dot(run->path, item->ident->name)))
        run->kind = ORIGIN_STRENGTHENED_MODULE;
    else
        PUSH(run->constraints, *item);
}

/* Lines the origin up with the signature, given that `anchor` is its item at `position`. */
static bool align(Signature *signature, int anchor, const Origin *origin, LibraryRun *run) {
    SignatureItemList items = signature_items(signature);
    int first = anchor;
    for (int i = origin->position - 1; i >= 0; i--)
        if (first > 0 && is_copy_of(&items.items[first - 1], &origin->items.items[i]))
            first--;
    *run = (LibraryRun){first, first, origin->kind, origin->path, {0}, {0}};
    EACH (SignatureItem, original, origin->items) {
        if (run->end < items.count && is_copy_of(&items.items[run->end], &original))
            note_item(run, &items.items[run->end++], &original);
        else if (may_be_removed(signature, run, &original))
            PUSH(run->removed, original);
        else if (!may_be_left_out(signature, anchor, origin, &original))
            return false;
        else if (item_is_binder(&original))
            run->kind = ORIGIN_STRENGTHENED_MODULE;
    }
    return true;
}

/* A run takes the place of those that it covers, as that of ListLabels does that of List. */
static void add_run(LibraryRunList *runs, LibraryRun run) {
    int kept = runs->count;
    while (kept > 0 && runs->items[kept - 1].first >= run.first)
        kept--;
    if (kept > 0 && runs->items[kept - 1].end > run.first)
        return;
    runs->count = kept;
    PUSH(*runs, run);
}

LibraryRunList library_runs(const Env *env, Signature *signature) {
    LibraryRunList runs = {0};
    SignatureItemList items = signature_items(signature);
    EACH (SignatureItem, item, items) {
        const Source *source = item_span(&item).source;
        bool is_taken = runs.count > 0 && item_index < LAST(runs).end;
        if (is_taken || item.kind == SIGNATURE_TYPE || source == NULL || !source->is_library)
            continue;
        const Entry *unit = unit_of_source(env, source);
        if (unit == NULL)
            continue;
        Origin origin = {.kind = ORIGIN_MODULE, .path = unit->path};
        LibraryRun run = {0};
        if (find_origin(&item, unit->module.decl->type, &origin) &&
            align(signature, item_index, &origin, &run))
            add_run(&runs, run);
    }
    return runs;
}

static bool is_whole_copy(Signature *signature, const ModuleType *type, Origin origin,
                          LibraryRun *run) {
    SignatureItemList items = signature_items(signature);
    EACH (SignatureItem, item, items)
        if (item.kind == SIGNATURE_VALUE)
            return find_origin(&item, type, &origin) && origin.kind == ORIGIN_MODULE_TYPE &&
                   origin.items.count == items.count &&
                   align(signature, item_index, &origin, run) && run->first == 0;
    return false;
}

bool find_named_origin(const Env *env, Signature *signature, LibraryRun *run) {
    SignatureItemList items = signature_items(signature);
    EACH (SignatureItem, item, items)
        if (item.kind == SIGNATURE_MODULE || item.kind == SIGNATURE_MODULE_TYPE || item.is_implied)
            return false;
    NameList module_types = env_names(env, SPACE_MODULE_TYPE);
    EACH (const Name *, name, module_types) {
        const Entry *entry = env_find_name(env, SPACE_MODULE_TYPE, name);
        Origin origin = {.kind = ORIGIN_MODULE_TYPE, .path = entry->path};
        if (is_whole_copy(signature, entry->module_type->type, origin, run))
            return true;
    }
    const Source *source = items.count == 0 ? NULL : item_span(&LAST(items)).source;
    const Entry *unit = source == NULL ? NULL : unit_of_source(env, source);
    if (unit != NULL && is_whole_copy(signature, unit->module.decl->type,
                                      (Origin){ORIGIN_MODULE, unit->path, {0}, 0}, run))
        return true;
    NameList modules = env_names(env, SPACE_MODULE);
    EACH (const Name *, name, modules) {
        const Entry *entry = env_find_name(env, SPACE_MODULE, name);
        if (entry != NULL && is_whole_copy(signature, entry->module.decl->type,
                                           (Origin){ORIGIN_MODULE, entry->path, {0}, 0}, run))
            return true;
    }
    return false;
}
