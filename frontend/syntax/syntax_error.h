/* Reports of syntax errors. Each ends the process. */
#ifndef MLCC_FRONTEND_SYNTAX_SYNTAX_ERROR_H
#define MLCC_FRONTEND_SYNTAX_SYNTAX_ERROR_H

#include "frontend/syntax/parser.h"

/* The token `found` stands at `span`, where only the `expected` tokens may. */
_Noreturn void syntax_error(int found, Span span, IntList expected);

/* The parser's stack has reached PARSER_MAX_PENDING. */
_Noreturn void syntax_error_too_long(Extent at);

#endif
