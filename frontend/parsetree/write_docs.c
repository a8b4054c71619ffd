/* Doc comments as attributes. A comment belongs to the tokens that no blank line parts it from. */
#include "frontend/parsetree/writer.h"

#include "runtime/primitives/common.h"

typedef struct {
    int index; /* among the comments */
    Span span;
    bool follows_token, precedes_token;
} Doc;

typedef VECTOR(Doc) DocList;

static bool has_blank_line(const char *text, int start, int end) {
    int line_ends = 0;
    for (int i = start; i < end; i++)
        line_ends += text[i] == '\n';
    return line_ends > 1;
}

static int find_comment(const Writer *writer, int offset) {
    int low = -1, high = writer->transcript.comments.count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(writer->transcript.comments.items[middle].start < offset ? &low : &high) = middle;
    }
    return high;
}

/* The doc comments between the token before the offset and the next. A stop comment, which has a
 * slash for its text, parts them as a blank line does. */
static DocList docs_around(const Writer *writer, int offset) {
    const char *text = writer->source->text;
    SpanList comments = writer->transcript.comments;
    int start = token_before(writer, offset).end, end = token_after(writer, offset).start;
    DocList docs = {0};
    bool is_parted = false;
    int parted_docs = 0;
    for (int i = find_comment(writer, start);; i++) {
        bool is_past = i == comments.count || comments.items[i].start >= end;
        Span comment = is_past ? (Span){NULL, end, end} : comments.items[i];
        bool is_stop = !is_past && text_starts_with(text + comment.start, "(**/**)");
        if (is_stop || has_blank_line(text, start, comment.start)) {
            is_parted = true;
            parted_docs = docs.count + is_stop;
        }
        if (is_past)
            break;
        if (text[comment.start + 2] == '*' && text[comment.start + 3] != '*')
            PUSH(docs, (Doc){i, comment, !is_parted, false});
        start = comment.end;
    }
    for (int i = parted_docs; i < docs.count; i++)
        docs.items[i].precedes_token = true;
    return docs;
}

/* An empty comment makes no attribute. */
static void add_doc(Writer *writer, ValueList *attributes, const char *name, Doc doc) {
    int start = doc.span.start + (int)strlen("(**"), end = doc.span.end - (int)strlen("*)");
    if (end <= start)
        return;
    value location = LOCATION(doc.span);
    value text = ml_copy_bytes(writer->source->text + start, (size_t)(end - start));
    value payload = write_string_payload(
        writer, NEW_FORM(CONSTANT, CONST_STRING, text, location, NONE), location);
    PUSH(*attributes, RECORD(write_name(writer, (AstName){name_of(name), {0}}), payload, location));
}

/* Adds the first comment after the offset that is not taken. Gives its index, or -1. */
static int add_following_doc(Writer *writer, ValueList *attributes, int offset) {
    DocList docs = docs_around(writer, offset);
    EACH (Doc, doc, docs) {
        if (doc.follows_token && !writer->taken_docs[doc.index]) {
            add_doc(writer, attributes, "ocaml.doc", doc);
            return doc.index;
        }
    }
    return -1;
}

static void add_written(Writer *writer, ValueList *list, AstAttributeList attributes) {
    EACH (const AstAttribute *, attribute, attributes)
        PUSH(*list, write_attribute(writer, attribute));
}

value write_item_attributes(Writer *writer, Span span, AstAttributeList attributes) {
    ValueList list = {0};
    DocList docs = docs_around(writer, span.start);
    if (docs.count > 0 && LAST(docs).precedes_token && !writer->taken_docs[LAST(docs).index])
        add_doc(writer, &list, "ocaml.doc", LAST(docs));
    add_written(writer, &list, attributes);
    add_following_doc(writer, &list, span.end);
    return make_list(list, ML_UNIT);
}

value write_joined_attributes(Writer *writer, Span span, AstAttributeList attributes) {
    ValueList floating = {0};
    if (token_after(writer, span.start).kind == TOKEN_AND)
        floating = write_floating_docs(writer, span.start, TEXT_BEFORE_ITEM);
    return make_list(floating, write_item_attributes(writer, span, attributes));
}

value write_field_attributes(Writer *writer, AstAttributeList attributes, int end, int other_end) {
    ValueList list = {0};
    add_written(writer, &list, attributes);
    int taken = add_following_doc(writer, &list, end);
    if (taken < 0)
        taken = add_following_doc(writer, &list, other_end);
    if (taken >= 0)
        writer->taken_docs[taken] = true;
    return make_list(list, ML_UNIT);
}

ValueList write_floating_docs(Writer *writer, int offset, TextPlace place) {
    ValueList attributes = {0};
    DocList docs = docs_around(writer, offset);
    EACH (Doc, doc, docs) {
        bool follows = doc.follows_token, precedes = doc.precedes_token;
        if (place == TEXT_ALONE ||
            (place == TEXT_AFTER_LAST ? !follows
                                      : !precedes && follows == (place == TEXT_BEFORE_FIRST)))
            add_doc(writer, &attributes, "ocaml.text", doc);
    }
    return attributes;
}
