/* The runtime's own memory, which comes from the system and which no collector sees. */
#ifndef ML_HEAP_MEMORY_H
#define ML_HEAP_MEMORY_H

#include "runtime/value.h"

/* A growable array of words. A zeroed one is empty. */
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

/* Gives back the memory of a large array that is mostly unused. */
void ml_words_trim(ml_words *buffer);

/* Says that memory is exhausted, and exits 2. */
_Noreturn void ml_out_of_memory(void);

/* Addresses that take no memory, or NULL; and making whole pages of them usable. */
void *ml_reserve_memory(size_t bytes);
void ml_commit_memory(void *start, size_t bytes);

/* Asks for huge pages, where the system has them. */
void ml_advise_huge_pages(void *start, size_t bytes);

/* Fills memory with zeros. Where the system allows, a large range takes no room until it is used.
 */
void ml_zero_memory(void *start, size_t bytes);

/* Call this before Boehm GC has threads of any kind, or a child process would wait for them. */
void ml_prepare_boehm_for_forks(void);

#endif
