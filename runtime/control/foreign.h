/* What OCaml's C interface needs from the native runtime, beyond host.h.
 *
 * A stub allocates as a primitive does, and nothing moves meanwhile. Values move only during a
 * callback or a blocking section, and then the registered roots are updated. */
#ifndef ML_FOREIGN_H
#define ML_FOREIGN_H

#include "runtime/host.h"

/* The local roots of one C function: `table_count` arrays of `item_count` values each. */
typedef struct caml__roots_block {
    struct caml__roots_block *next;
    intptr_t table_count, item_count;
    value *tables[5];
} ml_roots;

/* What the collector sees. The roots of stubs join it whenever values may move. */
extern ML_LOCAL ml_roots *ml_local_roots;

/* The two members that stubs use are where OCaml 4.13 has them, so that an object that was compiled
 * against OCaml's own headers works too. */
typedef struct {
    intptr_t unused_before[33];
    intptr_t compare_unordered;
    intptr_t unused_between[2];
    ml_roots *local_roots; /* those of the stubs since the innermost callback */
    intptr_t unused_after[15];
} caml_domain_state;

extern caml_domain_state ml_domain_state, *Caml_state;

/* The exception of whatever last returned ML_RAISED. */
extern ML_LOCAL value ml_pending;

/* Gives that exception, and lets go of it. */
value ml_foreign_take_exception(void);

/* Leaves the running stub by raising `exception` in its caller. With no stub running, it reports
 * the exception as uncaught and exits 2. */
_Noreturn void ml_foreign_raise(value exception);

/* Applies a closure to one or more arguments in a trampoline of its own, which no effect leaves.
 * Gives ML_RAISED if it raises. */
value ml_callback(value closure, int count, const value *arguments);

/* Runs the signal handlers and finalisers that wait, in the same way. Gives unit or ML_RAISED. */
value ml_foreign_serve(void);

/* Collects the nursery, and the whole heap too if asked. */
void ml_foreign_collect(bool whole_heap);

/* What each thread has for itself of the state of its stubs. */
typedef struct {
    void *exit;
    ml_roots *roots;
} ml_stub_state;

ml_stub_state ml_foreign_state(void);
void ml_foreign_restore(ml_stub_state state);

/* Starts the runtime and runs the top level of the program. The generated C of a library defines
 * it in place of main. */
void ml_startup(char **argv);

#endif
