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

/* What follows the backslash in the short escape of a byte, or 0 if it has none. */
static char buffer_escape_letter(unsigned char byte, char quote) {
    switch (byte) {
    case '\n': return 'n';
    case '\t': return 't';
    case '\r': return 'r';
    case '\b': return 'b';
    case '\\': return '\\';
    default: return (char)(byte == (unsigned char)quote ? quote : 0);
    }
}

void ml_buffer_add_escaped(ml_buffer *buffer, const void *bytes, size_t length, char quote) {
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = ((const unsigned char *)bytes)[i];
        char letter = buffer_escape_letter(byte, quote);
        if (letter != 0) {
            ml_buffer_add(buffer, (char[]){'\\', letter}, 2);
        } else if (byte >= ' ' && byte <= '~') {
            ml_buffer_add_char(buffer, (char)byte);
        } else {
            char escape[] = {'\\', (char)('0' + byte / 100), (char)('0' + byte / 10 % 10),
                             (char)('0' + byte % 10)};
            ml_buffer_add(buffer, escape, sizeof escape);
        }
    }
}

void ml_buffer_release(ml_buffer *buffer) {
    free(buffer->bytes);
    *buffer = (ml_buffer){0};
}
