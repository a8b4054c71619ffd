/* Whether a `let rec` can be evaluated without reading a value that it has not yet built. */
#ifndef MLCC_TYPING_CHECKS_RECURSION_H
#define MLCC_TYPING_CHECKS_RECURSION_H

#include "frontend/typing/tree/typed_module.h"

/* An illegal right-hand side is an error. A `let` that is not recursive passes. */
void recursion_check(TypedLet let);
void recursion_check_classes(TypedClassBindingList group);

#endif
