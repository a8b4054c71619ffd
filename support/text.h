/* Strings built piece by piece. A zeroed Text is empty. */
#ifndef MLCC_SUPPORT_TEXT_H
#define MLCC_SUPPORT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "support/vector.h"

#ifdef __GNUC__
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index)
#endif

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_char(Text *text, char character);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_spaces(Text *text, int count);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_vprintf(Text *text, const char *format, va_list arguments);

/* Adds the bytes as an OCaml string literal, quotes included. */
void text_add_quoted(Text *text, const char *bytes, size_t length);

/* The contents, ending in NUL. */
const char *text_string(const Text *text);

/* A new string, as from sprintf. */
const char *text_format(const char *format, ...) PRINTF_LIKE(1);
const char *text_vformat(const char *format, va_list arguments);

bool text_starts_with(const char *string, const char *prefix);

/* The pieces between the separators, of which there is always one. */
StringList text_split(const char *string, char separator);

/* The items as a sentence lists them: "a, b or c", if the conjunction is "or". */
const char *text_enumerate(StringList items, const char *conjunction);

/* Splits at white space as a shell would, with its quotes and backslashes but no substitution. */
StringList text_words(const char *string);

/* The string as one word for a shell. */
const char *text_quote_for_shell(const char *string);

/* The string with `replacement` in place of each `pattern`. */
const char *text_replace(const char *string, const char *pattern, const char *replacement);

/* A copy of the bytes from `start` up to `end`. */
Text text_slice(Text text, size_t start, size_t end);

bool text_equal(Text left, Text right);

/* A list of the strings that are given. */
#define STRINGS(...) strings_of((const char *const[]){__VA_ARGS__, NULL})
StringList strings_of(const char *const *strings);

void strings_append(StringList *strings, StringList more);

#endif
