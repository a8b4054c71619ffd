/* Laying out a source line so that the marks below it line up on any terminal. */
#include "support/excerpt.h"

#include "support/text.h"
#include "support/unicode.h"

enum { TAB_WIDTH = 8, MAX_BYTES_BEFORE = 120, MAX_BYTES_AFTER = 160, REPLACEMENT = 0xFFFD };

/* Adds what is shown for a character that starts at `column`, and gives its width. */
static int add_character(Text *line, uint32_t code, int column) {
    if (code == '\t') {
        text_add_spaces(line, TAB_WIDTH - column % TAB_WIDTH);
        return TAB_WIDTH - column % TAB_WIDTH;
    }
    bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
    unicode_add(line, is_control ? REPLACEMENT : code);
    return unicode_width(code);
}

Excerpt excerpt_of(Span span) {
    span = span_in_text(span);
    if (span.source == NULL)
        return (Excerpt){"(the text of this line is not available)", "", ""};
    const char *text = span.source->text;
    Text line = {0}, indentation = {0}, marks = {0};
    int offset = span.start - span_position(span).byte_column;
    if (span.start - offset > MAX_BYTES_BEFORE) {
        offset = span.start - MAX_BYTES_BEFORE / 2;
        while (offset < span.start && (text[offset] & 0xC0) == 0x80)
            offset++;
        text_add(&line, "...");
        text_add(&indentation, "   ");
    }
    for (int column = 0; offset < span.source->length && text[offset] != '\n';) {
        if (offset > span.start + MAX_BYTES_AFTER) {
            text_add(&line, "...");
            break;
        }
        Character character = unicode_decode(text + offset);
        int width = add_character(&line, character.code, column);
        if (offset < span.start)
            text_add_spaces(&indentation, width);
        else if (offset < span.end)
            text_printf(&marks, "%.*s", width, "^^^^^^^^");
        column += width;
        offset += character.length;
    }
    return (Excerpt){text_string(&line), text_string(&indentation),
                     marks.length == 0 ? "^" : text_string(&marks)};
}
