/* --stand-in: one command of ocamlopt or ocamlc. */
#define _XOPEN_SOURCE 700
#include "driver/wrap/wrap.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/ocaml/tools.h"
#include "driver/system/process.h"
#include "driver/system/scratch.h"
#include "driver/wrap/compile.h"
#include "driver/wrap/supplier.h"
#include "support/memory.h"
#include "support/path.h"

typedef struct {
    const Options *options;
    StringList real_link; /* the command that leaves the link to ocamlopt */
} StandIn;

/* A link that is wrong fails here too, in ocamlopt's words, and then needs no warning. This may run
 * while the front end holds its messages back, so it writes its own. */
static void leave_to_ocamlopt(const LinkLine *line, Obstacle obstacle) {
    const StandIn *stand_in = line->context;
    const Options *options = stand_in->options;
    const char *text = text_format("mlcc cannot link %s: %s\n  hint: %s\n", options->output,
                                   obstacle.cause, obstacle.remedy ? obstacle.remedy : "");
    scratch_close();
    if (options->warnings == WARNINGS_FATAL && !obstacle.is_expected) {
        fprintf(stderr, "mlcc: error: %s", text);
        exit(EXIT_PROGRAM_ERROR);
    }
    int status = process_run(stand_in->real_link);
    if (status == 0 && options->warnings == WARNINGS_SHOWN && !obstacle.is_expected)
        fprintf(stderr, "mlcc: warning: ocamlopt has done the link, because %s", text);
    exit(process_exit_code(status));
}

static void ask_for_object(Options *options, const LinkLine *line) {
    if (!path_has_suffix(options->output, ".o"))
        line->give_up(line, (Obstacle){"it is a shared library", .remedy = "ask for a .o"});
    options->action = ACTION_OBJECT;
    options->pipeline.is_library = options->frontend.is_embedded = true;
    options->object_has_runtime = true;
}

static void prepare_link(Options *options, const OcamlCommand *command) {
    const char *ocamlopt = options->stand_in;
    StandIn *stand_in = MAKE(StandIn, options, compile_remainder(ocamlopt, command));
    LinkLine *line = MAKE(LinkLine, ocamlopt, ocaml_library_folder(ocamlopt), STRINGS("."),
                          command->links_all, .give_up = leave_to_ocamlopt, .context = stand_in);
    options->output = command->output != NULL ? command->output : "a.out";
    if (command->task != TASK_LINK)
        ask_for_object(options, line);
    EACH (const char *, folder, command->folders)
        link_add_folder(line, folder);
    StringList inputs = compile_ocaml_inputs(command);
    EACH (const char *, input, inputs)
        link_add_file(line, input);
    options->frontend.flags.version = link_toolchain(line)->version;
    options->frontend.supplier = supplier_make(line);
    if (command->task == TASK_OBJECT)
        return;
    StringList items =
        link_c_items(line, !command->no_autolink, command->c_options, command->c_objects);
    strings_append(&items, options->link_items);
    options->link_items = items;
    EACH (const char *, item, items)
        options->is_static |= strcmp(item, "-static") == 0;
}

static bool names_ocaml_source(const OcamlCommand *command) {
    EACH (Input, input, command->inputs)
        if (input.kind == INPUT_IMPLEMENTATION || input.kind == INPUT_INTERFACE)
            return true;
    return false;
}

void wrap_stand_in(Options *options) {
    const char *compiler = options->stand_in;
    OcamlCommand command = ocaml_command_parse(options->arguments);
    bool is_native = ocaml_is_native(compiler);
    bool only_compiles = command.task == TASK_COMPILE || !is_native;
    bool needs_output = command.task != TASK_LINK && !only_compiles;
    if (command.task == TASK_OTHER || (needs_output && command.output == NULL) ||
        (only_compiles && !names_ocaml_source(&command))) {
        StringList words = STRINGS(compiler);
        strings_append(&words, options->arguments);
        process_become(words);
    }
    compile_sources(compiler, &command);
    if (only_compiles)
        exit(0);
    if (command.task == TASK_LIBRARY)
        process_become(compile_remainder(compiler, &command));
    if (command.task == TASK_PACK) {
        compile_pack(compiler, &command);
        exit(0);
    }
    /* ocamlopt links nothing if it is given no code of OCaml's. */
    if (compile_ocaml_inputs(&command).count == 0)
        exit(0);
    prepare_link(options, &command);
}
