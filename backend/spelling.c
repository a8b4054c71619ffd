/* Spells names, strings, comments and numbers in C. Whatever the OCaml source contains, the result
 * is a valid C token or comment. */
#include <inttypes.h>
#include <math.h>

#include "backend/unit.h"

enum {
    LONGEST_WORD = 48,
    /* ISO C promises string literals of 4,095 bytes. */
    LONGEST_PLACE = 4000,
    MOST_INLINED_PLACES = 8
};

static bool is_alphanumeric(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

const char *c_word(const Name *name) {
    Text word = {0};
    bool is_apart = false;
    for (int i = 0; name != NULL && i < name->length && word.length < LONGEST_WORD; i++) {
        char c = name->text[i];
        if (!is_alphanumeric(c) || (word.length == 0 && c <= '9')) {
            is_apart = word.length > 0;
            continue;
        }
        if (is_apart)
            text_add_char(&word, '_');
        text_add_char(&word, c);
        is_apart = false;
    }
    return word.length > 0 ? text_string(&word) : "t";
}

/* A word never has two underscores in a row, so a numbered name is not another's. */
const char *c_symbol(Linker *linker, const char *prefix, const Name *name) {
    const Name *plain = name_of(text_format("%s_%s", prefix, c_word(name)));
    int *count = table_get(&linker->name_counts, plain);
    if (count == NULL) {
        count = NEW(int);
        table_put(&linker->name_counts, plain, count);
    }
    return ++*count == 1 ? plain->text : text_format("%s__%d", plain->text, *count);
}

void c_add_string(Text *out, const char *bytes) {
    text_add_char(out, '"');
    for (const unsigned char *c = (const unsigned char *)bytes; *c != '\0'; c++) {
        if (*c == '"' || *c == '\\' || *c == '?')
            text_printf(out, "\\%c", *c);
        else if (*c < ' ' || *c > '~')
            text_printf(out, "\\%03o", *c);
        else
            text_add_char(out, (char)*c);
    }
    text_add_char(out, '"');
}

void c_add_comment(Text *out, const char *bytes) {
    text_add(out, "/* ");
    for (const char *c = bytes; *c != '\0'; c++) {
        bool is_safe = *c >= ' ' && *c <= '~' && *c != '*' && *c != '?' && *c != '\\';
        text_add_char(out, is_safe ? *c : '.');
    }
    text_add(out, " */");
}

const char *c_place(const Place *place) {
    Text lines = {0}, literal = {0};
    for (int i = 0; place != NULL && i < MOST_INLINED_PLACES; place = place->caller, i++) {
        const char *line = text_format("%s%s", i > 0 ? "\n" : "",
                                       span_trace_line(place->function->text, place->span));
        if (lines.length + strlen(line) <= LONGEST_PLACE)
            text_add(&lines, line);
    }
    if (lines.length == 0)
        return "NULL";
    c_add_string(&literal, text_string(&lines));
    return text_string(&literal);
}

const char *c_type(Rep rep) {
    return rep == REP_FLOAT ? "double" : rep == REP_WORD ? "int64_t" : "value";
}

const char *c_word_literal(int64_t word) {
    if (word == INT64_MIN)
        return "INT64_MIN";
    return text_format(word < 0 ? "(%" PRId64 ")" : "%" PRId64, word);
}

/* Hexadecimal is exact under every C compiler. */
const char *c_float_literal(double real) {
    if (!isfinite(real))
        return text_format("ml_float_of_word(%s)", c_word_literal(ml_word_of_float(real)));
    bool is_whole = fabs(real) < 1e15 && real == floor(real);
    const char *digits = is_whole ? text_format("%.1f", real) : text_format("%a", real);
    return signbit(real) ? text_format("(%s)", digits) : digits;
}
