/* Running a program in this process or in a child, and comparing two runs. */
#define _XOPEN_SOURCE 700
#include "driver/run.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "driver/c/build.h"
#include "driver/system/faults.h"
#include "driver/system/nameless.h"
#include "driver/system/output.h"
#include "driver/system/process.h"
#include "semantics/interpreter.h"
#include "support/target.h"

typedef struct {
    const Core *program;
    const Options *options;
    int executable; /* a descriptor, for a compiled run */
} Run;

/* Either way of running gives the program the name of its last source, as OCaml's toplevel does. */
static char **program_argv(const Options *options) {
    StringList words = {0};
    PUSH(words,
         options->miniml_file != NULL ? options->miniml_file : LAST(options->frontend.files));
    EACH (const char *, argument, options->arguments)
        PUSH(words, argument);
    return process_argv(words);
}

static int execute(const void *context) {
    const Run *run = context;
    nameless_execute(run->executable, program_argv(run->options));
    diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot run the compiled program: %s", strerror(errno));
}

static int interpret(const void *context) {
    const Run *run = context;
    faults_stop_reporting();
    return interpreter_run(run->program, program_argv(run->options));
}

void run_compiled(const Core *program, const Options *options) {
    execute(&(Run){program, options, build_nameless(program, options)});
    UNREACHABLE();
}

static void refuse_stubs(const Options *options) {
    if (options->c_files.count > 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the interpreter cannot run the C of %s; use --run",
                         options->c_files.items[0]);
}

int run_interpreted(const Core *program, const Options *options) {
    refuse_stubs(options);
    return interpret(&(Run){.program = program, .options = options});
}

static Outcome capture_compiled(const Core *program, const Options *options, SharedInput *input) {
    Run run = {program, options, build_nameless(program, options)};
    Outcome outcome = process_capture(execute, &run, input);
    close(run.executable);
    return outcome;
}

static Outcome capture_interpreted(const Core *program, const Options *options,
                                   SharedInput *input) {
    return process_capture(interpret, &(Run){.program = program, .options = options}, input);
}

static void show_line(Text *report, const char *label, Text output, size_t start) {
    text_printf(report, "  %-12s ", label);
    if (start == output.length) {
        text_add(report, "(the output has ended)");
    } else {
        const char *line = output.bytes + start;
        const char *newline = memchr(line, '\n', output.length - start);
        text_add_quoted(report, line,
                        newline == NULL ? output.length - start : (size_t)(newline - line) + 1);
    }
    text_add_char(report, '\n');
}

/* Adds nothing if the two agree. */
static void describe_difference(Text *report, Outcome compiled, Outcome interpreted) {
    Text one = compiled.output, other = interpreted.output;
    size_t same = 0, line_start = 0, line = 1;
    for (; same < one.length && same < other.length && one.bytes[same] == other.bytes[same]; same++)
        if (one.bytes[same] == '\n') {
            line_start = same + 1;
            line++;
        }
    if (same < one.length || same < other.length) {
        text_printf(report, "line %zu of the output differs:\n", line);
        show_line(report, "compiled:", one, line_start);
        show_line(report, "interpreted:", other, line_start);
    }
    if (compiled.status != interpreted.status)
        text_printf(report, "the runs end differently:\n  compiled:    %s\n  interpreted: %s\n",
                    process_describe_status(compiled.status),
                    process_describe_status(interpreted.status));
}

int run_comparison(const Core *program, const Options *options) {
    refuse_stubs(options);
    SharedInput input = {0};
    Outcome compiled = capture_compiled(program, options, &input);
    Outcome interpreted = capture_interpreted(program, options, &input);
    Text report = {0};
    describe_difference(&report, compiled, interpreted);
    output_write(NULL, report.length > 0 ? report : compiled.output, false);
    if (report.length > 0)
        return EXIT_DIFFERENCE;
    fprintf(stderr, "mlcc: both runs print the same, and end with %s\n",
            process_describe_status(compiled.status));
    return 0;
}

static const char *successful_output(Outcome outcome) {
    return outcome.status == 0 ? text_string(&outcome.output) : NULL;
}

static const char *interpreted_output(const Core *program, void *options) {
    return successful_output(
        capture_interpreted(program, options, &(SharedInput){.has_ended = true}));
}

static const char *compiled_output(const Core *program, void *options) {
    return successful_output(capture_compiled(program, options, &(SharedInput){.has_ended = true}));
}

CoreRunnerList run_core_runners(const Options *options) {
    CoreRunnerList runners = {0};
    if (HOST_IS_WASM)
        return runners;
    PUSH(runners, (CoreRunner){"the interpreter", interpreted_output, (void *)options});
    PUSH(runners, (CoreRunner){"the compiled binary", compiled_output, (void *)options});
    return runners;
}
