/* The loop that reads phrases, and the running of a script. */
#define _POSIX_C_SOURCE 200809L
#include "toplevel/toplevel.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "support/path.h"
#include "toplevel/editor.h"
#include "toplevel/input.h"
#include "toplevel/reader.h"

/* Phrases are read through the program's own stdin, so a phrase can read the lines after it. */
static LineStatus read_plain_line(Session *session, Text *line) {
    Ending ending = session_library_value(session, "Stdlib.stdin");
    if (!ending.is_exception)
        ending = SESSION_CALL(session, "Stdlib.input_line", ending.result);
    if (!ending.is_exception) {
        text_add_bytes(line, (const char *)ML_BYTES(ending.result), ml_length(ending.result));
        return LINE_READ;
    }
    value constructor = ML_TAG(ending.result) == 0 ? ML_FIELD(ending.result, 0) : ending.result;
    bool has_ended = constructor == ML_EXCEPTION(End_of_file) ||
                     constructor == ML_EXCEPTION(Sys_error) ||
                     constructor == ML_EXCEPTION(Sys_blocked_io);
    return has_ended ? LINE_NONE_LEFT : LINE_INTERRUPTED;
}

typedef enum { INPUT_PIPED, INPUT_TYPED, INPUT_EDITED } InputKind;

static LineStatus read_line(Session *session, InputKind input, PendingText *pending) {
    const char *prompt = input == INPUT_PIPED ? "" : pending_is_blank(pending) ? "# " : "  ";
    Text line = {0};
    /* A signal that came too late for the last phrase is not meant for the next. */
    SESSION_CALL(session, "Stdlib.ignore", ML_UNIT);
    session_print(session, input == INPUT_TYPED ? prompt : "");
    LineStatus status =
        input == INPUT_EDITED ? editor_read(prompt, &line) : read_plain_line(session, &line);
    if (status == LINE_READ)
        pending_add_line(pending, text_string(&line), line.length);
    return status;
}

void toplevel_converse(ToplevelHost *host) {
    Session *session = session_start(host, SESSION_INTERACTIVE, LIBRARY_WHOLE, "toplevel");
    InputKind input = !isatty(STDIN_FILENO)                            ? INPUT_PIPED
                      : isatty(STDOUT_FILENO) && editor_start(session) ? INPUT_EDITED
                                                                       : INPUT_TYPED;
    ML_FIELD(session_library_value(session, "Sys.interactive").result, 0) = ML_TRUE;
    SESSION_CALL(session, "Sys.catch_break", ML_TRUE);
    if (input != INPUT_PIPED)
        session_print(session,
                      text_format("%s: end a phrase with ;; and try #help;;\n\n", host->name));
    PendingText pending = {0};
    for (LineStatus status; (status = read_line(session, input, &pending)) != LINE_NONE_LEFT;) {
        if (status == LINE_INTERRUPTED) {
            pending = (PendingText){0};
            session_print(session, input == INPUT_PIPED ? "Interrupted.\n" : "\nInterrupted.\n");
        }
        for (Text phrase; pending_take_phrase(&pending, &phrase);)
            run_typed_text(session, phrase);
    }
    session_print(session, input == INPUT_PIPED ? "" : "\n");
    run_typed_text(session, pending_take_rest(&pending));
    session_exit(session, 0);
}

/* Scripts. */

static Text read_standard_input(void) {
    Text text = {0};
    char buffer[4096];
    for (ssize_t count; text.length <= SOURCE_MAX_BYTES &&
                        (count = read(STDIN_FILENO, buffer, sizeof buffer)) != 0;) {
        if (count < 0)
            diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot read standard input: %s", strerror(errno));
        text_add_bytes(&text, buffer, (size_t)count);
    }
    return text;
}

/* As for a program, it is the first version of the library that the whole script fits. If there is
 * none, it is the one under which the most phrases are accepted. */
static LibraryVersion choose_version(ToplevelHost *host, const char *path, Text text) {
    LibraryVersion best = LIBRARY_WHOLE;
    int most = -1;
    if (host->frontend.flags.version != OCAML_UNSTATED)
        return best;
    for (LibraryVersion version = LIBRARY_4_13; version <= LIBRARY_5_3; version++) {
        FrontendOptions before = host->frontend;
        Session *rehearsal = session_start(host, SESSION_REHEARSAL, version, path);
        bool fits = rehearsal != NULL && run_file_text(rehearsal, path, text);
        host->frontend.include_folders = before.include_folders;
        if (fits)
            return version;
        int count = rehearsal != NULL ? rehearsal->accepted_count : -1;
        if (count > most || (count == most && version == LIBRARY_WHOLE)) {
            best = version;
            most = count;
        }
    }
    return best;
}

void toplevel_run_script(ToplevelHost *host, const char *path) {
    Text text =
        strcmp(path, "-") == 0 ? read_standard_input() : path_read_up_to(path, SOURCE_MAX_BYTES);
    Session *session = session_start(host, SESSION_SCRIPT, choose_version(host, path, text), path);
    session_exit(session, run_file_text(session, path, text) ? 0 : EXIT_PROGRAM_ERROR);
}
