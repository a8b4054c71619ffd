/* Numbers as text, for Printf and for the string_of_ functions. */
#include "runtime/primitives/text/number_printer.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>

#include "runtime/primitives/common.h"

enum {
    PRINT_MAX_DIGITS = 32,       /* of a 64-bit integer in any base, with separators */
    PRINT_MAX_FLOAT_DIGITS = 330 /* of a float, beyond those that its precision asks for */
};

/* Integers. Digits are written backwards from `end`; the result is where they start. */

static char *print_decimal(char *end, uint64_t number) {
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    for (; number >= 100; number /= 100)
        memcpy(end -= 2, pairs + number % 100 * 2, 2);
    memcpy(end - 2, pairs + number * 2, 2);
    return end - 1 - (number >= 10);
}

static char *print_grouped(char *end, uint64_t number) {
    for (int count = 0; count == 0 || number != 0; count++, number /= 10) {
        if (count > 0 && count % 3 == 0)
            *--end = '_';
        *--end = (char)('0' + number % 10);
    }
    return end;
}

static char *print_bits(char *end, uint64_t number, int letter) {
    const char *digits = letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    int bits = letter == 'o' ? 3 : 4;
    do {
        *--end = digits[number & ((1U << bits) - 1)];
        number >>= bits;
    } while (number != 0);
    return end;
}

static uint64_t print_magnitude(int64_t number) {
    return number < 0 ? -(uint64_t)number : (uint64_t)number;
}

static uint64_t print_unsigned(int code, int64_t number) {
    if (code & ML_FORMAT_INT32)
        return (uint32_t)number;
    if (code & ML_FORMAT_INT64)
        return (uint64_t)number;
    return code & ML_FORMAT_NATIVEINT ? (ml_word)number : (ml_word)number << 1 >> 1;
}

static void print_sign(ml_buffer *buffer, int code, bool is_negative) {
    if (is_negative || code & (ML_FORMAT_PLUS | ML_FORMAT_SPACE))
        ml_buffer_add_char(buffer, (char)(is_negative ? '-' : code & ML_FORMAT_PLUS ? '+' : ' '));
}

void ml_print_integer(ml_buffer *buffer, ml_directive directive, int64_t number) {
    char digits[PRINT_MAX_DIGITS], *end = digits + sizeof digits, *start;
    int letter = directive.code & ML_FORMAT_LETTER;
    bool is_signed = letter == 'd' || letter == 'i';
    bool is_alternate = directive.code & ML_FORMAT_ALTERNATE;
    uint64_t bits = is_signed ? print_magnitude(number) : print_unsigned(directive.code, number);
    if (is_signed)
        print_sign(buffer, directive.code, number < 0);
    if (is_signed || letter == 'u') {
        bool is_grouped = is_alternate && !(directive.code & (ML_FORMAT_PLUS | ML_FORMAT_SPACE));
        start = is_grouped ? print_grouped(end, bits) : print_decimal(end, bits);
    } else {
        start = print_bits(end, bits, letter);
        if (is_alternate && bits != 0 && letter == 'o')
            *--start = '0';
        else if (is_alternate && bits != 0)
            ml_buffer_add(buffer, (char[]){'0', (char)letter}, 2);
    }
    if (directive.precision > end - start)
        ml_buffer_insert(buffer, buffer->length, '0',
                         (size_t)(directive.precision - (end - start)));
    ml_buffer_add(buffer, start, (size_t)(end - start));
}

value ml_int64_to_string(int64_t number) {
    char digits[PRINT_MAX_DIGITS] = {0}, *end = digits + sizeof digits - sizeof(value);
    char *start = print_decimal(end, print_magnitude(number));
    if (number < 0)
        *--start = '-';
    /* Whole words are copied, with the zeros that follow the digits. */
    size_t length = (size_t)(end - start), words = ML_STRING_WORDS(length);
    value string = ml_alloc(words, ML_STRING_TAG);
    for (size_t i = 0; i < words; i++)
        memcpy(&ML_FIELD(string, i), start + i * sizeof(value), sizeof(value));
    size_t last = words * sizeof(value) - 1;
    ML_BYTES(string)[last] = (unsigned char)(last - length);
    return string;
}

/* Floats. These print a finite number that is not negative. */

#define PRINT_FRACTION_BITS 52
#define PRINT_FRACTION_MASK (((uint64_t)1 << PRINT_FRACTION_BITS) - 1)

/* %f in exact integer arithmetic, which is much faster than the C library. It declines a number
 * whose fraction, times ten, would not fit in a word. */
static bool print_fixed(ml_buffer *buffer, double number, int64_t precision) {
    uint64_t bits = (uint64_t)ml_word_of_float(number);
    int shift = bits == 0 ? 1 : 1023 + PRINT_FRACTION_BITS - (int)(bits >> PRINT_FRACTION_BITS);
    if (shift < 1 || shift > 60 || precision > PRINT_MAX_DIGITS)
        return false;
    uint64_t mantissa = bits == 0 ? 0 : (bits & PRINT_FRACTION_MASK) + PRINT_FRACTION_MASK + 1;
    uint64_t one = (uint64_t)1 << shift, whole = mantissa >> shift, fraction = mantissa & (one - 1);
    char text[2 * PRINT_MAX_DIGITS + 1], *point = text + PRINT_MAX_DIGITS, *end = point + 1;
    uint64_t last_digit = whole;
    for (int i = 0; i < precision; i++, fraction &= one - 1) {
        fraction *= 10;
        last_digit = fraction >> shift;
        *end++ = (char)('0' + last_digit);
    }
    if (2 * fraction + last_digit % 2 > one) { /* a tie rounds to even */
        char *digit = end - 1;
        while (digit > point && *digit == '9')
            *digit-- = '0';
        if (digit > point)
            ++*digit;
        else
            whole++;
    }
    *point = '.';
    char *start = print_decimal(point, whole);
    ml_buffer_add(buffer, start, (size_t)((precision > 0 ? end : point) - start));
    return true;
}

static void print_with_libc(ml_buffer *buffer, int letter, double number, int64_t precision) {
    int digits = precision > INT_MAX / 2 ? INT_MAX / 2 : (int)precision;
    size_t size = (size_t)digits + PRINT_MAX_FLOAT_DIGITS;
    const char *format = letter == 'f' ? "%.*f" : letter == 'e' ? "%.*e" : "%.*g";
    int length = snprintf(ml_buffer_room(buffer, size), size, format, digits, number);
    buffer->length += length > 0 ? (size_t)length : 0;
}

/* %g is %f without final zeros, for a number whose digits before the point are few enough. */
static void print_general(ml_buffer *buffer, double number, int64_t precision) {
    int exponent = number >= 1 || number == 0 ? 0 : number >= 0.1 ? -1 : number >= 0.01 ? -2 : -3;
    for (uint64_t power = 10; number >= (double)power && exponent < 17; power *= 10)
        exponent++;
    precision += precision == 0;
    if (exponent + 1 >= precision || !print_fixed(buffer, number, precision - 1 - exponent)) {
        print_with_libc(buffer, 'g', number, precision);
        return;
    }
    while (buffer->bytes[buffer->length - 1] == '0')
        buffer->length--;
    buffer->length -= buffer->bytes[buffer->length - 1] == '.';
}

/* A negative precision asks for as many digits as it takes. */
static void print_hexadecimal(ml_buffer *buffer, double number, int64_t precision) {
    uint64_t bits = (uint64_t)ml_word_of_float(number), mantissa = bits & PRINT_FRACTION_MASK;
    int exponent = (int)(bits >> PRINT_FRACTION_BITS) - 1023;
    if (exponent > -1023)
        mantissa += PRINT_FRACTION_MASK + 1;
    else
        exponent = bits == 0 ? 0 : -1022;
    if (precision >= 0 && precision < PRINT_FRACTION_BITS / 4) {
        uint64_t unit = (uint64_t)1 << (PRINT_FRACTION_BITS - 4 * precision);
        mantissa = (mantissa + unit / 2 - !(mantissa & unit)) & ~(unit - 1);
    }
    ml_buffer_add(buffer, (char[]){'0', 'x', (char)('0' + (mantissa >> PRINT_FRACTION_BITS))}, 3);
    mantissa &= PRINT_FRACTION_MASK;
    for (int64_t i = 0; precision < 0 ? mantissa != 0 : i < precision; i++) {
        if (i == 0)
            ml_buffer_add_char(buffer, '.');
        ml_buffer_add_char(buffer, "0123456789abcdef"[mantissa >> (PRINT_FRACTION_BITS - 4)]);
        mantissa = mantissa << 4 & PRINT_FRACTION_MASK;
    }
    ml_buffer_add_char(buffer, 'p');
    ml_print_integer(buffer, (ml_directive){.code = 'd' | ML_FORMAT_PLUS}, exponent);
}

/* %g, with a final dot if it would read as an integer. */
static void print_lexeme(ml_buffer *buffer, double number, int64_t precision) {
    size_t start = buffer->length;
    print_general(buffer, number, precision);
    *ml_buffer_room(buffer, 1) = '\0';
    if (strpbrk(buffer->bytes + start, ".e") == NULL)
        ml_buffer_add_char(buffer, '.');
}

static void print_signed_float(ml_buffer *buffer, int code, double number, int64_t precision) {
    int letter = code & ML_FORMAT_LETTER;
    bool is_lexeme = letter == 'F', is_hexadecimal = letter == 'h';
    if (is_lexeme && !isfinite(number)) {
        ml_buffer_add_text(buffer, isnan(number) ? "nan"
                                   : number < 0  ? "neg_infinity"
                                                 : "infinity");
        return;
    }
    print_sign(buffer, code, ml_word_of_float(number) < 0);
    number = fabs(number);
    if (!isfinite(number))
        ml_buffer_add_text(buffer, isnan(number) ? "nan" : is_hexadecimal ? "infinity" : "inf");
    else if (is_hexadecimal || (is_lexeme && code & ML_FORMAT_ALTERNATE))
        print_hexadecimal(buffer, number, precision);
    else if (is_lexeme)
        print_lexeme(buffer, number, precision < 0 ? 12 : precision);
    else if (letter == 'g')
        print_general(buffer, number, precision < 0 ? 6 : precision);
    else if (letter != 'f' || !print_fixed(buffer, number, precision < 0 ? 6 : precision))
        print_with_libc(buffer, letter, number, precision < 0 ? 6 : precision);
}

void ml_print_float(ml_buffer *buffer, ml_directive directive, double number) {
    int letter = directive.code & ML_FORMAT_LETTER, lower_case = 'a' - 'A';
    bool is_upper = letter == 'E' || letter == 'G' || letter == 'H';
    bool has_precision = directive.code & (ML_FORMAT_HAS_PRECISION | ML_FORMAT_STAR_PRECISION);
    size_t start = buffer->length;
    print_signed_float(buffer, directive.code + (is_upper ? lower_case : 0), number,
                       has_precision ? directive.precision : -1);
    for (size_t i = start; is_upper && i < buffer->length; i++)
        if (buffer->bytes[i] >= 'a')
            buffer->bytes[i] = (char)(buffer->bytes[i] - lower_case);
}

value ml_float_to_string(double number) {
    ml_print_float(&ml_scratch,
                   (ml_directive){.code = (isfinite(number) ? 'F' : 'g') | ML_FORMAT_HAS_PRECISION,
                                  .precision = 12},
                   number);
    return ml_scratch_string();
}
