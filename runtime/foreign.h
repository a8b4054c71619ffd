/* What OCaml's C interface needs from the native runtime, beyond host.h.
 *
 * A stub allocates as a primitive does, and nothing moves meanwhile. Values move only during a
 * callback, and then the registered roots are updated. */
#ifndef ML_FOREIGN_H
#define ML_FOREIGN_H

#include "runtime/host.h"

/* The local roots of one C function: `table_count` arrays of `item_count` values each. */
typedef struct ml_roots {
    struct ml_roots *next;
    intptr_t table_count, item_count;
    value *tables[5];
} ml_roots;

extern ml_roots *ml_local_roots;

/* The exception of whatever last returned ML_RAISED. */
extern value ml_pending;

/* Leaves the running stub by raising `exception` in its caller. With no stub running, it reports
 * the exception as uncaught and exits 2. */
_Noreturn void ml_foreign_raise(value exception);

/* Applies a closure to one or more arguments in a trampoline of its own, which no effect leaves.
 * Gives ML_RAISED if it raises. */
value ml_callback(value closure, int count, const value *arguments);

/* Collects the nursery, and the whole heap too if asked. */
void ml_foreign_collect(bool whole_heap);

/* Starts the runtime and runs the top level of the program. The generated C of a library defines
 * it in place of main. */
void ml_startup(char **argv);

#endif
