/* -package: the libraries that ocamlfind knows, without a build system. */
#include "driver/wrap/wrap.h"

#include <string.h>

#include "driver/ocaml/tools.h"
#include "driver/wrap/supplier.h"
#include "support/memory.h"

static void refuse(const LinkLine *line, Obstacle obstacle) {
    (void)line;
    diagnostic_begin_error((Span){0}, "mlcc cannot link the program: %s", obstacle.cause);
    if (obstacle.remedy != NULL)
        diagnostic_hint("%s", obstacle.remedy);
    diagnostic_end_error();
}

static StringList ask_about_packages(const Options *options, StringList question) {
    StringList command = STRINGS(ocaml_tool_find("ocamlfind"));
    strings_append(&command, question);
    strings_append(&command, STRINGS("-predicates", "native,autolink"));
    strings_append(&command, options->packages);
    return ocaml_tool_ask(command);
}

static StringList query(const Options *options, const char *format) {
    return ask_about_packages(options, STRINGS("query", "-recursive", "-format", format));
}

/* ocamlfind prints `-ppx COMMAND` for each, quoted for the shell. The user's own come last. */
static void add_rewriters(Options *options) {
    StringList lines = ask_about_packages(options, STRINGS("printppx")), rewriters = {0};
    EACH (const char *, line, lines) {
        StringList words = text_words(line);
        EACH (const char *, word, words)
            if (strcmp(word, "-ppx") != 0)
                PUSH(rewriters, word);
    }
    strings_append(&rewriters, options->frontend.preprocessors.ppx);
    options->frontend.preprocessors.ppx = rewriters;
}

void wrap_add_packages(Options *options) {
    const char *ocamlopt = ocaml_tool_find("ocamlopt");
    if (ocamlopt == NULL || ocaml_tool_find("ocamlfind") == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "-package needs ocamlfind and ocamlopt on the PATH");
    LinkLine *line = MAKE(LinkLine, ocamlopt, ocaml_library_folder(ocamlopt),
                          .forgoes_plugins = true, .give_up = refuse);
    StringList folders = query(options, "%d"), archives = query(options, "%+a");
    EACH (const char *, folder, folders)
        link_add_folder(line, folder);
    EACH (const char *, archive, archives)
        if (archive[0] != '\0')
            link_add_file(line, archive);
    OcamlVersion installed = link_toolchain(line)->version;
    if (options->frontend.flags.version == OCAML_UNSTATED)
        options->frontend.flags.version = installed;
    add_rewriters(options);
    if (options->frontend.supplier != NULL)
        supplier_extend(options->frontend.supplier, line);
    else
        options->frontend.supplier = supplier_make(line);
    strings_append(&options->link_items,
                   link_c_items(line, true, query(options, "%O"), (StringList){0}));
}
