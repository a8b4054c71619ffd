/* Printing diagnostics with their source lines. */
#define _POSIX_C_SOURCE 200809L

#include "support/diagnostic.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/excerpt.h"
#include "support/json.h"
#include "support/memory.h"

static WarningPolicy warning_policy;
static MessageFormat message_format;
static bool warned;
static Attempt *running_attempt;
static jmp_buf *attempt_end;
static bool survives_failures;

/* What kind of message this is, and its colour on a terminal. */
typedef struct {
    const char *name, *colour;
} Severity;

static const Severity error = {"error", "\033[1;31m"};
static const Severity warning = {"warning", "\033[1;35m"};
static const Severity note = {"note", "\033[1;36m"};
static const Severity hint = {"hint", "\033[1;32m"};
static const Severity bug = {"internal error", "\033[1;31m"};

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return message_format == MESSAGES_TEXT && isatty(STDERR_FILENO) &&
           (refusal == NULL || refusal[0] == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

static void add_coloured(Text *text, const char *colour, const char *string) {
    if (wants_colour())
        text_printf(text, "%s%s\033[0m", colour, string);
    else
        text_add(text, string);
}

static Text as_text(Span span, const Severity *severity, const char *message) {
    Position position = span_position(span);
    Text text = {0};
    if (span.source != NULL)
        add_coloured(&text, "\033[1m",
                     text_format("%s:%d:%d: ", position.path, position.line, position.column));
    else if (severity != &hint && severity != &note)
        text_add(&text, "mlcc: ");
    add_coloured(&text, severity->colour, text_format("%s: ", severity->name));
    text_printf(&text, "%s\n", message);
    if (span.source != NULL) {
        Excerpt excerpt = excerpt_of(span);
        const char *gutter = text_format("%5d", position.line);
        text_printf(&text, "%s | %s\n%*s | %s", gutter, excerpt.line, (int)strlen(gutter), "",
                    excerpt.indentation);
        add_coloured(&text, severity->colour, excerpt.marks);
        text_add_char(&text, '\n');
    }
    return text;
}

static Text as_json(Span span, const Severity *severity, const char *message) {
    Text json = {0}, text = as_text(span, severity, message);
    text_printf(&json, "{\"severity\":\"%s\",", severity->name);
    if (span.source != NULL) {
        json_locate(&json, span);
        text_add_char(&json, ',');
    }
    text_add(&json, "\"message\":");
    json_quote(&json, message);
    text_add(&json, ",\"text\":");
    json_quote(&json, text_string(&text));
    text_add(&json, "}\n");
    return json;
}

static void report(Span span, const Severity *severity, const char *format, va_list arguments) {
    const char *message = text_vformat(format, arguments);
    Text text = (message_format == MESSAGES_JSON ? as_json : as_text)(span, severity, message);
    if (running_attempt == NULL) {
        fputs(text_string(&text), stderr);
        return;
    }
    text_add(&running_attempt->messages, text_string(&text));
    if (severity == &error)
        running_attempt->error = span;
}

#define REPORT(span, severity, format)             \
    do {                                           \
        va_list arguments;                         \
        va_start(arguments, format);               \
        report(span, severity, format, arguments); \
        va_end(arguments);                         \
    } while (0)

void diagnostic_set_format(MessageFormat format) {
    message_format = format;
}

WarningPolicy diagnostic_set_warning_policy(WarningPolicy policy) {
    WarningPolicy before = warning_policy;
    warning_policy = policy;
    return before;
}

void diagnostic_error(Span span, const char *format, ...) {
    REPORT(span, &error, format);
    diagnostic_end_error();
}

void diagnostic_begin_error(Span span, const char *format, ...) {
    REPORT(span, &error, format);
}

void diagnostic_note(Span span, const char *format, ...) {
    REPORT(span, &note, format);
}

void diagnostic_hint(const char *format, ...) {
    REPORT((Span){0}, &hint, format);
}

void diagnostic_end_error(void) {
    if (running_attempt != NULL) {
        running_attempt->has_failed = true;
        longjmp(*attempt_end, 1);
    }
    exit(EXIT_PROGRAM_ERROR);
}

void diagnostic_warning(Span span, const char *format, ...) {
    if (warning_policy == WARNINGS_SILENT || (span.source != NULL && span.source->is_quiet))
        return;
    *(running_attempt != NULL ? &running_attempt->has_warned : &warned) = true;
    REPORT(span, warning_policy == WARNINGS_FATAL ? &error : &warning, format);
}

void diagnostic_stop_if_warned(void) {
    if (warned && warning_policy == WARNINGS_FATAL)
        diagnostic_end_error();
}

Attempt *diagnostic_attempt(void (*work)(void *context), void *context) {
    Attempt *outer = running_attempt;
    jmp_buf *outer_end = attempt_end;
    WarningPolicy policy = warning_policy;
    jmp_buf end;
    running_attempt = NEW(Attempt);
    attempt_end = &end;
    if (setjmp(end) == 0)
        work(context);
    Attempt *attempt = running_attempt;
    running_attempt = outer;
    attempt_end = outer_end;
    warning_policy = policy;
    return attempt;
}

Attempt *diagnostic_survive(void (*work)(void *context), void *context) {
    bool before = survives_failures;
    survives_failures = true;
    Attempt *attempt = diagnostic_attempt(work, context);
    survives_failures = before;
    return attempt;
}

void diagnostic_adopt(Attempt *attempt) {
    running_attempt = NULL;
    fputs(text_string(&attempt->messages), stderr);
    warned = warned || attempt->has_warned;
    if (attempt->has_failed)
        diagnostic_end_error();
}

void diagnostic_fatal(ExitCode code, const char *format, ...) {
    bool is_survived = survives_failures && code == EXIT_PROGRAM_ERROR;
    if (running_attempt != NULL && !is_survived)
        diagnostic_adopt(running_attempt);
    REPORT((Span){0}, &error, format);
    if (is_survived)
        diagnostic_end_error();
    exit((int)code);
}

void diagnostic_out_of_memory(void) {
    fputs("mlcc: error: out of memory\n", stderr);
    exit(EXIT_PROGRAM_ERROR);
}

void diagnostic_bug(const char *format, ...) {
    if (running_attempt != NULL)
        diagnostic_adopt(running_attempt);
    REPORT((Span){0}, &bug, format);
    exit(EXIT_BUG);
}
