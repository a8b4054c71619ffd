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

ML_INLINE void ml_buffer_add_value(ml_buffer *buffer, value item) {
    memcpy(ml_buffer_room(buffer, sizeof item), &item, sizeof item);
    buffer->length += sizeof item;
}

void ml_buffer_add(ml_buffer *buffer, const void *bytes, size_t length);
void ml_buffer_add_text(ml_buffer *buffer, const char *text);

/* Inserts `count` copies of `filler` at `position`. */
void ml_buffer_insert(ml_buffer *buffer, size_t position, char filler, size_t count);

/* Adds bytes as OCaml writes them between two of `quote`, without the quotes. */
void ml_buffer_add_escaped(ml_buffer *buffer, const void *bytes, size_t length, char quote);

/* How many of the first bytes need no escape there. */
size_t ml_plain_prefix(const void *bytes, size_t length, char quote);

/* Where each thread has its own buffers, they would be lost when it ends. */
enum { ML_BUFFER_KEPT_CAPACITY = ML_PARALLEL ? 0 : 1 << 20 };

/* Empties a buffer that will be used again. It keeps its memory, unless that is more than this. */
void ml_buffer_clear(ml_buffer *buffer);

void ml_buffer_release(ml_buffer *buffer);

#endif
