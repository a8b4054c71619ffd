/* What each version of the standard library holds. */
#include "frontend/typing/environment/library_version.h"

#include <string.h>

static const char *const later_units[] = {"Control",     "Domain",     "Dynarray",
                                          "Effect",      "In_channel", "Multicont",
                                          "Out_channel", "Type",       NULL};

/* OCaml has them in libraries of their own. */
static const char *const outer_units[] = {"Dynlink",    "Event", "Str",        "Thread",
                                          "ThreadUnix", "Unix",  "UnixLabels", NULL};

/* So has OCaml 4.13, and later they are in Stdlib. */
static const char *const moved_units[] = {"Condition", "Mutex", "Semaphore", NULL};

/* Projects often give these names to files of their own. */
static const char *const yielding_units[] = {"Condition", "Domain", "Dynlink",    "Event", "Mutex",
                                             "Semaphore", "Thread", "ThreadUnix", NULL};

static bool is_listed(const char *const *names, const Name *name) {
    while (*names != NULL && !name_is(name, *names))
        names++;
    return *names != NULL;
}

bool version_has_unit(LibraryVersion version, const Name *unit) {
    return version != LIBRARY_4_13 || !is_listed(later_units, unit);
}

bool unit_yields_to_project(const Name *unit) {
    return is_listed(yielding_units, unit);
}

bool is_alias_in_stdlib(const Ident *ident) {
    return ident->is_library && !name_is(ident->name, "Stdlib") &&
           !is_listed(outer_units, ident->name);
}

bool version_has_in_stdlib(LibraryVersion version, const Name *unit) {
    if (name_is(unit, "Stdlib") || strncmp(unit->text, "Internal_", strlen("Internal_")) == 0)
        return false;
    return version != LIBRARY_4_13 ||
           (!is_listed(later_units, unit) && !is_listed(outer_units, unit) &&
            !is_listed(moved_units, unit));
}

static void add_items(SignatureItemList *list, const ModuleType *type, bool are_withheld) {
    SignatureItemList items = signature_items(type->signature);
    EACH (SignatureItem, item, items)
        if (item.is_withheld == are_withheld)
            PUSH(*list, item);
}

const ModuleType *without_withheld_items(const ModuleType *type) {
    SignatureItemList items = {0};
    add_items(&items, type, false);
    bool is_whole = items.count == signature_items(type->signature).count;
    return is_whole ? type : module_type_of_items(items);
}

const ModuleType *with_withheld_items_last(const ModuleType *type) {
    SignatureItemList items = {0};
    add_items(&items, type, false);
    if (items.count == signature_items(type->signature).count)
        return type;
    add_items(&items, type, true);
    return module_type_of_items(items);
}
