/* What the runtime asks of the system for its own memory. */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE 1 /* NOLINT(bugprone-reserved-identifier): for madvise */
#endif

#include <stdio.h>
#include <stdlib.h>

#include "runtime/heap.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

_Noreturn void ml_out_of_memory(void) {
    fputs("Fatal error: out of memory\n", stderr);
    exit(2);
}

void ml_words_grow(ml_words *buffer, size_t needed) {
    buffer->capacity = 2 * buffer->capacity + needed + 256;
    value *words = realloc(buffer->words, buffer->capacity * sizeof(value));
    if (words == NULL)
        ml_out_of_memory();
    buffer->words = words;
}

void ml_advise_huge_pages(void *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
    /* Advice that is refused costs only speed. */
    (void)madvise(start, bytes, MADV_HUGEPAGE);
#else
    (void)start;
    (void)bytes;
#endif
}
