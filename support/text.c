/* Growable strings. The bytes past the end are always zero. */
#include "support/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "support/memory.h"

/* Most of what is formatted is shorter, so it is formatted only once, on the stack. */
enum { SHORT_TEXT = 512 };

/* Makes room for `extra` bytes and a NUL, and gives the place for them. */
static char *reserve(Text *text, size_t extra) {
    if (text->length + extra >= text->capacity) {
        text->capacity = 2 * text->length + extra + 16;
        char *grown = memory_allocate_bytes(text->capacity);
        text->bytes = memcpy(grown, text_string(text), text->length);
    }
    return text->bytes + text->length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (length > 0)
        memcpy(reserve(text, length), bytes, length);
    text->length += length;
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char character) {
    *reserve(text, 1) = character;
    text->length++;
}

void text_add_spaces(Text *text, int count) {
    for (int i = 0; i < count; i++)
        text_add_char(text, ' ');
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    va_list retry;
    va_copy(retry, arguments);
    char start[SHORT_TEXT];
    int length = vsnprintf(start, sizeof start, format, arguments);
    if (length >= SHORT_TEXT)
        text->length +=
            (size_t)vsnprintf(reserve(text, (size_t)length), (size_t)length + 1, format, retry);
    else if (length > 0)
        text_add_bytes(text, start, (size_t)length);
    va_end(retry);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_add_quoted(Text *text, const char *bytes, size_t length) {
    text_add_char(text, '"');
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (byte == '"' || byte == '\\')
            text_printf(text, "\\%c", byte);
        else if (byte == '\n')
            text_add(text, "\\n");
        else if (byte < ' ' || byte > '~')
            text_printf(text, "\\%03d", byte);
        else
            text_add_char(text, bytes[i]);
    }
    text_add_char(text, '"');
}

const char *text_string(const Text *text) {
    return text->bytes == NULL ? "" : text->bytes;
}

const char *text_vformat(const char *format, va_list arguments) {
    Text text = {0};
    text_vprintf(&text, format, arguments);
    return text_string(&text);
}

const char *text_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *string = text_vformat(format, arguments);
    va_end(arguments);
    return string;
}

bool text_starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

StringList text_split(const char *string, char separator) {
    StringList pieces = {0};
    do {
        size_t length = strcspn(string, (char[]){separator, '\0'});
        PUSH(pieces, memory_copy_string(string, length));
        string += length;
    } while (*string++ != '\0');
    return pieces;
}

const char *text_enumerate(StringList items, const char *conjunction) {
    Text text = {0};
    EACH (const char *, item, items) {
        if (item_index > 0 && item_index == items.count - 1)
            text_printf(&text, " %s ", conjunction);
        else if (item_index > 0)
            text_add(&text, ", ");
        text_add(&text, item);
    }
    return text_string(&text);
}

/* Between double quotes, a backslash escapes only these. */
static bool is_escape(const char *text, char quote) {
    return text[0] == '\\' && text[1] != '\0' &&
           (quote == 0 || (quote == '"' && strchr("\"\\$`", text[1]) != NULL));
}

StringList text_words(const char *string) {
    StringList words = {0};
    for (;;) {
        while (isspace((unsigned char)*string))
            string++;
        if (*string == '\0')
            return words;
        Text word = {0};
        for (char quote = 0; *string != '\0' && (quote || !isspace((unsigned char)*string));
             string++) {
            if (is_escape(string, quote))
                text_add_char(&word, *++string);
            else if (*string == quote)
                quote = 0;
            else if (!quote && (*string == '"' || *string == '\''))
                quote = *string;
            else
                text_add_char(&word, *string);
        }
        PUSH(words, text_string(&word));
    }
}

const char *text_quote_for_shell(const char *string) {
    return text_format("'%s'", text_replace(string, "'", "'\\''"));
}

const char *text_replace(const char *string, const char *pattern, const char *replacement) {
    Text text = {0};
    for (const char *at; (at = strstr(string, pattern)) != NULL; string = at + strlen(pattern)) {
        text_add_bytes(&text, string, (size_t)(at - string));
        text_add(&text, replacement);
    }
    text_add(&text, string);
    return text_string(&text);
}

Text text_slice(Text text, size_t start, size_t end) {
    size_t length = end - start;
    return (Text){memory_copy_string(text_string(&text) + start, length), length, length + 1};
}

bool text_equal(Text left, Text right) {
    return left.length == right.length &&
           memcmp(text_string(&left), text_string(&right), left.length) == 0;
}

StringList strings_of(const char *const *strings) {
    StringList list = {0};
    for (; *strings != NULL; strings++)
        PUSH(list, *strings);
    return list;
}

void strings_append(StringList *strings, StringList more) {
    EACH (const char *, string, more)
        PUSH(*strings, string);
}
