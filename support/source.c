/* Reading source files, and turning offsets into lines and columns. */
#define _POSIX_C_SOURCE 200809L

#include "support/source.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"
#include "support/unicode.h"

/* Leaves room to count lines from any directive without overflow. */
enum { MAX_DIRECTIVE_LINE = 1 << 30 };

static bool has_prefix(const char *bytes, size_t length, const char *prefix, size_t count) {
    return length >= count && memcmp(bytes, prefix, count) == 0;
}

/* UTF-16 shows in its byte-order mark, or in the NUL beside each of two ASCII characters. */
static bool is_utf16(const char *bytes, size_t length, bool is_big_endian) {
    if (has_prefix(bytes, length, is_big_endian ? "\xFE\xFF" : "\xFF\xFE", 2))
        return true;
    return length >= 4 && bytes[!is_big_endian] == '\0' && bytes[2 + !is_big_endian] == '\0' &&
           bytes[is_big_endian] != '\0' && bytes[2 + is_big_endian] != '\0';
}

/* A copy of the bytes, converted to UTF-8 if they are in UTF-16. */
static Text narrowed(const char *path, const char *bytes, size_t length) {
    if (has_prefix(bytes, length, "\xFF\xFE\0\0", 4) ||
        has_prefix(bytes, length, "\0\0\xFE\xFF", 4))
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "%s is in UTF-32; save it as UTF-8", path);
    Text text = {0};
    bool is_big_endian = is_utf16(bytes, length, true);
    if (!is_big_endian && !is_utf16(bytes, length, false))
        text_add_bytes(&text, bytes, length);
    else if (!unicode_add_utf16(&text, bytes, length, is_big_endian))
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "%s is malformed UTF-16; save it as UTF-8", path);
    return text;
}

/* Drops the byte-order mark and the CR of each CRLF. In a text with no LF, CR ends the lines. */
static void normalise(Text *text) {
    const char *bytes = text_string(text);
    size_t start = has_prefix(bytes, text->length, "\xEF\xBB\xBF", 3) ? 3 : 0;
    if (start == 0 && memchr(bytes, '\r', text->length) == NULL)
        return;
    bool has_line_feeds = memchr(bytes, '\n', text->length) != NULL;
    size_t kept = 0;
    for (size_t i = start; i < text->length; i++)
        if (bytes[i] != '\r' || bytes[i + 1] != '\n')
            text->bytes[kept++] = bytes[i] == '\r' && !has_line_feeds ? '\n' : bytes[i];
    memset(text->bytes + kept, 0, text->length - kept);
    text->length = kept;
}

Source *source_of_text(const char *path, const char *text, size_t length) {
    if (length > SOURCE_MAX_BYTES)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "%s is larger than the limit of %d MiB for a source",
                         path, SOURCE_MAX_BYTES >> 20);
    Text clean = narrowed(path, text, length);
    normalise(&clean);
    Source *source = MAKE(Source, .path = path, .text = text_string(&clean),
                          .length = (int)clean.length, .notes = NEW(SourceNotes));
    PUSH(source->line_starts, 0);
    for (int i = 0; i < (int)clean.length; i++) {
        if (clean.bytes[i] == '\n')
            PUSH(source->line_starts, i + 1);
        else if ((clean.bytes[i] & 0x80) != 0)
            for (int rest = unicode_decode(clean.bytes + i).length - 1; rest > 0; rest--)
                PUSH(source->trailing_bytes, ++i);
    }
    return source;
}

Source *source_read(const char *path) {
    Text text = path_read_up_to(path, SOURCE_MAX_BYTES);
    return source_of_text(path, text_string(&text), text.length);
}

int source_code_start(const Source *source) {
    return text_starts_with(source->text, "#!") ? (int)strcspn(source->text, "\n") : 0;
}

bool source_take_line_directive(Span directive) {
    const char *text = directive.source->text;
    if (directive.start > 0 && text[directive.start - 1] != '\n')
        return false;
    char *rest;
    long line = strtol(text + directive.start + 1, &rest, 10);
    if (line > MAX_DIRECTIVE_LINE)
        diagnostic_error(directive, "this line number is past the limit of %d", MAX_DIRECTIVE_LINE);
    const char *path = strchr(rest, '"') + 1;
    LineDirectiveList *known = &directive.source->notes->line_directives;
    /* A source may be scanned more than once. */
    if (known->count == 0 || LAST(*known).start <= directive.start)
        PUSH(*known, (LineDirective){directive.end + 1, (int)line,
                                     memory_copy_string(path, strcspn(path, "\""))});
    return true;
}

Span span_join(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}

/* How many of the sorted offsets come before this one. */
static int count_before(IntList offsets, int offset) {
    int low = -1, high = offsets.count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(offsets.items[middle] < offset ? &low : &high) = middle;
    }
    return high;
}

/* Counting from 0, and regardless of directives. */
static int line_index(const Source *source, int offset) {
    return count_before(source->line_starts, offset + 1) - 1;
}

/* The last directive before the offset, or else what holds at the start of the file. */
static LineDirective directive_at(const Source *source, int offset) {
    const LineDirectiveList *directives = &source->notes->line_directives;
    int low = -1;
    for (int high = directives->count; high - low > 1;) {
        int middle = (low + high) / 2;
        *(directives->items[middle].start <= offset ? &low : &high) = middle;
    }
    return low < 0 ? (LineDirective){0, 1, source->path} : directives->items[low];
}

static int count_characters(const Source *source, int start, int end) {
    return end - start -
           (count_before(source->trailing_bytes, end) -
            count_before(source->trailing_bytes, start));
}

static const Source *original_source(OriginalFile *file) {
    struct stat status;
    if (!file->was_sought && stat(file->path, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size <= SOURCE_MAX_BYTES && access(file->path, R_OK) == 0) {
        Text text = path_read(file->path);
        if (strlen(text_string(&text)) == text.length) /* A name may lead to a binary file. */
            file->source = source_of_text(file->path, text_string(&text), text.length);
    }
    file->was_sought = true;
    return file->source;
}

int span_length(Span span) {
    if (span.source == NULL || span.source->places.count == 0)
        return span.end - span.start;
    const OriginalPlace *places = span.source->places.items;
    return places[span.end].offset - places[span.start].offset;
}

Span span_in_text(Span span) {
    if (span.source == NULL || span.source->places.count == 0)
        return span;
    OriginalPlace place = span.source->places.items[span.start];
    const Source *original = original_source(place.file);
    if (original == NULL || place.line < 1 || place.line > original->line_starts.count)
        return (Span){0};
    const int *starts = original->line_starts.items + place.line - 1;
    int line_end = place.line < original->line_starts.count ? starts[1] - 1 : original->length;
    if (place.column < 0 || place.column > line_end - starts[0])
        return (Span){0};
    int start = starts[0] + place.column, length = span_length(span);
    int room = original->length - start;
    return (Span){original, start, start + (length < 0 ? 0 : length < room ? length : room)};
}

static Position original_position(Span span) {
    OriginalPlace place = span.source->places.items[span.start];
    Span written = span_in_text(span);
    int column = written.source != NULL ? span_position(written).column
                 : place.column < 0     ? 1
                                        : place.column + 1;
    return (Position){place.file->path, place.line, column, place.column};
}

Position span_position(Span span) {
    const Source *source = span.source;
    if (source == NULL)
        return (Position){"<generated>", 1, 1, 0};
    if (source->places.count > 0)
        return original_position(span);
    int index = line_index(source, span.start);
    int line_start = source->line_starts.items[index];
    LineDirective origin = directive_at(source, span.start);
    return (Position){origin.path, origin.line + index - line_index(source, origin.start),
                      1 + count_characters(source, line_start, span.start),
                      span.start - line_start};
}

const char *span_short_path(Span span) {
    const char *path = span_position(span).path;
    return span.source != NULL && span.source->is_library ? path_base(path) : path;
}

const char *span_trace_line(const char *function, Span span) {
    Position start = span_position(span);
    return text_format("%s in file \"%s\", line %d, characters %d-%d", function,
                       span_short_path(span), start.line, start.byte_column,
                       start.byte_column + span_length(span));
}
