/* Decoding, encoding and measuring characters. */
#include "support/unicode.h"

#include "support/memory.h"

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATE_COUNT = 0x400 };

static int utf8_length(uint32_t code) {
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

bool unicode_is_scalar(uint32_t code) {
    return code < HIGH_SURROGATE || (code >= LOW_SURROGATE + SURROGATE_COUNT && code <= 0x10FFFF);
}

Character unicode_decode(const char *bytes) {
    Character latin1 = {(unsigned char)bytes[0], 1};
    if (latin1.code < 0xC0 || latin1.code >= 0xF8)
        return latin1;
    int length = latin1.code < 0xE0 ? 2 : latin1.code < 0xF0 ? 3 : 4;
    uint32_t code = latin1.code & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return latin1;
        code = code << 6 | (uint32_t)(bytes[i] & 0x3F);
    }
    bool is_valid = utf8_length(code) == length && unicode_is_scalar(code);
    return is_valid ? (Character){code, length} : latin1;
}

void unicode_add(Text *text, uint32_t code) {
    static const uint32_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = utf8_length(code) - 1;
    text_add_char(text, (char)(leads[following] | code >> 6 * following));
    while (following-- > 0)
        text_add_char(text, (char)(0x80 | (code >> 6 * following & 0x3F)));
}

static uint32_t utf16_unit(const char *bytes, bool is_big_endian) {
    return (uint32_t)(unsigned char)bytes[!is_big_endian] << 8 |
           (unsigned char)bytes[is_big_endian];
}

bool unicode_add_utf16(Text *text, const char *bytes, size_t length, bool is_big_endian) {
    for (size_t i = 0; i + 1 < length; i += 2) {
        uint32_t code = utf16_unit(bytes + i, is_big_endian);
        if (code - HIGH_SURROGATE < SURROGATE_COUNT && i + 3 < length) {
            i += 2;
            uint32_t low = utf16_unit(bytes + i, is_big_endian) - LOW_SURROGATE;
            if (low < SURROGATE_COUNT)
                code = 0x10000 + (code - HIGH_SURROGATE) * SURROGATE_COUNT + low;
        }
        if (!unicode_is_scalar(code))
            return false;
        unicode_add(text, code);
    }
    return length % 2 == 0;
}

/* The main blocks of combining marks, of East Asian scripts and of emoji. */
static const struct {
    uint32_t first, last;
    int width;
} unusual_widths[] = {
    {0x0300, 0x036F, 0},   {0x1100, 0x115F, 2},   {0x200B, 0x200F, 0},   {0x20D0, 0x20FF, 0},
    {0x2E80, 0xA4CF, 2},   {0xAC00, 0xD7A3, 2},   {0xF900, 0xFAFF, 2},   {0xFE00, 0xFE0F, 0},
    {0xFF01, 0xFF60, 2},   {0x1F300, 0x1F64F, 2}, {0x1F680, 0x1F6FF, 2}, {0x1F900, 0x1FAFF, 2},
    {0x20000, 0x3FFFD, 2},
};

int unicode_width(uint32_t code) {
    for (int i = 0; i < COUNT_OF(unusual_widths) && code >= unusual_widths[i].first; i++)
        if (code <= unusual_widths[i].last)
            return unusual_widths[i].width;
    return 1;
}
