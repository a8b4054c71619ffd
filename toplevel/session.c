/* A phrase is checked, elaborated and loaded in one attempt, which leaves no trace if it fails.
 * Then it runs. What it has made of weak types stays even if it raises, because so does what it has
 * stored in their values. */
#include "toplevel/session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/core/build.h"
#include "runtime/primitives.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/system/channel.h"
#include "support/memory.h"

/* As in OCaml. */
enum { USUAL_PRINT_DEPTH = 100, USUAL_PRINT_LENGTH = 300 };

enum { STANDARD_OUTPUT = 1, STANDARD_ERROR = 2 };

static void put(int descriptor, const char *text) {
    ml_channel_put_bytes(ml_channel_standard(ML_INT(descriptor)), text, strlen(text), true);
}

/* Attempts. */

typedef struct {
    Session *session;
    void (*work)(void *context);
    void *context;
} Work;

static void do_work(void *context) {
    const Work *work = context;
    if (!work->session->host->refuses_warnings) {
        work->work(work->context);
        return;
    }
    Attempt *attempt = diagnostic_attempt(work->work, work->context);
    if (work->session->mode != SESSION_REHEARSAL)
        put(STANDARD_ERROR, text_string(&attempt->messages));
    if (attempt->has_failed || attempt->has_warned)
        diagnostic_end_error();
}

bool session_attempt(Session *session, void (*work)(void *context), void *context) {
    Attempt *attempt = phrase_attempt(session->env, do_work, &(Work){session, work, context});
    if (attempt->messages.length > 0 && session->mode != SESSION_REHEARSAL) {
        put(STANDARD_OUTPUT, "");
        put(STANDARD_ERROR, text_string(&attempt->messages));
    }
    return !attempt->has_failed;
}

/* Phrases. */

typedef struct {
    Session *session;
    AstItemList items; /* none if the phrase is given with its types */
    TypedPhrase phrase;
    CorePartList parts;
    VECTOR(value) closures; /* one for each part */
} Job;

static void prepare(void *context) {
    Job *job = context;
    Session *session = job->session;
    if (job->items.count > 0)
        job->phrase = phrase_check(session->env, job->items);
    if (session->mode == SESSION_REHEARSAL)
        return;
    job->parts = elaborate_phrase(session->elaborator, job->phrase.units, job->phrase.module);
    EACH (CorePart, part, job->parts)
        PUSH(job->closures,
             interpreter_load(core_sequence(part.steps, part.result), &session->globals));
}

static PhraseOutcome perform(Job *job) {
    Session *session = job->session;
    PhraseOutcome outcome = {session_attempt(session, prepare, job) ? PHRASE_DONE : PHRASE_REFUSED,
                             .phrase = job->phrase};
    for (int i = 0; i < job->parts.count && outcome.status == PHRASE_DONE; i++) {
        Ending ending = interpreter_call(job->closures.items[i], ML_UNIT);
        CorePart part = job->parts.items[i];
        outcome.result = ending.result;
        if (ending.is_exception)
            outcome.status = PHRASE_RAISED;
        else if (part.steps.count > 0)
            PUSH(session->history, part);
        if (part.unit != NULL && !ending.is_exception)
            table_put(&session->running_units, part.unit, session);
    }
    if (outcome.status != PHRASE_DONE)
        elaborate_forget_units(session->elaborator, &session->running_units);
    return outcome;
}

static bool has_fields(SignatureItemList items) {
    EACH (SignatureItem, item, items)
        if (item_has_field(&item))
            return true;
    return false;
}

PhraseOutcome session_run(Session *session, AstItemList items) {
    PhraseOutcome outcome = perform(&(Job){session, .items = items});
    if (outcome.status != PHRASE_DONE)
        return outcome;
    session->env = outcome.phrase.env;
    session->accepted_count++;
    if (has_fields(outcome.phrase.items))
        session->last_definition = session->history.count;
    return outcome;
}

PhraseOutcome session_evaluate(Session *session, TypedModule *module) {
    return perform(&(Job){session, .phrase.module = module});
}

/* The library. */

Ending session_apply(Session *session, value closure, const value *arguments) {
    Ending ending = {closure, .is_exception = false};
    for (; *arguments != 0 && !ending.is_exception; arguments++)
        ending = interpreter_call(session->applier, ml_pair(ending.result, *arguments));
    return ending;
}

Ending session_library_value(Session *session, const char *name) {
    value known = (value)table_get(&session->library_values, name_of(name));
    if (known != 0)
        return (Ending){known, .is_exception = false};
    StringList names = text_split(name, '.');
    TypedExpr *expr = units_library_value(session->env->typer->units, names.items[0], LAST(names));
    PhraseOutcome outcome =
        session_evaluate(session, MAKE(TypedModule, MODULE_EXPRESSION, .expr = expr));
    if (outcome.status == PHRASE_REFUSED)
        exit(EXIT_PROGRAM_ERROR);
    if (outcome.status == PHRASE_DONE)
        table_put(&session->library_values, name_of(name), (void *)outcome.result);
    return (Ending){outcome.result, outcome.status == PHRASE_RAISED};
}

Ending session_call(Session *session, const char *name, const value *arguments) {
    Ending function = session_library_value(session, name);
    return function.is_exception ? function : session_apply(session, function.result, arguments);
}

void session_print(Session *session, const char *text) {
    const SourceUnit *format = library_unit(session->env->typer->units, name_of("Format"));
    if (format != NULL && table_get(&session->running_units, format->typed.ident) != NULL)
        SESSION_CALL(session, "Format.print_flush", ML_UNIT);
    put(STANDARD_ERROR, "");
    put(STANDARD_OUTPUT, text);
}

void session_exit(Session *session, int status) {
    if (status == 0)
        SESSION_CALL(session, "Internal_exit.finish", ML_UNIT);
    SESSION_CALL(session, "Stdlib.exit", ML_INT(status));
    exit(status);
}

/* Starting. */

void session_take_options(Session *session) {
    session->env->typer->units->options = *frontend_units_options(&session->host->frontend);
}

typedef struct {
    Session *session;
    LibraryVersion version;
    const char *path;
    TypedUnitList named;
} Start;

static void check_files(void *context) {
    Start *start = context;
    const UnitsOptions *options = frontend_units_options(&start->session->host->frontend);
    start->session->env = units_start_phrases(options, start->version, start->path);
    start->named = units_link_order(start->session->env->typer->units);
}

static value load_applier(Session *session) {
    CoreVar *pair = core_temporary("pair");
    Core *call = core_apply((Span){0}, core_field(core_variable(pair), 0),
                            CORE_LIST(core_field(core_variable(pair), 1)));
    Core *function = core_function((Span){0}, NULL, CORE_VARS(pair), call);
    return interpreter_call(interpreter_load(function, &session->globals), ML_UNIT).result;
}

Session *session_start(ToplevelHost *host, SessionMode mode, LibraryVersion version,
                       const char *path) {
    Session *session = MAKE(Session, mode, host, .print_depth = USUAL_PRINT_DEPTH,
                            .print_length = USUAL_PRINT_LENGTH);
    Start start = {session, version, path, .named = {0}};
    Attempt *attempt = diagnostic_attempt(check_files, &start);
    if (mode == SESSION_REHEARSAL && attempt->has_failed)
        return NULL;
    session->elaborator =
        attempt->has_failed ? NULL : elaborate_start_phrases(session->env->typer->units);
    if (mode == SESSION_REHEARSAL)
        return session;
    diagnostic_adopt(attempt);
    diagnostic_stop_if_warned();
    interpreter_start(host->argv);
    session->applier = load_applier(session);
    TypedModule *nothing = typed_block((Span){0}, (TypedModuleList){0});
    PhraseOutcome outcome =
        perform(&(Job){session, .phrase = {.units = start.named, .module = nothing}});
    if (outcome.status == PHRASE_RAISED)
        SESSION_CALL(session, "Internal_exit.uncaught", outcome.result);
    if (outcome.status != PHRASE_DONE)
        exit(EXIT_PROGRAM_ERROR);
    return session;
}
