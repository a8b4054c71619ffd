/* Listing folders of sources, and choosing files from them by name. */
#define _XOPEN_SOURCE 700
#include "driver/sources/candidates.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/ocaml/command.h"
#include "runtime/value.h"
#include "support/memory.h"
#include "support/path.h"

/* The index. Each folder has a table from the name of a unit to the paths of files of that name. */

/* Symbolic links are followed, so `seen` holds the folders that have been entered. */
static void list_folder(Table *files, Table *seen, const char *folder) {
    const char *real = path_resolve(folder);
    struct dirent **entries;
    if (real == NULL || table_get(seen, name_of(real)) != NULL)
        return;
    table_put(seen, name_of(real), seen);
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *base = text_format("%s", entries[i]->d_name);
        const char *path = text_format("%s/%s", folder, base);
        free(entries[i]);
        if (base[0] == '.')
            continue;
        if (!path_is_file(path)) {
            list_folder(files, seen, path);
        } else if (text_starts_with(path + strlen(path_with_suffix(path, "")), ".ml")) {
            if (table_get(files, ocaml_unit_name(base)) == NULL)
                table_put(files, ocaml_unit_name(base), NEW(StringList));
            PUSH(*(StringList *)table_get(files, ocaml_unit_name(base)), path);
        }
    }
    if (count >= 0)
        free(entries);
}

static StringList files_named(FileIndex *index, const char *library_folder, const Name *unit) {
    const char *setting = getenv("MLCC_SOURCES");
    StringList folders = STRINGS(library_folder), paths = {0};
    strings_append(&folders, text_split(setting != NULL ? setting : "", ':'));
    EACH (const char *, folder, folders) {
        Table *files = table_get(&index->folders, name_of(folder));
        if (files == NULL) {
            table_put(&index->folders, name_of(folder), files = NEW(Table));
            list_folder(files, &(Table){0}, folder);
        }
        const StringList *found = table_get(files, unit);
        if (found != NULL)
            strings_append(&paths, *found);
    }
    return paths;
}

StringList candidates_for_source(FileIndex *index, const char *folder, const char *source) {
    return files_named(index, folder, ocaml_unit_name(source));
}

/* Candidates for a unit. */

/* dune puts the name of its library before that of a module. */
static const Name *name_of_source(const Name *unit) {
    const char *last = unit->text;
    for (const char *at = last; (at = strstr(at, "__")) != NULL; at++)
        last = isupper((unsigned char)at[2]) ? at + 2 : last;
    return name_of(last);
}

/* Assertions and backtraces hold the path that the compiler was given, so the object may too. */
static const char *path_in_object(Text object, const char *base) {
    size_t length = strlen(base);
    for (size_t at = 0; at + length <= object.length; at++) {
        if (memcmp(object.bytes + at, base, length) != 0)
            continue;
        size_t start = at;
        while (start > 0 && object.bytes[start - 1] != '\0' &&
               (isalnum((unsigned char)object.bytes[start - 1]) ||
                strchr("/._-", object.bytes[start - 1]) != NULL))
            start--;
        if (start == at || object.bytes[at - 1] == '/')
            return memory_copy_string(object.bytes + start, at + length - start);
    }
    return base;
}

typedef struct {
    const CompiledUnit *unit;
    const char *source;
    StringList language;
    CandidateList found;
} Gathering;

static void add_candidate(Gathering *gathering, const char *path, Text code,
                          const Text *interface) {
    EACH (Candidate, other, gathering->found)
        if (text_equal(other.sources->implementation->bytes, code))
            return;
    const char *source = gathering->source;
    if (source != NULL)
        source = text_replace(source, ".pp.ml", ".ml");
    else
        source = path_in_object(compiled_object(gathering->unit),
                                path_with_suffix(path_base(path ? path : "constant"), ".ml"));
    Record *sources = MAKE(Record, gathering->unit->name,
                           .implementation = MAKE(RecordedFile, source, code, gathering->language));
    if (interface != NULL)
        sources->interface =
            MAKE(RecordedFile, text_format("%si", source), *interface, gathering->language);
    PUSH(gathering->found, (Candidate){path, sources});
}

static void add_file(Gathering *gathering, Verifier *verifier, const char *path) {
    const char *code = path, *interface = path_with_suffix(path, ".mli");
    if (path_has_suffix(path, ".mll .mly"))
        code = verifier_generate(verifier, path);
    if (code == NULL || !path_has_suffix(code, ".ml"))
        return;
    if (path_has_suffix(path, ".mly"))
        interface = path_with_suffix(code, ".mli");
    Text declared = path_is_file(interface) ? path_read(interface) : (Text){0};
    add_candidate(gathering, path, path_read(code), path_is_file(interface) ? &declared : NULL);
}

/* The first value that another unit of the library takes from this one, or NULL. */
static const char *value_used(FileIndex *index, const CompiledUnit *unit) {
    const char *prefix = text_format("%s.", name_of_source(unit->name)->text);
    EACH (const CompiledUnit *, user, unit->file->units) {
        if (import_find(user->implementations, unit->name) == NULL)
            continue;
        StringList paths =
            files_named(index, path_folder(unit->file->path), name_of_source(user->name));
        EACH (const char *, path, paths) {
            Text text = path_read(path);
            const char *use = strstr(text_string(&text), prefix);
            if (use != NULL && islower((unsigned char)*(use += strlen(prefix))))
                return memory_copy_string(use,
                                          strspn(use, "abcdefghijklmnopqrstuvwxyz0123456789_"));
        }
    }
    return NULL;
}

/* A makefile often writes a unit that only names the package's version, and no source package holds
 * it. So each short string in the object is guessed to be all that the unit defines. */
static void add_guesses(Gathering *gathering, const char *value_name) {
    enum { MOST_WORDS = 32, MOST_GUESSES = 4 };
    Text object = compiled_object(gathering->unit);
    for (size_t at = 0; at + sizeof(value) <= object.length; at += sizeof(value)) {
        const value *string = (const value *)(const void *)(object.bytes + at) + 1;
        size_t words = ML_SIZE(string);
        if (ML_TAG(string) != ML_STRING_TAG || words - 1 >= MOST_WORDS ||
            at + (words + 1) * sizeof(value) > object.length ||
            ml_length((value)string) >= words * sizeof(value) ||
            gathering->found.count == MOST_GUESSES)
            continue;
        Text code = {0};
        text_printf(&code, "let %s = ", value_name);
        text_add_quoted(&code, (const char *)string, ml_length((value)string));
        add_candidate(gathering, NULL, code, NULL);
    }
}

/* dune writes a unit, Lib or Lib__, that gives each Lib__Part its short name. No source package
 * holds it, but its imports are those parts. */
static void add_aliases(Gathering *gathering) {
    const Name *name = gathering->unit->name;
    bool is_hidden = name->length > 2 && strcmp(name->text + name->length - 2, "__") == 0;
    const char *prefix = text_format("%s%s", name->text, is_hidden ? "" : "__");
    Text code = {0};
    EACH (Import, import, gathering->unit->interfaces)
        if (import.checksum == NULL && text_starts_with(import.name->text, prefix))
            text_printf(&code, "module %s = %s\n", import.name->text + strlen(prefix),
                        import.name->text);
    if (code.length == 0)
        return;
    gathering->language = STRINGS("-no-alias-deps");
    add_candidate(gathering, NULL, code, NULL);
}

CandidateList candidates_for_unit(FileIndex *index, Verifier *verifier, const CompiledUnit *unit,
                                  const char *source, StringList language) {
    Gathering gathering = {unit, source, .language = language};
    const Name *name = source != NULL ? ocaml_unit_name(source) : name_of_source(unit->name);
    StringList paths = files_named(index, path_folder(unit->file->path), name);
    if (source == NULL && name != unit->name)
        strings_append(&paths, files_named(index, path_folder(unit->file->path), unit->name));
    EACH (const char *, path, paths)
        add_file(&gathering, verifier, path);
    const char *value_name = gathering.found.count == 0 ? value_used(index, unit) : NULL;
    if (value_name != NULL)
        add_guesses(&gathering, value_name);
    add_aliases(&gathering);
    return gathering.found;
}
