/* Growable bytes outside the heap, for text that a primitive builds. A zeroed buffer is empty. */
#ifndef ML_BUFFER_H
#define ML_BUFFER_H

#include "runtime/value.h"

typedef struct {
    char *bytes;
    size_t length, capacity;
} ml_buffer;

/* Makes room for `count` more bytes. Exhausted memory ends the process. */
void ml_buffer_grow(ml_buffer *buffer, size_t count);

/* Where the next `count` bytes go. The caller adds what it writes to the length. */
ML_INLINE char *ml_buffer_room(ml_buffer *buffer, size_t count) {
    if (ML_UNLIKELY(buffer->capacity - buffer->length <= count))
        ml_buffer_grow(buffer, count);
    return buffer->bytes + buffer->length;
}

ML_INLINE void ml_buffer_add_char(ml_buffer *buffer, char character) {
    *ml_buffer_room(buffer, 1) = character;
    buffer->length++;
}

void ml_buffer_add(ml_buffer *buffer, const void *bytes, size_t length);
void ml_buffer_add_text(ml_buffer *buffer, const char *text);

/* Inserts `count` copies of `filler` at `position`. */
void ml_buffer_insert(ml_buffer *buffer, size_t position, char filler, size_t count);

/* Adds bytes as OCaml writes them between two of `quote`, without the quotes. */
void ml_buffer_add_escaped(ml_buffer *buffer, const void *bytes, size_t length, char quote);

void ml_buffer_release(ml_buffer *buffer);

#endif
