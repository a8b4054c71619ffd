/* OCaml's rules of linking. */
#include "driver/ocaml/link.h"

#include <string.h>

#include "driver/ocaml/command.h"
#include "driver/ocaml/tools.h"
#include "driver/system/home.h"
#include "support/diagnostic.h"
#include "support/path.h"

static _Noreturn void give_up(const LinkLine *line, Obstacle obstacle) {
    line->give_up(line, obstacle);
    UNREACHABLE();
}

void link_add_folder(LinkLine *line, const char *folder) {
    PUSH(line->folders,
         folder[0] == '+' ? text_format("%s/%s", line->library_folder, folder + 1) : folder);
}

static bool lies_in(const LinkLine *line, const char *path, const char *subfolder) {
    return path_same_file(path_folder(path), text_format("%s/%s", line->library_folder, subfolder));
}

static bool is_compiler_library(const LinkLine *line, const char *path) {
    return lies_in(line, path, "compiler-libs") || lies_in(line, path, "ocamldoc");
}

/* Other libraries may be installed in OCaml's folder too. */
static bool is_bundled(const LinkLine *line, const char *path) {
    const char *base = text_format(" %s ", path_base(path));
    return is_compiler_library(line, path) || lies_in(line, path, "threads") ||
           lies_in(line, path, "unix") || lies_in(line, path, "str") ||
           lies_in(line, path, "dynlink") || lies_in(line, path, "runtime_events") ||
           (lies_in(line, path, ".") &&
            strstr(" stdlib.cmxa std_exit.cmx unix.cmxa str.cmxa bigarray.cmxa dynlink.cmxa ",
                   base));
}

static void add_one_file(LinkLine *line, const char *name) {
    StringList folders = {0};
    strings_append(&folders, line->folders);
    PUSH(folders, line->library_folder);
    const char *path = ocaml_find_input(name, folders);
    CompiledFile *file = compiled_read(path);
    if (file == NULL)
        give_up(line, (Obstacle){text_format("%s is not a .cmx or .cmxa of OCaml %s", name,
                                             ocaml_toolchain_names()),
                                 .remedy = "use one of those versions"});
    line->toolchain = file->toolchain;
    if (!is_bundled(line, path))
        PUSH(line->files, file);
    else
        EACH (const CompiledUnit *, unit, file->units)
            table_put(&line->bundled, unit->name, (void *)unit);
}

static void add_stdlib(LinkLine *line) {
    if (line->bundled.entries.count == 0)
        add_one_file(line, text_format("%s/stdlib.cmxa", line->library_folder));
}

const OcamlToolchain *link_toolchain(LinkLine *line) {
    add_stdlib(line);
    return line->toolchain;
}

void link_add_file(LinkLine *line, const char *name) {
    add_stdlib(line);
    add_one_file(line, name);
}

/* Which units are linked. */

bool link_has_bundled(const Name *name) {
    return text_starts_with(name->text, "Stdlib") || text_starts_with(name->text, "Camlinternal") ||
           compiled_find(home_path("runtime/stdlib"), name, ".mli") != NULL;
}

/* Inlining Printf brings in its code, but only a source that names it reads its interface. */
static void check_format_internals(const LinkLine *line, const CompiledUnit *unit) {
    const Name *name = name_of("CamlinternalFormat");
    const Import *import = import_find(unit->interfaces, name);
    const CompiledUnit *bundled = table_get(&line->bundled, name);
    if (import != NULL && bundled != NULL &&
        import->checksum == import_find(bundled->interfaces, name)->checksum)
        give_up(line, (Obstacle){
                          text_format("%s uses %s, which mlcc lacks", unit->name->text, name->text),
                          .remedy = "use Printf or Format"});
}

/* `needed` maps the name of each unit that is still to be found to a unit that uses it. A rewriter
 * is told by its use of the compiler's interface for rewriters. */
static void check_bundled(const LinkLine *line, const Table *needed) {
    const CompiledUnit *mapper = table_get(&line->bundled, name_of("Ast_mapper"));
    if (mapper != NULL && table_get(needed, mapper->name) != NULL)
        give_up(line, (Obstacle){"it is a ppx rewriter", .is_expected = true});
    EACH (TableEntry, entry, needed->entries) {
        const Name *name = entry.key, *user = entry.value;
        const CompiledUnit *unit = table_get(&line->bundled, name);
        if (user == NULL)
            continue;
        const char *use = text_format("%s uses %s", user->text, name->text);
        const char *remedy = "build it without that library";
        if (unit == NULL)
            give_up(line, (Obstacle){text_format("%s, which no earlier file provides", use),
                                     .remedy = "name its library"});
        if (is_compiler_library(line, unit->file->path))
            give_up(line, (Obstacle){text_format("%s, of compiler-libs", use), .remedy = remedy});
        if (name_is(name, "Dynlink") && !line->forgoes_plugins)
            give_up(line, (Obstacle){text_format("%s, and mlcc's programs load no plugins", use),
                                     .remedy = remedy});
        if (!link_has_bundled(name))
            give_up(line, (Obstacle){text_format("%s, which mlcc lacks", use), .remedy = remedy});
    }
}

static void check_checksums(const LinkLine *line, Table *known, ImportList imports) {
    EACH (Import, import, imports) {
        const Name *earlier = table_get(known, import.name);
        if (import.checksum != NULL && earlier != NULL && earlier != import.checksum)
            give_up(line, (Obstacle){text_format("its units disagree about %s", import.name->text),
                                     .remedy = "clean the build"});
        if (import.checksum != NULL)
            table_put(known, import.name, (void *)import.checksum);
    }
}

static void check_consistent(const LinkLine *line, CompiledUnitList units) {
    Table names = {0}, interfaces = {0}, implementations = {0};
    EACH (const CompiledUnit *, unit, units) {
        if (table_get(&names, unit->name) != NULL)
            give_up(line, (Obstacle){text_format("it has two units named %s", unit->name->text),
                                     .remedy = "link only one"});
        table_put(&names, unit->name, &names);
        check_checksums(line, &interfaces, unit->interfaces);
        check_checksums(line, &implementations, unit->implementations);
        table_put(&implementations, unit->name, (void *)unit->checksum);
    }
}

CompiledUnitList link_units(const LinkLine *line, NameList wanted) {
    Table needed = {0};
    EACH (const Name *, name, wanted)
        table_put(&needed, name, (void *)name_of("the program"));
    CompiledUnitList backwards = {0}, units = {0};
    EACH_REVERSED (const CompiledFile *, file, line->files)
        EACH_REVERSED (const CompiledUnit *, unit, file->units) {
            if (file->is_archive && !line->links_all && !unit->is_always_linked &&
                table_get(&needed, unit->name) == NULL)
                continue;
            table_put(&needed, unit->name, NULL);
            EACH (Import, import, unit->implementations)
                table_put(&needed, import.name, (void *)unit->name);
            PUSH(backwards, unit);
        }
    EACH_REVERSED (const CompiledUnit *, unit, backwards)
        PUSH(units, unit);
    check_bundled(line, &needed);
    check_consistent(line, units);
    EACH (const CompiledUnit *, unit, units)
        check_format_internals(line, unit);
    return units;
}

/* The C linker's part. */

/* ocamlopt gives these to a shell. Only a substitution needs the real one. */
static StringList shell_words(const char *text) {
    if (strpbrk(text, "$`") == NULL)
        return text_words(text);
    return ocaml_tool_ask(STRINGS("/bin/sh", "-c", text_format("printf '%%s\\n' %s", text)));
}

/* mlcc's runtime stands in for the C parts of the libraries that come with OCaml. */
static void add_c_items(StringList *items, StringList texts, const char *origin) {
    EACH (const char *, text, texts) {
        StringList words = shell_words(text_replace(text, "$CAMLORIGIN", origin));
        EACH (const char *, word, words)
            if (word[0] != '\0' &&
                strstr(" -lunix -lunixnat -lcamlstr -lcamlstrnat -lbigarray -lthreadsnat -lasmrun ",
                       text_format(" %s ", word)) == NULL)
                PUSH(*items, word);
    }
}

StringList link_c_items(const LinkLine *line, bool of_libraries, StringList options,
                        StringList objects) {
    StringList items = {0}, rest = {0};
    EACH_REVERSED (const CompiledFile *, file, line->files)
        if (of_libraries) {
            add_c_items(&items, file->c_options, path_folder(file->path));
            add_c_items(&rest, file->c_objects, ".");
        }
    add_c_items(&items, options, ".");
    add_c_items(&rest, objects, ".");
    if (rest.count == 0)
        return items;
    StringList all = {0};
    EACH (const char *, folder, line->folders)
        PUSH(all, text_format("-L%s", folder));
    PUSH(all, text_format("-L%s", line->library_folder));
    strings_append(&all, items);
    strings_append(&all, rest);
    int offset = line->toolchain->local_roots_offset;
    if (offset != 0)
        strings_append(&all, STRINGS(text_format("-DML_LOCAL_ROOTS_OFFSET=%d", offset),
                                     text_format("-I%s", home_folder()),
                                     home_path("runtime/caml/state5.c")));
    return all;
}
