/* The grammar of Mini-ML. It needs no precedence declarations: a form that extends as far right as
 * it can is `open`, and can only end an expression. */

%require "3.6"
%define api.prefix {mini_grammar_}
%define api.token.prefix {MINI_TOKEN_}
%define api.pure full
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {MiniParser *parser}
%initial-action { (void)yynerrs; /* or clang warns that Bison only sets it */ }
%expect 0

%code requires {
#include "frontend/miniml/parse.h"
}

%code provides {
int mini_grammar_lex(MINI_GRAMMAR_STYPE *value, Span *span, MiniParser *parser);
}

%code {
#include "support/diagnostic.h"
#include "support/memory.h"

/* The stacks hold the only pointers to the terms being built, so the collector must see them. */
#define YYMALLOC memory_allocate
#define YYFREE(memory) ((void)(memory))
#define YYMAXDEPTH MINI_MAX_PENDING

#define YYLLOC_DEFAULT(span, parts, count) \
    ((span) = span_join(YYRHSLOC(parts, (count) > 0), YYRHSLOC(parts, count)))

#define LABELLED(span, kind, label, ...) \
    parsed_node(span, kind, label, (Part[]){__VA_ARGS__}, COUNT_OF(((Part[]){__VA_ARGS__})))
#define NODE(span, kind, ...) LABELLED(span, kind, (Label){0}, __VA_ARGS__)
#define LEAF(span, kind, ...) parsed_node(span, kind, (Label){__VA_ARGS__}, NULL, 0)
#define ARITHMETIC(span, operator, left, right) \
    LABELLED(span, TERM_ARITHMETIC, (Label){.operation = (operator)}, {left, NULL}, {right, NULL})

static void mini_grammar_error(const Span *span, MiniParser *parser, const char *message);
}

%union {
    const Term *term;
    Word word;
    TermKind kind;
    Label label;
    MiniType *type;
    TermList terms;
    Part part;
    PartList parts;
}

%token END_OF_FILE 0 "the end of the file"
%token <word> WORD "a name" NAME "`name`" VAL "`val`"
%token INTEGER "an integer"
%token BEGIN "`begin`" CASE "`case`" ELSE "`else`" END "`end`" FALSE "`false`" FIX "`fix`"
%token FST "`fst`" IF "`if`" IN "`in`" INL "`inl`" INR "`inr`" IS_ZERO "`zero?`" LAM "`lam`"
%token LET "`let`" LETREC "`letrec`" OF "`of`" PROC "`proc`" SET "`set`" SND "`snd`" SUC "`suc`"
%token THEN "`then`" TRUE "`true`" ZERO "`zero`"
%token OPEN "`(`" CLOSE "`)`" LESS "`<`" GREATER "`>`" COMMA "`,`" DOT "`.`" COLON "`:`"
%token SEMICOLON "`;`" BAR "`|`" EQUALS "`=`" YIELDS "`=>`" ARROW "`->`"
%token PLUS "`+`" MINUS "`-`" PLUS_PLUS "`++`" STAR "`*`"

%nterm <term> expression open sum operand head argument difference atom
%nterm <word> word
%nterm <kind> prefix
%nterm <label> annotation
%nterm <type> type sum_type product_type atomic_type
%nterm <terms> items
%nterm <parts> functions
%nterm <part> function

%%

program: expression { parser->program = $1; };

expression:
  sum
| open
| sum PLUS open      { $$ = ARITHMETIC(@$, OPERATOR_ADD, $1, $3); }
| sum MINUS open     { $$ = ARITHMETIC(@$, OPERATOR_SUBTRACT, $1, $3); }
| sum PLUS_PLUS open { $$ = NODE(@$, TERM_PLUS, {$1, NULL}, {$3, NULL}); }
;

open:
  LAM word annotation DOT expression { $$ = LABELLED(@$, TERM_LAMBDA, $3, {$5, $2.name}); }
| PROC OPEN word CLOSE expression    { $$ = NODE(@$, TERM_LAMBDA, {$5, $3.name}); }
| FIX word annotation DOT expression { $$ = LABELLED(@$, TERM_FIX, $3, {$5, $2.name}); }
| LET word EQUALS expression IN expression
    { $$ = NODE(@$, TERM_LET_VALUE, {$4, NULL}, {$6, $2.name}); }
| LET VAL word EQUALS expression IN expression
    { $$ = NODE(@$, TERM_LET_VALUE, {$5, NULL}, {$7, $3.name}); }
| LET NAME word EQUALS expression IN expression
    { $$ = NODE(@$, TERM_LET_NAME, {$5, NULL}, {$7, $3.name}); }
| LETREC functions IN expression { $$ = parsed_letrec(@$, $2, $4); }
| IF expression THEN expression ELSE expression
    { $$ = NODE(@$, TERM_IF, {$2, NULL}, {$4, NULL}, {$6, NULL}); }
| CASE expression OF zero YIELDS expression BAR successor word YIELDS expression
    { $$ = NODE(@$, TERM_CASE_NAT, {$2, NULL}, {$6, NULL}, {$11, $9.name}); }
| CASE expression OF INL word YIELDS expression BAR INR word YIELDS expression
    { $$ = NODE(@$, TERM_CASE_SUM, {$2, NULL}, {$7, $5.name}, {$12, $10.name}); }
| SET word EQUALS expression
    { $$ = NODE(@$, TERM_SET, {LEAF(@2, TERM_VARIABLE, .name = $2.name), NULL}, {$4, NULL}); }
;

zero: ZERO | WORD { parsed_pattern_word($1, "z"); };

successor: SUC | WORD { parsed_pattern_word($1, "s"); };

functions:
  function                 { $$ = (PartList){0}; PUSH($$, $1); }
| functions COMMA function { $$ = $1; PUSH($$, $3); }
;

function: word OPEN word CLOSE EQUALS expression
    { $$ = (Part){NODE(@$, TERM_LAMBDA, {$6, $3.name}), $1.name}; };

sum:
  operand
| sum PLUS operand      { $$ = ARITHMETIC(@$, OPERATOR_ADD, $1, $3); }
| sum MINUS operand     { $$ = ARITHMETIC(@$, OPERATOR_SUBTRACT, $1, $3); }
| sum PLUS_PLUS operand { $$ = NODE(@$, TERM_PLUS, {$1, NULL}, {$3, NULL}); }
;

operand:
  head
| operand atom { $$ = NODE(@$, TERM_APPLY, {$1, NULL}, {$2, NULL}); }
;

head:
  argument
| prefix argument { $$ = NODE(@$, $1, {$2, NULL}); }
;

prefix:
  SUC { $$ = TERM_SUCCESSOR; }
| FST { $$ = TERM_FIRST; }
| SND { $$ = TERM_SECOND; }
| INL { $$ = TERM_LEFT; }
| INR { $$ = TERM_RIGHT; }
;

/* A difference is no atom, because after an operand `-` is infix. */
argument: atom | difference;

difference: MINUS OPEN expression COMMA expression CLOSE
    { $$ = ARITHMETIC(@$, OPERATOR_DIFFERENCE, $3, $5); };

atom:
  word                                     { $$ = LEAF(@$, TERM_VARIABLE, .name = $1.name); }
| ZERO                                     { $$ = LEAF(@$, TERM_ZERO, 0); }
| INTEGER                                  { $$ = parsed_integer(@$); }
| TRUE                                     { $$ = LEAF(@$, TERM_BOOLEAN, .truth = true); }
| FALSE                                    { $$ = LEAF(@$, TERM_BOOLEAN, .truth = false); }
| OPEN expression CLOSE                    { $$ = $2; }
| IS_ZERO OPEN expression CLOSE            { $$ = NODE(@$, TERM_IS_ZERO, {$3, NULL}); }
| LESS expression COMMA expression GREATER { $$ = NODE(@$, TERM_PAIR, {$2, NULL}, {$4, NULL}); }
| BEGIN items END                          { $$ = parsed_begin(@$, $2); }
;

items:
  expression                 { $$ = (TermList){0}; PUSH($$, $1); }
| items SEMICOLON expression { $$ = $1; PUSH($$, $3); }
;

/* `name` and `val` are keywords only between `let` and another name. */
word: WORD | NAME | VAL;

annotation:
  %empty     { $$ = (Label){0}; }
| COLON type { $$ = (Label){.annotation = $2}; }
;

type:
  sum_type
| sum_type ARROW type { $$ = mini_type_binary(MINI_ARROW, $1, $3); }
;

sum_type:
  product_type
| sum_type PLUS product_type { $$ = mini_type_binary(MINI_SUM, $1, $3); }
;

product_type:
  atomic_type
| product_type STAR atomic_type { $$ = mini_type_binary(MINI_PRODUCT, $1, $3); }
;

atomic_type:
  WORD            { $$ = parsed_type_name($1); }
| OPEN type CLOSE { $$ = $2; }
;

%%

/* Whether the token is best left out of a list of those expected. */
static bool goes_without_saying(yysymbol_kind_t token, bool after_operand) {
    if (token == YYSYMBOL_NAME || token == YYSYMBOL_VAL)
        return true;
    return after_operand &&
           (token == YYSYMBOL_WORD || token == YYSYMBOL_INTEGER || token == YYSYMBOL_BEGIN ||
            token == YYSYMBOL_FALSE || token == YYSYMBOL_TRUE || token == YYSYMBOL_IS_ZERO ||
            token == YYSYMBOL_ZERO || token == YYSYMBOL_OPEN || token == YYSYMBOL_LESS ||
            token == YYSYMBOL_PLUS || token == YYSYMBOL_MINUS || token == YYSYMBOL_PLUS_PLUS);
}

static int yyreport_syntax_error(const yypcontext_t *context, MiniParser *parser) {
    yysymbol_kind_t tokens[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, tokens, YYNTOKENS);
    bool is_possible[YYNTOKENS] = {false};
    for (int i = 0; i < count; i++)
        is_possible[tokens[i]] = true;
    bool after_operand = is_possible[YYSYMBOL_PLUS_PLUS];
    StringList expected = {0};
    if (is_possible[YYSYMBOL_INTEGER] && !after_operand)
        PUSH(expected, is_possible[YYSYMBOL_LAM] ? "an expression" : "an atom, such as `(e)`");
    else if (is_possible[YYSYMBOL_WORD] && is_possible[YYSYMBOL_OPEN] && !after_operand)
        PUSH(expected, "a type");
    else if (is_possible[YYSYMBOL_ZERO] && !after_operand)
        PUSH(expected, "`z` or `inl`");
    else if (is_possible[YYSYMBOL_SUC])
        PUSH(expected, "`s`");
    else
        for (int i = 0; i < count; i++)
            if (!goes_without_saying(tokens[i], after_operand))
                PUSH(expected, yysymbol_name(tokens[i]));
    parsed_error(parser, expected);
}

/* Bison calls this only when its stacks reach their limit. */
static void mini_grammar_error(const Span *span, MiniParser *parser, const char *message) {
    (void)parser, (void)message;
    diagnostic_error(*span, "this passes the limit of %d tokens whose constructs are all still open",
                     MINI_MAX_PENDING);
}
