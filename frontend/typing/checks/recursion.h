/* Whether a `let rec` can be evaluated without reading a value that it has not yet built. */
#ifndef MLCC_TYPING_CHECKS_RECURSION_H
#define MLCC_TYPING_CHECKS_RECURSION_H

#include "frontend/typing/typed.h"

/* An illegal right-hand side is an error. */
void recursion_check(TypedLet let);

#endif
