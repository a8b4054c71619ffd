/* Which patterns the types rule out. */
#ifndef MLCC_TYPING_COVERAGE_INHABITED_H
#define MLCC_TYPING_COVERAGE_INHABITED_H

#include "frontend/typing/tree/typed.h"

/* Whether a value of type `expected` could match the example, as far as GADTs and empty types
 * tell. The example needs no types or environments. A wildcard counts as empty if every constructor
 * of its type is. No type changes. The work is taken from `*budget`, and the answer is false and
 * means nothing once that is negative. */
bool pattern_is_inhabited(const Env *env, const TypedPattern *example, Type *expected,
                          long *budget);

#endif
