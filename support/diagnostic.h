/* Messages to the user, on standard error. The first error ends the process. They are in colour
 * on a terminal, unless NO_COLOR is set. */
#ifndef MLCC_SUPPORT_DIAGNOSTIC_H
#define MLCC_SUPPORT_DIAGNOSTIC_H

#include <stdbool.h>

#include "support/source.h"
#include "support/text.h"

typedef enum {
    EXIT_PROGRAM_ERROR = 1, /* in the program or its files */
    EXIT_USAGE = 2,
    EXIT_STUCK = 3,      /* a machine is stuck or out of steps */
    EXIT_DIFFERENCE = 4, /* found by --compare or --verify */
    EXIT_BUG = 70
} ExitCode;

typedef enum { WARNINGS_SHOWN, WARNINGS_SILENT, WARNINGS_FATAL } WarningPolicy;

/* As JSON, each message is one line; docs/diagnostics.md has its members. */
typedef enum { MESSAGES_TEXT, MESSAGES_JSON } MessageFormat;

void diagnostic_set_format(MessageFormat format);

/* Gives the policy before. */
WarningPolicy diagnostic_set_warning_policy(WarningPolicy policy);

/* Prints `file:line:column: error: text` and the marked source line, and exits 1. */
_Noreturn void diagnostic_error(Span span, const char *format, ...) PRINTF_LIKE(2);

/* An error in parts: begin, any number of notes and hints, end. */
void diagnostic_begin_error(Span span, const char *format, ...) PRINTF_LIKE(2);
void diagnostic_note(Span span, const char *format, ...) PRINTF_LIKE(2);
void diagnostic_hint(const char *format, ...) PRINTF_LIKE(1);
_Noreturn void diagnostic_end_error(void);

void diagnostic_warning(Span span, const char *format, ...) PRINTF_LIKE(2);

/* Exits 1 if a warning was printed under WARNINGS_FATAL. */
void diagnostic_stop_if_warned(void);

/* Work whose messages are held back, because it may be done again in another way. */
typedef struct {
    Text messages;
    bool has_failed, has_warned;
    Span error; /* if it has failed */
} Attempt;

/* Runs `work`, which an error ends in place of the process. Attempts may nest. The policy for
 * warnings is afterwards what it was. */
Attempt *diagnostic_attempt(void (*work)(void *context), void *context);

/* The same for a process that has to go on: a failure with EXIT_PROGRAM_ERROR, such as a file that
 * cannot be read, ends only the work too. */
Attempt *diagnostic_survive(void (*work)(void *context), void *context);

/* Prints the messages of an outermost attempt, and exits 1 if it has failed. */
void diagnostic_adopt(Attempt *attempt);

/* A failure with no position: `mlcc: error: text`. */
_Noreturn void diagnostic_fatal(ExitCode code, const char *format, ...) PRINTF_LIKE(2);

/* The one report that needs no memory. Exits 1. */
_Noreturn void diagnostic_out_of_memory(void);

/* A broken invariant of mlcc itself. Exits 70. */
_Noreturn void diagnostic_bug(const char *format, ...) PRINTF_LIKE(1);

#define UNREACHABLE() diagnostic_bug("%s:%d cannot be reached", __FILE__, __LINE__)
#define REQUIRE(condition) \
    ((condition) ? (void)0 : diagnostic_bug("%s:%d requires %s", __FILE__, __LINE__, #condition))

#endif
