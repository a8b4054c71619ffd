/* The head of OCaml's grammar: options, tokens, precedence and the start symbol. The build joins
 * the files of this folder into one for Bison, this one first. Every conflict is settled by the
 * precedences below, each of which says what it decides. */

%require "3.6"
%expect 0
%define api.prefix {ocaml_}
%define api.pure full
%define api.value.type union
%define api.location.type {Extent}
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define lr.type ielr
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *parser}
%initial-action { (void)yynerrs; /* or clang warns that Bison only sets it */ }

%code requires {
#include "frontend/syntax/actions/build.h"
}

%code provides {
int ocaml_lex(OCAML_STYPE *value, Extent *extent, Parser *parser);

/* How the grammar spells a token, or what it calls a class of tokens. */
const char *ocaml_token_name(int token);
}

%code {
#include "frontend/syntax/syntax_error.h"

/* The stack holds the only pointers to unfinished trees, so the collector must see it. */
#define YYMALLOC memory_allocate
#define YYFREE(stack) ((void)(stack))
#define YYMAXDEPTH PARSER_MAX_PENDING

#define YYLLOC_DEFAULT(whole, parts, count) ((whole) = extent_cover(parts, count))

/* Syntax errors have their own reporter, so this one only hears of a full stack. */
#define ocaml_error(extent, parser, message) ((void)(message), syntax_error_too_long(*(extent)))
}

%token END_OF_FILE 0 "the end of the file"
%token START_STRUCTURE START_SIGNATURE

%token <AstName>
    LOWERCASE "a name"   UPPERCASE "a capitalised name"
    LABEL "a label"      OPTIONAL_LABEL "an optional label"
    PREFIX_OPERATOR COMPARISON_OPERATOR CONCATENATION_OPERATOR SUM_OPERATOR PRODUCT_OPERATOR
    POWER_OPERATOR HASH_OPERATOR DOT_OPERATOR LET_OPERATOR AND_OPERATOR
    EFFECT "effect"  OR "or"         BANG "!"        PLUS "+"       PLUS_DOT "+."  PLUS_EQUAL "+="
    MINUS "-"        MINUS_DOT "-."  STAR "*"        PERCENT "%"    EQUAL "="      LESS "<"
    GREATER ">"      BAR_BAR "||"    AMPERSAND "&"   AMPERSANDS "&&"               ASSIGN ":="

/* A whole quoted extension, with its name. */
%token <AstName> QUOTED_EXTENSION "{%"   QUOTED_ITEM_EXTENSION "{%%"

%token <AstConstant> NUMBER "a number"   CHARACTER "a character"   STRING "a string"

%token
    AND "and"          AS "as"            ASSERT "assert"    BEGIN "begin"      CLASS "class"
    CONSTRAINT "constraint"               DO "do"            DONE "done"        DOWNTO "downto"
    ELSE "else"        END "end"          EXCEPTION "exception"                 EXTERNAL "external"
    FALSE "false"      FOR "for"          FUN "fun"          FUNCTION "function"
    FUNCTOR "functor"  IF "if"            IN "in"            INCLUDE "include"  INHERIT "inherit"
    INITIALIZER "initializer"             LAZY "lazy"        LET "let"          MATCH "match"
    METHOD "method"    MODULE "module"    MUTABLE "mutable"  NEW "new"          NONREC "nonrec"
    OBJECT "object"    OF "of"            OPEN "open"        PRIVATE "private"  REC "rec"
    SIG "sig"          STRUCT "struct"    THEN "then"        TO "to"            TRUE "true"
    TRY "try"          TYPE "type"        VAL "val"          VIRTUAL "virtual"  WHEN "when"
    WHILE "while"      WITH "with"

%token
    LEFT_PAREN "("     RIGHT_PAREN ")"    LEFT_BRACKET "["   RIGHT_BRACKET "]"
    LEFT_BRACE "{"     RIGHT_BRACE "}"    LEFT_ARRAY "[|"    RIGHT_ARRAY "|]"
    LEFT_OVERRIDE "{<" RIGHT_OVERRIDE ">}" LEFT_AT_MOST "[<" LEFT_AT_LEAST "[>"
    ARROW "->"         LEFT_ARROW "<-"    BAR "|"            COMMA ","          SEMICOLON ";"
    SEMICOLONS ";;"    COLON ":"          CONS "::"          COERCE ":>"        DOT "."
    DOTS ".."          HASH "#"           QUOTE "'"          BACKQUOTE "`"      TILDE "~"
    QUESTION "?"       UNDERSCORE "_"
    ATTRIBUTE "[@"     ITEM_ATTRIBUTE "[@@"                  FLOATING_ATTRIBUTE "[@@@"
    EXTENSION "[%"     ITEM_EXTENSION "[%%"

/* From loosest to tightest. A rule at a BELOW_ level gives way to the tokens that follow it. */
%precedence "in"                     /* the body of a class's `let` takes all that it can */
%precedence BELOW_SEMICOLON
%precedence ";"                      /* a sequence goes on as far as it can */
%precedence "let"                    /* `a; let ...` is one expression */
%precedence BELOW_WITH
%precedence "function" "with"        /* the innermost `match` takes the next case */
%precedence "and"                    /* the innermost `with` takes the next constraint */
%precedence "then"
%precedence "else"                   /* the innermost `if` takes the `else` */
%precedence "<-"
%right ":="
%precedence "as"
%left "|"
%precedence BELOW_COMMA
%left ","
%right "->"
%right "or" "||"
%right "&" "&&"
%left COMPARISON_OPERATOR "=" "<" ">"
%right CONCATENATION_OPERATOR
%precedence BELOW_ATTRIBUTE
%precedence "[@"
%right "::"
%left SUM_OPERATOR "+" "+." "+=" "-" "-."
%left PRODUCT_OPERATOR "*" "%"
%right POWER_OPERATOR
%precedence UNARY_SIGN
%precedence CONSTANT_CONSTRUCTOR     /* a constructor takes an argument if one follows */
%precedence APPLIED_CONSTRUCTOR
%precedence "#"
%left HASH_OPERATOR
%precedence BELOW_DOT
%precedence "." DOT_OPERATOR
/* What starts a simple expression: application binds tighter than any infix operator. */
%precedence LOWERCASE UPPERCASE "effect" NUMBER CHARACTER STRING PREFIX_OPERATOR "!" "`" "begin"
            "false" "true" "new" "object" "(" "[" "[|" "{" "{<" "[%" "{%"
%precedence "exception"              /* `let exception` declares one, and starts no pattern */

%%

/* The lexer's first token says which kind of file this is. */
file
    : START_STRUCTURE structure     { parser->items = close_items(@$, $2); }
    | START_SIGNATURE signature     { parser->items = $2; }
    ;
