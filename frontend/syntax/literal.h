/* The values of numeric literals and of escapes. A malformed escape is an error at its span. A
 * number that has no value is one only when it is typed, since an attribute may hold it. */
#ifndef MLCC_FRONTEND_SYNTAX_LITERAL_H
#define MLCC_FRONTEND_SYNTAX_LITERAL_H

#include "frontend/syntax/tree/ast.h"
#include "support/text.h"

/* An integer in any base, with any suffix. */
AstConstant literal_integer(Span span);

AstConstant literal_float(Span span);

/* The same two as a syntax tree holds them: digits with any sign, and a suffix or NUL. Nothing is
 * assumed of their shape. */
AstConstant literal_integer_of(const char *digits, char suffix);
AstConstant literal_float_of(const char *digits, char suffix);

/* A number with a suffix that is left to preprocessors, such as 1g. */
AstConstant literal_unknown(void);

/* The negation of a number. Integers wrap around. */
AstConstant literal_negate(AstConstant number);

/* The byte that an escape such as \n, \065, \x41 or \o101 stands for. */
char literal_escape(Span span);

/* Adds the UTF-8 of an escape such as \u{e9}. */
void literal_add_unicode(Text *text, Span span);

#endif
