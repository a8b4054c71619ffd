/* Numbers from text, in the syntax of OCaml's literals. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "runtime/primitives/common.h"

static unsigned parse_digit_value(char digit) {
    if (digit >= '0' && digit <= '9')
        return (unsigned)(digit - '0');
    char lower = (char)(digit | ('a' - 'A'));
    return lower >= 'a' && lower <= 'f' ? (unsigned)(lower - 'a' + 10) : 16;
}

/* The base that a prefix such as 0x names, or 0 if there is none. */
static unsigned parse_base_prefix(const char *text) {
    switch (text[0] == '0' ? text[1] | ('a' - 'A') : 0) {
    case 'x': return 16;
    case 'u': return 10;
    case 'o': return 8;
    case 'b': return 2;
    default: return 0;
    }
}

/* Without a prefix the number and its sign must fit `bits`. With one it may fill them and wrap. */
static bool parse_integer_text(value string, int bits, int64_t *number) {
    const char *text = ML_TEXT(string), *end = text + ml_length(string);
    bool is_negative = *text == '-';
    text += is_negative || *text == '+';
    unsigned prefix = parse_base_prefix(text), base = prefix ? prefix : 10;
    text += prefix ? 2 : 0;
    uint64_t limit = UINT64_MAX >> (64 - bits), magnitude = 0;
    if (!prefix)
        limit = limit / 2 + is_negative;
    if (text == end || *text == '_')
        return false;
    for (; text < end; text++) {
        unsigned digit = parse_digit_value(*text);
        if (*text == '_')
            continue;
        if (digit >= base || (magnitude > limit / 32 && magnitude > (limit - digit) / base))
            return false;
        magnitude = magnitude * base + digit;
    }
    *number = (int64_t)(is_negative ? -magnitude : magnitude);
    return true;
}

value ml_int_of_string(value string) {
    int64_t number;
    return parse_integer_text(string, ML_WORD_BITS - 1, &number) ? ML_INT(number)
                                                                 : ml_failwith("int_of_string");
}

value ml_int32_of_string(value string) {
    int64_t number;
    return parse_integer_text(string, 32, &number)
               ? ml_box_integer(&ml_int32_operations, (int32_t)(uint32_t)number)
               : ml_failwith("Int32.of_string");
}

value ml_int64_of_string(value string) {
    int64_t number;
    return parse_integer_text(string, 64, &number) ? ml_box_integer(&ml_int64_operations, number)
                                                   : ml_failwith("Int64.of_string");
}

value ml_nativeint_of_string(value string) {
    int64_t number;
    return parse_integer_text(string, ML_WORD_BITS, &number)
               ? ml_box_integer(&ml_nativeint_operations, (value)number)
               : ml_failwith("Nativeint.of_string");
}

/* The digits of a hexadecimal float stand for `mantissa` times two to the `exponent`. */
typedef struct {
    int64_t mantissa, exponent;
    bool has_digits;
} ParsedDigits;

/* Digits that the mantissa has no room for leave a trace in its last bit, so that it rounds well.
 */
static ParsedDigits parse_hexadecimal_digits(char **text) {
    ParsedDigits digits = {0, 0, false};
    for (bool is_fraction = false;; ++*text) {
        unsigned digit = parse_digit_value(**text);
        if (**text == '.' && !is_fraction) {
            is_fraction = true;
            continue;
        }
        if (digit >= 16)
            return digits;
        bool is_full = digits.mantissa >> 56 != 0;
        digits.mantissa = is_full ? digits.mantissa | (digit != 0) : digits.mantissa << 4 | digit;
        digits.exponent += 4 * (is_full - is_fraction);
        digits.has_digits = true;
    }
}

/* Reads what follows 0x, as OCaml does and strtod does not: a subnormal number is rounded twice,
 * and an exponent beyond an int needs no digits before it. Gives the end, or NULL. */
static char *parse_hexadecimal(char *text, double *number) {
    ParsedDigits digits = parse_hexadecimal_digits(&text);
    long exponent = 0;
    if (*text == 'p' || *text == 'P') {
        const char *start = text + 1;
        exponent = strtol(start, &text, 10);
        if (text == start)
            return NULL;
    }
    bool is_huge = exponent <= INT_MIN || exponent >= INT_MAX;
    double scale = fmax(INT_MIN, fmin(INT_MAX, (double)exponent + (double)digits.exponent));
    *number = ldexp((double)digits.mantissa, (int)scale);
    return digits.has_digits || is_huge ? text : NULL;
}

value ml_float_of_string(value string) {
    size_t length = ml_length(string), kept = 0;
    char *text = ml_buffer_room(&ml_scratch, length + 1), *end;
    for (size_t i = 0; i < length; i++)
        if (ML_TEXT(string)[i] != '_')
            text[kept++] = ML_TEXT(string)[i];
    text[kept] = '\0';
    char *digits = text + (*text == '-' || *text == '+');
    double number = 0;
    if (parse_base_prefix(digits) == 16) {
        end = parse_hexadecimal(digits + 2, &number);
        number = *text == '-' ? -number : number;
    } else {
        number = strtod(text, &end);
    }
    bool is_valid = kept > 0 && end == text + kept;
    ml_buffer_clear(&ml_scratch);
    return is_valid ? ml_box_float(number) : ml_failwith("float_of_string");
}
