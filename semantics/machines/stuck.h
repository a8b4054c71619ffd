/* Why a term is stuck, in words. */
#ifndef MLCC_MACHINES_STUCK_H
#define MLCC_MACHINES_STUCK_H

#include "semantics/machines/view.h"

/* As in "fst needs a pair, and got z". The parts that the term's rule looks at must be values. */
const char *stuck_reason(View *view, const Term *term);

/* The same for a term whose first `count` parts have the given values. */
const char *stuck_reason_given(View *view, const Term *term, const Term *const *values, int count);

#endif
