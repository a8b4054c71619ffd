/* Writing the leaves of a Parsetree: plain data, locations, names, constants and attributes. */
#include "frontend/parsetree/writer.h"

#include <ctype.h>

#include "runtime/primitives/common.h"
#include "support/diagnostic.h"

/* Whether a `)`, a `]` or an `end` closes the token. */
static bool opens(int kind) {
    static const int openers[] = {TOKEN_LEFT_PAREN,
                                  TOKEN_BEGIN,
                                  TOKEN_STRUCT,
                                  TOKEN_SIG,
                                  TOKEN_OBJECT,
                                  TOKEN_LEFT_BRACKET,
                                  TOKEN_LEFT_AT_MOST,
                                  TOKEN_LEFT_AT_LEAST,
                                  TOKEN_ATTRIBUTE,
                                  TOKEN_ITEM_ATTRIBUTE,
                                  TOKEN_FLOATING_ATTRIBUTE,
                                  TOKEN_EXTENSION,
                                  TOKEN_ITEM_EXTENSION};
    for (int i = 0; i < COUNT_OF(openers); i++)
        if (kind == openers[i])
            return true;
    return false;
}

Writer *writer_start(const Source *source, Transcript transcript) {
    Writer *writer = MAKE(Writer, source, transcript, TREE_OCAML_4_13,
                          .partners = NEW_ARRAY(int, transcript.tokens.count),
                          .positions = NEW_ARRAY(value, source->length + 1),
                          .taken_docs = NEW_ARRAY(bool, transcript.comments.count));
    IntList open = {0};
    EACH (Lexeme, token, transcript.tokens) {
        if (opens(token.kind))
            PUSH(open, token_index);
        else if (token.kind == TOKEN_RIGHT_PAREN || token.kind == TOKEN_RIGHT_BRACKET ||
                 token.kind == TOKEN_END)
            writer->partners[POP(open)] = token_index;
    }
    return writer;
}

value make_record(const value *fields, int count) {
    value block = ml_alloc((size_t)count, 0);
    memcpy(&ML_FIELD(block, 0), fields, (size_t)count * sizeof(value));
    return block;
}

value make_list(ValueList items, value tail) {
    EACH_REVERSED (value, item, items)
        tail = RECORD(item, tail);
    return tail;
}

value write_string(Writer *writer, const Name *text) {
    if (table_get(&writer->strings, text) == NULL)
        table_put(&writer->strings, text, (void *)ml_copy_bytes(text->text, (size_t)text->length));
    return (value)table_get(&writer->strings, text);
}

/* Tokens. */

int find_token(const Writer *writer, int offset) {
    int low = -1, high = writer->transcript.tokens.count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(writer->transcript.tokens.items[middle].start < offset ? &low : &high) = middle;
    }
    return high;
}

Lexeme token_at(const Writer *writer, int index) {
    int edge = index < 0 ? 0 : writer->source->length;
    return index < 0 || index >= writer->transcript.tokens.count
               ? (Lexeme){-1, edge, edge}
               : writer->transcript.tokens.items[index];
}

Lexeme token_before(const Writer *writer, int offset) {
    return token_at(writer, find_token(writer, offset) - 1);
}

Lexeme token_after(const Writer *writer, int offset) {
    return token_at(writer, find_token(writer, offset));
}

Span without_parentheses(const Writer *writer, Span span) {
    int first = find_token(writer, span.start), last = find_token(writer, span.end) - 1;
    for (; last - first > 1 && writer->partners[first] == last; first++, last--) {
        int kind = token_at(writer, first).kind;
        if (kind != TOKEN_LEFT_PAREN && kind != TOKEN_BEGIN)
            break;
        span.start = token_at(writer, first + 1).start;
        span.end = token_at(writer, last - 1).end;
    }
    return span;
}

/* Locations. */

static value write_position(Writer *writer, int offset) {
    if (writer->positions[offset] == 0) {
        Position position = span_position((Span){writer->source, offset, offset});
        writer->positions[offset] =
            RECORD(write_string(writer, name_of(position.path)), ML_INT(position.line),
                   ML_INT(offset - position.byte_column), ML_INT(offset));
    }
    return writer->positions[offset];
}

value write_location(Writer *writer, Span span, bool is_ghost) {
    if (span.source != NULL && !writer->is_nowhere)
        return RECORD(write_position(writer, span.start), write_position(writer, span.end),
                      ML_BOOL(is_ghost));
    value none = RECORD(write_string(writer, name_of("_none_")), ML_INT(0), ML_INT(0), ML_INT(-1));
    return RECORD(none, none, ML_TRUE);
}

/* Names. */

value write_name(Writer *writer, AstName name) {
    return RECORD(write_string(writer, name.name), LOCATION(name.span));
}

value write_optional_name(Writer *writer, AstName name) {
    return RECORD(WRITE_OPTION(write_string, name.name), LOCATION(name.span));
}

LIST_WRITER(write_names, AstNameList, write_name);

static value write_bare_path(Writer *writer, const AstPath *path) {
    switch (path->kind) {
    case AST_PATH_NAME: return NEW_FORM(PATH, L_IDENT, write_string(writer, path->name));
    case AST_PATH_DOT:
        return NEW_FORM(PATH, L_DOT, write_bare_path(writer, path->prefix),
                        write_string(writer, path->name));
    case AST_PATH_APPLY:
        return NEW_FORM(PATH, L_APPLY, write_bare_path(writer, path->prefix),
                        write_bare_path(writer, path->argument));
    }
    UNREACHABLE();
}

value write_path_at(Writer *writer, const AstPath *path, value location) {
    return RECORD(write_bare_path(writer, path), location);
}

value write_path(Writer *writer, const AstPath *path) {
    return write_path_at(writer, path, LOCATION(path->span));
}

value write_label(Writer *writer, ArgumentLabel label) {
    if (label.kind == LABEL_NONE)
        return NEW_FORM(LABEL, ARG_NONE, 0);
    return NEW_FORM(LABEL, label.kind == LABEL_NAMED ? ARG_NAMED : ARG_OPTIONAL,
                    write_string(writer, label.name));
}

/* Constants. */

static value write_text(const Writer *writer, int start, int end) {
    return ml_copy_bytes(writer->source->text + start, (size_t)(end - start));
}

static value write_number(Writer *writer, Lexeme token, bool is_negative) {
    const char *text = writer->source->text + token.start;
    int length = token.end - token.start;
    char last = text[length - 1];
    bool has_suffix = isalpha((unsigned char)last) && !isxdigit((unsigned char)last);
    const char *digits = text_format("%s%.*s", is_negative ? "-" : "", length - has_suffix, text);
    bool is_float = strpbrk(digits, strpbrk(digits, "xX") != NULL ? ".pP" : ".eE") != NULL;
    return NEW_FORM(CONSTANT, is_float ? CONST_FLOAT : CONST_INTEGER, ml_copy_string(digits),
                    has_suffix ? SOME(ML_INT(last)) : NONE);
}

/* The contents are NULL for a quoted extension, which has them only in the text. */
static value write_string_token(Writer *writer, Lexeme token, const Name *contents) {
    const char *text = writer->source->text;
    Span inside = {writer->source, token.start + 1, token.end - 1};
    value delimiter = NONE;
    if (text[token.start] == '{') {
        inside.start = token.start + (int)strcspn(text + token.start, "|") + 1;
        while (text[inside.end] != '|')
            inside.end--;
        delimiter = SOME(write_text(writer, inside.end + 1, token.end - 1));
    }
    return NEW_FORM(CONSTANT, CONST_STRING,
                    contents != NULL ? write_string(writer, contents)
                                     : write_text(writer, inside.start, inside.end),
                    LOCATION(inside), delimiter);
}

value write_constant(Writer *writer, AstConstant constant, int offset) {
    if (constant.kind == AST_CONSTANT_CHAR)
        return NEW_FORM(CONSTANT, CONST_CHAR, ML_INT(constant.integer));
    int wanted = constant.kind == AST_CONSTANT_STRING ? TOKEN_STRING : TOKEN_NUMBER;
    bool is_negative = false;
    int index = find_token(writer, offset);
    for (int kind; (kind = token_at(writer, index).kind) != wanted; index++) {
        REQUIRE(kind >= 0);
        is_negative ^= kind == TOKEN_MINUS || kind == TOKEN_MINUS_DOT;
        if (kind == TOKEN_ATTRIBUTE)
            index = writer->partners[index];
    }
    Lexeme token = token_at(writer, index);
    return wanted == TOKEN_STRING ? write_string_token(writer, token, constant.string)
                                  : write_number(writer, token, is_negative);
}

/* Attributes. */

value write_string_payload(Writer *writer, value constant, value location) {
    value expr = RECORD(NEW_FORM(EXPRESSION, EXP_CONSTANT, constant), location, ML_UNIT, ML_UNIT);
    value item = RECORD(NEW_FORM(STRUCTURE, PSTR_EVAL, expr, ML_UNIT), location);
    return NEW_FORM(PAYLOAD, P_STR, RECORD(item, ML_UNIT));
}

static value write_payload(Writer *writer, const AstAttribute *attribute) {
    const AstPayload *payload = attribute->whole_payload;
    int inside = attribute->span.end - 1;
    switch (payload->kind) {
    case AST_PAYLOAD_STRUCTURE:
        if (!attribute->is_infix)
            return NEW_FORM(PAYLOAD, P_STR, write_items(writer, payload->items, false, inside));
        const AstItem *item = payload->items.items[0];
        bool is_signature = writer->in_signature && item->kind != AST_ITEM_EVALUATE;
        return NEW_FORM(PAYLOAD, is_signature ? P_SIG : P_STR,
                        RECORD(write_item(writer, item), ML_UNIT));
    case AST_PAYLOAD_SIGNATURE:
        return NEW_FORM(PAYLOAD, P_SIG, write_items(writer, payload->items, true, inside));
    case AST_PAYLOAD_TYPE: return NEW_FORM(PAYLOAD, P_TYP, write_type(writer, payload->type));
    case AST_PAYLOAD_PATTERN:
        return NEW_FORM(PAYLOAD, P_PAT, write_pattern(writer, payload->pattern),
                        WRITE_OPTION(write_expr, payload->guard));
    }
    UNREACHABLE();
}

value write_attribute(Writer *writer, const AstAttribute *attribute) {
    return RECORD(write_name(writer, attribute->written_name), write_payload(writer, attribute),
                  LOCATION(attribute->span));
}

LIST_WRITER(write_attributes, AstAttributeList, write_attribute);

value write_extension(Writer *writer, const AstAttribute *extension) {
    Lexeme token = token_after(writer, extension->span.start);
    AstName name = extension->written_name;
    if (token.kind != TOKEN_QUOTED_EXTENSION && token.kind != TOKEN_QUOTED_ITEM_EXTENSION)
        return RECORD(write_name(writer, name), write_payload(writer, extension));
    name.span.start = token.start + (int)strspn(writer->source->text + token.start, "{%");
    name.span.end = name.span.start + name.name->length;
    return RECORD(write_name(writer, name),
                  write_string_payload(writer, write_string_token(writer, token, NULL),
                                       GHOST(extension->span)));
}
