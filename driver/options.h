/* The command line, parsed and checked. */
#ifndef MLCC_DRIVER_OPTIONS_H
#define MLCC_DRIVER_OPTIONS_H

#include <stdbool.h>

#include "driver/pipeline.h"
#include "frontend/frontend.h"
#include "semantics/machines/machines.h"
#include "support/diagnostic.h"

/* What mlcc is asked to do. */
typedef enum {
    ACTION_BUILD,
    ACTION_OBJECT,
    ACTION_RUN,
    ACTION_INTERPRET,
    ACTION_COMPARE,
    ACTION_REPL,
    ACTION_SCRIPT,
    ACTION_CHECK,
    ACTION_SIGNATURE,
    ACTION_EMIT,
    ACTION_MACHINE,
    ACTION_VERIFY,
    ACTION_WRAP
} Action;

typedef enum { STAGE_AST, STAGE_CORE, STAGE_CPS, STAGE_FRAMES, STAGE_C, STAGE_LISTINGS } Stage;

typedef struct {
    Action action;
    Stage stage;                 /* of ACTION_EMIT */
    const char *output;          /* NULL for standard output, or when there is none */
    const char *dependency_file; /* or NULL */
    StringList inputs;           /* every file named, of any kind */
    StringList arguments;        /* what follows `--`, --wrap or a script */
    const char *script;          /* of ACTION_SCRIPT; "-" for standard input */
    WarningPolicy warnings;
    MessageFormat messages;

    StringList passed_on; /* the options before --wrap, for each link */
    const char *stand_in; /* the tool of --stand-in, or NULL */
    StringList packages;

    FrontendOptions frontend;
    PipelineOptions pipeline;

    const char *miniml_file; /* NULL for an OCaml program */
    bool untyped;
    MachineOptions machine;

    const char *cc;        /* --cc, or NULL */
    StringList c_files;    /* the user's stubs */
    StringList link_items; /* objects, libraries, -l and -L, in their order */
    bool build_fastest;    /* -O0 */
    bool avoids_cache;     /* --no-cache */
    bool is_static;
    bool object_has_runtime; /* as the object of ocamlopt -output-obj must, to stand in for it */
    bool verbose;
    int jobs;
} Options;

/* A bad command line ends the process with EXIT_USAGE. An option that only asks a question, such
 * as --help, is answered here and ends it with 0. */
Options options_parse(int argc, char **argv);

#endif
