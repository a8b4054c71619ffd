/* What polymorphic comparison shares with the `compare` functions of custom blocks. */
#ifndef ML_COMPARE_H
#define ML_COMPARE_H

#include <stdint.h>

#include "runtime/sharing.h"

/* Such a function sets this when it meets a NaN. */
extern ML_LOCAL int ml_compare_unordered;

/* Where that of a stub says so, which is in Caml_state. It is NULL until a stub makes a block. */
extern intptr_t *ml_stub_unordered;

#endif
