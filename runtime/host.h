/* What a primitive may ask of its host: allocating, storing and raising.
 *
 * A primitive is a C function that the library calls. The same ones serve a compiled program and
 * the reference interpreter, so each of those two *hosts* defines the functions below. Neither
 * moves or frees a value while a primitive runs, so a primitive need not tell the collector what it
 * holds. */
#ifndef ML_HOST_H
#define ML_HOST_H

#include "runtime/value.h"

/* What a primitive returns in place of a value when it has raised. */
#define ML_RAISED ((value)0)

/* Makes `exception` pending and gives ML_RAISED, as in `return ml_raise(exception);`. */
value ml_raise(value exception);

/* A block of `size` words, which may be zero. The primitive fills every field before it returns,
 * with plain assignments. An exhausted heap ends the process. */
value ml_alloc(size_t size, int tag);

/* The same for a size that the program chose: it raises Out_of_memory and gives ML_RAISED. */
value ml_try_alloc(size_t size, int tag);

/* The same two, but the block never moves, and its header starts an object of Boehm GC. */
value ml_alloc_fixed(size_t size, int tag);
value ml_try_alloc_fixed(size_t size, int tag);

/* The elements of a bigarray are an abstract block, which on a 32-bit machine may have more words
 * than its header can say. Nothing reads that size. */
#define ML_MAX_ABSTRACT_SIZE (ML_WORD_BITS == 64 ? ML_MAX_SIZE : PTRDIFF_MAX / sizeof(value) - 1)

/* Assigns a field of a block that existed before this primitive was called. */
void ml_store(value *field, value content);

/* The same after the primitive has itself put `content` in place of `before`. */
void ml_stored_over(value *field, value before, value content);

/* The same for `count` fields, after they were changed by plain assignments or memmove. */
void ml_stored_range(value *fields, size_t count);

/* Keeps `*root` alive and up to date until it is removed. */
void ml_add_root(value *root);
void ml_remove_root(value *root);

/* Assigns a slot of an ephemeron; see weak.h. */
void ml_store_weak(value ephemeron, size_t slot, value content);

/* Makes a host that has a nursery look after ephemerons and finalisers when it empties that. */
void ml_watch_young_deaths(void);

/* Makes the host call the closure `service` on unit at a safe point after each request, for
 * finalisers and signal handlers. An exception from it is raised in the interrupted code.
 * A signal handler may call ml_request_service. */
void ml_set_service(value service);
void ml_request_service(void);

/* The number of words allocated so far, for Gc's statistics. */
double ml_allocated_words(void);

/* The command line, ending in NULL. The host defines and sets it. */
extern char **ml_argv;

#endif
