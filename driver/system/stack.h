/* A C stack deep enough for the compiler's recursion over any real program, whatever `ulimit -s`
 * says, and a message in place of a crash when even that runs out. */
#ifndef MLCC_DRIVER_STACK_H
#define MLCC_DRIVER_STACK_H

/* Starts the compiler's memory, calls `body` on the new stack, and exits with its result. */
_Noreturn void stack_run(int (*body)(int argc, char **argv), int argc, char **argv);

/* From here on a fault is the user's program's, and ends the process as it would any other. */
void stack_stop_reporting_faults(void);

#endif
