/* The search for the sources of one unit. */
#include "driver/sources/installed.h"

#include <ctype.h>
#include <string.h>

#include "driver/ocaml/command.h"
#include "driver/sources/candidates.h"
#include "driver/sources/rewriters.h"
#include "driver/sources/verify.h"
#include "driver/system/cache.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

struct Installation {
    const LinkLine *line;
    Table checksums;  /* of interfaces, by name */
    Table folders;    /* their names, as a set in order */
    Table searched;   /* from a compiled unit to the sources that were found for it */
    Table interfaces; /* from a checksum to its .cmi, once that is found */
    Table doubted;    /* the compiled files that have had their warning */
    FileIndex index;
    Verifier verifier;
    Rewriters rewriters;
};

Installation *installation_make(const LinkLine *line) {
    Installation *installation = MAKE(Installation, line, .verifier.ocamlopt = line->ocamlopt);
    installation_add_folders(installation, line->folders);
    EACH (const CompiledFile *, file, line->files) {
        /* dune installs the interfaces of a library's private modules there. */
        const char *folder = path_folder(file->path);
        installation_add_folders(installation, STRINGS(folder, text_format("%s/.private", folder)));
    }
    installation_add_folders(installation, STRINGS(line->library_folder));
    return installation;
}

void installation_expect(Installation *installation, ImportList imports) {
    EACH (Import, import, imports)
        if (import.checksum != NULL)
            table_put(&installation->checksums, import.name, (void *)import.checksum);
}

void installation_add_folders(Installation *installation, StringList folders) {
    EACH (const char *, folder, folders)
        table_put(&installation->folders, name_of(folder), installation);
}

void installation_rest(Installation *installation) {
    verifier_close(&installation->verifier);
}

/* The first .cmi with that name and checksum, which may be NULL for any. */
static const CompiledInterface *find_interface(Installation *installation, const Name *name,
                                               const Name *checksum) {
    if (checksum != NULL && table_get(&installation->interfaces, checksum) != NULL)
        return table_get(&installation->interfaces, checksum);
    EACH (TableEntry, entry, installation->folders.entries) {
        const char *path = compiled_find(((const Name *)entry.key)->text, name, ".cmi");
        const CompiledInterface *interface = compiled_read_interface(path);
        const Import *own = interface != NULL ? import_find(interface->imports, name) : NULL;
        if (own == NULL || own->checksum == NULL || (checksum != NULL && own->checksum != checksum))
            continue;
        table_put(&installation->interfaces, own->checksum, (void *)interface);
        return interface;
    }
    return NULL;
}

/* What is known of a unit that has no record. */
typedef struct {
    Installation *installation;
    const Name *name;
    const CompiledUnit *compiled;       /* or NULL */
    const CompiledInterface *interface; /* or NULL */
    const char *folder;                 /* of its library */
} Search;

static _Noreturn void give_up(const Search *search, const char *lack) {
    const LinkLine *line = search->installation->line;
    line->give_up(line, (Obstacle){text_format("the unit %s in %s %s", search->name->text,
                                               search->folder, lack),
                                   .remedy = "name a folder with its sources in MLCC_SOURCES, or "
                                             "build its library under mlcc --wrap"});
    UNREACHABLE();
}

static const Annotations *annotations_of(const Search *search, const Name *unit,
                                         const char *suffix) {
    const char *path = compiled_find(search->folder, unit, suffix);
    if (path == NULL && search->interface != NULL)
        path = compiled_find(path_folder(search->interface->path), unit, suffix);
    return compiled_read_annotations(path);
}

/* The options of a unit without annotations are taken to be those of another in its dune library.
 */
static OcamlCommand command_of(const Search *search, const Annotations *own) {
    const char *end = strstr(search->name->text, "__");
    size_t shared = end != NULL ? (size_t)(end - search->name->text) + strlen("__") : 0;
    CompiledUnitList others =
        search->compiled ? search->compiled->file->units : (CompiledUnitList){0};
    EACH (const CompiledUnit *, other, others)
        if (own == NULL && shared > 0 && (size_t)other->name->length > shared &&
            strncmp(other->name->text, search->name->text, shared) == 0)
            own = annotations_of(search, other->name, ".cmt");
    return ocaml_command_parse(own != NULL ? own->arguments : (StringList){0});
}

static bool was_preprocessed(const Annotations *annotations, const OcamlCommand *command) {
    return annotations != NULL &&
           (command->is_preprocessed || strstr(path_base(annotations->source), ".pp.") != NULL);
}

/* The file that the annotations were made from, if that is all that the compiler read. */
static const RecordedFile *exact_file(const Search *search, const Annotations *annotations) {
    if (annotations == NULL)
        return NULL;
    OcamlCommand command = command_of(search, annotations);
    StringList paths =
        candidates_for_source(&search->installation->index, search->folder, annotations->source);
    EACH (const char *, path, paths) {
        Text bytes = path_read(path);
        if (!command.is_preprocessed && cache_digest(bytes) == annotations->digest)
            return MAKE(RecordedFile, annotations->source, bytes, command.language);
    }
    return NULL;
}

/* An interface that is installed beside its .cmi is the right one, with or without annotations. */
static const RecordedFile *installed_interface(const Search *search) {
    const Annotations *annotations = annotations_of(search, search->name, ".cmti");
    const RecordedFile *exact = exact_file(search, annotations);
    const char *path = compiled_find(search->folder, search->name, ".mli");
    OcamlCommand command = command_of(search, annotations);
    if (exact != NULL || path == NULL || was_preprocessed(annotations, &command))
        return exact;
    return MAKE(RecordedFile, path, path_read(path), command.language);
}

/* Checking candidates. */

static void add_missing_imports(Installation *installation, const CompiledUnit *unit, Table *seen,
                                RecordList *missing) {
    EACH (const CompiledUnit *, other, unit->file->units) {
        const Import *import = import_find(unit->interfaces, other->name);
        if (other == unit)
            break;
        if (import == NULL || import->checksum == NULL || table_get(seen, other) != NULL)
            continue;
        table_put(seen, other, seen);
        if (find_interface(installation, other->name, import->checksum) != NULL)
            continue;
        add_missing_imports(installation, other, seen, missing);
        PUSH(*missing, installation_sources(installation, other->name, other, true));
    }
}

/* To compile a unit takes the interfaces of those before it, which a library may not install. */
static Trial trial_for(const Search *search) {
    Trial trial = {compiled_object(search->compiled), .interface = search->interface};
    Table folders = {0};
    table_put(&folders, name_of(search->folder), &folders);
    EACH (Import, import, search->compiled->interfaces) {
        const CompiledInterface *found =
            import.checksum ? find_interface(search->installation, import.name, import.checksum)
                            : NULL;
        if (found != NULL)
            table_put(&folders, name_of(path_folder(found->path)), &folders);
    }
    EACH (TableEntry, entry, folders.entries)
        PUSH(trial.folders, ((const Name *)entry.key)->text);
    add_missing_imports(search->installation, search->compiled, &(Table){0}, &trial.prerequisites);
    return trial;
}

/* The code of an implementation says nothing of what a rewriter has added to its interface. */
static bool interface_asks_for_rewriter(const Record *sources) {
    Text bytes = sources->interface != NULL ? sources->interface->bytes : (Text){0};
    const char *text = text_string(&bytes);
    return strstr(text, "[@@deriving ") != NULL || strstr(text, "[%") != NULL;
}

/* NULL unless the result gives the installed code. */
static const Record *rewritten(Installation *installation, const Trial *trial,
                               const Record *sources) {
    Verifier *verifier = &installation->verifier;
    sources = rewriters_apply(&installation->rewriters, verifier, &installation->folders, sources);
    return sources && verifier_check(verifier, trial, sources) == VERDICT_SAME ? sources : NULL;
}

static const Record *best_candidate(const Search *search, const Annotations *annotations) {
    Installation *installation = search->installation;
    OcamlCommand command = command_of(search, annotations);
    Trial trial = trial_for(search);
    CandidateList candidates =
        candidates_for_unit(&installation->index, &installation->verifier, search->compiled,
                            annotations != NULL ? annotations->source : NULL, command.language);
    CandidateList plausible = {0};
    EACH (Candidate, candidate, candidates) {
        if (command.preprocessor != NULL && candidate.path != NULL &&
            path_has_suffix(candidate.path, ".ml")) {
            const Record *expanded = rewriters_preprocess(
                &installation->verifier, command.preprocessor, candidate.path, candidate.sources);
            candidate.sources = expanded != NULL ? expanded : candidate.sources;
        }
        Verdict verdict = verifier_check(&installation->verifier, &trial, candidate.sources);
        bool is_enough = verdict == VERDICT_SAME && !interface_asks_for_rewriter(candidate.sources);
        const Record *result = !is_enough && was_preprocessed(annotations, &command)
                                   ? rewritten(installation, &trial, candidate.sources)
                                   : NULL;
        if (result != NULL || verdict == VERDICT_SAME)
            return result != NULL ? result : candidate.sources;
        if (verdict == VERDICT_OTHER_CODE && candidate.path != NULL)
            PUSH(plausible, candidate);
    }
    if (was_preprocessed(annotations, &command))
        give_up(search,
                command.preprocessor != NULL
                    ? text_format("was preprocessed by `%s`, which gives the same code for no file",
                                  command.preprocessor)
                    : "was preprocessed, and no installed rewriter gives the same code");
    if (plausible.count == 0)
        give_up(search, candidates.count == 0 ? "has no source" : "has no source that fits it");
    if (plausible.count > 1)
        give_up(search, text_format("could come from %s or from %s", plausible.items[0].path,
                                    plausible.items[1].path));
    if (table_get(&installation->doubted, search->compiled->file) == NULL)
        diagnostic_warning(
            (Span){0},
            "%s is taken as the source of %s, but ocamlopt makes other code of it than "
            "is in %s; its folder may hold another version of that library",
            plausible.items[0].path, search->name->text, search->compiled->file->path);
    table_put(&installation->doubted, search->compiled->file, installation);
    return plausible.items[0].sources;
}

static const Record *search_sources(const Search *search, bool needs_implementation) {
    Record *sources = MAKE(Record, search->name, .interface = installed_interface(search));
    if (search->compiled == NULL && search->interface != NULL)
        sources->imports = search->interface->imports;
    if (sources->interface != NULL && (!needs_implementation || search->compiled == NULL))
        return sources;
    if (search->compiled != NULL && search->compiled->is_pack)
        give_up(search, "is a pack that was not made under mlcc --wrap");
    const Annotations *annotations = annotations_of(search, search->name, ".cmt");
    bool lacks_interface =
        sources->interface == NULL && annotations_of(search, search->name, ".cmti") != NULL;
    sources->implementation = lacks_interface ? NULL : exact_file(search, annotations);
    if (sources->implementation != NULL)
        return sources;
    if (search->compiled == NULL)
        give_up(search, "has no source");
    const Record *best = best_candidate(search, annotations);
    sources->implementation = best->implementation;
    sources->interface = sources->interface != NULL ? sources->interface : best->interface;
    return sources;
}

const Record *installation_sources(Installation *installation, const Name *name,
                                   const CompiledUnit *compiled, bool needs_implementation) {
    const Record *record = compiled != NULL ? table_get(&installation->searched, compiled) : NULL;
    if (record == NULL && compiled != NULL)
        record = record_read(compiled_object(compiled));
    if (record != NULL && !record->lacks_interface)
        return record;
    if (record != NULL)
        installation_add_folders(installation, record->folders);
    const Import *own = compiled != NULL ? import_find(compiled->interfaces, name) : NULL;
    Search search = {
        installation, name, compiled,
        find_interface(installation, name,
                       own ? own->checksum : table_get(&installation->checksums, name)),
        .folder = "."};
    if (compiled != NULL && record == NULL)
        search.folder = path_folder(compiled->file->path);
    else if (search.interface != NULL)
        search.folder = path_folder(search.interface->path);
    const Record *declared = search.interface != NULL ? record_read(search.interface->bytes) : NULL;
    if (compiled == NULL && declared != NULL)
        record = declared;
    if (record == NULL) {
        record = search_sources(&search, needs_implementation);
        if (compiled != NULL && record->implementation != NULL)
            table_put(&installation->searched, compiled, (void *)record);
        return record;
    }
    Record *whole = memory_copy(record, sizeof *record);
    if (compiled == NULL)
        whole->imports = search.interface->imports;
    else if ((whole->interface = declared ? declared->interface : installed_interface(&search)) ==
             NULL)
        give_up(&search, "has an interface that was not compiled under mlcc --wrap");
    return whole;
}
