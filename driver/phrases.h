/* --repl and --script: starting the toplevel, and what it asks of the driver. */
#ifndef MLCC_DRIVER_PHRASES_H
#define MLCC_DRIVER_PHRASES_H

#include "driver/options.h"

_Noreturn void phrases_run(const Options *options);

#endif
