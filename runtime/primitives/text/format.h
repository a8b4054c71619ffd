/* Formats: their parser, which the compiler shares with Scanf, and their layout as values.
 *
 * A format is a block: its source, the number of arguments that printing it takes, then items. An
 * item is a string of literal text or a directive. A directive is an integer, a letter joined to
 * flags; its width, its precision and its operand follow it, each if a flag says so.
 * internal_format.ml reads the same layout. */
#ifndef ML_FORMAT_H
#define ML_FORMAT_H

#include "runtime/primitives/buffer.h"

enum { ML_FORMAT_SOURCE, ML_FORMAT_ARITY, ML_FORMAT_FIRST_ITEM };

enum {
    ML_FORMAT_LETTER = 0xff,
    ML_FORMAT_HAS_WIDTH = 1 << 8,
    ML_FORMAT_HAS_PRECISION = 1 << 9,
    /* A string: 256 bits for %[, the signature for %{ and %(, the text for a directive of @. */
    ML_FORMAT_HAS_OPERAND = 1 << 10,
    ML_FORMAT_STAR_WIDTH = 1 << 11,
    ML_FORMAT_STAR_PRECISION = 1 << 12,
    ML_FORMAT_LEFT = 1 << 13,
    ML_FORMAT_ZEROS = 1 << 14,
    ML_FORMAT_PLUS = 1 << 15,
    ML_FORMAT_SPACE = 1 << 16,
    ML_FORMAT_ALTERNATE = 1 << 17,
    ML_FORMAT_SKIP = 1 << 18,
    ML_FORMAT_INT32 = 1 << 19,
    ML_FORMAT_INT64 = 1 << 20,
    ML_FORMAT_NATIVEINT = 1 << 21,
    /* The letter follows @. Every break has the letter ';', with its two numbers as width and
     * precision. A box or a tag has a width if <...> follows it, as items that end with the letter
     * ML_FORMAT_END_OF_NAME. The letter of a scanning indication is ML_FORMAT_INDICATION. */
    ML_FORMAT_PRETTY = 1 << 22
};

enum { ML_FORMAT_END_OF_NAME = '>', ML_FORMAT_INDICATION = 'c' };

/* No text gives this letter, but internal_directives.ml does. The width is a number of arguments,
 * and field 0 of the operand is a function from an array of those to a string. */
enum { ML_FORMAT_COMPUTED = '?' };

typedef struct {
    int code; /* the letter and the flags */
    int64_t width, precision;
} ml_directive;

/* A string of `number` bytes, or the integer `number` if `text` is NULL. */
typedef struct {
    const char *text;
    int64_t number;
} ml_format_item;

typedef struct {
    ml_buffer items, texts;
    ml_buffer signature; /* the types of the arguments, as "%i%s" */
    int64_t arity;
    char error[160];
} ml_parsed_format;

/* A width or a precision may not pass `longest`, the length of the longest string. On failure it
 * fills `error`, and there is nothing to release. */
bool ml_format_parse(ml_parsed_format *parsed, const char *source, size_t length, int64_t longest);
void ml_format_release(ml_parsed_format *parsed);

size_t ml_format_item_count(const ml_parsed_format *parsed);
ml_format_item ml_format_item_at(const ml_parsed_format *parsed, size_t index);

#endif
