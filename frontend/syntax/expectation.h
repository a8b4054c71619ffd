/* Putting the tokens that the parser would accept into a few words. */
#ifndef MLCC_FRONTEND_SYNTAX_EXPECTATION_H
#define MLCC_FRONTEND_SYNTAX_EXPECTATION_H

#include <stdbool.h>

#include "support/vector.h"

bool expectation_has(IntList expected, int token);

/* A class of tokens has a name of several words, such as "a number". Any other token is quoted. */
const char *expectation_name(int token);

/* Such as "an expression or `)`". Tokens that would only prolong what is complete are left out. */
const char *expectation_describe(IntList expected);

#endif
