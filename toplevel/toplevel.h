/* The toplevel: it checks OCaml phrase by phrase, and runs each on the reference interpreter.
 *
 *     reader.c      text into phrases and directives
 *     input.c       running those in order
 *     session.c     checking and running one phrase, and calling the library
 *     answer.c      what is said of it: types by signature_layout.c, and values by values.c and
 *                   printers.c, all broken into lines by layout.c
 *     directives.c  #use and the others, with show.c and emit.c
 *     editor.c      libedit or readline, with completion.c and history.c */
#ifndef MLCC_TOPLEVEL_TOPLEVEL_H
#define MLCC_TOPLEVEL_TOPLEVEL_H

#include "frontend/frontend.h"

typedef enum { EMIT_CORE, EMIT_CPS, EMIT_FRAMES, EMIT_C } EmitStage;

/* What the driver gives the toplevel. */
typedef struct ToplevelHost ToplevelHost;
struct ToplevelHost {
    FrontendOptions frontend; /* its files are modules that run first */
    char **argv;
    const char *name;      /* for the banner */
    bool refuses_warnings; /* -Werror */
    /* Adds packages to `frontend`. An error leaves that as it was. */
    void (*require)(ToplevelHost *host, StringList packages);
    /* Prints a closed program as the compiler has it at that stage. */
    void (*emit)(ToplevelHost *host, Text *out, const Core *program, EmitStage stage);
};

/* Answers the phrases on standard input, and ends the process. */
_Noreturn void toplevel_converse(ToplevelHost *host);

/* Runs a file, or standard input for "-", without answers. The first failure ends the process. */
_Noreturn void toplevel_run_script(ToplevelHost *host, const char *path);

#endif
