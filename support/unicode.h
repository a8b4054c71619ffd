/* Characters of text, in UTF-8 and UTF-16. */
#ifndef MLCC_SUPPORT_UNICODE_H
#define MLCC_SUPPORT_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

#include "support/text.h"

typedef struct {
    uint32_t code;
    int length; /* in bytes */
} Character;

/* The first character of a string that ends in NUL. A byte that starts no valid UTF-8 is a
 * character of Latin-1. */
Character unicode_decode(const char *bytes);

bool unicode_is_scalar(uint32_t code);

/* Adds the character in UTF-8. */
void unicode_add(Text *text, uint32_t code);

/* Adds UTF-16 text as UTF-8. False if it is malformed. */
bool unicode_add_utf16(Text *text, const char *bytes, size_t length, bool is_big_endian);

/* The cells that a terminal gives to a printable character: 0, 1 or 2. */
int unicode_width(uint32_t code);

#endif
