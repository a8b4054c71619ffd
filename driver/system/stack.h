/* A C stack deep enough for the compiler's recursion over any real program, whatever `ulimit -s`
 * says. */
#ifndef MLCC_DRIVER_SYSTEM_STACK_H
#define MLCC_DRIVER_SYSTEM_STACK_H

/* Starts the compiler's memory, calls `body` on the new stack, and exits with its result. */
_Noreturn void stack_run(int (*body)(int argc, char **argv), int argc, char **argv);

#endif
