/* The way from Core to C, as a table of passes. */
#include "driver/pipeline.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#include "cps/conversion/convert.h"
#include "cps/frames/frames.h"
#include "cps/lowering/passes.h"
#include "cps/optimisation/passes.h"
#include "cps/representation/check.h"
#include "cps/representation/print.h"
#include "driver/profile_file.h"
#include "driver/system/stack.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    const char *name;
    void (*run)(Program *program);
} CpsPass;

/* Each pass does one thing and leaves the tidying to the next `shrink` or `inline`, so several run
 * more than once. The comment on a row says what the rows before it have made possible. One run of
 * a repeated pass is named by its number, as shrink2. */
static const CpsPass optimisations[] = {
    {"shrink", cps_shrink},         /* applies functors, which makes their members known */
    {"shrink", cps_shrink},         /* the modules are gone, so many functions have one use left */
    {"flatten", cps_flatten},       /* calls are known, and still there to be adapted */
    {"shrink", cps_shrink},         /* inlines the wrappers, whose boxes then cancel */
    {"contify", cps_contify},       /* a loop is not recursive, so `inline` can copy it */
    {"specialise", cps_specialise}, /* the same for the recursions that remain */
    {"inline", cps_inline},
    {"promote", cps_promote}, /* a ref is local once the closures that used it are inlined */
    {"contify", cps_contify}, /* a second round, for the calls that inlining has made known */
    {"specialise", cps_specialise},
    {"inline", cps_inline},
    {"arrays", cps_arrays}, /* inlining has shown the types of items */
    {"promote", cps_promote},
    {"unbox", cps_unbox},     /* the refs have become parameters of loops */
    {"flatten", cps_flatten}, /* for the specialised copies, whose types are now known */
    {"inline", cps_inline},   /* cancels the boxes of both */
    {"contify", cps_contify}, /* `loops` needs the tail calls to itself gone */
    {"loops", cps_loops},     /* after inlining, as it makes a function larger */
    {"compare", cps_compare}, /* the same; and a comparison that is left has no known type */
    {"arrays", cps_arrays},
    {"unwrap", cps_unwrap}, /* no more calls will become known */
    {"shrink", cps_shrink}, /* moves workers back into the wrappers that are left */
    {"promote", cps_promote},
    {"unbox", cps_unbox},
    {"unroll", cps_unroll}, /* sizes are final; it also cancels the last boxes */
    {"hoist", cps_hoist},   /* loops have their final shape */
};

static const CpsPass lowerings[] = {
    {"closures", cps_closures},
    {"merge", cps_merge},         /* functions are closed, so they can be compared */
    {"templates", cps_templates}, /* `closures` has found more constants */
    {"split", cps_split},         /* it can part the stores that `templates` made */
    {"sink", cps_sink},           /* `closures` and `split` put their loads at a function's entry */
};

typedef struct {
    const PipelineOptions *options;
    clock_t started;
    bool notes_origins;
} Pipeline;

static bool is_listed(StringList names, const char *name) {
    EACH (const char *, listed, names)
        if (strcmp(listed, name) == 0)
            return true;
    return false;
}

/* The name of one run: that of its pass, with a number if the pass runs more than once. */
static const char *run_name(const CpsPass *passes, int count, int position) {
    int runs = 0, number = 0;
    for (int i = 0; i < count; i++)
        if (passes[i].run == passes[position].run) {
            runs++;
            number += i <= position;
        }
    return runs == 1 ? passes[position].name : text_format("%s%d", passes[position].name, number);
}

static StringList optimisation_names(void) {
    StringList names = {0};
    for (int i = 0; i < COUNT_OF(optimisations); i++) {
        const char *own = run_name(optimisations, COUNT_OF(optimisations), i);
        if (!is_listed(names, optimisations[i].name))
            PUSH(names, optimisations[i].name);
        if (!is_listed(names, own))
            PUSH(names, own);
    }
    return names;
}

StringList pipeline_pass_names(void) {
    StringList names = {0}, optional = optimisation_names();
    PUSH(names, "convert");
    EACH (const char *, name, optional)
        PUSH(names, name);
    for (int i = 0; i < COUNT_OF(lowerings); i++)
        PUSH(names, lowerings[i].name);
    PUSH(names, "frames");
    return names;
}

StringList pipeline_optional_passes(void) {
    StringList names = {0};
    for (int i = 0; i < COUNT_OF(optimisations); i++)
        if (!is_listed(names, optimisations[i].name))
            PUSH(names, optimisations[i].name);
    PUSH(names, "merge");
    return names;
}

static Pipeline start_pipeline(const PipelineOptions *options) {
    EACH (const char *, name, options->disabled)
        if (!is_listed(optimisation_names(), name) && !is_listed(pipeline_optional_passes(), name))
            diagnostic_fatal(EXIT_USAGE, "the pass %s cannot be disabled: the C depends on it",
                             name);
    return (Pipeline){options, .started = clock()};
}

static void report_time(Pipeline *pipeline, const char *name) {
    if (pipeline->options->time)
        fprintf(stderr, "%-12s %8.1f ms\n", name,
                1e3 * (double)(clock() - pipeline->started) / CLOCKS_PER_SEC);
    pipeline->started = clock();
}

static void dump(const char *name, const Text *text) {
    fprintf(stderr, "(* after %s *)\n%s", name, text_string(text));
}

/* A dump is headed by the name under which it was asked for. */
static void finish_pass(Pipeline *pipeline, Program *program, const char *pass, const char *run) {
    report_time(pipeline, run);
    const char *asked = is_listed(pipeline->options->dumped, run) ? run : pass;
    if (is_listed(pipeline->options->dumped, asked)) {
        Text text = {0};
        cps_print(&text, program);
        dump(asked, &text);
    }
    if (pipeline->options->check)
        cps_check(program, run);
    stack_wipe();
    memory_between_passes();
    pipeline->started = clock();
}

static void run_passes(Pipeline *pipeline, Program *program, const CpsPass *passes, int count) {
    StringList disabled = pipeline->options->disabled;
    for (int i = 0; i < count; i++) {
        const char *run = run_name(passes, count, i);
        if (is_listed(disabled, passes[i].name) || is_listed(disabled, run))
            continue;
        passes[i].run(program);
        finish_pass(pipeline, program, passes[i].name, run);
    }
}

static Program *to_cps(Pipeline *pipeline, const Core *core) {
    Program *program = cps_convert(core, pipeline->notes_origins);
    if (pipeline->options->profile != NULL)
        profile_annotate(program, profile_file_read(pipeline->options->profile));
    if (pipeline->options->counts)
        profile_instrument(program);
    finish_pass(pipeline, program, "convert", "convert");
    if (pipeline->options->optimise)
        run_passes(pipeline, program, optimisations, COUNT_OF(optimisations));
    return program;
}

static const Frames *to_frames(Pipeline *pipeline, Program *program) {
    run_passes(pipeline, program, lowerings, COUNT_OF(lowerings));
    const Frames *frames = frames_make(program);
    report_time(pipeline, "frames");
    if (is_listed(pipeline->options->dumped, "frames")) {
        Text text = {0};
        frames_print(&text, frames);
        dump("frames", &text);
    }
    if (pipeline->options->check)
        frames_check(frames);
    pipeline->started = clock();
    return frames;
}

void pipeline_print_cps(Text *out, const Core *program, const PipelineOptions *options) {
    Pipeline pipeline = start_pipeline(options);
    cps_print(out, to_cps(&pipeline, program));
}

void pipeline_print_frames(Text *out, const Core *program, const PipelineOptions *options) {
    Pipeline pipeline = start_pipeline(options);
    frames_print(out, to_frames(&pipeline, to_cps(&pipeline, program)));
}

CFileList pipeline_compile(const Core *program, const PipelineOptions *options) {
    Pipeline pipeline = start_pipeline(options);
    const Frames *frames = to_frames(&pipeline, to_cps(&pipeline, program));
    CFileList files = backend_write(
        frames, (BackendOptions){options->line_marks, options->is_library, options->max_files});
    report_time(&pipeline, "write C");
    return files;
}

Listings pipeline_list(const Core *program, const PipelineOptions *options) {
    Pipeline pipeline = start_pipeline(options);
    pipeline.notes_origins = true;
    Program *cps = to_cps(&pipeline, program);
    Listings listings = {0};
    cps_print(&listings.cps, cps);
    const Frames *frames = to_frames(&pipeline, cps);
    frames_print(&listings.frames, frames);
    listings.c = backend_write(frames, (BackendOptions){.max_files = 1}).items[0].text;
    listings.origins = cps->origins;
    return listings;
}
