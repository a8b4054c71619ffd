/* Other processes, one at a time. No shell is ever involved, so a file name is only a name. */
#ifndef MLCC_DRIVER_SYSTEM_PROCESS_H
#define MLCC_DRIVER_SYSTEM_PROCESS_H

#include <stdbool.h>

#include "support/text.h"
#include "support/vector.h"

int process_count_cores(void);

/* The words as an argument vector, which ends in NULL. */
char **process_argv(StringList words);

/* "exit status 2" or "signal 11 (Segmentation fault)", for a status from waitpid. */
const char *process_describe_status(int status);

/* mlcc's standard input, kept so that several children can read the same bytes. It is read only
 * while a child runs, so a program that ignores its input does not wait for the end of it. */
typedef struct {
    Text seen;
    bool has_ended;
} SharedInput;

typedef struct {
    Text output;
    int status; /* as from waitpid */
} Outcome;

/* Calls `body` in a child, which exits with the result, and collects its standard output. */
Outcome process_capture(int (*body)(const void *context), const void *context, SharedInput *input);

/* Runs a command with no input, and collects its standard output. Its messages may be dropped. */
Outcome process_ask(StringList command, bool is_quiet);

/* Runs a command on mlcc's own streams, and gives its status. */
int process_run(StringList command);

/* Replaces mlcc with a command. If that cannot be run, the exit status is a shell's. */
_Noreturn void process_become(StringList command);

/* What a shell would exit with after a command that ended with this status. */
int process_exit_code(int status);

#endif
