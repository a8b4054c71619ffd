/* Reading .cmx, .cmxa, .cmi and .cmt files. Each is a magic word and then marshalled values. */
#include "driver/ocaml/compiled.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "driver/ocaml/archive.h"
#include "driver/ocaml/command.h"
#include "frontend/parsetree/marshalled.h"
#include "support/memory.h"
#include "support/path.h"

enum { CHECKSUM_BYTES = 16 };

/* The positions of fields in OCaml's records. */
enum { UNIT_NAME, UNIT_DEFINES = 2, UNIT_INTERFACES, UNIT_IMPLEMENTATIONS, UNIT_FORCE_LINK = 9 };
enum { LIBRARY_UNITS, LIBRARY_C_OBJECTS, LIBRARY_C_OPTIONS };
enum { ANNOTATIONS_ARGUMENTS = 4, ANNOTATIONS_SOURCE, ANNOTATIONS_DIGEST = 8 };

typedef struct {
    Text bytes;
    size_t offset;
    const OcamlToolchain *toolchain; /* of the last magic word */
} Cursor;

static Cursor cursor_on(const char *path) {
    return (Cursor){path != NULL && path_is_file(path) ? path_read(path) : (Text){0}, 0, NULL};
}

/* Moves past the magic word of this kind of file, if it is there. */
static bool take_magic(Cursor *cursor, char kind) {
    enum { DIGITS = 3 };
    const char *magic = text_format("Caml1999%c", kind);
    size_t length = strlen(magic);
    if (cursor->bytes.length - cursor->offset < length + DIGITS ||
        memcmp(cursor->bytes.bytes + cursor->offset, magic, length) != 0)
        return false;
    const char *number = memory_copy_string(cursor->bytes.bytes + cursor->offset + length, DIGITS);
    cursor->toolchain = ocaml_toolchain((int)strtol(number, NULL, 10));
    if (cursor->toolchain != NULL)
        cursor->offset += length + DIGITS;
    return cursor->toolchain != NULL;
}

static value take_value(Cursor *cursor) {
    return marshalled_read(cursor->bytes, &cursor->offset);
}

static const Name *optional_string(value option) {
    value content = 0;
    marshalled_option(option, &content);
    return marshalled_string(content);
}

static bool read_imports(value list, ImportList *imports) {
    ValueList items = {0};
    bool is_whole = marshalled_list(list, &items);
    EACH (value, item, items) {
        PUSH(*imports, (Import){marshalled_string(marshalled_field(item, 0)),
                                optional_string(marshalled_field(item, 1))});
        is_whole &= LAST(*imports).name != NULL;
    }
    return is_whole;
}

const Import *import_find(ImportList imports, const Name *name) {
    for (int i = 0; i < imports.count; i++)
        if (imports.items[i].name == name)
            return &imports.items[i];
    return NULL;
}

/* Units and libraries. */

static bool add_unit(CompiledFile *file, value infos, const Name *checksum) {
    CompiledUnit *unit = MAKE(CompiledUnit, .file = file, .checksum = checksum,
                              .name = marshalled_string(marshalled_field(infos, UNIT_NAME)));
    ValueList defined = {0};
    marshalled_list(marshalled_field(infos, UNIT_DEFINES), &defined);
    unit->is_pack = defined.count > 1;
    unit->is_always_linked = marshalled_field(infos, UNIT_FORCE_LINK) == ML_TRUE;
    PUSH(file->units, unit);
    return unit->name != NULL && checksum != NULL &&
           read_imports(marshalled_field(infos, UNIT_INTERFACES), &unit->interfaces) &&
           read_imports(marshalled_field(infos, UNIT_IMPLEMENTATIONS), &unit->implementations);
}

/* A library holds these lists backwards. */
static StringList reversed_strings(value list) {
    ValueList items = {0};
    StringList strings = {0};
    marshalled_list(list, &items);
    EACH_REVERSED (value, item, items)
        if (marshalled_string(item) != NULL)
            PUSH(strings, marshalled_string(item)->text);
    return strings;
}

static bool read_library(CompiledFile *file, value library) {
    ValueList units = {0};
    bool is_whole = marshalled_list(marshalled_field(library, LIBRARY_UNITS), &units);
    EACH (value, pair, units)
        is_whole &=
            add_unit(file, marshalled_field(pair, 0), marshalled_string(marshalled_field(pair, 1)));
    file->is_archive = true;
    file->c_objects = reversed_strings(marshalled_field(library, LIBRARY_C_OBJECTS));
    file->c_options = reversed_strings(marshalled_field(library, LIBRARY_C_OPTIONS));
    return is_whole;
}

CompiledFile *compiled_read(const char *path) {
    Cursor cursor = cursor_on(path);
    bool is_library = take_magic(&cursor, 'Z');
    value infos = is_library || take_magic(&cursor, 'Y') ? take_value(&cursor) : 0;
    CompiledFile *file = MAKE(CompiledFile, .path = path, .toolchain = cursor.toolchain);
    if (is_library)
        return read_library(file, infos) ? file : NULL;
    if (cursor.bytes.length - cursor.offset < CHECKSUM_BYTES)
        return NULL;
    const Name *checksum = name_of_bytes(cursor.bytes.bytes + cursor.offset, CHECKSUM_BYTES);
    return add_unit(file, infos, checksum) ? file : NULL;
}

Text compiled_object(const CompiledUnit *unit) {
    CompiledFile *file = unit->file;
    if (!file->is_archive)
        return cursor_on(path_with_suffix(file->path, ".o")).bytes;
    if (file->objects.entries.count == 0) {
        MemberList members = archive_members(cursor_on(path_with_suffix(file->path, ".a")).bytes);
        EACH (Member, member, members)
            table_put(&file->objects, ocaml_unit_name(member.name),
                      memory_copy(&member.bytes, sizeof member.bytes));
    }
    const Text *object = table_get(&file->objects, unit->name);
    return object != NULL ? *object : (Text){0};
}

/* Interfaces and annotations. */

const CompiledInterface *compiled_read_interface(const char *path) {
    Cursor cursor = cursor_on(path);
    CompiledInterface *interface = MAKE(CompiledInterface, .path = path, .bytes = cursor.bytes);
    bool is_whole = take_magic(&cursor, 'I') && marshalled_skip(cursor.bytes, &cursor.offset) &&
                    read_imports(take_value(&cursor), &interface->imports);
    return is_whole ? interface : NULL;
}

/* The annotations follow a copy of the .cmi, if the same command made that. */
const Annotations *compiled_read_annotations(const char *path) {
    enum { INTERFACE_VALUES = 3 };
    Cursor cursor = cursor_on(path);
    if (take_magic(&cursor, 'I'))
        for (int i = 0; i < INTERFACE_VALUES; i++)
            marshalled_skip(cursor.bytes, &cursor.offset);
    value infos = take_magic(&cursor, 'T') ? take_value(&cursor) : 0;
    const Name *source = optional_string(marshalled_field(infos, ANNOTATIONS_SOURCE));
    if (source == NULL)
        return NULL;
    Annotations *annotations =
        MAKE(Annotations, .source = source->text,
             .digest = optional_string(marshalled_field(infos, ANNOTATIONS_DIGEST)));
    value arguments = marshalled_field(infos, ANNOTATIONS_ARGUMENTS);
    for (size_t i = 1; marshalled_string(marshalled_field(arguments, i)) != NULL; i++)
        PUSH(annotations->arguments, marshalled_string(marshalled_field(arguments, i))->text);
    return annotations;
}

const char *compiled_find(const char *folder, const Name *unit, const char *suffix) {
    const char *small = text_format("%s/%c%s%s", folder, tolower((unsigned char)unit->text[0]),
                                    unit->text + 1, suffix);
    const char *capital = text_format("%s/%s%s", folder, unit->text, suffix);
    return path_is_file(small) ? small : path_is_file(capital) ? capital : NULL;
}
