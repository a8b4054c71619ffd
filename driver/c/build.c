/* Compiling a program's C files in parallel, and linking them. */
#define _XOPEN_SOURCE 700
#include "driver/c/build.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "driver/c/amalgam.h"
#include "driver/c/link.h"
#include "driver/c/objects.h"
#include "driver/c/stubs.h"
#include "driver/c/toolchain.h"
#include "driver/c/wasm.h"
#include "driver/system/cache.h"
#include "driver/system/output.h"
#include "driver/system/scratch.h"
#include "support/memory.h"
#include "support/path.h"

/* Roughly how much longer a byte of C takes with the C compiler's optimiser than without. */
enum { OPTIMISED_WEIGHT = 4 };

typedef struct {
    Toolchain toolchain;
    JobList jobs;
    StringList objects;
} Build;

static const char *add_object(Build *build) {
    const char *object = scratch_path(text_format("%d.o", build->objects.count));
    PUSH(build->objects, object);
    return object;
}

static void add_job(Build *build, CodeKind kind, const char *source, const char *object,
                    size_t length) {
    PUSH(build->jobs,
         (Job){.command = toolchain_compile_command(&build->toolchain, kind, source, object),
               .purpose =
                   text_format("compiling %s", kind == CODE_STUBS ? source : "the generated C"),
               .weight = kind == CODE_RUN_ONCE ? length : length * OPTIMISED_WEIGHT});
}

typedef struct {
    const char *entry, *object;
} Keeping;

static void keep_object(const void *context) {
    const Keeping *keeping = context;
    objects_store(keeping->entry, keeping->object);
}

/* Each object is kept as soon as it is made, so an interrupted build has not worked for nothing. */
static void add_generated(Build *build, const ObjectCache *cache, CodeKind kind, const char *name,
                          Text text) {
    const char *source = scratch_path(name), *object = add_object(build);
    const char *entry = cache != NULL ? objects_entry(cache, kind, name, text) : NULL;
    if (entry != NULL && objects_fetch(entry, object))
        return;
    output_write(source, text, false);
    add_job(build, kind, source, object, text.length);
    if (entry != NULL) {
        LAST(build->jobs).conclude = keep_object;
        LAST(build->jobs).context = MAKE(Keeping, entry, object);
    }
}

static CodeKind kind_for(Effort effort) {
    return effort == EFFORT_NONE ? CODE_RUN_ONCE : effort == EFFORT_LIGHT ? CODE_LIGHT : CODE_HOT;
}

static void explain_link(const char *messages, const void *program) {
    stubs_report_undefined(program, messages);
}

/* Leaves the scratch folder open, and gives the path of the result in it. */
static const char *build_in_scratch_folder(const Core *program, const Options *options,
                                           bool may_cache) {
    Build build = {.toolchain = toolchain_find(options)};
    CFileList files = pipeline_compile(program, &options->pipeline);
    build.toolchain.is_parallel =
        amalgam_may_be_parallel(files, options) && toolchain_allows_parallel(&build.toolchain);
    if (!options->pipeline.is_library && options->c_files.count + options->link_items.count > 0)
        stubs_yield_main(files, true);
    const ObjectCache *cache = may_cache ? objects_open(&build.toolchain, files) : NULL;
    scratch_open(options->inputs.count > 0 ? LAST(options->inputs) : options->output,
                 options->verbose);
    EACH (CFile, file, files)
        add_generated(&build, cache, kind_for(file.effort), text_format("program_%s.c", file.name),
                      file.text);
    EACH (const char *, path, options->c_files)
        add_job(&build, CODE_STUBS, path, add_object(&build), path_read(path).length);
    if (build.toolchain.needs_runtime_source)
        add_generated(&build, NULL, CODE_RUNTIME, "runtime.c", amalgam_runtime(files, options));
    scratch_run(build.jobs, options->jobs);
    if (cache != NULL)
        cache_trim();

    bool is_bundled = build.toolchain.system == SYSTEM_WASM && !options->pipeline.is_library;
    const char *result = scratch_path(is_bundled ? "result.js" : "result");
    Job link = {link_command(&build.toolchain, build.objects, result), .purpose = "linking",
                .explain = explain_link, .context = program};
    scratch_run((JobList){&link, .count = 1}, 1);
    if (is_bundled)
        output_write(result, wasm_bundle(options, result), true);
    return result;
}

void build_output(const Core *program, const Options *options) {
    Text result = path_read(build_in_scratch_folder(program, options, !options->avoids_cache));
    scratch_close();
    output_write(options->output, result,
                 !options->pipeline.is_library && !wasm_makes_page(options));
}

int build_nameless(const Core *program, const Options *options) {
    /* If a standard stream is closed, the executable must not take its place. */
    int opened = open(build_in_scratch_folder(program, options, false), O_RDONLY);
    int descriptor = opened < 0 ? opened : fcntl(opened, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (descriptor < 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the C compiler made no executable: %s",
                         strerror(errno));
    close(opened);
    scratch_close();
    return descriptor;
}
