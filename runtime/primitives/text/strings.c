/* Strings and bytes. The library checks ranges before it calls these. */
#include "runtime/primitives/common.h"

#define STRING_AT(string, index) (&ML_BYTE_AT(string, index))

/* Most strings are short, and for those two overlapping moves beat a call of memmove. */
ML_INLINE void string_move(unsigned char *target, const unsigned char *source, size_t length) {
    if (length > 16) {
        memmove(target, source, length);
    } else if (length >= 8) {
        uint64_t first, last;
        memcpy(&first, source, 8);
        memcpy(&last, source + length - 8, 8);
        memcpy(target, &first, 8);
        memcpy(target + length - 8, &last, 8);
    } else if (length >= 4) {
        uint32_t first, last;
        memcpy(&first, source, 4);
        memcpy(&last, source + length - 4, 4);
        memcpy(target, &first, 4);
        memcpy(target + length - 4, &last, 4);
    } else if (length > 0) {
        unsigned char first = source[0], middle = source[length / 2], last = source[length - 1];
        target[0] = first;
        target[length / 2] = middle;
        target[length - 1] = last;
    }
}

value ml_bytes_create(value length) {
    if ((size_t)ML_UNTAG(length) > ML_MAX_STRING_LENGTH)
        return ml_invalid_argument("Bytes.create");
    return ml_try_new_string((size_t)ML_UNTAG(length));
}

value ml_bytes_blit(value source, value start, value target, value position, value length) {
    string_move(STRING_AT(target, position), STRING_AT(source, start), (size_t)ML_UNTAG(length));
    return ML_UNIT;
}

value ml_bytes_fill(value bytes, value start, value length, value filler) {
    memset(STRING_AT(bytes, start), (int)ML_UNTAG(filler), (size_t)ML_UNTAG(length));
    return ML_UNIT;
}

value ml_string_slice(value string, value start, value length) {
    value slice = ml_new_string((size_t)ML_UNTAG(length));
    string_move(ML_BYTES(slice), STRING_AT(string, start), (size_t)ML_UNTAG(length));
    return slice;
}

/* A part that is lacking is 0. */
ML_INLINE value string_append_parts(value a, value b, value c, value d) {
    size_t a_end = ml_length(a), b_end = a_end + ml_length(b);
    size_t c_end = b_end + (c != 0 ? ml_length(c) : 0), end = c_end + (d != 0 ? ml_length(d) : 0);
    if (ML_WORD_BITS == 32 && end > ML_MAX_STRING_LENGTH)
        return ml_invalid_argument("Bytes.create");
    value whole = ml_try_new_string(end);
    if (whole == ML_RAISED)
        return ML_RAISED;
    string_move(ML_BYTES(whole), ML_BYTES(a), a_end);
    string_move(ML_BYTES(whole) + a_end, ML_BYTES(b), b_end - a_end);
    string_move(ML_BYTES(whole) + b_end, ML_BYTES(c), c_end - b_end);
    string_move(ML_BYTES(whole) + c_end, ML_BYTES(d), end - c_end);
    return whole;
}

value ml_string_append(value a, value b) {
    return string_append_parts(a, b, 0, 0);
}

value ml_string_append3(value a, value b, value c) {
    return string_append_parts(a, b, c, 0);
}

value ml_string_append4(value a, value b, value c, value d) {
    return string_append_parts(a, b, c, d);
}

value ml_string_concat(value separator, value strings) {
    size_t separator_length = ml_length(separator), total = 0;
    for (value cell = strings; !ML_IS_INT(cell); cell = ML_FIELD(cell, 1)) {
        total += ml_length(ML_FIELD(cell, 0)) + (cell == strings ? 0 : separator_length);
        if (total > ML_MAX_STRING_LENGTH)
            return ml_invalid_argument("Bytes.create");
    }
    value whole = ml_try_new_string(total);
    if (whole == ML_RAISED)
        return ML_RAISED;
    unsigned char *next = ML_BYTES(whole);
    for (value cell = strings; !ML_IS_INT(cell); cell = ML_FIELD(cell, 1)) {
        if (cell != strings) {
            string_move(next, ML_BYTES(separator), separator_length);
            next += separator_length;
        }
        size_t length = ml_length(ML_FIELD(cell, 0));
        string_move(next, ML_BYTES(ML_FIELD(cell, 0)), length);
        next += length;
    }
    return whole;
}

value ml_string_find(value string, value start, value character) {
    const unsigned char *found = memchr(STRING_AT(string, start), (int)ML_UNTAG(character),
                                        ml_length(string) - (size_t)ML_UNTAG(start));
    return ML_INT(found ? found - ML_BYTES(string) : -1);
}

value ml_string_same_slice(value string, value start, value slice) {
    return ML_BOOL(memcmp(STRING_AT(string, start), ML_BYTES(slice), ml_length(slice)) == 0);
}

value ml_string_escape(value string, value quote) {
    size_t length = ml_length(string);
    if (ml_plain_prefix(ML_BYTES(string), length, (char)ML_UNTAG(quote)) == length)
        return string;
    ml_buffer_add_escaped(&ml_scratch, ML_BYTES(string), length, (char)ML_UNTAG(quote));
    if (ml_scratch.length <= ML_MAX_STRING_LENGTH)
        return ml_scratch_string();
    ml_buffer_clear(&ml_scratch);
    return ML_UNIT;
}

int64_t ml_string_load32(value string, value index) {
    int32_t number;
    memcpy(&number, STRING_AT(string, index), sizeof number);
    return number;
}

int64_t ml_string_load64(value string, value index) {
    int64_t number;
    memcpy(&number, STRING_AT(string, index), sizeof number);
    return number;
}

value ml_bytes_store32(value bytes, value index, int64_t number) {
    memcpy(STRING_AT(bytes, index), &number, sizeof(int32_t));
    return ML_UNIT;
}

value ml_bytes_store64(value bytes, value index, int64_t number) {
    memcpy(STRING_AT(bytes, index), &number, sizeof number);
    return ML_UNIT;
}

int64_t ml_int64_swap_bytes(int64_t number) {
    uint64_t bits = (uint64_t)number;
    bits = bits << 32 | bits >> 32;
    bits = (bits & 0x0000ffff0000ffff) << 16 | (bits >> 16 & 0x0000ffff0000ffff);
    return (int64_t)((bits & 0x00ff00ff00ff00ff) << 8 | (bits >> 8 & 0x00ff00ff00ff00ff));
}
