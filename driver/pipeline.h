/* The way from Core to C, as a table of passes. */
#ifndef MLCC_DRIVER_PIPELINE_H
#define MLCC_DRIVER_PIPELINE_H

#include <stdbool.h>

#include "backend/backend.h"
#include "cps/representation/cps.h"
#include "frontend/core/core.h"
#include "support/text.h"

typedef struct {
    bool optimise;       /* false under -O0 */
    bool check;          /* --check-passes: run each representation's checker after every pass */
    bool time;           /* --time-passes: report on standard error */
    bool line_marks;     /* -g: put #line in the C */
    bool is_library;     /* leave out main, for a C program that calls caml_startup */
    bool counts;         /* --profile-generate */
    const char *profile; /* the file of --profile-use, or NULL */
    StringList disabled; /* --disable-pass=NAME */
    StringList dumped;   /* --dump-pass=NAME: print the program after it, on standard error */
    int max_files;       /* how many C files the program may be split into; at least 1 */
} PipelineOptions;

/* The names that --disable-pass and --dump-pass accept: that of each pass, for all its runs, and
 * one such as shrink2 for each run of a pass that is repeated. */
StringList pipeline_pass_names(void);

/* The passes that can be disabled, each named once. */
StringList pipeline_optional_passes(void);

void pipeline_print_cps(Text *out, const Core *program, const PipelineOptions *options);
void pipeline_print_frames(Text *out, const Core *program, const PipelineOptions *options);
CFileList pipeline_compile(const Core *program, const PipelineOptions *options);

/* The three listings of one compilation, whose lines are marked as origins.h says. */
typedef struct {
    Text cps, frames, c;
    OriginList origins;
} Listings;

Listings pipeline_list(const Core *program, const PipelineOptions *options);

#endif
