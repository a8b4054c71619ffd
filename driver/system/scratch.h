/* A temporary folder, and the commands that run in parallel to fill it.
 *
 * While a scratch folder is open, an error or an interrupt stops its commands and removes the
 * folder before the process ends. Only one is open at a time. */
#ifndef MLCC_DRIVER_SYSTEM_SCRATCH_H
#define MLCC_DRIVER_SYSTEM_SCRATCH_H

#include <stdbool.h>
#include <stddef.h>

#include "support/vector.h"

typedef struct {
    StringList command;
    const char *purpose; /* as in "compiling stubs.c" */
    size_t weight;       /* how long it takes beside the others: the heaviest start first */
    /* If the job fails, this gets what it printed, and may end the process with a better message.
     * It may be NULL. Of the jobs of one run, only one may have it. */
    void (*explain)(const char *messages, const void *context);
    void (*conclude)(const void *context); /* called once the job has succeeded; or NULL */
    const void *context;
    bool is_silent;    /* what it prints is dropped */
    bool keeps_output; /* its standard output is mlcc's, and does not go to standard error */
} Job;

typedef VECTOR(Job) JobList;

/* Where temporary files go. */
const char *scratch_parent(void);

/* The folder's name follows from `key` unless that name is taken, so that building a program again
 * gives the C compiler the same paths, and ccache a hit. */
void scratch_open(const char *key, bool verbose);
void scratch_close(void);

const char *scratch_path(const char *name);

/* Runs at most `limit` jobs at once, and shows their progress on a terminal. The first that fails
 * ends the process. */
void scratch_run(JobList jobs, int limit);

/* Runs one job, which may fail, and gives its status. */
int scratch_try(Job job);

#endif
