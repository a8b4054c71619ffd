/* The diagnostics about the cases of a match. */
#ifndef MLCC_TYPING_COVERAGE_MATCHES_H
#define MLCC_TYPING_COVERAGE_MATCHES_H

#include "frontend/typing/tree/typed.h"

/* Only the cases `-> .`, which the functions below check too. */
void matches_check_refutations(TypedCaseList cases);

/* Cases that should cover their type, in the `match` or the function at `span`. */
void matches_check_cases(Span span, TypedCaseList cases);

/* Cases of exceptions or effects, which may pass on what they do not match. */
void matches_check_handlers(TypedCaseList cases);

/* The pattern of a `let`. */
void matches_check_pattern(TypedPattern *pattern);

#endif
