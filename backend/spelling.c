/* Spells names, strings, comments and numbers in C. Whatever the OCaml source contains, the result
 * is a valid C token or comment. */
#include <inttypes.h>
#include <math.h>

#include "backend/unit.h"

enum { LONGEST_WORD = 48 };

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

int number_in(Table *table, const Name *key) {
    int *number = table_get(table, key);
    if (number == NULL) {
        number = MAKE(int, table->entries.count);
        table_put(table, key, number);
    }
    return *number;
}

/* Counts one more symbol that wants this name. */
static int count_claim(Linker *linker, const char *name) {
    int *count = table_get(&linker->name_counts, name_of(name));
    if (count == NULL) {
        count = NEW(int);
        table_put(&linker->name_counts, name_of(name), count);
    }
    return ++*count;
}

const char *c_symbol(Linker *linker, const char *prefix, const char *word, const char *near) {
    const char *name = text_format("%s_%s", prefix, word);
    int count = count_claim(linker, name);
    if (count > 1 && strcmp(word, near) != 0) {
        name = text_format("%s__%s", name, near);
        count = count_claim(linker, name);
    }
    /* A stem may end in a number itself, so a numbered name can be taken too. */
    while (count > 1) {
        name = text_format("%s__%d", name, count);
        count = count_claim(linker, name);
    }
    return name;
}

/* A copy, as a pointer into the symbol would not keep it from the collector. */
const char *symbol_stem(const char *symbol) {
    return text_format("%s", strchr(symbol, '_') + 1);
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
