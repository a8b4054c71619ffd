/* Output files, which are replaced whole or not at all. A failure ends the process. */
#ifndef MLCC_DRIVER_SYSTEM_OUTPUT_H
#define MLCC_DRIVER_SYSTEM_OUTPUT_H

#include <stdbool.h>

#include "support/text.h"
#include "support/vector.h"

/* Refuses, before any work is done, an output that cannot be written or is one of the sources. */
void output_check(const char *path, StringList sources);

/* A NULL path means standard output. */
void output_write(const char *path, Text contents, bool is_executable);

/* For a file that nothing depends on: if it cannot be written, it stays as it was. */
void output_try_replace(const char *path, Text contents);

/* Writes a rule for make: `target` depends on the sources, any of which may later vanish. */
void output_write_dependencies(const char *path, const char *target, StringList sources);

#endif
