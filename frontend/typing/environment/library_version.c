/* What each version of the standard library holds. */
#include "frontend/typing/environment/library_version.h"

#include <string.h>

#include "support/memory.h"

/* Where OCaml has a unit. */
typedef enum {
    IN_STDLIB,
    IN_LATER_STDLIB, /* since 4.13 */
    IN_OTHER_LIBRARY,
    MOVED_TO_STDLIB, /* 4.13 has it in another library */
    IN_MLCC_ALONE
} Home;

typedef struct {
    const char *name;
    Home home;
    bool yields;                /* projects often give this name to a file of their own */
    OcamlVersion since, before; /* as the marks of those names; OCAML_UNSTATED for no mark */
} UnitRow;

/* The units that are not simply in the Stdlib of every version. */
static const UnitRow unit_rows[] = {
    {"Condition", MOVED_TO_STDLIB, .yields = true},
    {"Control", .home = IN_MLCC_ALONE},
    {"Domain", IN_LATER_STDLIB, .yields = true},
    {"Dynarray", .home = IN_LATER_STDLIB},
    {"Dynlink", IN_OTHER_LIBRARY, .yields = true},
    {"Effect", .home = IN_LATER_STDLIB},
    {"Event", IN_OTHER_LIBRARY, .yields = true},
    {"Genlex", .before = OCAML_5_3},
    {"Iarray", .since = OCAML_5_4},
    {"In_channel", .home = IN_LATER_STDLIB},
    {"Multicont", .home = IN_MLCC_ALONE},
    {"Mutex", MOVED_TO_STDLIB, .yields = true},
    {"Out_channel", .home = IN_LATER_STDLIB},
    {"Pair", .since = OCAML_5_4},
    {"Pervasives", .before = OCAML_5_3},
    {"Pqueue", .since = OCAML_5_4},
    {"Repr", .since = OCAML_5_4},
    {"Semaphore", MOVED_TO_STDLIB, .yields = true},
    {"Str", .home = IN_OTHER_LIBRARY},
    {"Stream", .before = OCAML_5_3},
    {"Thread", IN_OTHER_LIBRARY, .yields = true},
    {"ThreadUnix", IN_OTHER_LIBRARY, .yields = true, .before = OCAML_5_3},
    {"Type", .home = IN_LATER_STDLIB},
    {"Unix", .home = IN_OTHER_LIBRARY},
    {"UnixLabels", .home = IN_OTHER_LIBRARY},
};

static UnitRow unit_row(const Name *unit) {
    for (int i = 0; i < COUNT_OF(unit_rows); i++)
        if (name_is(unit, unit_rows[i].name))
            return unit_rows[i];
    return (UnitRow){.home = IN_STDLIB};
}

Lifetime unit_lifetime(const Name *unit) {
    UnitRow row = unit_row(unit);
    return (Lifetime){row.since, row.before};
}

bool lifetime_includes(Lifetime lifetime, OcamlVersion stated) {
    return stated >= lifetime.since &&
           (lifetime.before == OCAML_UNSTATED || stated < lifetime.before);
}

bool version_has_unit(LibraryVersion version, const Name *unit) {
    Home home = unit_row(unit).home;
    return version != LIBRARY_4_13 || (home != IN_LATER_STDLIB && home != IN_MLCC_ALONE);
}

bool unit_yields_to_project(LibraryVersion version, const Name *unit) {
    UnitRow row = unit_row(unit);
    return row.yields || (version == LIBRARY_STATED && row.home == IN_MLCC_ALONE);
}

bool is_alias_in_stdlib(const Ident *ident) {
    return ident->is_library && !name_is(ident->name, "Stdlib") &&
           unit_row(ident->name).home != IN_OTHER_LIBRARY;
}

bool version_has_in_stdlib(LibraryVersion version, const Name *unit) {
    if (name_is(unit, "Stdlib") || strncmp(unit->text, "Internal_", strlen("Internal_")) == 0)
        return false;
    Home home = unit_row(unit).home;
    if (version == LIBRARY_STATED)
        return home != IN_OTHER_LIBRARY && home != IN_MLCC_ALONE;
    return version != LIBRARY_4_13 || home == IN_STDLIB;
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
