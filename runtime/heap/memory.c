/* What the runtime asks of the system for its own memory. */
#include "runtime/primitives/posix.h"

#include "runtime/heap/memory.h"

#include <gc/gc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    MEMORY_TRIMMED_WORDS = 64 << 10,
    MEMORY_PAGE_MULTIPLE = 64 << 10, /* of the size of a page on every system */
    /* Below this size, writing zeros is cheaper than the page faults that would follow. */
    MEMORY_LAZY_ZERO_BYTES = 2 << 20,
    /* A range of this size may be used sparsely, and then huge pages would make it all resident. */
    MEMORY_SPARSE_BYTES = 64 << 20
};

_Noreturn void ml_out_of_memory(void) {
    fputs("Fatal error: out of memory\n", stderr);
    exit(2);
}

static void words_resize(ml_words *buffer, size_t capacity) {
    value *words = realloc(buffer->words, capacity * sizeof(value));
    if (words == NULL)
        ml_out_of_memory();
    buffer->words = words;
    buffer->capacity = capacity;
}

void ml_words_grow(ml_words *buffer, size_t needed) {
    words_resize(buffer, 2 * buffer->capacity + needed + 256);
}

void ml_words_trim(ml_words *buffer) {
    if (buffer->capacity > 4 * (buffer->count + MEMORY_TRIMMED_WORDS))
        words_resize(buffer, buffer->count + MEMORY_TRIMMED_WORDS);
}

void *ml_reserve_memory(size_t bytes) {
    void *start = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

void ml_commit_memory(void *start, size_t bytes) {
    if (mprotect(start, bytes, PROT_READ | PROT_WRITE) != 0)
        ml_out_of_memory();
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

void ml_zero_memory(void *start, size_t bytes) {
#if defined(__linux__) && defined(MADV_NOHUGEPAGE)
    if (bytes >= MEMORY_LAZY_ZERO_BYTES) {
        size_t before = -(ml_word)start % MEMORY_PAGE_MULTIPLE;
        size_t middle = (bytes - before) / MEMORY_PAGE_MULTIPLE * MEMORY_PAGE_MULTIPLE;
        char *pages = (char *)start + before;
        if (bytes >= MEMORY_SPARSE_BYTES)
            (void)madvise(pages, middle, MADV_NOHUGEPAGE);
        /* Linux replaces private pages that are given up with zeros. */
        if (madvise(pages, middle, MADV_DONTNEED) == 0) {
            memset(pages + middle, 0, bytes - before - middle);
            bytes = before;
        }
    }
#endif
    memset(start, 0, bytes);
}

void ml_prepare_boehm_for_forks(void) {
    static bool is_prepared;
    if (!ML_IS_WASM && !is_prepared)
        pthread_atfork(GC_atfork_prepare, GC_atfork_parent, GC_atfork_child);
    is_prepared = true;
}
