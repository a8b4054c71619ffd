/* Text is cut into passages, and each is parsed when its turn comes, since a directive before it
 * may have added a rewriter. */
#include "toplevel/input.h"

#include "support/memory.h"
#include "support/warning.h"
#include "toplevel/answer.h"
#include "toplevel/directives.h"

typedef enum { ITEMS_TOGETHER, ITEMS_APART, ITEMS_AS_MODULE } Grouping;

typedef struct {
    Session *session;
    const char *path;
    Text text;
    PassageList passages;
    Span code;         /* the passage in hand */
    AstItemList items; /* and what it holds */
} Reading;

static bool run_text(Session *session, const char *path, Text text, Grouping grouping);

static bool run_file(Session *session, const char *path, Text text, Grouping grouping) {
    PUSH(session->open_files, path);
    bool is_done = run_text(session, path, text, grouping);
    session->open_files.count--;
    return is_done;
}

static bool run_directive(Session *session, const Directive *directive) {
    Sequel sequel = {0};
    if (!directive_run(session, directive, &sequel))
        return false;
    return sequel.file == NULL || run_file(session, sequel.file, sequel.text,
                                           sequel.is_module ? ITEMS_AS_MODULE : ITEMS_APART);
}

static void read_passages(void *context) {
    Reading *reading = context;
    reading->passages = reader_passages(
        source_of_text(reading->path, text_string(&reading->text), reading->text.length));
}

/* A [@@@warning] holds for the rest of the session, and the parser sees only its own passage. */
static void follow_warnings(Session *session, ParsedFile parsed) {
    EACH (const Name *, setting, session->warning_settings)
        warning_set_within((Span){parsed.source, 0, parsed.source->length + 1}, setting->text);
    EACH (const AstItem *, item, parsed.items) {
        bool is_warning =
            item->kind == AST_ITEM_ATTRIBUTE && name_is(item->attribute->name, "warning");
        const Name *setting = is_warning ? ast_attribute_word(item->attribute) : NULL;
        if (setting == NULL)
            continue;
        NameList settings = {0};
        EACH (const Name *, earlier, session->warning_settings)
            if (earlier != setting)
                PUSH(settings, earlier);
        PUSH(settings, setting);
        session->warning_settings = settings;
    }
}

static void read_items(void *context) {
    Reading *reading = context;
    const Preprocessors *preprocessors = reading->session->env->typer->units->options.preprocessors;
    ParsedFile parsed = reader_parse(reading->code, *preprocessors);
    follow_warnings(reading->session, parsed);
    reading->items = parsed.items;
}

static bool run_item(Session *session, AstItem *item) {
    AstItemList only = {0};
    PUSH(only, item);
    return answer_phrase(session, only);
}

static AstItem *module_of_file(const char *path, AstItemList items, Span span) {
    AstModule *body = MAKE(AstModule, AST_MODULE_STRUCTURE, span, .structure = items);
    return MAKE(AstItem, AST_ITEM_MODULE, span,
                .module =
                    MAKE(AstModuleBinding, {file_module_name(path), span}, span, .module = body));
}

static bool run_text(Session *session, const char *path, Text text, Grouping grouping) {
    Reading reading = {session, path, .text = text, .code.source = source_of_text(path, "", 0)};
    AstItemList members = {0};
    bool is_done = session_attempt(session, read_passages, &reading);
    for (int i = 0; i < reading.passages.count && is_done; i++) {
        Passage passage = reading.passages.items[i];
        if (passage.directive != NULL) {
            is_done = run_directive(session, passage.directive);
            continue;
        }
        reading.code = passage.span;
        if (!session_attempt(session, read_items, &reading))
            return false;
        if (grouping == ITEMS_TOGETHER && reading.items.count > 0)
            is_done = answer_phrase(session, reading.items);
        EACH (AstItem *, item, reading.items)
            if (grouping == ITEMS_AS_MODULE)
                PUSH(members, item);
            else if (grouping == ITEMS_APART && is_done)
                is_done = run_item(session, item);
    }
    if (is_done && grouping == ITEMS_AS_MODULE)
        return run_item(session, module_of_file(path, members, (Span){reading.code.source, 0, 0}));
    return is_done;
}

bool run_typed_text(Session *session, Text text) {
    return run_text(session, PHRASES_NAME, text, ITEMS_TOGETHER);
}

bool run_file_text(Session *session, const char *path, Text text) {
    return run_file(session, path, text, ITEMS_APART);
}
