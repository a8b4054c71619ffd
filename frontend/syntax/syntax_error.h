/* Reports of syntax errors, each of which ends the process, and of a mistake that parses. */
#ifndef MLCC_FRONTEND_SYNTAX_SYNTAX_ERROR_H
#define MLCC_FRONTEND_SYNTAX_SYNTAX_ERROR_H

#include "frontend/syntax/parser.h"

/* The token `found` stands at `span`, where only the `expected` tokens may. */
_Noreturn void syntax_error(int found, Span span, IntList expected);

/* A line such as `#use "a.ml"` that follows an expression is a call of a method. */
void syntax_warn_of_directive(Span hash, AstName method);

/* The parser's stack has reached PARSER_MAX_PENDING. */
_Noreturn void syntax_error_too_long(Extent at);

#endif
