/* The way from Core to C, as a table of passes. */
#include "driver/pipeline.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#include "cps/frames/frames.h"
#include "cps/optimisation/passes.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    const char *name;
    void (*run)(Program *program);
} CpsPass;

/* Each round gives the next something to work on: a loop can be inlined, inlining shows a ref to be
 * local, and a ref that has become a variable can be unboxed. */
static const CpsPass optimisations[] = {
    {"shrink", cps_shrink},         /* fold; apply functors; inline what is tiny or used once */
    {"shrink", cps_shrink},         /* again, now that the unused parts of modules are gone */
    {"flatten", cps_flatten_calls}, /* pass floats and tuples without their boxes */
    {"shrink", cps_shrink},
    {"contify", cps_contify},       /* a function with one continuation becomes a jump */
    {"specialise", cps_specialise}, /* take function arguments out of a recursion */
    {"inline", cps_inline},
    {"promote", cps_promote_refs}, /* a local ref becomes a variable */
    {"contify", cps_contify},
    {"specialise", cps_specialise},
    {"inline", cps_inline},
    {"arrays", cps_type_arrays}, /* the type of an item tells the kind of its array */
    {"promote", cps_promote_refs},
    {"unbox", cps_unbox}, /* loops and joins take the fields of a box */
    {"flatten", cps_flatten_calls},
    {"inline", cps_inline},
    {"contify", cps_contify},
    {"loops", cps_recursion_to_loops}, /* tail recursion modulo constructors */
    {"compare", cps_compare_inline},   /* integers first, in polymorphic comparison */
    {"arrays", cps_type_arrays},
    {"unwrap", cps_drop_wrappers},
    {"shrink", cps_shrink},
    {"promote", cps_promote_refs},
    {"unbox", cps_unbox},
    {"unroll", cps_unroll}, /* inline a small recursive function into itself */
    {"hoist", cps_hoist},   /* load the length of an array before the loop */
};

static const CpsPass lowerings[] = {
    {"closures", cps_convert_closures}, /* close every function; lay out static data */
    {"templates", cps_copy_templates},  /* a large block is a copy of static data */
    {"split", cps_split},               /* cut top-level code into pieces */
    {"sink", cps_sink},                 /* move loads and allocations to their uses */
};

typedef struct {
    const PipelineOptions *options;
    clock_t started;
} Run;

static bool is_listed(StringList names, const char *name) {
    EACH (const char *, listed, names)
        if (strcmp(listed, name) == 0)
            return true;
    return false;
}

StringList pipeline_pass_names(void) {
    StringList names = {0};
    PUSH(names, "convert");
    for (int i = 0; i < COUNT_OF(optimisations); i++)
        if (!is_listed(names, optimisations[i].name))
            PUSH(names, optimisations[i].name);
    for (int i = 0; i < COUNT_OF(lowerings); i++)
        PUSH(names, lowerings[i].name);
    PUSH(names, "frames");
    return names;
}

static Run start_run(const PipelineOptions *options) {
    EACH (const char *, name, options->disabled) {
        bool is_optional = false;
        for (int i = 0; i < COUNT_OF(optimisations); i++)
            is_optional |= strcmp(optimisations[i].name, name) == 0;
        if (!is_optional)
            diagnostic_fatal(EXIT_USAGE, "the pass %s cannot be disabled: the C depends on it",
                             name);
    }
    return (Run){options, clock()};
}

static void report_time(Run *run, const char *name) {
    if (run->options->time)
        fprintf(stderr, "%-12s %8.1f ms\n", name,
                1e3 * (double)(clock() - run->started) / CLOCKS_PER_SEC);
    run->started = clock();
}

static void dump(const char *name, const Text *text) {
    fprintf(stderr, "(* after %s *)\n%s", name, text_string(text));
}

static void finish_pass(Run *run, Program *program, const char *name) {
    report_time(run, name);
    if (is_listed(run->options->dumped, name)) {
        Text text = {0};
        cps_print(&text, program);
        dump(name, &text);
    }
    if (run->options->check)
        cps_check(program, name);
    run->started = clock();
}

static void run_passes(Run *run, Program *program, const CpsPass *passes, int count) {
    for (int i = 0; i < count; i++) {
        if (is_listed(run->options->disabled, passes[i].name))
            continue;
        passes[i].run(program);
        finish_pass(run, program, passes[i].name);
    }
}

static Program *to_cps(Run *run, const Core *core) {
    Program *program = cps_convert(core);
    finish_pass(run, program, "convert");
    if (run->options->optimise)
        run_passes(run, program, optimisations, COUNT_OF(optimisations));
    return program;
}

static const Frames *to_frames(Run *run, const Core *core) {
    Program *program = to_cps(run, core);
    run_passes(run, program, lowerings, COUNT_OF(lowerings));
    const Frames *frames = frames_make(program);
    report_time(run, "frames");
    if (is_listed(run->options->dumped, "frames")) {
        Text text = {0};
        frames_print(&text, frames);
        dump("frames", &text);
    }
    if (run->options->check)
        frames_check(frames);
    run->started = clock();
    return frames;
}

void pipeline_print_cps(Text *out, const Core *program, const PipelineOptions *options) {
    Run run = start_run(options);
    cps_print(out, to_cps(&run, program));
}

void pipeline_print_frames(Text *out, const Core *program, const PipelineOptions *options) {
    Run run = start_run(options);
    frames_print(out, to_frames(&run, program));
}

CFileList pipeline_compile(const Core *program, const PipelineOptions *options) {
    Run run = start_run(options);
    const Frames *frames = to_frames(&run, program);
    CFileList files = backend_write(
        frames, (BackendOptions){options->line_marks, options->is_library, options->max_files});
    report_time(&run, "write C");
    return files;
}
