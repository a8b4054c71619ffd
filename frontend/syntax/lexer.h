/* OCaml's tokens, from a source. A lexical error is reported and ends the process. */
#ifndef MLCC_FRONTEND_SYNTAX_LEXER_H
#define MLCC_FRONTEND_SYNTAX_LEXER_H

#include "frontend/syntax/grammar.h"
#include "frontend/syntax/parser.h"
#include "support/source.h"

Lexer *lexer_start(const Source *source);

/* From now on, adds each outermost comment to the list. */
void lexer_list_comments(Lexer *lexer, SpanList *comments);

/* The next token, with its value and its span. TOKEN_END_OF_FILE comes for ever after the last. */
int lexer_next(Lexer *lexer, OCAML_STYPE *value, Span *span);

#endif
