/* The compiler's own lexer and parser decide where a phrase ends. A `;;` does not end one in a
 * string, in a comment, or where the grammar goes on after it, as inside a `struct`. */
#include "toplevel/reader.h"

#include <string.h>

#include "frontend/syntax/lexer.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    int kind;
    OCAML_STYPE content;
    Span span;
} Token;

/* A lexer with one token read ahead. */
typedef struct {
    Lexer *lexer;
    Token next;
} Tokens;

static Token take(Tokens *tokens) {
    Token taken = tokens->next;
    tokens->next.kind = lexer_next(tokens->lexer, &tokens->next.content, &tokens->next.span);
    return taken;
}

/* It gives no warnings, which the parser does later. */
static Tokens tokens_of(const Source *source) {
    Source *quiet = memory_copy(source, sizeof *source);
    quiet->is_quiet = true;
    Tokens tokens = {.lexer = lexer_start(quiet)};
    take(&tokens);
    return tokens;
}

/* Text that is being typed. */

void pending_add_line(PendingText *pending, const char *bytes, size_t length) {
    text_add_bytes(&pending->text, bytes, length);
    text_add_char(&pending->text, '\n');
}

typedef struct {
    Text text;
    const Source *source;
    int token_count;
    bool is_directive;
} Trial;

static void scan(void *context) {
    Trial *trial = context;
    trial->source = source_of_text("", text_string(&trial->text), trial->text.length);
    Tokens tokens = tokens_of(trial->source);
    trial->is_directive = tokens.next.kind == TOKEN_HASH;
    while (take(&tokens).kind != TOKEN_END_OF_FILE)
        trial->token_count++;
}

static void parse(void *context) {
    parse_structure(((const Trial *)context)->source);
}

/* Text with an error is complete, unless more text could mend it. */
static bool is_complete(Text text) {
    Trial trial = {.text = text};
    Attempt *attempt = diagnostic_survive(scan, &trial);
    /* The error of a string or a comment that is not closed points at its opening. */
    if (attempt->has_failed)
        return trial.source == NULL ||
               strchr("\"{(", trial.source->text[attempt->error.start]) == NULL;
    if (trial.is_directive)
        return true;
    attempt = diagnostic_survive(parse, &trial);
    return !attempt->has_failed || attempt->error.start < trial.source->length;
}

static Text take_up_to(PendingText *pending, size_t end) {
    Text taken = text_slice(pending->text, pending->start, end);
    /* Lines are counted from the first of the phrase. */
    end += strspn(text_string(&pending->text) + end, " \t\r");
    pending->start = pending->searched = end + (text_string(&pending->text)[end] == '\n');
    if (pending->start == pending->text.length)
        *pending = (PendingText){0};
    return taken;
}

bool pending_take_phrase(PendingText *pending, Text *phrase) {
    for (; pending->searched + 1 < pending->text.length; pending->searched++) {
        size_t end = pending->searched + strlen(";;");
        if (memcmp(pending->text.bytes + pending->searched, ";;", strlen(";;")) == 0 &&
            is_complete(text_slice(pending->text, pending->start, end))) {
            *phrase = take_up_to(pending, end);
            return true;
        }
    }
    return false;
}

Text pending_take_rest(PendingText *pending) {
    return take_up_to(pending, pending->text.length);
}

bool pending_is_blank(const PendingText *pending) {
    Trial trial = {.text = text_slice(pending->text, pending->start, pending->text.length)};
    return !diagnostic_survive(scan, &trial)->has_failed && trial.token_count == 0;
}

/* Directives. */

static AstPath *extend(AstPath *prefix, const Name *name, Span span) {
    if (prefix == NULL)
        return MAKE(AstPath, AST_PATH_NAME, span, .name = name);
    return MAKE(AstPath, AST_PATH_DOT, span_join(prefix->span, span), name, .prefix = prefix);
}

/* The name between parentheses, as in `( + )`. */
static AstPath *read_operator(Tokens *tokens, AstPath *prefix) {
    Span opening = take(tokens).span;
    Text name = {0};
    for (; tokens->next.kind != TOKEN_RIGHT_PAREN; take(tokens)) {
        Span span = tokens->next.span;
        if (tokens->next.kind == TOKEN_END_OF_FILE)
            diagnostic_error(opening, "this parenthesis is never closed");
        text_add_bytes(&name, span.source->text + span.start, (size_t)span_length(span));
    }
    return extend(prefix, name_of(name.length > 0 ? text_string(&name) : "()"),
                  span_join(opening, take(tokens).span));
}

static bool starts_name(int kind) {
    return kind == TOKEN_LOWERCASE || kind == TOKEN_UPPERCASE || kind == TOKEN_LEFT_PAREN;
}

static AstPath *read_path(Tokens *tokens, AstPath *prefix) {
    if (!starts_name(tokens->next.kind))
        diagnostic_error(tokens->next.span, "syntax error: expected a name");
    if (tokens->next.kind == TOKEN_LEFT_PAREN)
        return read_operator(tokens, prefix);
    Token word = take(tokens);
    AstPath *path = extend(prefix, word.content.TOKEN_LOWERCASE.name, word.span);
    if (word.kind != TOKEN_UPPERCASE || tokens->next.kind != TOKEN_DOT)
        return path;
    take(tokens);
    return read_path(tokens, path);
}

static const Directive *read_directive(Tokens *tokens) {
    take(tokens);
    if (tokens->next.kind != TOKEN_LOWERCASE)
        diagnostic_error(tokens->next.span, "syntax error: expected the name of a directive");
    AstName name = take(tokens).content.TOKEN_LOWERCASE;
    Directive *directive = MAKE(Directive, name, GIVEN_NOTHING, .span = name.span);
    Token next = tokens->next;
    if (next.kind == TOKEN_STRING) {
        *directive = (Directive){name, GIVEN_STRING, take(tokens).span,
                                 .string = next.content.TOKEN_STRING.string->text};
    } else if (next.kind == TOKEN_NUMBER && next.content.TOKEN_NUMBER.kind == AST_CONSTANT_INT) {
        *directive = (Directive){name, GIVEN_NUMBER, take(tokens).span,
                                 .number = next.content.TOKEN_NUMBER.integer};
    } else if (starts_name(next.kind)) {
        AstPath *path = read_path(tokens, NULL);
        *directive = (Directive){name, GIVEN_NAME, path->span, .path = path};
    }
    return directive;
}

PassageList reader_passages(const Source *source) {
    PassageList passages = {0};
    Tokens tokens = tokens_of(source);
    int start = 0;
    bool is_between_phrases = true, has_code = false;
    for (;;) {
        bool is_last = tokens.next.kind == TOKEN_END_OF_FILE;
        if (!is_last && (tokens.next.kind != TOKEN_HASH || !is_between_phrases)) {
            is_between_phrases = take(&tokens).kind == TOKEN_SEMICOLONS;
            has_code = has_code || !is_between_phrases;
            continue;
        }
        if (has_code)
            PUSH(passages, (Passage){.span = {source, start, tokens.next.span.start}});
        if (is_last)
            return passages;
        const Directive *directive = read_directive(&tokens);
        PUSH(passages, (Passage){.directive = directive});
        start = directive->span.end;
        has_code = false;
    }
}

ParsedFile reader_parse(Span span, Preprocessors preprocessors) {
    Position position = span_position(span);
    Text text = {0};
    if (span.start > 0) {
        text_printf(&text, "# %d \"%s\"\n", position.line, position.path);
        text_add_spaces(&text, position.byte_column);
    }
    text_add_bytes(&text, span.source->text + span.start, (size_t)(span.end - span.start));
    ParsedFile parsed = parse_rewritten(span.source->path, text, false, preprocessors);
    /* A rewritten tree names the file that it came from, and what is typed is in no file. */
    EACH (OriginalPlace, place, parsed.source->places)
        if (strcmp(place.file->path, span.source->path) == 0)
            *place.file =
                (OriginalFile){place.file->path, .was_sought = true, .source = span.source};
    return parsed;
}
