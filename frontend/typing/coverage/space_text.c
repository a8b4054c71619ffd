/* Writing an example of a value as a pattern. */
#include <inttypes.h>
#include <string.h>

#include "frontend/typing/coverage/space.h"
#include "support/text.h"

/* How tightly a pattern holds together, or must to stand in some place. */
typedef enum { BINDS_AS_CONS, BINDS_AS_APPLICATION, BINDS_AS_ATOM } Tightness;

static void add_space(Text *text, const Space *space, Tightness needed);

static bool is_constructor(const Space *space, const char *name, int arity) {
    return space->form == FORM_HEAD && space->head->kind == HEAD_CONSTRUCTOR &&
           space->head->arity == arity && name_is(space->head->constructor->name, name);
}

static void add_parts(Text *text, const char *opening, SpaceList parts, const char *separator,
                      const char *closing) {
    text_add(text, opening);
    EACH (Space *, part, parts) {
        text_add(text, part_index > 0 ? separator : "");
        add_space(text, part, BINDS_AS_CONS);
    }
    text_add(text, closing);
}

static void add_tuple(Text *text, const Space *space) {
    EACH (Space *, part, space->parts) {
        const Name *label = tuple_label(space->head->tuple_labels, part_index);
        text_add(text, part_index > 0 ? ", " : "(");
        if (label != NULL)
            text_printf(text, "~%s:", label->text);
        add_space(text, part, label != NULL ? BINDS_AS_ATOM : BINDS_AS_CONS);
    }
    text_add(text, ")");
}

static void add_constant(Text *text, AstConstant constant) {
    switch (constant.kind) {
    case AST_CONSTANT_INT: text_printf(text, "%" PRId64, constant.integer); break;
    case AST_CONSTANT_INT32: text_printf(text, "%" PRId64 "l", constant.integer); break;
    case AST_CONSTANT_INT64: text_printf(text, "%" PRId64 "L", constant.integer); break;
    case AST_CONSTANT_NATIVEINT: text_printf(text, "%" PRId64 "n", constant.integer); break;
    case AST_CONSTANT_FLOAT:
        text_printf(text, "%.15g", constant.real);
        text_add(text, strpbrk(text_format("%.15g", constant.real), ".en") == NULL ? "." : "");
        break;
    case AST_CONSTANT_STRING:
        text_add_quoted(text, constant.string->text, (size_t)constant.string->length);
        break;
    case AST_CONSTANT_CHAR: {
        int code = (int)constant.integer;
        bool is_plain = code >= ' ' && code <= '~' && code != '\'' && code != '\\';
        text_printf(text, is_plain ? "'%c'" : "'\\%03d'", code);
        break;
    }
    }
}

static void add_record(Text *text, const Space *record) {
    int shown = 0;
    EACH (Space *, part, record->parts) {
        if (part->form == FORM_ANY)
            continue;
        text_printf(text, "%s%s = ", shown++ == 0 ? "{" : "; ",
                    record->head->labels->items[part_index]->name->text);
        add_space(text, part, BINDS_AS_CONS);
    }
    text_add(text, shown == 0 ? "_" : shown < record->parts.count ? "; _}" : "}");
}

static void add_list(Text *text, const Space *list, Tightness needed) {
    SpaceList items = {0};
    for (; is_constructor(list, "::", 2); list = list->parts.items[1])
        PUSH(items, list->parts.items[0]);
    if (is_constructor(list, "[]", 0)) {
        add_parts(text, "[", items, "; ", "]");
        return;
    }
    text_add(text, needed > BINDS_AS_CONS ? "(" : "");
    EACH (Space *, item, items) {
        add_space(text, item, BINDS_AS_APPLICATION);
        text_add(text, " :: ");
    }
    add_space(text, list, BINDS_AS_APPLICATION);
    text_add(text, needed > BINDS_AS_CONS ? ")" : "");
}

static void add_applied(Text *text, const char *name, SpaceList args, Tightness needed) {
    bool is_wrapped = args.count > 0 && needed == BINDS_AS_ATOM;
    text_printf(text, "%s%s%s", is_wrapped ? "(" : "", name, args.count > 0 ? " " : "");
    if (args.count == 1)
        add_space(text, args.items[0], BINDS_AS_ATOM);
    else if (args.count > 1)
        add_parts(text, "(", args, ", ", ")");
    text_add(text, is_wrapped ? ")" : "");
}

static void add_space(Text *text, const Space *space, Tightness needed) {
    if (space->form == FORM_ANY) {
        text_add(text, "_");
        return;
    }
    const Head *head = space->head;
    switch (head->kind) {
    case HEAD_TUPLE: add_tuple(text, space); break;
    case HEAD_ARRAY: add_parts(text, "[|", space->parts, "; ", "|]"); break;
    case HEAD_RECORD: add_record(text, space); break;
    case HEAD_LAZY: add_applied(text, "lazy", space->parts, needed); break;
    case HEAD_CONSTANT: add_constant(text, head->constant); break;
    case HEAD_OTHER: text_add(text, "<another constructor>"); break;
    case HEAD_TAG:
        add_applied(text, text_format("`%s", head->tag.name->text), space->parts, needed);
        break;
    case HEAD_CONSTRUCTOR:
        if (is_constructor(space, "::", 2))
            add_list(text, space, needed);
        else
            add_applied(text, head->constructor->name->text, space->parts, needed);
        break;
    }
}

const char *space_text(const Space *space) {
    Text text = {0};
    add_space(&text, space, BINDS_AS_CONS);
    return text_string(&text);
}
