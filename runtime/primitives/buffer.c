/* Growable bytes outside the heap. */
#include "runtime/primitives/buffer.h"

#include <stdio.h>
#include <stdlib.h>

enum { BUFFER_SLACK = 256 };

void ml_buffer_grow(ml_buffer *buffer, size_t count) {
    size_t capacity = 2 * buffer->length + count + BUFFER_SLACK;
    char *bytes = realloc(buffer->bytes, capacity);
    if (bytes == NULL) {
        (void)fputs("Fatal error: out of memory\n", stderr);
        exit(2);
    }
    buffer->bytes = bytes;
    buffer->capacity = capacity;
}

void ml_buffer_add(ml_buffer *buffer, const void *bytes, size_t length) {
    memcpy(ml_buffer_room(buffer, length), bytes, length);
    buffer->length += length;
}

void ml_buffer_add_text(ml_buffer *buffer, const char *text) {
    ml_buffer_add(buffer, text, strlen(text));
}

void ml_buffer_insert(ml_buffer *buffer, size_t position, char filler, size_t count) {
    ml_buffer_room(buffer, count);
    char *gap = buffer->bytes + position;
    memmove(gap + count, gap, buffer->length - position);
    memset(gap, filler, count);
    buffer->length += count;
}

static void buffer_add_escape(ml_buffer *buffer, unsigned char byte) {
    ml_buffer_add_char(buffer, '\\');
    switch (byte) {
    case '\n': ml_buffer_add_char(buffer, 'n'); break;
    case '\t': ml_buffer_add_char(buffer, 't'); break;
    case '\r': ml_buffer_add_char(buffer, 'r'); break;
    case '\b': ml_buffer_add_char(buffer, 'b'); break;
    case '\\':
    case '\'':
    case '"': ml_buffer_add_char(buffer, (char)byte); break;
    default:
        for (int unit = 100; unit > 0; unit /= 10)
            ml_buffer_add_char(buffer, (char)('0' + byte / unit % 10));
    }
}

size_t ml_plain_prefix(const void *bytes, size_t length, char quote) {
    const char *text = bytes;
    size_t count = 0;
    while (count < length && (unsigned char)(text[count] - ' ') <= '~' - ' ' &&
           text[count] != '\\' && text[count] != quote)
        count++;
    return count;
}

void ml_buffer_add_escaped(ml_buffer *buffer, const void *bytes, size_t length, char quote) {
    for (const unsigned char *next = bytes, *end = next + length; next < end;) {
        size_t plain = ml_plain_prefix(next, (size_t)(end - next), quote);
        ml_buffer_add(buffer, next, plain);
        next += plain;
        if (next < end)
            buffer_add_escape(buffer, *next++);
    }
}

void ml_buffer_clear(ml_buffer *buffer) {
    buffer->length = 0;
    if (buffer->capacity > ML_BUFFER_KEPT_CAPACITY)
        ml_buffer_release(buffer);
}

void ml_buffer_release(ml_buffer *buffer) {
    free(buffer->bytes);
    *buffer = (ml_buffer){0};
}
