/* The heap of a compiled program: a copying nursery in front of Boehm GC.
 *
 * Only the trampoline collects, when every frame is a record. Boehm GC collects only right after
 * the nursery was emptied, so it never needs to look into the nursery. */
#ifndef ML_HEAP_H
#define ML_HEAP_H

#include "runtime/foreign.h"
#include "runtime/program.h"
#include "runtime/setting.h"

/* A growable array of words in malloc memory, which no collector sees. */
typedef struct {
    value *words;
    size_t count, capacity;
} ml_words;

void ml_words_grow(ml_words *buffer, size_t needed);

ML_INLINE void ml_words_push(ml_words *buffer, value word) {
    if (ML_UNLIKELY(buffer->count == buffer->capacity))
        ml_words_grow(buffer, 1);
    buffer->words[buffer->count++] = word;
}

/* Says that memory is exhausted, and exits 2. */
_Noreturn void ml_out_of_memory(void);

/* The nursery. */

void ml_heap_start(void);

/* Makes the program stop at its next test of the heap. */
void ml_request_stop(void);

/* Counts memory taken outside the nursery, which brings the next collection nearer. */
void ml_charge(size_t bytes);

/* Empties the nursery, and collects the old heap too if asked or if it is due. `extra` is one more
 * root, or NULL. */
void ml_collect(value *extra, bool whole_heap);

/* During a collection: moves what the `count` roots reach to the old heap. */
void ml_promote_roots(value *roots, size_t count);

/* The old heap. */

/* Objects of up to this many 16-byte granules come from free lists. */
enum { ML_SMALL_GRANULES = 16 };

/* Indexed by whether the object is free of pointers, then by granules. */
extern void *ml_free_lists[2][ML_SMALL_GRANULES + 1];

/* Bytes taken from Boehm GC since it last collected. */
extern size_t ml_old_growth;

void ml_old_start(void);

/* Memory that is zeroed if it may hold pointers, or NULL. */
void *ml_old_try_allocate(size_t bytes, bool is_pointer_free);
void *ml_old_allocate(size_t bytes, bool is_pointer_free);

/* Fills an empty free list, and gives its head. */
void *ml_old_refill(size_t granules, bool is_pointer_free);

bool ml_old_is_due(void);
void ml_old_collect(void);

/* Asks for huge pages, where the system has them. */
void ml_advise_huge_pages(void *start, size_t bytes);

#endif
