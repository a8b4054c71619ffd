/* Explaining a syntax error: what was expected, what is still open, and the likely cause. The
 * source is scanned again to find what is open, so that parsing a correct file pays nothing. */
#include "frontend/syntax/syntax_error.h"

#include <ctype.h>
#include <string.h>

#include "frontend/syntax/expectation.h"
#include "frontend/syntax/lexer.h"
#include "support/diagnostic.h"
#include "support/memory.h"

enum { MAX_QUOTED_BYTES = 40 };

typedef struct {
    int opener, closer;
    bool is_bracket; /* its closer has no other use */
} Pair;

static const Pair pairs[] = {
    {TOKEN_LEFT_PAREN, TOKEN_RIGHT_PAREN, true},
    {TOKEN_LEFT_BRACKET, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_LEFT_AT_MOST, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_LEFT_AT_LEAST, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_ATTRIBUTE, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_ITEM_ATTRIBUTE, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_FLOATING_ATTRIBUTE, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_EXTENSION, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_ITEM_EXTENSION, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_LEFT_BRACE, TOKEN_RIGHT_BRACE, true},
    {TOKEN_LEFT_ARRAY, TOKEN_RIGHT_ARRAY, true},
    {TOKEN_LEFT_OVERRIDE, TOKEN_RIGHT_OVERRIDE, true},
    {TOKEN_BEGIN, TOKEN_END, true},
    {TOKEN_STRUCT, TOKEN_END, true},
    {TOKEN_SIG, TOKEN_END, true},
    {TOKEN_OBJECT, TOKEN_END, true},
    {TOKEN_DO, TOKEN_DONE, true},
    {TOKEN_LET, TOKEN_IN, false},
    {TOKEN_LET_OPERATOR, TOKEN_IN, false},
    {TOKEN_IF, TOKEN_THEN, false},
    {TOKEN_MATCH, TOKEN_WITH, false},
    {TOKEN_TRY, TOKEN_WITH, false},
    {TOKEN_WHILE, TOKEN_DO, false},
    {TOKEN_FOR, TOKEN_DO, false},
};

typedef struct {
    int kind;
    Span span;
} Token;

typedef struct {
    const Pair *pair;
    Span span;
    Token before;
} Opening;

typedef struct {
    Token found, previous;
    IntList expected;
    VECTOR(Opening) open; /* the innermost last; a top-level `let` stays here for ever */
    bool is_if_ended;     /* there is a `;` after the last `then` */
    Lexer *rest;          /* of the source, after the token that was found */
} Mistake;

static const char *text_at(Span span) {
    return span.source->text + span.start;
}

static bool expects(const Mistake *mistake, int token) {
    return expectation_has(mistake->expected, token);
}

static const Pair *pair_opened_by(int token) {
    for (int i = 0; i < COUNT_OF(pairs); i++)
        if (pairs[i].opener == token)
            return &pairs[i];
    return NULL;
}

static bool closes_bracket(int token) {
    for (int i = 0; i < COUNT_OF(pairs); i++)
        if (pairs[i].closer == token)
            return pairs[i].is_bracket;
    return false;
}

/* The tokens before the mistake are a valid prefix, so each closing bracket has its opener. */
static void follow_token(Mistake *mistake, Token token) {
    if (closes_bracket(token.kind)) {
        while (POP(mistake->open).pair->closer != token.kind)
            continue;
    } else if (mistake->open.count > 0 && LAST(mistake->open).pair->closer == token.kind) {
        mistake->open.count--;
    }
    const Pair *opened = pair_opened_by(token.kind);
    if (opened != NULL)
        PUSH(mistake->open, (Opening){opened, token.span, mistake->previous});
    if (token.kind == TOKEN_THEN || token.kind == TOKEN_SEMICOLON)
        mistake->is_if_ended = token.kind == TOKEN_SEMICOLON;
    mistake->previous = token;
}

static Token next_token(Lexer *lexer) {
    OCAML_STYPE value;
    Token token;
    token.kind = lexer_next(lexer, &value, &token.span);
    return token;
}

static void scan_up_to(Mistake *mistake) {
    diagnostic_set_warning_policy(WARNINGS_SILENT);
    mistake->rest = lexer_start(mistake->found.span.source);
    for (Token token; (token = next_token(mistake->rest)).span.start < mistake->found.span.start;)
        follow_token(mistake, token);
}

/* Whether the rest of the source closes every bracket that awaits this closer. */
static bool is_closed_later(const Mistake *mistake, int closer) {
    int awaited = 0;
    EACH (Opening, opening, mistake->open)
        awaited += opening.pair->closer == closer;
    for (Token token = mistake->found; token.kind != TOKEN_END_OF_FILE;
         token = next_token(mistake->rest)) {
        const Pair *opened = pair_opened_by(token.kind);
        awaited += (opened != NULL && opened->closer == closer) - (token.kind == closer);
        if (awaited == 0)
            return true;
    }
    return false;
}

/* The construct whose missing end may be the mistake, or NULL. */
static const Opening *find_unclosed(const Mistake *mistake) {
    bool between_items = expects(mistake, TOKEN_EXTERNAL);
    bool at_end = mistake->found.kind == TOKEN_END_OF_FILE;
    for (int i = mistake->open.count - 1; i >= 0; i--) {
        const Opening *opening = &mistake->open.items[i];
        const Pair *pair = opening->pair;
        if (pair->is_bracket && (at_end || expects(mistake, pair->closer)))
            return is_closed_later(mistake, pair->closer) ? NULL : opening;
        if (!pair->is_bracket && between_items)
            continue;
        if (expects(mistake, pair->closer))
            return opening;
        if (!at_end)
            break;
    }
    return NULL;
}

static void note_unclosed(const Opening *opening) {
    Span span = opening->span;
    diagnostic_note(span, "this `%s` has no matching `%s`",
                    opening->pair->opener == TOKEN_LET_OPERATOR
                        ? memory_copy_string(text_at(span), (size_t)(span.end - span.start))
                        : ocaml_token_name(opening->pair->opener),
                    ocaml_token_name(opening->pair->closer));
    if (opening->pair->opener == TOKEN_LET && opening->before.kind == TOKEN_SEMICOLON &&
        span_position(span).column == 1) {
        diagnostic_note(opening->before.span, "this `;` makes it part of the expression before it");
        diagnostic_hint("to start a new definition, remove the `;`");
    }
}

/* A common mistake shows as some text standing where some token would do. */
typedef struct {
    const char *found;
    int expected;
    const char *hint;
} Confusion;

static const char directive_hint[] = "a directive such as #use or #require works only in the "
                                     "toplevel and in scripts; to use another "
                                     "file, keep it beside this one and name its module";
static const char comment_hint[] = "a comment is written (* like this *)";
static const char separator_hint[] =
    "separate two expressions by `;`, and write a top-level one as `let () = ...`";

static const Confusion confusions[] = {
    {"#", TOKEN_EXTERNAL, directive_hint},
    {"in", TOKEN_EXTERNAL,
     "a top-level `let` takes no `in`; for an expression, write `let () =` before it"},
    {"val", TOKEN_LET, "`val` belongs in a signature; a structure defines a value with `let`"},
    {"let", TOKEN_VAL, "a signature or a class declares a value with `val`"},
    {"else", TOKEN_SEMICOLON,
     "`;` ends an `if`: put the statements after `then` between `begin` and `end`"},
    {"else", TOKEN_IF, "`;` ends an `if`: there is none before `else`"},
    {"if", TOKEN_SEMICOLON, separator_hint},
    {"for", TOKEN_SEMICOLON, separator_hint},
    {"while", TOKEN_SEMICOLON, separator_hint},
    {"match", TOKEN_SEMICOLON, separator_hint},
    {"fun", TOKEN_SEMICOLON, "a function that is an argument needs parentheses"},
    {"function", TOKEN_SEMICOLON, "a function that is an argument needs parentheses"},
    {"=>", TOKEN_ARROW, "the arrow is written `->`"},
    {"==", TOKEN_EQUAL, "a definition takes a single `=`"},
    {"'", TOKEN_STRING, "a string is written between double quotes"},
    {"//", TOKEN_LEFT_PAREN, comment_hint},
    {"//", TOKEN_EXTERNAL, comment_hint},
    {"/*", TOKEN_EXTERNAL, comment_hint},
};

static bool is_keyword(Token token) {
    return token.kind != TOKEN_LOWERCASE && islower((unsigned char)*text_at(token.span));
}

/* NULL if nothing is likely. */
static const char *find_hint(const Mistake *mistake, const char *found) {
    Token token = mistake->found;
    bool wants_name = expects(mistake, TOKEN_LOWERCASE) && !expects(mistake, TOKEN_BEGIN);
    if (wants_name && is_keyword(token) && !expects(mistake, TOKEN_STAR) &&
        span_position(token.span).line == span_position(mistake->previous.span).line)
        return text_format("`%s` is a keyword, and cannot be a name", found);
    if (token.kind == TOKEN_UPPERCASE && wants_name)
        return "only constructors and modules start with a capital letter";
    if (mistake->previous.kind == TOKEN_UPPERCASE && expects(mistake, TOKEN_DOT) &&
        mistake->expected.count <= 2)
        return "the name of a type or a field starts with a small letter";
    bool follows_type_name = mistake->previous.kind == TOKEN_LOWERCASE &&
                             expects(mistake, TOKEN_CONSTRAINT) && expects(mistake, TOKEN_HASH);
    if ((token.kind == TOKEN_LOWERCASE && expects(mistake, TOKEN_UPPERCASE)) ||
        (follows_type_name && (token.kind == TOKEN_BAR || token.kind == TOKEN_OF)))
        return "constructors and modules start with a capital letter";
    if (expects(mistake, TOKEN_THEN) || (token.kind == TOKEN_ELSE && !mistake->is_if_ended))
        return NULL;
    for (int i = 0; i < COUNT_OF(confusions); i++)
        if (strcmp(confusions[i].found, found) == 0 && expects(mistake, confusions[i].expected))
            return confusions[i].hint;
    return NULL;
}

/* The token's text, or NULL if it is not fit to be quoted. */
static const char *quotable_text(Token token) {
    size_t length = (size_t)(token.span.end - token.span.start);
    for (size_t i = 0; i < length; i++)
        if (!isgraph((unsigned char)text_at(token.span)[i]))
            return NULL;
    bool fits = length > 0 && length <= MAX_QUOTED_BYTES;
    return fits ? memory_copy_string(text_at(token.span), length) : NULL;
}

void syntax_error(int found, Span span, IntList expected) {
    Mistake mistake = {.found = {found, span}, .expected = expected};
    scan_up_to(&mistake);
    const char *text = quotable_text(mistake.found);
    diagnostic_begin_error(span, "syntax error: expected %s, but found %s",
                           expectation_describe(expected),
                           text != NULL ? text_format("`%s`", text) : expectation_name(found));
    const char *hint = text != NULL ? find_hint(&mistake, text) : NULL;
    const Opening *unclosed = found == TOKEN_ELSE && hint != NULL ? NULL : find_unclosed(&mistake);
    if (unclosed != NULL)
        note_unclosed(unclosed);
    else if (found == TOKEN_END_OF_FILE &&
             span_position(span).line != span_position(mistake.previous.span).line)
        diagnostic_note(mistake.previous.span, "nothing follows this");
    /* A bracket that is never closed explains more than any other hint. */
    if (hint != NULL && (unclosed == NULL || !unclosed->pair->is_bracket))
        diagnostic_hint("%s", hint);
    diagnostic_end_error();
}

void syntax_warn_of_directive(Span hash, AstName method) {
    static const char *const directives[] = {"use", "mod_use", "load", "require", "directory"};
    for (int i = 0; i < COUNT_OF(directives); i++)
        if (name_is(method.name, directives[i]) && span_position(hash).column == 1)
            diagnostic_warning(span_join(hash, method.span),
                               "this calls a method of the expression before it: %s",
                               directive_hint);
}

void syntax_error_too_long(Extent at) {
    diagnostic_error(at.span,
                     "this passes the limit of %d tokens whose constructs are all still open",
                     PARSER_MAX_PENDING);
}
