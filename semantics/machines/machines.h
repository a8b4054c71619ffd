/* The abstract machines as the command line sees them: --machine, --trace and --verify. */
#ifndef MLCC_MACHINES_MACHINES_H
#define MLCC_MACHINES_MACHINES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "frontend/miniml/miniml.h"

typedef enum { TRACE_NONE, TRACE_TEXT, TRACE_JSON, TRACE_LATEX, TRACE_HTML } TraceFormat;

enum { MACHINES_DEFAULT_MAX_STEPS = 10000000 };

typedef struct {
    const char *names; /* the argument of --machine: one name, or several with commas between */
    TraceFormat trace;
    Strategy strategy;
    int64_t max_steps;
} MachineOptions;

/* --machine=list: what each machine is, and what it covers. */
void machines_list(FILE *out);

/* Runs the program, and prints its value or its trace. Returns the exit code: 0, or EXIT_STUCK
 * after showing the last state on standard error. An unknown name, or a strategy that a machine
 * lacks, ends the process with EXIT_USAGE, and a construct that it lacks with an error. */
int machines_run(FILE *out, const MiniProgram *program, const MachineOptions *options);

/* A way to run Core: the reference interpreter, or the compiler and the binary that it builds. */
typedef struct {
    const char *name; /* as in "the interpreter" */
    /* What the program writes on standard output, or NULL if it does not exit with 0. */
    const char *(*output_of)(const Core *program, void *context);
    void *context;
} CoreRunner;

typedef VECTOR(CoreRunner) CoreRunnerList;

/* --verify: checks each theorem on a typed program, and prints a line for each. Only the strategy
 * and the step limit of `options` matter. The runners are called only if the machines finish.
 * Returns the exit code: 0, EXIT_DIFFERENCE, or EXIT_STUCK when the steps run out. */
int machines_verify(FILE *out, const MiniProgram *program, const MachineOptions *options,
                    CoreRunnerList runners);

#endif
