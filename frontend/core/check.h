/* The checker of Core's invariants. */
#ifndef MLCC_CORE_CHECK_H
#define MLCC_CORE_CHECK_H

#include "frontend/core/core.h"

/* What is wrong with the program by the rules in core.h, or NULL if nothing is. */
const char *core_find_fault(const Core *program);

/* Reports a fault as a bug in mlcc. */
void core_check(const Core *program);

#endif
