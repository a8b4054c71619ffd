/* Strings and source positions as JSON. */
#include "support/json.h"

#include <string.h>

#include "support/unicode.h"

void json_quote_bytes(Text *out, const char *bytes, size_t length) {
    text_add_char(out, '"');
    for (const char *at = bytes; at < bytes + length;) {
        Character character = unicode_decode(at);
        uint32_t code = character.code;
        at += character.length;
        if (code == '"' || code == '\\')
            text_printf(out, "\\%c", (char)code);
        else if (code < ' ')
            text_printf(out, "\\u%04x", (unsigned)code);
        else
            unicode_add(out, code);
    }
    text_add_char(out, '"');
}

void json_quote(Text *out, const char *string) {
    json_quote_bytes(out, string, strlen(string));
}

void json_locate(Text *out, Span span) {
    Position start = span_position(span);
    Position end = span_position((Span){span.source, span.end, span.end});
    text_add(out, "\"file\":");
    json_quote(out, start.path);
    text_printf(out, ",\"line\":%d,\"column\":%d,\"endLine\":%d,\"endColumn\":%d", start.line,
                start.column, end.line, end.column);
}
