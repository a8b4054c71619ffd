/* Reading numbers and escapes, whose shape the lexer has checked. */
#include "frontend/syntax/literal.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/target.h"
#include "support/unicode.h"

typedef struct {
    char suffix;
    const char *name;
} IntegerType;

static const IntegerType integer_types[] = {
    [AST_CONSTANT_INT] = {'\0', "int"},
    [AST_CONSTANT_INT32] = {'l', "int32"},
    [AST_CONSTANT_INT64] = {'L', "int64"},
    [AST_CONSTANT_NATIVEINT] = {'n', "nativeint"},
};

static int width_of(AstConstantKind kind) {
    if (kind == AST_CONSTANT_INT)
        return target_int_bits();
    return kind == AST_CONSTANT_NATIVEINT ? target_word_bits()
           : kind == AST_CONSTANT_INT32   ? 32
                                          : 64;
}

/* The low bits of `bits` that the type holds, with their sign extended. */
static AstConstant wrapped(AstConstantKind kind, uint64_t bits) {
    uint64_t sign = UINT64_C(1) << (width_of(kind) - 1);
    int64_t magnitude = (int64_t)(bits & (sign - 1));
    return (AstConstant){kind,
                         .integer = bits & sign ? magnitude - (int64_t)(sign - 1) - 1 : magnitude};
}

/* Reads digits and underscores. False if their value passes `limit`. */
static bool read_digits(const char *cursor, const char *end, unsigned base, uint64_t limit,
                        uint64_t *result) {
    for (*result = 0; cursor < end; cursor++) {
        if (*cursor == '_')
            continue;
        unsigned digit = (unsigned)(*cursor <= '9' ? *cursor - '0' : tolower(*cursor) - 'a' + 10);
        if (*result > (limit - digit) / base)
            return false;
        *result = *result * base + digit;
    }
    return true;
}

static unsigned base_of_letter(char letter) {
    switch (tolower(letter)) {
    case 'x': return 16;
    case 'o': return 8;
    case 'b': return 2;
    }
    return 10;
}

static AstConstant integer_between(const char *start, const char *end) {
    AstConstantKind kind = AST_CONSTANT_NATIVEINT;
    while (kind != AST_CONSTANT_INT && integer_types[kind].suffix != end[-1])
        kind--;
    end -= kind != AST_CONSTANT_INT;
    unsigned base = end - start > 2 ? base_of_letter(start[1]) : 10;

    /* A decimal literal may reach the size of the least integer, because its sign comes later.
     * In other bases, any pattern of bits that fits is allowed. */
    uint64_t least = UINT64_C(1) << (width_of(kind) - 1);
    uint64_t limit = base == 10 ? least : least + (least - 1);
    uint64_t bits;
    if (!read_digits(base == 10 ? start : start + 2, end, base, limit, &bits))
        return (AstConstant){kind, .fault = text_format("this integer is too large for the type %s",
                                                        integer_types[kind].name)};
    return wrapped(kind, bits);
}

AstConstant literal_integer(Span span) {
    return integer_between(span.source->text + span.start, span.source->text + span.end);
}

AstConstant literal_integer_of(const char *digits, char suffix) {
    const char *start = digits + (digits[0] == '-' || digits[0] == '+');
    unsigned base = start[0] == '0' ? base_of_letter(start[1]) : 10;
    const char *first = base == 10 ? start : start + 2;
    const char *allowed =
        base == 16 ? "_0123456789abcdefABCDEF" : text_format("%.*s", (int)base + 1, "_0123456789");
    if (first[0] == '\0' || first[strspn(first, allowed)] != '\0' || strchr("lLn", suffix) == NULL)
        return literal_unknown();
    const char *whole = text_format("%s%c", start, suffix);
    AstConstant number = integer_between(whole, whole + strlen(whole));
    return digits[0] == '-' ? literal_negate(number) : number;
}

static AstConstant float_between(const char *start, const char *end) {
    Text digits = {0};
    for (; start < end; start++)
        if (*start != '_')
            text_add_char(&digits, *start);
    char *rest;
    double real = strtod(text_string(&digits), &rest);
    return digits.length == 0 || *rest != '\0' ? literal_unknown()
                                               : (AstConstant){AST_CONSTANT_FLOAT, .real = real};
}

AstConstant literal_float(Span span) {
    return float_between(span.source->text + span.start, span.source->text + span.end);
}

AstConstant literal_float_of(const char *digits, char suffix) {
    return suffix != '\0' ? literal_unknown() : float_between(digits, digits + strlen(digits));
}

AstConstant literal_unknown(void) {
    return (AstConstant){AST_CONSTANT_INT, .fault = "this is not a valid number"};
}

AstConstant literal_negate(AstConstant number) {
    if (number.fault != NULL)
        return number;
    if (number.kind == AST_CONSTANT_FLOAT)
        return (AstConstant){AST_CONSTANT_FLOAT, .real = -number.real};
    return wrapped(number.kind, 0 - (uint64_t)number.integer);
}

char literal_escape(Span span) {
    const char *start = span.source->text + span.start + 1;
    const char *end = span.source->text + span.end;
    if (end - start == 1) {
        static const char letters[] = "ntbr";
        const char *letter = strchr(letters, *start);
        return letter == NULL ? *start : "\n\t\b\r"[letter - letters];
    }
    unsigned base = base_of_letter(*start);
    uint64_t code;
    if (!read_digits(base == 10 ? start : start + 1, end, base, UINT8_MAX, &code))
        diagnostic_error(span, "this escape is past the last character, 255");
    return (char)code;
}

void literal_add_unicode(Text *text, Span span) {
    const char *start = span.source->text + span.start + strlen("\\u{");
    const char *end = span.source->text + span.end - strlen("}");
    uint64_t code;
    if (end - start > 6 || !read_digits(start, end, 16, UINT32_MAX, &code) ||
        !unicode_is_scalar((uint32_t)code))
        diagnostic_error(span, "this escape is not a Unicode scalar value of up to six digits");
    unicode_add(text, (uint32_t)code);
}
