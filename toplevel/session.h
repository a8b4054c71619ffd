/* A session: what the phrases so far have defined, as types and as values. */
#ifndef MLCC_TOPLEVEL_SESSION_H
#define MLCC_TOPLEVEL_SESSION_H

#include "frontend/core/elaborate/program.h"
#include "frontend/typing/program/phrase.h"
#include "semantics/interpreter.h"
#include "toplevel/toplevel.h"

typedef enum {
    SESSION_INTERACTIVE,
    SESSION_SCRIPT,   /* it gives no answers, and an exception ends the process */
    SESSION_REHEARSAL /* it only checks types, and says nothing */
} SessionMode;

typedef struct {
    SessionMode mode;
    ToplevelHost *host;
    const Env *env;
    int accepted_count; /* of phrases */

    Elaborator *elaborator;
    Table globals;        /* the interpreter's */
    Table running_units;  /* the identifiers of those that have run */
    Table library_values; /* by their dotted names */
    value applier;        /* `fun (f, x) -> f x` */
    CorePartList history; /* the parts that have run to their end, and bind anything */
    int last_definition;  /* one more than its index in `history`, or 0 */

    VECTOR(const struct Printer *) printers;
    int print_depth, print_length;
    NameList warning_settings; /* of each [@@@warning] so far, in order */
    StringList open_files;     /* those that are being used, each by the one before */
} Session;

/* An error in the files of the command line ends the process; in a rehearsal it gives NULL. */
Session *session_start(ToplevelHost *host, SessionMode mode, LibraryVersion version,
                       const char *path);

/* Makes later phrases follow a change to the host's options. */
void session_take_options(Session *session);

/* Does work that may end in an error, and prints its messages. False if it does so end, and then
 * no type has changed. */
bool session_attempt(Session *session, void (*work)(void *context), void *context);

typedef enum { PHRASE_REFUSED, PHRASE_RAISED, PHRASE_DONE } PhraseStatus;

typedef struct {
    PhraseStatus status;
    TypedPhrase phrase;
    value result; /* the exception, or the value of the phrase's module */
} PhraseOutcome;

/* Checks and runs a phrase. Its definitions are kept if it is done. */
PhraseOutcome session_run(Session *session, AstItemList items);

/* The value of a module that needs no checking, such as an address. */
PhraseOutcome session_evaluate(Session *session, TypedModule *module);

/* Applies a closure to the arguments. */
#define SESSION_APPLY(session, closure, ...) \
    session_apply(session, closure, (value[]){__VA_ARGS__, 0})
Ending session_apply(Session *session, value closure, const value *arguments);

/* A value of the library, as "Sys.catch_break". The result may be an interrupt. */
Ending session_library_value(Session *session, const char *name);

/* Applies a function of the library to the arguments. */
#define SESSION_CALL(session, name, ...) session_call(session, name, (value[]){__VA_ARGS__, 0})
Ending session_call(Session *session, const char *name, const value *arguments);

/* Writes on standard output, after all that the program has printed there. */
void session_print(Session *session, const char *text);

/* Runs the program's at_exit, and ends the process. */
_Noreturn void session_exit(Session *session, int status);

#endif
