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

void ml_buffer_grow(ml_buffer *buffer, size_t needed) {
    buffer->capacity = 2 * buffer->capacity + needed + 256;
    value *words = realloc(buffer->words, buffer->capacity * sizeof(value));
    if (words == NULL)
        ml_out_of_memory();
    buffer->words = words;
}

size_t ml_size_setting(const char *name, size_t usual) {
    const char *text = getenv(name);
    if (text == NULL || *text == '\0')
        return usual;
    char *unit;
    size_t size = strtoul(text, &unit, 10);
    int shift = *unit == 'K' ? 10 : *unit == 'M' ? 20 : *unit == 'G' ? 30 : 0;
    if (*text < '0' || *text > '9' || unit[shift != 0] != '\0' || size > SIZE_MAX / 4 >> shift) {
        fprintf(stderr, "Fatal error: %s=%s is not a size such as 4096, 64K, 8M or 2G\n", name,
                text);
        exit(2);
    }
    return size << shift;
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
