/* Which values the cases of a match leave over, and which cases no value reaches.
 *
 * Both questions can take exponential time, so each search has a budget that real matches stay far
 * below, and says whether it ran out. */
#ifndef MLCC_TYPING_COVERAGE_COVERAGE_H
#define MLCC_TYPING_COVERAGE_COVERAGE_H

#include "frontend/typing/coverage/matrix.h"

enum { COVERAGE_STEPS = 2000000 };

typedef struct {
    SpaceList found;
    bool is_cut_short; /* the budget ran out, so there may be more */
} Examples;

/* Up to `limit` examples of what `wanted` matches and no unguarded row does. The examples are
 * possible values of the type of `sample`, as far as GADTs and empty types tell. */
Examples coverage_examples(Matrix rows, Space *wanted, const TypedPattern *sample, int limit);

/* Sets `is_reached` in each alternative that some value selects. False if the budget ran out. */
bool coverage_mark_reached(Matrix rows);

#endif
