/* From Core to machine code, through the pipeline and the C compiler. */
#ifndef MLCC_DRIVER_C_BUILD_H
#define MLCC_DRIVER_C_BUILD_H

#include "driver/options.h"

/* Writes the executable or the object that the options name. */
void build_output(const Core *program, const Options *options);

/* An open descriptor of an executable that has no name, so that nothing is left behind. */
int build_nameless(const Core *program, const Options *options);

#endif
