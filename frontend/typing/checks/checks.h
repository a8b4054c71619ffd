/* What is checked once a unit's types are all known: matches, variables and dropped values. */
#ifndef MLCC_TYPING_CHECKS_CHECKS_H
#define MLCC_TYPING_CHECKS_CHECKS_H

#include "frontend/typing/tree/typed.h"

/* Warns of matches that are not exhaustive, of discarded values, and of unused cases and variables.
 * A refutation that does not hold is an error. */
void checks_run(const TypedModule *unit);

#endif
