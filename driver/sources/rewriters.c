/* Choosing ppx rewriters through ocamlfind, linking them into a program, and running that. */
#include "driver/sources/rewriters.h"

#include <string.h>
#include <sys/stat.h>

#include "driver/ocaml/tools.h"
#include "driver/system/cache.h"
#include "driver/system/output.h"
#include "driver/system/process.h"
#include "driver/system/scratch.h"
#include "support/memory.h"
#include "support/path.h"

/* The lines of an answer, which are none if ocamlfind fails. */
static StringList ask_ocamlfind(StringList question, StringList packages) {
    StringList command = STRINGS(ocaml_tool_find("ocamlfind"));
    strings_append(&command, question);
    strings_append(&command, packages);
    Outcome answer = process_ask(command, true);
    StringList lines = text_split(answer.status == 0 ? text_string(&answer.output) : "", '\n');
    StringList filled = {0};
    EACH (const char *, line, lines)
        if (line[0] != '\0')
            PUSH(filled, line);
    return filled;
}

static const char *first_word(const char *line) {
    return memory_copy_string(line, strcspn(line, " "));
}

/* With the predicate custom_ppx, a rewriter's only archives are those that its output needs. */
static bool has_its_needs(const char *package, const Table *folders) {
    StringList archives = ask_ocamlfind(
        STRINGS("query", "-recursive", "-predicates", "native,custom_ppx", "-format", "%+a"),
        STRINGS(package));
    EACH (const char *, archive, archives)
        if (table_get(folders, name_of(path_folder(archive))) == NULL)
            return false;
    return true;
}

static StringList choose_packages(const Table *folders) {
    StringList listing = ask_ocamlfind(STRINGS("list"), (StringList){0}), all = {0}, chosen = {0};
    EACH (const char *, line, listing)
        PUSH(all, first_word(line));
    StringList kinds = ask_ocamlfind(STRINGS("query", "-format", "%p %(library_kind)"), all);
    EACH (const char *, line, kinds)
        if (strstr(line, " ppx_") != NULL && has_its_needs(first_word(line), folders))
            PUSH(chosen, first_word(line));
    return chosen;
}

/* About the libraries that a program of these rewriters is made of. */
static StringList ask_for_program(const char *format, StringList packages) {
    return ask_ocamlfind(STRINGS("query", "-recursive", "-predicates", "native,autolink,ppx_driver",
                                 "-format", format),
                         packages);
}

/* It changes when one of the program's libraries is installed anew. */
static const char *program_key(StringList packages) {
    StringList archives = ask_for_program("%+a", packages);
    Text key = {0};
    struct stat status;
    EACH (const char *, archive, archives)
        if (stat(archive, &status) == 0)
            text_printf(&key, "%s %lld %lld\n", archive, (long long)status.st_mtime,
                        (long long)status.st_size);
    return cache_key(key);
}

/* `ocamlfind ocamlopt` would refuse a deriver unless the package ppx_deriving is installed too. */
static bool link_program(Verifier *verifier, StringList packages, const char *program) {
    verifier_open(verifier);
    const char *source = scratch_path("run_rewriters.ml"), *made = scratch_path("run_rewriters");
    Text text = {0};
    text_add(&text, "let () = Ppxlib.Driver.standalone ()\n");
    output_write(source, text, false);
    StringList command = STRINGS(verifier->ocamlopt, "-linkall", "-o", made);
    StringList folders = ask_for_program("%d", packages), options = ask_for_program("%O", packages);
    EACH (const char *, folder, folders)
        strings_append(&command, STRINGS("-I", folder));
    EACH (const char *, line, options)
        strings_append(&command, text_words(line));
    strings_append(&command, ask_for_program("%+a", packages));
    PUSH(command, source);
    if (scratch_try((Job){command, .is_silent = true}) != 0)
        return false;
    output_write(program, path_read(made), true);
    return true;
}

static const char *find_program(Verifier *verifier, const Table *folders) {
    StringList packages =
        ocaml_tool_find("ocamlfind") != NULL ? choose_packages(folders) : (StringList){0};
    const char *folder = packages.count > 0 ? cache_folder("rewriters") : NULL;
    if (folder == NULL)
        return NULL;
    const char *program = text_format("%s/%s", folder, program_key(packages));
    return path_is_file(program) || link_program(verifier, packages, program) ? program : NULL;
}

/* `kind` is the driver's option for an implementation or an interface. */
static const RecordedFile *rewrite(const char *program, const char *kind,
                                   const RecordedFile *file) {
    const char *input = scratch_path("unwritten"), *output = scratch_path("rewritten");
    output_write(input, file->bytes, false);
    StringList command =
        STRINGS(program, "-dump-ast", "-loc-filename", file->path, "-o", output, kind, input);
    if (scratch_try((Job){command, .is_silent = true}) != 0)
        return NULL;
    return MAKE(RecordedFile, file->path, path_read(output), file->language);
}

static const Record *whole_or_null(const Record *result, const Record *sources) {
    return result->implementation && (result->interface || !sources->interface) ? result : NULL;
}

const Record *rewriters_apply(Rewriters *rewriters, Verifier *verifier, const Table *folders,
                              const Record *sources) {
    if (!rewriters->is_settled)
        *rewriters = (Rewriters){true, find_program(verifier, folders)};
    if (rewriters->program == NULL)
        return NULL;
    verifier_open(verifier);
    Record *result = memory_copy(sources, sizeof *sources);
    result->implementation = rewrite(rewriters->program, "--impl", sources->implementation);
    if (sources->interface != NULL)
        result->interface = rewrite(rewriters->program, "--intf", sources->interface);
    return whole_or_null(result, sources);
}

/* A preprocessor copies the file's path into its output, so it runs in the folder from which the
 * compiler's path leads to the file, if there is one. */
static const RecordedFile *preprocess(const char *preprocessor, const char *path,
                                      const RecordedFile *file) {
    const char *ending = text_format("/%s", file->path), *output = scratch_path("rewritten");
    size_t length = strlen(path), tail = strlen(ending);
    bool is_inside = length > tail && strcmp(path + length - tail, ending) == 0;
    const char *folder = is_inside ? memory_copy_string(path, length - tail) : path_folder(path);
    const char *script = text_format("exec >\"$3\" && cd \"$1\" && %s \"$2\"", preprocessor);
    StringList command =
        STRINGS("sh", "-c", script, "sh", folder, is_inside ? file->path : path_base(path), output);
    if (scratch_try((Job){command, .is_silent = true}) != 0)
        return NULL;
    return MAKE(RecordedFile, file->path, path_read(output), file->language);
}

const Record *rewriters_preprocess(Verifier *verifier, const char *preprocessor, const char *path,
                                   const Record *sources) {
    verifier_open(verifier);
    Record *result = memory_copy(sources, sizeof *sources);
    result->implementation = preprocess(preprocessor, path, sources->implementation);
    if (sources->interface != NULL)
        result->interface =
            preprocess(preprocessor, path_with_suffix(path, ".mli"), sources->interface);
    return whole_or_null(result, sources);
}
