/* The lexer of OCaml. */

%option prefix="ocaml_scanner_" reentrant
%option 8bit full ecs batch never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%{
#include "frontend/syntax/lexer.h"

#include "frontend/syntax/characters.h"
#include "frontend/syntax/keywords.h"
#include "frontend/syntax/literal.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* How far the dotted name of an attribute or an extension has come. Keywords may be part of it. */
typedef enum { OUTSIDE_NAME, AWAITS_WORD, AWAITS_DOT } NameProgress;

struct Lexer {
    void *scanner;
    Table keywords;
    NameProgress attribute;
    Span match;            /* of the rule that is running */
    Span opening;          /* of the string that is being read */
    Text contents;         /* of that string */
    const Name *delimiter; /* of a quoted string */
    int string_token;      /* what the string is, or belongs to: a quoted extension has one */
    Span long_string;      /* the first that spans lines, where a missing quote shows */
    IntList comments;      /* where each open comment starts */
    SpanList *closed_comments; /* may be NULL */
};

#define YY_DECL static int scan(OCAML_STYPE *value, Lexer *lexer, yyscan_t yyscanner)
#define YY_USER_ACTION lexer->match.start = lexer->match.end, lexer->match.end += yyleng;
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, diagnostic_bug("lexer: %s", message))
#define YY_INPUT(buffer, count, room) ((count) = 0)

#define NAMED_BY(token, name) return value->TOKEN_##token = (name), TOKEN_##token
#define NAME(token) NAMED_BY(token, name_within(lexer, 0, 0))
#define CONSTANT(token, ...) return value->TOKEN_##token = (__VA_ARGS__), TOKEN_##token
#define CHARACTER(code) \
    CONSTANT(CHARACTER, (AstConstant){AST_CONSTANT_CHAR, .integer = (unsigned char)(code)})

/* Gives back all of the match but its first `length` bytes. */
#define KEEP(length)                                      \
    do {                                                  \
        lexer->match.end = lexer->match.start + (length); \
        yyless(length);                                   \
    } while (0)

/* Ends a string, which is a token unless it is inside a comment. */
#define END_STRING()                                          \
    do {                                                      \
        BEGIN(lexer->comments.count > 0 ? COMMENT : INITIAL); \
        if (lexer->comments.count == 0)                       \
            return finish_string(lexer, value);               \
    } while (0)

static Span span_within(const Lexer *lexer, int skipped, int dropped);
static AstName name_within(const Lexer *lexer, int skipped, int dropped);
static AstName extension_name(const Lexer *lexer);
static AstName label_name(const Lexer *lexer);
static int word_token(const Lexer *lexer, OCAML_STYPE *value);
static void add_match(Lexer *lexer);
static void start_string(Lexer *lexer, int token);
static void start_quoted_string(Lexer *lexer, int token);
static int finish_string(Lexer *lexer, OCAML_STYPE *value);
static bool close_comment(Lexer *lexer);
static _Noreturn void unclosed_string(const Lexer *lexer);
static _Noreturn void unclosed_comment(const Lexer *lexer);
%}

%x STRING QUOTED COMMENT COMMENT_STRING

blank           [ \t\f\r]
space           [ \t\f\r\n]
word_part       [A-Za-z0-9_']
any_word_part   [A-Za-z0-9_'\x80-\xff]
lowercase       [a-z_]{word_part}*
uppercase       [A-Z]{word_part}*
word            [A-Za-z_]{word_part}*
any_word        [A-Za-z_\x80-\xff]{any_word_part}*
label           [a-z_\x80-\xff]{any_word_part}*
dotted_word     {word}("."{word})*

symbol          [!$%&*+\-./:<=>?@^|~]
dot_symbol      [!$%&*+\-/:=>?@^|]
binder_symbol   [$&*+\-/<=>@^|]

decimal         [0-9][0-9_]*
hex_digit       [0-9A-Fa-f]
hexadecimal     0[xX]{hex_digit}[0-9A-Fa-f_]*
integer         {decimal}|{hexadecimal}|0[oO][0-7][0-7_]*|0[bB][01][01_]*
decimal_float   {decimal}("."[0-9_]*)?([eE][+-]?{decimal})?
hex_float       {hexadecimal}("."[0-9A-Fa-f_]*)?([pP][+-]?{decimal})?
escape          \\([\\'"ntbr ]|[0-9]{3}|o[0-7]{3}|x{hex_digit}{2})
quote_mark      [a-z_]*"|"

%%

{space}+                            ;
"(*"                                PUSH(lexer->comments, lexer->match.start); BEGIN(COMMENT);
"(*)" {
    diagnostic_warning(lexer->match, "this starts a comment; the operator is written `( * )`");
    PUSH(lexer->comments, lexer->match.start);
    BEGIN(COMMENT);
}
"*)"                                { KEEP(1); NAME(STAR); }

"#"[ \t]*[0-9]+[ \t]*\"[^"\n\0]*\"[^\n\0]* {
    if (!source_take_line_directive(lexer->match)) {
        KEEP(1);
        return TOKEN_HASH;
    }
}

"_"                                 return TOKEN_UNDERSCORE;
{lowercase}                         return word_token(lexer, value);
{uppercase}                         NAME(UPPERCASE);
"\\#"{lowercase}                    NAMED_BY(LOWERCASE, name_within(lexer, 2, 0));
{any_word} {
    value->TOKEN_LOWERCASE = characters_name(lexer->match);
    return characters_is_capitalised(lexer->match) ? TOKEN_UPPERCASE : TOKEN_LOWERCASE;
}
"~"{label}":"                       NAMED_BY(LABEL, label_name(lexer));
"?"{label}":"                       NAMED_BY(OPTIONAL_LABEL, label_name(lexer));

{integer}[lLn]?                     CONSTANT(NUMBER, literal_integer(lexer->match));
{decimal_float}|{hex_float}         CONSTANT(NUMBER, literal_float(lexer->match));
({integer}|{decimal_float}|{hex_float})[g-zG-Z]  CONSTANT(NUMBER, literal_unknown());
({integer}|{decimal_float}|{hex_float}){word_part}+ {
    diagnostic_error(lexer->match, "this is not a valid number");
}

"'"[^\\']"'"                        CHARACTER(yytext[1]);
"'"{escape}"'"                      CHARACTER(literal_escape(span_within(lexer, 1, 1)));
"'\\"(.|\n)                         diagnostic_error(lexer->match, "this is not a valid escape");
"''" {
    diagnostic_error(lexer->match, "a character cannot be empty; a quote is written '\\''");
}
"'"[\xc2-\xf4][\x80-\xbf]+"'" {
    diagnostic_error(lexer->match, "a character is one byte, and this takes %d; use a string",
                     yyleng - 2);
}

\"                                  start_string(lexer, TOKEN_STRING); BEGIN(STRING);
"{"{quote_mark}                     start_quoted_string(lexer, TOKEN_STRING); BEGIN(QUOTED);
"{%"{dotted_word}{blank}*{quote_mark} {
    value->TOKEN_QUOTED_EXTENSION = extension_name(lexer);
    start_quoted_string(lexer, TOKEN_QUOTED_EXTENSION);
    BEGIN(QUOTED);
}
"{%%"{dotted_word}{blank}*{quote_mark} {
    value->TOKEN_QUOTED_ITEM_EXTENSION = extension_name(lexer);
    start_quoted_string(lexer, TOKEN_QUOTED_ITEM_EXTENSION);
    BEGIN(QUOTED);
}

"("     return TOKEN_LEFT_PAREN;
")"     return TOKEN_RIGHT_PAREN;
"["     return TOKEN_LEFT_BRACKET;
"]"     return TOKEN_RIGHT_BRACKET;
"{"     return TOKEN_LEFT_BRACE;
"}"     return TOKEN_RIGHT_BRACE;
"[|"    return TOKEN_LEFT_ARRAY;
"|]"    return TOKEN_RIGHT_ARRAY;
"{<"    return TOKEN_LEFT_OVERRIDE;
">}"    return TOKEN_RIGHT_OVERRIDE;
"[<"    return TOKEN_LEFT_AT_MOST;
"[>"    return TOKEN_LEFT_AT_LEAST;
"[@"    return TOKEN_ATTRIBUTE;
"[@@"   return TOKEN_ITEM_ATTRIBUTE;
"[@@@"  return TOKEN_FLOATING_ATTRIBUTE;
"[%"    return TOKEN_EXTENSION;
"[%%"   return TOKEN_ITEM_EXTENSION;
"->"    return TOKEN_ARROW;
"<-"    return TOKEN_LEFT_ARROW;
"|"     return TOKEN_BAR;
","     return TOKEN_COMMA;
";"     return TOKEN_SEMICOLON;
";;"    return TOKEN_SEMICOLONS;
":"     return TOKEN_COLON;
"::"    return TOKEN_CONS;
":>"    return TOKEN_COERCE;
"."     return TOKEN_DOT;
".."    return TOKEN_DOTS;
"#"     return TOKEN_HASH;
"'"     return TOKEN_QUOTE;
"`"     return TOKEN_BACKQUOTE;
"~"     return TOKEN_TILDE;
"?"     return TOKEN_QUESTION;

"!"     NAME(BANG);
"+"     NAME(PLUS);
"+."    NAME(PLUS_DOT);
"+="    NAME(PLUS_EQUAL);
"-"     NAME(MINUS);
"-."    NAME(MINUS_DOT);
"*"     NAME(STAR);
"%"     NAME(PERCENT);
"="     NAME(EQUAL);
"<"     NAME(LESS);
">"     NAME(GREATER);
"||"    NAME(BAR_BAR);
"&"     NAME(AMPERSAND);
"&&"    NAME(AMPERSANDS);
":="    NAME(ASSIGN);

"!="|[=<>|&$]{symbol}*              NAME(COMPARISON_OPERATOR);
[!~?]({symbol}|"#")+                NAME(PREFIX_OPERATOR);
[@^]{symbol}*                       NAME(CONCATENATION_OPERATOR);
[+\-]{symbol}*                      NAME(SUM_OPERATOR);
"**"{symbol}*                       NAME(POWER_OPERATOR);
[*/%]{symbol}*                      NAME(PRODUCT_OPERATOR);
"#"({symbol}|"#")+                  NAME(HASH_OPERATOR);
"."{dot_symbol}{symbol}*            NAME(DOT_OPERATOR);
"let"{binder_symbol}{dot_symbol}*   NAME(LET_OPERATOR);
"and"{binder_symbol}{dot_symbol}*   NAME(AND_OPERATOR);

.                                   characters_reject(lexer->match);
<INITIAL><<EOF>> {
    lexer->match.start = lexer->match.end;
    return TOKEN_END_OF_FILE;
}

    /* A long match holds no NUL, because Flex starts a match again at each one that it meets. */
<STRING>{
    \"                              END_STRING();
    [^"\\\0]+|\0                    add_match(lexer);
    \\\r*\n[ \t]*                   ;
    {escape}                        text_add_char(&lexer->contents, literal_escape(lexer->match));
    "\\u{"{hex_digit}+"}"           literal_add_unicode(&lexer->contents, lexer->match);
    \\ {
        diagnostic_warning(lexer->match, "this starts no escape; a backslash is written `\\\\`");
        text_add_char(&lexer->contents, '\\');
    }
}

<QUOTED>{
    "|"[a-z_]*"}" {
        if (name_within(lexer, 1, 1).name != lexer->delimiter)
            add_match(lexer);
        else
            END_STRING();
    }
    [^|\0]+|"|"|\0                  add_match(lexer);
}

    /* Literals are followed inside comments, so that any code can be commented out. */
<COMMENT>{
    "(*"                            PUSH(lexer->comments, lexer->match.start);
    "*)"                            if (close_comment(lexer)) BEGIN(INITIAL);
    \"                              start_string(lexer, TOKEN_STRING); BEGIN(COMMENT_STRING);
    "{"("%"{1,2}{dotted_word}{blank}*)?{quote_mark} {
        start_quoted_string(lexer, TOKEN_STRING);
        BEGIN(QUOTED);
    }
    "''"|"'"[^\\']"'"|"'"{escape}"'" ;
    ({word}|[^A-Za-z_(*"{'\0])+|.   ;
    <<EOF>>                         unclosed_comment(lexer);
}

<COMMENT_STRING>{
    \"                              BEGIN(COMMENT);
    [^"\\\0]+|\\(.|\n)|.            ;
}

<STRING,QUOTED,COMMENT_STRING><<EOF>> unclosed_string(lexer);

%%

static Span span_within(const Lexer *lexer, int skipped, int dropped) {
    return (Span){lexer->match.source, lexer->match.start + skipped, lexer->match.end - dropped};
}

static AstName name_within(const Lexer *lexer, int skipped, int dropped) {
    Span span = span_within(lexer, skipped, dropped);
    return (AstName){name_of_bytes(span.source->text + span.start, (size_t)(span.end - span.start)),
                     lexer->match};
}

/* The name after the `{%` of a quoted extension. */
static AstName extension_name(const Lexer *lexer) {
    const char *start = lexer->match.source->text + lexer->match.start;
    int length = lexer->match.end - lexer->match.start;
    int first = (int)strspn(start, "{%");
    int end = first;
    while (end < length && strchr("| \t\f\r", start[end]) == NULL)
        end++;
    return name_within(lexer, first, length - end);
}

static AstName label_name(const Lexer *lexer) {
    AstName label = characters_name(span_within(lexer, 1, 1));
    int token = keywords_token(&lexer->keywords, label.name);
    if (token != TOKEN_LOWERCASE && token != TOKEN_EFFECT)
        diagnostic_error(label.span, "`%s` is a keyword, and cannot be a label", label.name->text);
    return label;
}

/* Every token that is spelt as a word and has a value holds an AstName. */
static int word_token(const Lexer *lexer, OCAML_STYPE *value) {
    value->TOKEN_LOWERCASE = name_within(lexer, 0, 0);
    int token = keywords_token(&lexer->keywords, value->TOKEN_LOWERCASE.name);
    bool is_operator = token == TOKEN_PRODUCT_OPERATOR || token == TOKEN_POWER_OPERATOR;
    return lexer->attribute == AWAITS_WORD && !is_operator ? TOKEN_LOWERCASE : token;
}

static void add_match(Lexer *lexer) {
    Span match = lexer->match;
    text_add_bytes(&lexer->contents, match.source->text + match.start,
                   (size_t)(match.end - match.start));
}

static void start_string(Lexer *lexer, int token) {
    lexer->opening = lexer->match;
    lexer->contents.length = 0;
    lexer->string_token = token;
}

static void start_quoted_string(Lexer *lexer, int token) {
    const char *text = lexer->match.source->text;
    int start = lexer->match.end - 1;
    while (text[start - 1] == '_' || (text[start - 1] >= 'a' && text[start - 1] <= 'z'))
        start--;
    /* In `{%name|`, the letters before the bar are the extension's name. */
    if (strchr("{ \t\f\r", text[start - 1]) == NULL)
        start = lexer->match.end - 1;
    lexer->delimiter = name_within(lexer, start - lexer->match.start, 1).name;
    start_string(lexer, token);
}

static int finish_string(Lexer *lexer, OCAML_STYPE *value) {
    lexer->match.start = lexer->opening.start;
    const char *text = lexer->match.source->text + lexer->match.start;
    if (lexer->long_string.source == NULL && *text == '"' &&
        memchr(text, '\n', (size_t)(lexer->match.end - lexer->match.start)) != NULL)
        lexer->long_string = lexer->match;
    if (lexer->string_token == TOKEN_STRING) {
        const Name *contents = name_of_bytes(text_string(&lexer->contents), lexer->contents.length);
        value->TOKEN_STRING = (AstConstant){AST_CONSTANT_STRING, .string = contents};
    }
    return lexer->string_token;
}

/* Whether it was the outermost. */
static bool close_comment(Lexer *lexer) {
    int start = POP(lexer->comments);
    if (lexer->comments.count == 0 && lexer->closed_comments != NULL)
        PUSH(*lexer->closed_comments, (Span){lexer->match.source, start, lexer->match.end});
    return lexer->comments.count == 0;
}

static Span innermost_comment(const Lexer *lexer) {
    return (Span){lexer->match.source, LAST(lexer->comments), LAST(lexer->comments) + 2};
}

static void unclosed_string(const Lexer *lexer) {
    if (lexer->comments.count > 0) {
        diagnostic_begin_error(innermost_comment(lexer), "a string in this comment is never closed");
        diagnostic_note(lexer->opening, "the string starts here");
    } else {
        diagnostic_begin_error(lexer->opening, "this string is never closed");
        if (lexer->long_string.source != NULL)
            diagnostic_note(lexer->long_string, "this one spans lines, and may lack its own quote");
    }
    diagnostic_end_error();
}

static void unclosed_comment(const Lexer *lexer) {
    diagnostic_error(innermost_comment(lexer), "this comment is never closed");
}

/* The scanner's memory comes from the collector, so an error may leave it at any point. */

void *yyalloc(yy_size_t size, yyscan_t scanner) {
    (void)scanner;
    return memory_allocate(size);
}

void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner) {
    (void)memory, (void)size, (void)scanner;
    UNREACHABLE(); /* The scanner has one buffer, which holds the whole source. */
}

void yyfree(void *memory, yyscan_t scanner) {
    (void)memory, (void)scanner;
}

Lexer *lexer_start(const Source *source) {
    Lexer *lexer = MAKE(Lexer, .keywords = keywords_table(),
                        .match = {source, .end = source_code_start(source)});

    /* Flex writes into its buffer, and wants two NULs after the text. */
    size_t length = (size_t)(source->length - lexer->match.end);
    char *buffer = memory_allocate_bytes(length + 2);
    memcpy(buffer, source->text + lexer->match.end, length);
    yylex_init(&lexer->scanner);
    yy_scan_buffer(buffer, length + 2, lexer->scanner);
    return lexer;
}

void lexer_list_comments(Lexer *lexer, SpanList *comments) {
    lexer->closed_comments = comments;
}

static NameProgress progress_after(NameProgress progress, int token) {
    if (token == TOKEN_ATTRIBUTE || token == TOKEN_ITEM_ATTRIBUTE ||
        token == TOKEN_FLOATING_ATTRIBUTE || token == TOKEN_EXTENSION ||
        token == TOKEN_ITEM_EXTENSION || (progress == AWAITS_DOT && token == TOKEN_DOT))
        return AWAITS_WORD;
    return progress == AWAITS_WORD ? AWAITS_DOT : OUTSIDE_NAME;
}

int lexer_next(Lexer *lexer, OCAML_STYPE *value, Span *span) {
    int token = scan(value, lexer, lexer->scanner);
    lexer->attribute = progress_after(lexer->attribute, token);
    *span = lexer->match;
    return token;
}
