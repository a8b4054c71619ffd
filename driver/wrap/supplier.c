/* Names are resolved as OCaml resolved them. Each compiled unit lists the interfaces that it read,
 * so a name means a unit of the project exactly if it is in that list and is not one of OCaml's
 * own. */
#include "driver/wrap/supplier.h"

#include <ctype.h>
#include <string.h>

#include "driver/ocaml/command.h"
#include "driver/sources/installed.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

typedef struct KnownUnit KnownUnit;
struct KnownUnit {
    SuppliedUnit supplied;
    const CompiledUnit
        *compiled; /* NULL for a pack's member, or one that is known by a .cmi alone */
    ImportList imports;
    const Record *sources; /* once they are found */
    const KnownUnit *pack; /* that it is a member of, or NULL */
    Table members;         /* by name, if it is a pack */
};

typedef struct {
    Supplier supplier;
    const LinkLine *line;
    Table units; /* by name, but for the members of packs */
    Installation *installation;
} LinkSupplier;

static KnownUnit *known_unit(const Name *name, const KnownUnit *pack) {
    const char *qualifier =
        pack != NULL ? text_format("%s.%s", pack->supplied.qualifier, name->text) : name->text;
    return MAKE(KnownUnit, {name, .qualifier = qualifier}, .pack = pack);
}

/* OCaml names the exceptions of Lib__Part as Lib.Part's, if it has read the interface of Lib. */
static const char *qualifier_of(const CompiledUnit *unit) {
    const char *name = unit->name->text, *join = strstr(name, "__");
    if (join == NULL || !isupper((unsigned char)join[strlen("__")]))
        return name;
    const Name *library = name_of_bytes(name, (size_t)(join - name));
    const Import *import = import_find(unit->interfaces, library);
    bool is_read = import != NULL && import->checksum != NULL;
    return is_read ? text_format("%s.%s", library->text, join + strlen("__")) : name;
}

static void add_compiled(LinkSupplier *self, const CompiledUnit *compiled) {
    KnownUnit *unit = known_unit(compiled->name, NULL);
    unit->compiled = compiled;
    unit->imports = compiled->interfaces;
    unit->supplied.qualifier = qualifier_of(compiled);
    table_put(&self->units, compiled->name, unit);
    installation_expect(self->installation, compiled->interfaces);
}

/* Names. */

static bool is_in_folders(const LinkLine *line, const Name *name) {
    EACH (const char *, folder, line->folders)
        if (compiled_find(folder, name, ".cmi") != NULL)
            return true;
    return false;
}

/* A project may have a unit of the same name as one of OCaml's, with another checksum. */
static bool is_bundled(const LinkSupplier *self, const Name *name, const Name *checksum) {
    if (!link_has_bundled(name))
        return false;
    const CompiledUnit *linked = table_get(&self->line->bundled, name);
    const char *path = compiled_find(self->line->library_folder, name, ".cmi");
    if (linked == NULL && path == NULL)
        return false;
    ImportList own = linked != NULL ? linked->interfaces : (ImportList){0};
    if (linked == NULL && compiled_read_interface(path) != NULL)
        own = compiled_read_interface(path)->imports;
    const Import *itself = import_find(own, name);
    return checksum == NULL || itself == NULL || itself->checksum == checksum;
}

static SuppliedUnit *find_unit(Supplier *supplier, const SuppliedUnit *user, const Name *name) {
    LinkSupplier *self = (LinkSupplier *)supplier;
    const KnownUnit *from = (const KnownUnit *)user;
    KnownUnit *unit = from != NULL ? table_get(&from->members, name) : NULL;
    const Import *import = from != NULL ? import_find(from->imports, name) : NULL;
    if (unit == NULL && (from != NULL ? import == NULL : !is_in_folders(self->line, name)))
        return NULL;
    for (const KnownUnit *pack = from != NULL ? from->pack : NULL; pack && !unit; pack = pack->pack)
        unit = table_get(&pack->members, name);
    unit = unit != NULL ? unit : table_get(&self->units, name);
    if (unit == NULL && !is_bundled(self, name, import != NULL ? import->checksum : NULL))
        table_put(&self->units, name, unit = known_unit(name, NULL));
    return unit != NULL ? &unit->supplied : NULL;
}

/* Sources. */

static const SuppliedFile *supplied_file(const LinkSupplier *self, const RecordedFile *file) {
    if (file == NULL)
        return NULL;
    const char *flag = ocaml_unsupported_flag(file->language);
    if (flag != NULL)
        self->line->give_up(self->line,
                            (Obstacle){text_format("%s is compiled with %s", file->path, flag),
                                       .remedy = "use [@@unboxed] in place of that option"});
    return MAKE(SuppliedFile, file->path, file->bytes, ocaml_language_flags(file->language));
}

static void adopt(LinkSupplier *self, KnownUnit *unit, const Record *sources) {
    unit->sources = sources;
    unit->supplied.interface = supplied_file(self, sources->interface);
    unit->supplied.implementation = supplied_file(self, sources->implementation);
    if (unit->compiled == NULL)
        unit->imports = sources->imports;
    installation_expect(self->installation, sources->imports);
    installation_add_folders(self->installation, sources->folders);
    EACH (const Record *, record, sources->members) {
        KnownUnit *member = known_unit(record->name, unit);
        table_put(&unit->members, record->name, member);
        adopt(self, member, record);
    }
}

static void load_quietly(LinkSupplier *self, KnownUnit *unit, bool needs_implementation) {
    bool is_enough = unit->sources != NULL && (unit->sources->implementation != NULL ||
                                               unit->compiled == NULL || !needs_implementation);
    if (!is_enough)
        adopt(self, unit,
              installation_sources(self->installation, unit->supplied.name, unit->compiled,
                                   needs_implementation));
}

static void load_unit(Supplier *supplier, SuppliedUnit *unit, bool needs_implementation) {
    LinkSupplier *self = (LinkSupplier *)supplier;
    load_quietly(self, (KnownUnit *)unit, needs_implementation);
    installation_rest(self->installation);
}

/* Linking. */

static void add_in_order(SuppliedUnitList *order, KnownUnit *unit) {
    EACH (TableEntry, member, unit->members.entries)
        add_in_order(order, member.value);
    if (unit->supplied.implementation != NULL)
        PUSH(*order, &unit->supplied);
}

static SuppliedUnitList link_supplied(Supplier *supplier, SuppliedUnitList used) {
    LinkSupplier *self = (LinkSupplier *)supplier;
    NameList wanted = {0};
    EACH (const SuppliedUnit *, unit, used) {
        const KnownUnit *outer = (const KnownUnit *)unit;
        while (outer->pack != NULL)
            outer = outer->pack;
        PUSH(wanted, outer->supplied.name);
    }
    CompiledUnitList linked = link_units(self->line, wanted);
    /* Of two units with one name, only one is linked. */
    EACH (const CompiledUnit *, compiled, linked)
        if (((KnownUnit *)table_get(&self->units, compiled->name))->compiled != compiled)
            add_compiled(self, compiled);
    SuppliedUnitList order = {0};
    EACH (const CompiledUnit *, compiled, linked) {
        KnownUnit *unit = table_get(&self->units, compiled->name);
        load_quietly(self, unit, true);
        add_in_order(&order, unit);
    }
    installation_rest(self->installation);
    return order;
}

static CompiledFile *file_as_known(const LinkLine *line, const CompiledFile *file) {
    EACH (CompiledFile *, known, line->files)
        if (strcmp(known->path, file->path) == 0)
            return known;
    return NULL;
}

void supplier_extend(Supplier *supplier, LinkLine *line) {
    LinkSupplier *self = (LinkSupplier *)supplier;
    self->installation = installation_make(line);
    EACH (TableEntry, entry, self->units.entries)
        installation_expect(self->installation, ((const KnownUnit *)entry.value)->imports);
    EACH (const CompiledFile *, file, line->files) {
        CompiledFile *known = file_as_known(self->line, file);
        if (known != NULL)
            line->files.items[file_index] = known;
        else
            EACH (const CompiledUnit *, unit, file->units)
                add_compiled(self, unit);
    }
    self->line = line;
}

Supplier *supplier_make(const LinkLine *line) {
    LinkSupplier *self =
        MAKE(LinkSupplier, {find_unit, load_unit, link_supplied, line->toolchain->has_later_names},
             line, .installation = installation_make(line));
    EACH (const CompiledFile *, file, line->files)
        EACH (const CompiledUnit *, unit, file->units)
            add_compiled(self, unit);
    return &self->supplier;
}
