/* Each literal reads back as the same value, unless it is a string that is cut. */
#include "toplevel/literals.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "support/text.h"

enum { FIRST_BEYOND_ASCII = 128 };

static const char *float_text(double number) {
    static const int precisions[] = {12, 15, 18};
    if (!isfinite(number))
        return isnan(number) ? "nan" : number < 0 ? "neg_infinity" : "infinity";
    const char *text = NULL;
    for (int i = 0; i < 3 && (text == NULL || strtod(text, NULL) != number); i++)
        text = text_format("%.*g", precisions[i], number);
    return strpbrk(text, ".e") == NULL ? text_format("%s.", text) : text;
}

static void add_escaped(Text *text, unsigned char byte, char quote) {
    static const char controls[] = "\n\t\r\b", letters[] = "ntrb";
    const char *control = byte == '\0' ? NULL : strchr(controls, byte);
    if (control != NULL)
        text_printf(text, "\\%c", letters[control - controls]);
    else if (byte == '\\' || byte == (unsigned char)quote)
        text_printf(text, "\\%c", byte);
    else if (byte < ' ' || byte > '~')
        text_printf(text, "\\%03d", byte);
    else
        text_add_char(text, (char)byte);
}

static const char *character_text(unsigned char byte) {
    Text text = {0};
    add_escaped(&text, byte, '\'');
    return text_format("'%s'", text_string(&text));
}

/* A string is taken to be text, which may be in UTF-8. */
static const char *string_text(value string, size_t longest, bool is_text) {
    Text text = {0};
    size_t length = ml_length(string);
    text_add(&text, is_text ? "\"" : "Bytes.of_string \"");
    for (size_t i = 0; i < length && i < longest; i++)
        if (is_text && ML_BYTES(string)[i] >= FIRST_BEYOND_ASCII)
            text_add_char(&text, (char)ML_BYTES(string)[i]);
        else
            add_escaped(&text, ML_BYTES(string)[i], '"');
    text_add_char(&text, '"');
    if (length > longest)
        text_printf(&text, "... (* string length %zu; truncated *)", length);
    return text_string(&text);
}

static const char *bare_text(Predefined type, value any, int longest) {
    static const char *const suffixes[PREDEFINED_COUNT + 1] = {
        [PREDEFINED_INT32] = "l", [PREDEFINED_INT64] = "L", [PREDEFINED_NATIVEINT] = "n"};
    static const char unknown[] = "<unknown>";
    int tag = ML_IS_INT(any) ? -1 : ML_TAG(any);
    if (type == PREDEFINED_INT)
        return tag < 0 ? text_format("%" PRIdPTR, ML_UNTAG(any)) : unknown;
    if (type == PREDEFINED_CHAR)
        return tag < 0 ? character_text((unsigned char)ML_UNTAG(any)) : unknown;
    if (type == PREDEFINED_FLOAT)
        return tag == ML_FLOAT_TAG ? float_text(ML_FLOAT(any)) : unknown;
    if (type == PREDEFINED_STRING || type == PREDEFINED_BYTES)
        return tag == ML_STRING_TAG ? string_text(any, (size_t)longest, type == PREDEFINED_STRING)
                                    : unknown;
    if (suffixes[type] != NULL)
        return tag == ML_CUSTOM_TAG ? text_format("%" PRId64 "%s", ML_INT64(any), suffixes[type])
                                    : unknown;
    return NULL;
}

const char *literal_text(Predefined type, value any, int longest, bool is_argument) {
    const char *text = bare_text(type, any, longest < 0 ? 0 : longest);
    bool is_enclosed =
        text != NULL && is_argument &&
        (text[0] == '-' || type == PREDEFINED_BYTES || strcmp(text, "neg_infinity") == 0);
    return is_enclosed ? text_format("(%s)", text) : text;
}
