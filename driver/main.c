/* The mlcc command: it loads a program in either language, and does with it what was asked. */
#define _XOPEN_SOURCE 700

#include <stdio.h>
#include <string.h>

#include "driver/c/amalgam.h"
#include "driver/c/build.h"
#include "driver/c/toolchain.h"
#include "driver/listings.h"
#include "driver/options.h"
#include "driver/phrases.h"
#include "driver/run.h"
#include "driver/system/home.h"
#include "driver/system/output.h"
#include "driver/system/stack.h"
#include "driver/wrap/wrap.h"
#include "frontend/core/check.h"
#include "frontend/core/print.h"
#include "support/path.h"
#include "support/table.h"

/* A checked program in one of the two languages. */
typedef struct {
    const Options *options;
    CheckedProgram *ocaml;
    const MiniProgram *miniml;
    StringList sources; /* the user's files, named or found */
} LoadedProgram;

/* Refuses, besides the files in use, any name that is by all looks a source. */
static void check_output(const Options *options, const char *path, StringList sources) {
    if (path == NULL)
        return;
    output_check(path, sources);
    bool is_main = path == options->output;
    bool is_c = is_main && options->action == ACTION_EMIT && options->stage == STAGE_C;
    bool is_interface = is_main && options->action == ACTION_SIGNATURE;
    SourceKind kind = path_source_kind(path);
    if ((kind != SOURCE_NONE && !(kind == SOURCE_INTERFACE && is_interface)) ||
        path_has_suffix(path, is_c ? ".mll .mly .h" : ".mll .mly .h .c"))
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the output %s has the name of a source file", path);
}

static void check_outputs(const Options *options, StringList sources) {
    check_output(options, options->output, sources);
    check_output(options, options->dependency_file, sources);
    if (options->dependency_file != NULL && strcmp(options->dependency_file, options->output) == 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "%s cannot hold both the output and its dependencies",
                         options->output);
}

static StringList user_sources(const Options *options, StringList files_read) {
    const char *library = options->frontend.library_folder;
    StringList sources = {0};
    Table named = {0};
    EACH (const char *, path, options->inputs) {
        table_put(&named, name_of(path), &named);
        PUSH(sources, path);
    }
    EACH (const char *, path, files_read)
        if (table_get(&named, name_of(path)) == NULL && !text_starts_with(path, library))
            PUSH(sources, path);
    return sources;
}

static LoadedProgram load(Options *options) {
    LoadedProgram program = {.options = options, .sources = options->inputs};
    if (options->miniml_file != NULL) {
        program.miniml = miniml_load(source_read(options->miniml_file), options->untyped);
    } else if (options->action != ACTION_EMIT || options->stage != STAGE_AST) {
        options->frontend.library_folder = home_path("runtime/stdlib");
        options->frontend.allows_weak_variables = options->action == ACTION_SIGNATURE;
        program.ocaml = frontend_check(&options->frontend);
        program.sources = user_sources(options, frontend_files_read(program.ocaml));
    }
    diagnostic_stop_if_warned();
    return program;
}

static const Core *elaborate(const LoadedProgram *program) {
    const Core *core = program->miniml != NULL
                           ? miniml_elaborate(program->miniml, program->options->machine.strategy)
                           : frontend_elaborate(program->ocaml);
    if (program->options->pipeline.check)
        core_check(core);
    diagnostic_stop_if_warned();
    stack_wipe();
    return core;
}

static Text signature(const LoadedProgram *program) {
    Text text = {0};
    if (program->miniml != NULL)
        miniml_print_signature(&text, program->miniml);
    else
        frontend_print_signature(&text, program->ocaml);
    return text;
}

static Text emit(const LoadedProgram *program) {
    const Options *options = program->options;
    Text text = {0};
    switch (options->stage) {
    case STAGE_AST:
        if (program->miniml != NULL)
            miniml_print(&text, program->miniml);
        else
            frontend_print_ast(&text, &options->frontend);
        break;
    case STAGE_CORE: core_print(&text, elaborate(program)); break;
    case STAGE_CPS: pipeline_print_cps(&text, elaborate(program), &options->pipeline); break;
    case STAGE_FRAMES: pipeline_print_frames(&text, elaborate(program), &options->pipeline); break;
    case STAGE_LISTINGS: return listings_json(elaborate(program), &options->pipeline);
    case STAGE_C:
        return amalgam_program(pipeline_compile(elaborate(program), &options->pipeline), options);
    }
    return text;
}

/* A trace can be far larger than memory, so it streams unless it is to replace a file. */
static int run_machines(const LoadedProgram *program) {
    const Options *options = program->options;
    Text kept = {0};
    FILE *out = options->output == NULL ? stdout : open_memstream(&kept.bytes, &kept.length);
    if (out == NULL)
        diagnostic_out_of_memory();
    int status =
        options->action == ACTION_MACHINE
            ? machines_run(out, program->miniml, &options->machine)
            : machines_verify(out, program->miniml, &options->machine, run_core_runners(options));
    if (fflush(out) != 0 || ferror(out))
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot write the machine's output");
    if (options->output != NULL)
        output_write(options->output, kept, false);
    return status;
}

static int act(const LoadedProgram *program) {
    const Options *options = program->options;
    switch (options->action) {
    case ACTION_BUILD:
    case ACTION_OBJECT: build_output(elaborate(program), options); break;
    case ACTION_RUN: run_compiled(elaborate(program), options);
    case ACTION_INTERPRET: return run_interpreted(elaborate(program), options);
    case ACTION_COMPARE: return run_comparison(elaborate(program), options);
    case ACTION_CHECK:
    case ACTION_REPL:
    case ACTION_SCRIPT:
    case ACTION_WRAP: break;
    case ACTION_SIGNATURE: output_write(options->output, signature(program), false); break;
    case ACTION_EMIT: output_write(options->output, emit(program), false); break;
    case ACTION_MACHINE:
    case ACTION_VERIFY: return run_machines(program);
    }
    return 0;
}

/* The interpreter and the machines run here, whatever C compiler is named. Where there can be no C
 * compiler, all but the interpreter answer as they would on the usual machine. */
static void choose_target(const Options *options) {
    if (HOST_IS_WASM) {
        if (options->action != ACTION_INTERPRET)
            target_choose((TargetMachine){.word_bits = 64});
        return;
    }
    if (options->action == ACTION_INTERPRET || options->action == ACTION_MACHINE)
        return;
    TargetMachine target = toolchain_target(options);
    bool runs_both = options->action == ACTION_COMPARE || options->action == ACTION_VERIFY;
    if (runs_both && target.word_bits != target_of_host().word_bits)
        diagnostic_fatal(EXIT_USAGE,
                         "the interpreter has words of %d bits, so it cannot be compared with a "
                         "program for a %d-bit target",
                         target_of_host().word_bits, target.word_bits);
    target_choose(target);
}

static int run_command(int argc, char **argv) {
    home_note_command(argv[0]);
    Options options = options_parse(argc, argv);
    diagnostic_set_warning_policy(options.warnings);
    diagnostic_set_format(options.messages);
    EACH (const char *, path, options.inputs)
        path_require_readable(path);
    if (options.action == ACTION_WRAP)
        wrap_command(&options);
    if (options.action == ACTION_REPL || options.action == ACTION_SCRIPT)
        phrases_run(&options);
    if (options.stand_in != NULL)
        wrap_stand_in(&options);
    if (options.packages.count > 0)
        wrap_add_packages(&options);
    choose_target(&options);
    check_outputs(&options, options.inputs);
    LoadedProgram program = load(&options);
    check_outputs(&options, program.sources);
    int status = act(&program);
    if (options.dependency_file != NULL)
        output_write_dependencies(options.dependency_file, options.output, program.sources);
    return status;
}

int main(int argc, char **argv) {
    stack_run(run_command, argc, argv);
}
