/* A table of the phrases that stand for sets of tokens. */
#include "frontend/syntax/expectation.h"

#include <string.h>

#include "frontend/syntax/grammar.h"
#include "support/memory.h"
#include "support/text.h"

/* Lists of tokens end in 0, which is the end of the file and belongs to no phrase. */
#define TOKENS(...) ((const int[]){__VA_ARGS__, 0})

#define NAMES TOKEN_LOWERCASE, TOKEN_UPPERCASE
#define LABELS TOKEN_LABEL, TOKEN_OPTIONAL_LABEL, TOKEN_TILDE, TOKEN_QUESTION
#define VALUE_STARTS                                                                              \
    NAMES, TOKEN_NUMBER, TOKEN_CHARACTER, TOKEN_STRING, TOKEN_TRUE, TOKEN_FALSE, TOKEN_BACKQUOTE, \
        TOKEN_LEFT_PAREN, TOKEN_LEFT_BRACKET, TOKEN_LEFT_ARRAY, TOKEN_LEFT_BRACE, TOKEN_PLUS,     \
        TOKEN_MINUS
#define ARGUMENT_STARTS                                                                  \
    VALUE_STARTS, TOKEN_BEGIN, TOKEN_NEW, TOKEN_OBJECT, TOKEN_LEFT_OVERRIDE, TOKEN_BANG, \
        TOKEN_PREFIX_OPERATOR
#define PATTERN_STARTS VALUE_STARTS, TOKEN_UNDERSCORE, TOKEN_HASH, TOKEN_LAZY
#define INFIX_OPERATORS                                                                          \
    TOKEN_PLUS_DOT, TOKEN_MINUS_DOT, TOKEN_PLUS_EQUAL, TOKEN_STAR, TOKEN_EQUAL, TOKEN_LESS,      \
        TOKEN_GREATER, TOKEN_OR, TOKEN_BAR_BAR, TOKEN_AMPERSAND, TOKEN_AMPERSANDS, TOKEN_ASSIGN, \
        TOKEN_CONS
#define ITEM_STARTS                                                                              \
    TOKEN_LET, TOKEN_VAL, TOKEN_EXTERNAL, TOKEN_TYPE, TOKEN_EXCEPTION, TOKEN_MODULE, TOKEN_OPEN, \
        TOKEN_INCLUDE, TOKEN_CLASS, TOKEN_AND, TOKEN_SEMICOLONS, TOKEN_SEMICOLON

typedef struct {
    const char *text; /* NULL for what only prolongs a complete phrase */
    /* It applies when all of these are expected, and no earlier phrase covers them. */
    const int *signs;
    const int *covered;
} Phrase;

static const Phrase phrases[] = {
    {"a definition", TOKENS(TOKEN_EXTERNAL), TOKENS(ITEM_STARTS, TOKEN_IN, TOKEN_CONSTRAINT)},
    {"a member of the class", TOKENS(TOKEN_METHOD),
     TOKENS(TOKEN_METHOD, TOKEN_VAL, TOKEN_INHERIT, TOKEN_INITIALIZER, TOKEN_CONSTRAINT)},
    {"an expression", TOKENS(TOKEN_IF),
     TOKENS(ARGUMENT_STARTS, TOKEN_IF, TOKEN_LET, TOKEN_FUN, TOKEN_FUNCTION, TOKEN_MATCH, TOKEN_TRY,
            TOKEN_WHILE, TOKEN_FOR, TOKEN_ASSERT, TOKEN_LAZY, TOKEN_MODULE, TOKEN_DOT, TOKEN_ELSE,
            TOKEN_COMMA, TOKEN_LABEL, TOKEN_TILDE, INFIX_OPERATORS)},
    {NULL, TOKENS(TOKEN_BAR_BAR, TOKEN_COMMA),
     TOKENS(ARGUMENT_STARTS, LABELS, INFIX_OPERATORS, TOKEN_COMMA, TOKEN_DOT, TOKEN_HASH,
            TOKEN_LEFT_ARROW, TOKEN_COLON, TOKEN_COERCE, TOKEN_AND, TOKEN_BAR, TOKEN_ELSE)},
    {NULL, TOKENS(TOKEN_BEGIN, TOKEN_HASH), TOKENS(ARGUMENT_STARTS, TOKEN_DOT, TOKEN_HASH)},
    {"an expression", TOKENS(TOKEN_BEGIN), TOKENS(ARGUMENT_STARTS)},
    {"an operator", TOKENS(TOKEN_BAR_BAR), TOKENS(INFIX_OPERATORS, TOKEN_BANG, TOKEN_MODULE)},
    {"a parameter", TOKENS(TOKEN_OPTIONAL_LABEL, TOKEN_NUMBER),
     TOKENS(PATTERN_STARTS, LABELS, TOKEN_COLON, TOKEN_COERCE, TOKEN_DOTS)},
    {"a pattern", TOKENS(TOKEN_UNDERSCORE, TOKEN_NUMBER),
     TOKENS(PATTERN_STARTS, TOKEN_EXCEPTION, TOKEN_REC, TOKEN_MODULE, TOKEN_OPEN, TOKEN_LABEL,
            TOKEN_TILDE, TOKEN_DOTS)},
    {NULL, TOKENS(TOKEN_AS, TOKEN_CONS),
     TOKENS(TOKEN_AS, TOKEN_CONS, TOKEN_COMMA, TOKEN_BAR, TOKEN_DOT, TOKEN_DOTS, TOKEN_COLON)},
    {"a type", TOKENS(TOKEN_LEFT_AT_LEAST),
     TOKENS(NAMES, LABELS, TOKEN_QUOTE, TOKEN_UNDERSCORE, TOKEN_LEFT_PAREN, TOKEN_LEFT_BRACKET,
            TOKEN_LEFT_AT_LEAST, TOKEN_LEFT_AT_MOST, TOKEN_LESS, TOKEN_HASH, TOKEN_LEFT_BRACE,
            TOKEN_TRUE, TOKEN_FALSE, TOKEN_PRIVATE, TOKEN_DOTS, TOKEN_BAR, TOKEN_MODULE,
            TOKEN_TYPE)},
    {NULL, TOKENS(TOKEN_STAR, TOKEN_HASH),
     TOKENS(NAMES, TOKEN_STAR, TOKEN_HASH, TOKEN_AS, TOKEN_ARROW, TOKEN_COLON, TOKEN_COERCE,
            TOKEN_AMPERSAND)},
    {"a type parameter", TOKENS(TOKEN_QUOTE, TOKEN_PLUS),
     TOKENS(TOKEN_QUOTE, TOKEN_UNDERSCORE, TOKEN_PLUS, TOKEN_MINUS, TOKEN_BANG, TOKEN_LEFT_PAREN,
            TOKEN_NONREC, TOKEN_UPPERCASE)},
    {"a constructor", TOKENS(TOKEN_TRUE),
     TOKENS(TOKEN_UPPERCASE, TOKEN_TRUE, TOKEN_FALSE, TOKEN_LEFT_PAREN, TOKEN_LEFT_BRACKET)},
    {"a module", TOKENS(TOKEN_STRUCT),
     TOKENS(TOKEN_UPPERCASE, TOKEN_STRUCT, TOKEN_FUNCTOR, TOKEN_LEFT_PAREN, TOKEN_BANG, TOKEN_VAL)},
    {"a module type", TOKENS(TOKEN_SIG),
     TOKENS(NAMES, TOKEN_SIG, TOKEN_FUNCTOR, TOKEN_MODULE, TOKEN_LEFT_PAREN)},
    {"a name", TOKENS(NAMES),
     TOKENS(NAMES, TOKEN_LEFT_PAREN, TOKEN_LEFT_BRACKET, TOKEN_LEFT_BRACE, TOKEN_LEFT_ARRAY,
            TOKEN_LEFT_OVERRIDE, TOKEN_HASH)},
    {"a tag", TOKENS(TOKEN_BACKQUOTE), TOKENS(TOKEN_BACKQUOTE)},
    {NULL, TOKENS(TOKEN_DOT), TOKENS(TOKEN_DOT, TOKEN_LEFT_PAREN, TOKEN_HASH)},
};

/* Attributes and extensions may stand almost anywhere, and no one is helped by hearing so. */
static const int *const never_mentioned = TOKENS(
    TOKEN_ATTRIBUTE, TOKEN_ITEM_ATTRIBUTE, TOKEN_FLOATING_ATTRIBUTE, TOKEN_EXTENSION,
    TOKEN_ITEM_EXTENSION, TOKEN_QUOTED_EXTENSION, TOKEN_QUOTED_ITEM_EXTENSION, TOKEN_PERCENT,
    TOKEN_EFFECT, TOKEN_PREFIX_OPERATOR, TOKEN_COMPARISON_OPERATOR, TOKEN_CONCATENATION_OPERATOR,
    TOKEN_SUM_OPERATOR, TOKEN_PRODUCT_OPERATOR, TOKEN_POWER_OPERATOR, TOKEN_HASH_OPERATOR,
    TOKEN_DOT_OPERATOR, TOKEN_LET_OPERATOR, TOKEN_AND_OPERATOR);

bool expectation_has(IntList expected, int token) {
    EACH (int, candidate, expected)
        if (candidate == token)
            return true;
    return false;
}

static bool has_all(IntList expected, const int *tokens) {
    while (*tokens != 0 && expectation_has(expected, *tokens))
        tokens++;
    return *tokens == 0;
}

static IntList without(IntList expected, const int *tokens) {
    IntList dropped = {0}, kept = {0};
    while (*tokens != 0)
        PUSH(dropped, *tokens++);
    EACH (int, token, expected)
        if (!expectation_has(dropped, token))
            PUSH(kept, token);
    return kept;
}

const char *expectation_name(int token) {
    const char *name = ocaml_token_name(token);
    return strchr(name, ' ') != NULL ? name : text_format("`%s`", name);
}

const char *expectation_describe(IntList expected) {
    StringList choices = {0};
    expected = without(expected, never_mentioned);
    for (int i = 0; i < COUNT_OF(phrases); i++) {
        if (!has_all(expected, phrases[i].signs))
            continue;
        IntList rest = without(expected, phrases[i].covered);
        if (phrases[i].text != NULL)
            PUSH(choices, phrases[i].text);
        if (choices.count + rest.count > 0)
            expected = rest;
    }
    EACH (int, token, expected)
        if (token != TOKEN_END_OF_FILE && token != TOKEN_SEMICOLON)
            PUSH(choices, expectation_name(token));
    if (expectation_has(expected, TOKEN_SEMICOLON))
        PUSH(choices, expectation_name(TOKEN_SEMICOLON));
    return text_enumerate(choices, "or");
}
