/* An answer has the signature of the phrase, with the value of each `val`. */
#include "toplevel/answer.h"

#include <string.h>

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/messages/signature_printer.h"
#include "toplevel/signature_layout.h"
#include "toplevel/values.h"

typedef struct {
    Session *session;
    const Env *before;
    PhraseOutcome outcome;
} Answer;

/* The value is left out if the type is NULL. */
static void say(Session *session, const char *signature, value any, Type *type) {
    Page page = {0};
    bool is_named = signature[0] != '-';
    page_open(&page, BOX_FILLED, is_named ? 2 : 0);
    page_add_signature(&page, signature);
    if (type != NULL) {
        if (!is_named)
            page_break(&page, 0);
        page_add(&page, is_named ? " =" : "=");
        page_break(&page, 0);
        page_add_value(&page, session, any, type);
    }
    page_close(&page);
    session_print(session, page_text(&page));
}

/* `block` holds the values, or is 0. */
static void say_items(Session *session, const Env *env, SignatureItemList items, value block) {
    StringList texts = signature_answers(env, items);
    int field = 0;
    EACH (SignatureItem, item, items) {
        if (block != 0 && item.kind == SIGNATURE_VALUE && item_has_field(&item))
            say(session, texts.items[item_index], ML_FIELD(block, field), item.value->type);
        else if (texts.items[item_index][0] != '\0')
            say(session, texts.items[item_index], ML_UNIT, NULL);
        field += item_has_field(&item);
    }
}

void answer_items(Session *session, const Env *env, SignatureItemList items) {
    say_items(session, env, items, 0);
}

static bool is_interrupt(value exception) {
    return ML_TAG(exception) == ML_OBJECT_TAG &&
           strcmp((const char *)ML_BYTES(ML_FIELD(exception, 0)), "Stdlib.Sys.Break") == 0;
}

static void say_exception(Session *session, value exception) {
    if (is_interrupt(exception)) {
        session_print(session, "Interrupted.\n");
    } else if (exception == ML_EXCEPTION(Stack_overflow)) {
        session_print(session, "Stack overflow during evaluation (looping recursion?).\n");
    } else if (exception == ML_EXCEPTION(Out_of_memory)) {
        session_print(session, "Out of memory during evaluation.\n");
    } else {
        Page page = {0};
        page_open(&page, BOX_FILLED, 0);
        page_add(&page, "Exception:");
        page_break(&page, 0);
        page_add_value(&page, session, exception, predefined_type(session->env, PREDEFINED_EXN));
        page_add(&page, ".");
        page_close(&page);
        session_print(session, page_text(&page));
    }
}

static void give_answer(void *context) {
    const Answer *answer = context;
    Session *session = answer->session;
    const TypedPhrase *phrase = &answer->outcome.phrase;
    value result = answer->outcome.result;
    if (answer->outcome.status == PHRASE_RAISED)
        say_exception(session, result);
    else if (phrase->type != NULL)
        say(session, expression_answer(session->env, phrase->type), result, phrase->type);
    else
        say_items(session, answer->before, phrase->items, result);
}

bool answer_phrase(Session *session, AstItemList items) {
    Answer answer = {session, .before = session->env};
    answer.outcome = session_run(session, items);
    PhraseStatus status = answer.outcome.status;
    if (session->mode == SESSION_SCRIPT && status == PHRASE_RAISED)
        SESSION_CALL(session, "Internal_exit.uncaught", answer.outcome.result);
    if (session->mode == SESSION_INTERACTIVE && status != PHRASE_REFUSED) {
        session_print(session, "");
        session_attempt(session, give_answer, &answer);
    }
    return status == PHRASE_DONE;
}
