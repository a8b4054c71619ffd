/* Compiling a program's C files in parallel, and linking them. */
#define _XOPEN_SOURCE 700
#include "driver/c/build.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "driver/c/amalgam.h"
#include "driver/c/stubs.h"
#include "driver/c/toolchain.h"
#include "driver/system/output.h"
#include "driver/system/scratch.h"
#include "support/path.h"

/* Roughly how much longer a byte of C takes with the C compiler's optimiser than without. */
enum { OPTIMISED_WEIGHT = 4 };

typedef struct {
    Toolchain toolchain;
    JobList jobs;
    StringList objects;
} Build;

static void add_job(Build *build, CodeKind kind, const char *source, size_t length) {
    const char *object = scratch_path(text_format("%d.o", build->objects.count));
    PUSH(build->objects, object);
    PUSH(build->jobs,
         (Job){.command = toolchain_compile_command(&build->toolchain, kind, source, object),
               .purpose =
                   text_format("compiling %s", kind == CODE_STUBS ? source : "the generated C"),
               .weight = kind == CODE_RUN_ONCE ? length : length * OPTIMISED_WEIGHT});
}

static void add_generated(Build *build, CodeKind kind, const char *name, Text text) {
    const char *source = scratch_path(name);
    output_write(source, text, false);
    add_job(build, kind, source, text.length);
}

static void explain_link(const char *messages, const void *program) {
    stubs_report_undefined(program, messages);
}

/* Leaves the scratch folder open, and gives the path of the result in it. */
static const char *build_in_scratch_folder(const Core *program, const Options *options) {
    Build build = {.toolchain = toolchain_find(options)};
    CFileList files = pipeline_compile(program, &options->pipeline);
    if (!options->pipeline.is_library && options->c_files.count + options->link_items.count > 0)
        stubs_yield_main(files, true);
    scratch_open(options->inputs.count > 0 ? LAST(options->inputs) : options->output,
                 options->verbose);
    EACH (CFile, file, files)
        add_generated(&build, file.runs_once ? CODE_RUN_ONCE : CODE_HOT,
                      text_format("program%d.c", file_index), file.text);
    EACH (const char *, path, options->c_files)
        add_job(&build, CODE_STUBS, path, path_read(path).length);
    if (build.toolchain.needs_runtime_source)
        add_generated(&build, CODE_RUNTIME, "runtime.c", amalgam_runtime(files, options));
    scratch_run(build.jobs, options->jobs);

    const char *result = scratch_path("result");
    Job link = {toolchain_link_command(&build.toolchain, build.objects, result),
                .purpose = "linking", .explain = explain_link, .context = program};
    scratch_run((JobList){&link, .count = 1}, 1);
    return result;
}

void build_output(const Core *program, const Options *options) {
    Text result = path_read(build_in_scratch_folder(program, options));
    scratch_close();
    output_write(options->output, result, !options->pipeline.is_library);
}

int build_nameless(const Core *program, const Options *options) {
    /* If a standard stream is closed, the executable must not take its place. */
    int opened = open(build_in_scratch_folder(program, options), O_RDONLY);
    int descriptor = opened < 0 ? opened : fcntl(opened, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (descriptor < 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the C compiler made no executable: %s",
                         strerror(errno));
    close(opened);
    scratch_close();
    return descriptor;
}
