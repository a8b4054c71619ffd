/* What the compiler must agree on with the runtime: the layout of values, and the bounds on calls
 * and allocations. Core states its constants in these terms, and the later stages know the runtime
 * only through this header and primitive.h.
 *
 * The macros of value.h that depend on the size of a word are those of mlcc's own machine. For the
 * program's, support/target.h has functions. */
#ifndef MLCC_CORE_TARGET_H
#define MLCC_CORE_TARGET_H

#include "runtime/bounds.h"
#include "runtime/value.h"
#include "support/target.h"

#endif
