/* Running the real compiler on sources, and appending a record to each file that it makes. */
#include "driver/wrap/compile.h"

#include <stdlib.h>
#include <string.h>

#include "driver/ocaml/record.h"
#include "driver/ocaml/tools.h"
#include "driver/system/process.h"
#include "driver/system/scratch.h"
#include "frontend/parsetree/marshalled.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

/* A last rewriter, which changes nothing but keeps each tree. So no preprocessor has to run twice.
 * A job's TMPDIR is the temporary folder of mlcc. */
static const char keep_trees[] =
    "keep() { cat \"$1\" >>\"$TMPDIR/trees\" && cp \"$1\" \"$2\"; }; keep";

enum { TREE_MAGIC_BYTES = 12 };

static bool is_ocaml_source(Input input) {
    return input.kind == INPUT_IMPLEMENTATION || input.kind == INPUT_INTERFACE;
}

/* Gives the trees that the preprocessors made, one after another. */
static Text run_compiler(StringList words, bool is_preprocessed) {
    if (is_preprocessed) {
        PUSH(words, "-ppx");
        PUSH(words, keep_trees);
    }
    scratch_open(words.items[0], false);
    int status = scratch_try((Job){words, .keeps_output = true});
    const char *kept = scratch_path("trees");
    Text trees = path_is_file(kept) ? path_read(kept) : (Text){0};
    scratch_close();
    if (status != 0)
        exit(process_exit_code(status));
    return trees;
}

/* A tree is a magic word, the name of its source, and the syntax. */
static Text take_tree(Text trees, size_t *offset, const char *source) {
    size_t start = *offset;
    *offset += TREE_MAGIC_BYTES;
    for (int part = 0; part < 2; part++)
        if (!marshalled_skip(trees, offset))
            diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot get the preprocessed form of %s", source);
    return text_slice(trees, start, *offset);
}

/* Another folder may see the same relative paths, as when dune has compiled in a sandbox. */
static StringList searched_folders(const OcamlCommand *command) {
    StringList folders = STRINGS(path_absolute("."));
    EACH (const char *, folder, command->folders) {
        if (folder[0] != '+')
            PUSH(folders, folder);
        if (folder[0] != '+' && folder[0] != '/')
            PUSH(folders, path_absolute(folder));
    }
    return folders;
}

/* The compiler has checked the unit against the .cmi that it was given, or else the first of its
 * name in these folders. */
static void add_interface(Record *record, const OcamlCommand *command) {
    StringList folders = searched_folders(command);
    const char *path = command->compiled_interface;
    EACH (const char *, folder, folders)
        if (path == NULL)
            path = compiled_find(folder, record->name, ".cmi");
    const Record *own = path != NULL ? record_read(path_read(path)) : NULL;
    record->interface = own != NULL ? own->interface : NULL;
    record->lacks_interface = own == NULL;
}

static bool has_interface(const OcamlCommand *command, const char *source) {
    return command->compiled_interface != NULL ||
           path_is_file(path_with_suffix(source, command->interface_suffix));
}

static void record_source(const char *compiler, const OcamlCommand *command, Input input,
                          Text bytes) {
    const char *prefix = ocaml_output_prefix(command, input.path);
    const RecordedFile *file = MAKE(RecordedFile, input.path, bytes, command->language);
    Record record = {ocaml_unit_name(prefix), .interface = file};
    if (input.kind == INPUT_IMPLEMENTATION)
        record = (Record){record.name, .implementation = file};
    if (input.kind == INPUT_INTERFACE || !has_interface(command, input.path))
        record_append(text_format("%s.cmi", prefix), &record);
    else if (ocaml_is_native(compiler))
        add_interface(&record, command);
    record.folders = searched_folders(command);
    if (input.kind == INPUT_IMPLEMENTATION && ocaml_is_native(compiler))
        record_append(text_format("%s.o", prefix), &record);
}

/* A command that does more than compile is cut in two, so that the records are there for the rest.
 */
static StringList compiling_part(const char *compiler, const OcamlCommand *command) {
    bool is_whole = command->task == TASK_COMPILE || !ocaml_is_native(compiler);
    StringList words = STRINGS(compiler);
    strings_append(&words, is_whole ? command->words : command->settings);
    if (is_whole)
        return words;
    PUSH(words, "-c");
    EACH (Input, input, command->inputs) {
        if (input.kind == INPUT_OTHER)
            continue;
        PUSH(words, input.kind == INPUT_C           ? "-"
                    : input.kind == INPUT_INTERFACE ? "-intf"
                                                    : "-impl");
        PUSH(words, input.path);
    }
    return words;
}

void compile_sources(const char *compiler, const OcamlCommand *command) {
    bool has_source = false;
    EACH (Input, input, command->inputs)
        has_source |= input.kind != INPUT_OTHER;
    if (!has_source)
        return;
    Text trees = run_compiler(compiling_part(compiler, command), command->is_preprocessed);
    size_t offset = 0;
    EACH (Input, input, command->inputs)
        if (is_ocaml_source(input))
            record_source(compiler, command, input,
                          command->is_preprocessed ? take_tree(trees, &offset, input.path)
                                                   : path_read(input.path));
}

/* The remainder. */

static const char *compiled_form(const OcamlCommand *command, Input input) {
    switch (input.kind) {
    case INPUT_IMPLEMENTATION: return path_with_suffix(input.path, ".cmx");
    case INPUT_INTERFACE:
        return command->task == TASK_PACK ? path_with_suffix(input.path, ".cmi") : NULL;
    case INPUT_C: return path_with_suffix(path_base(input.path), ".o");
    case INPUT_OTHER: return input.path;
    }
    UNREACHABLE();
}

StringList compile_remainder(const char *compiler, const OcamlCommand *command) {
    StringList words = STRINGS(compiler);
    int next = 0;
    EACH (const char *, word, command->words) {
        if (next == command->inputs.count || word_index < command->inputs.items[next].first_word) {
            PUSH(words, word);
        } else if (word_index == command->inputs.items[next].last_word) {
            const char *compiled = compiled_form(command, command->inputs.items[next++]);
            if (compiled != NULL)
                strings_append(&words, STRINGS("-", compiled));
        }
    }
    return words;
}

StringList compile_ocaml_inputs(const OcamlCommand *command) {
    StringList paths = {0};
    EACH (Input, input, command->inputs) {
        const char *compiled = compiled_form(command, input);
        if (compiled != NULL && !path_has_suffix(compiled, ".o .a .so"))
            PUSH(paths, compiled);
    }
    return paths;
}

/* Packs. */

/* NULL if the member was compiled without a record. */
static const Record *member_record(const char *path) {
    const CompiledFile *file = compiled_read(path);
    const CompiledInterface *interface = compiled_read_interface(path);
    const CompiledUnit *unit = file != NULL && !file->is_archive ? file->units.items[0] : NULL;
    const Record *record = unit != NULL        ? record_read(compiled_object(unit))
                           : interface != NULL ? record_read(interface->bytes)
                                               : NULL;
    if (record == NULL || record->lacks_interface)
        return NULL;
    Record *member = memory_copy(record, sizeof *record);
    member->imports = unit != NULL ? unit->interfaces : interface->imports;
    return member;
}

void compile_pack(const char *compiler, const OcamlCommand *command) {
    run_compiler(compile_remainder(compiler, command), false);
    Record pack = {ocaml_unit_name(command->output), .folders = searched_folders(command)};
    Text aliases = {0};
    StringList inputs = compile_ocaml_inputs(command);
    EACH (const char *, input, inputs) {
        const char *path = ocaml_find_input(input, pack.folders);
        const Record *member = path != NULL ? member_record(path) : NULL;
        if (member == NULL)
            return;
        PUSH(pack.members, member);
        text_printf(&aliases, "module %s = %s\n", member->name->text, member->name->text);
    }
    pack.implementation = MAKE(RecordedFile, .path = command->output, .bytes = aliases);
    if (has_interface(command, command->output)) {
        const Record *own = record_read(path_read(path_with_suffix(command->output, ".cmi")));
        pack.interface = own != NULL ? own->interface : NULL;
        pack.lacks_interface = own == NULL;
    }
    record_append(path_with_suffix(command->output, ".o"), &pack);
}
