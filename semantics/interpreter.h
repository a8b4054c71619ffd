/* The reference interpreter: the plainest correct meaning of Core.
 *
 * It shares the front end and the primitives with the compiler, and nothing else. */
#ifndef MLCC_SEMANTICS_INTERPRETER_H
#define MLCC_SEMANTICS_INTERPRETER_H

#include "frontend/core/core.h"
#include "runtime/value.h"
#include "support/table.h"

/* Runs a closed program in this process, at most once. `argv` is its command line, the program's
 * name first, ending in NULL.
 *
 * An OCaml program ends the process itself. For any other the result is the exit status: 0, or 2
 * after a message if an exception was not caught. Calling a user's C stub is an error. */
int interpreter_run(const Core *program, char **argv);

/* Applies a closure of one parameter to unit, in a new machine, for a thread of that program. */
void interpreter_apply(value closure);

/* The same in steps, for a program that comes in parts. */

typedef struct {
    value result;
    bool is_exception;
} Ending;

void interpreter_start(char **argv);

/* A closure that runs the part. The variables of its outermost sequence are entered in `globals`,
 * which starts empty, and may be free in later parts. */
value interpreter_load(const Core *part, Table *globals);

/* Applies a closure of one parameter, in a new machine. */
Ending interpreter_call(value closure, value argument);

#endif
