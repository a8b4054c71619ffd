/* A C stack deep enough for the compiler's recursion over any real program, whatever `ulimit -s`
 * says. */
#ifndef MLCC_DRIVER_SYSTEM_STACK_H
#define MLCC_DRIVER_SYSTEM_STACK_H

/* Starts the compiler's memory, calls `body` on the new stack, and exits with its result. */
_Noreturn void stack_run(int (*body)(int argc, char **argv), int argc, char **argv);

/* Clears the stack just below the caller. The collector takes what earlier calls left there for
 * roots, once later frames cover it, and one such word can keep a whole dead program alive. */
void stack_wipe(void);

#endif
