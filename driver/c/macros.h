/* The macros that a C compiler predefines, and those of <limits.h>. They tell what it compiles
 * for, and with which C library. */
#ifndef MLCC_DRIVER_C_MACROS_H
#define MLCC_DRIVER_C_MACROS_H

#include "support/vector.h"

/* The text of a macro under this command, flags included. NULL if it is not defined, or if the
 * compiler will not say. Each command is run only once. */
const char *macros_lookup(StringList command, const char *name);

#endif
