/* The heap of a compiled program: a copying nursery in front of Boehm GC.
 *
 * Only the trampoline collects, when every frame is a record. It empties the nursery in a *minor*
 * collection, and then, now and again, has Boehm GC make a *major* one. */
#ifndef ML_HEAP_H
#define ML_HEAP_H

#include "runtime/control/foreign.h"
#include "runtime/heap/memory.h"
#include "runtime/program.h"
#include "runtime/setting.h"

void ml_heap_start(void);

/* Keeps Boehm GC from scanning the C stack above this address, and gives the bound before. The C
 * library's first frames hold words that look like pointers into any large block. */
void *ml_old_bound_stack(void *bottom);

/* Makes the program stop at its next test of the heap. */
void ml_request_stop(void);

/* Counts memory taken outside the nursery, which brings the next minor collection nearer. */
void ml_charge(size_t bytes);

/* Bytes taken since the last major collection. Adding to it brings the next one nearer. */
extern ML_LOCAL size_t ml_old_growth;

/* Says that the program waits for old values to die, so that it gets major collections even if its
 * old heap does not grow. */
void ml_await_deaths(void);

/* Empties the nursery because a test of the heap has failed, and collects the old heap too if that
 * is due. `extra` is one more root, or NULL. */
void ml_make_room(value *extra);

/* Set in a program with threads, where a test also fails because another thread wants something.
 * ml_make_room calls it first, and it may let others run. */
extern void (*ml_pause)(const value *extra);

/* The same because the program has asked, for the whole heap or not. */
void ml_collect(bool whole_heap);

/* During a minor collection: moves what the `count` roots reach to the old heap. */
void ml_promote_roots(value *roots, size_t count);

/* Set in a program with threads: visits their roots. */
extern void (*ml_visit_threads)(void (*visit)(value *roots, size_t count));

void ml_visit_local_roots(const ml_roots *roots, void (*visit)(value *roots, size_t count));

/* Whether a C program around the OCaml one had started Boehm GC for its own use. */
bool ml_heap_is_guest(void);

/* Memory of Boehm GC, which is zeroed if it may hold pointers. */
void *ml_old_allocate(size_t bytes, bool is_pointer_free);

#endif
