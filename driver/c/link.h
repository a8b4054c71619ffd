/* The command that links a program. */
#ifndef MLCC_DRIVER_C_LINK_H
#define MLCC_DRIVER_C_LINK_H

#include "driver/c/toolchain.h"

/* Makes an executable, or one object under -output-obj. */
StringList link_command(const Toolchain *toolchain, StringList objects, const char *output);

#endif
