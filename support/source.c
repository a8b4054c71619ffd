/* Reading source files, and turning offsets into lines and columns. */
#include "support/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/text.h"

Source *source_of_text(const char *path, const char *text, size_t length) {
    Source *source =
        MAKE(Source, .path = path, .text = memory_copy_string(text, length), .length = (int)length);
    PUSH(source->line_starts, 0);
    for (int i = 0; i < source->length; i++)
        if (text[i] == '\n')
            PUSH(source->line_starts, i + 1);
    return source;
}

Source *source_read(const char *path) {
    FILE *file = fopen(path, "rb");
    Text text = {0};
    char buffer[BUFSIZ];
    for (size_t count; file != NULL && (count = fread(buffer, 1, sizeof buffer, file)) > 0;)
        text_add_bytes(&text, buffer, count);
    if (file == NULL || ferror(file))
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot read %s: %s", path, strerror(errno));
    fclose(file);
    return source_of_text(path, text_string(&text), text.length);
}

Span span_join(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}

Position span_position(Span span) {
    const Source *source = span.source;
    if (source == NULL)
        return (Position){"<generated>", 1, 1, 0};
    int low = 0;
    for (int high = source->line_starts.count; high - low > 1;) {
        int middle = (low + high) / 2;
        *(source->line_starts.items[middle] <= span.start ? &low : &high) = middle;
    }
    int line_start = source->line_starts.items[low];
    Position position = {source->path, low + 1, 1, span.start - line_start};
    for (int i = line_start; i < span.start; i++)
        position.column += (source->text[i] & 0xC0) != 0x80;
    return position;
}
