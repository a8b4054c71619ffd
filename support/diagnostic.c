/* Printing diagnostics with their source lines. */
#include "support/diagnostic.h"

#include <stdio.h>
#include <stdlib.h>

static WarningPolicy warning_policy;
static bool warned;

static void print_excerpt(Span span, Position position) {
    const char *text = span.source->text;
    int start = span.start - position.byte_column;
    int end = start;
    while (end < span.source->length && text[end] != '\n')
        end++;
    fprintf(stderr, "%5d | %.*s\n      | ", position.line, end - start, text + start);
    for (int i = start; i <= span.start || (i < span.end && i < end); i++)
        if ((text[i] & 0xC0) != 0x80)
            fputc(i >= span.start ? '^' : text[i] == '\t' ? '\t' : ' ', stderr);
    fputc('\n', stderr);
}

static void report(Span span, const char *label, const char *format, va_list arguments) {
    Position position = span_position(span);
    if (span.source == NULL)
        fprintf(stderr, "mlcc: %s: ", label);
    else
        fprintf(stderr, "%s:%d:%d: %s: ", position.path, position.line, position.column, label);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    if (span.source != NULL)
        print_excerpt(span, position);
}

#define REPORT(span, label, format)             \
    do {                                        \
        va_list arguments;                      \
        va_start(arguments, format);            \
        report(span, label, format, arguments); \
        va_end(arguments);                      \
    } while (0)

void diagnostic_set_warning_policy(WarningPolicy policy) {
    warning_policy = policy;
}

void diagnostic_error(Span span, const char *format, ...) {
    REPORT(span, "error", format);
    diagnostic_end_error();
}

void diagnostic_begin_error(Span span, const char *format, ...) {
    REPORT(span, "error", format);
}

void diagnostic_note(Span span, const char *format, ...) {
    REPORT(span, "note", format);
}

void diagnostic_hint(const char *format, ...) {
    REPORT((Span){0}, "hint", format);
}

void diagnostic_end_error(void) {
    exit(EXIT_PROGRAM_ERROR);
}

void diagnostic_warning(Span span, const char *format, ...) {
    if (warning_policy == WARNINGS_SILENT || (span.source != NULL && span.source->is_library))
        return;
    warned = true;
    REPORT(span, warning_policy == WARNINGS_FATAL ? "error" : "warning", format);
}

void diagnostic_stop_if_warned(void) {
    if (warned && warning_policy == WARNINGS_FATAL)
        diagnostic_end_error();
}

void diagnostic_fatal(ExitCode code, const char *format, ...) {
    REPORT((Span){0}, "error", format);
    exit((int)code);
}

void diagnostic_bug(const char *format, ...) {
    REPORT((Span){0}, "internal error", format);
    exit(EXIT_BUG);
}
