/* What a user's C changes in a build: it may hold `main`, and it may fail to define an external. */
#ifndef MLCC_DRIVER_C_STUBS_H
#define MLCC_DRIVER_C_STUBS_H

#include <stdbool.h>

#include "backend/backend.h"
#include "frontend/core/core.h"

/* Turns the `main` of the program into what caml_startup calls. With `keeps_main` there is also a
 * weak `main`, which the linker takes if the user's C has none. */
void stubs_yield_main(CFileList program, bool keeps_main);

/* Given what a linker printed as it failed, reports the first call of an external that it calls
 * undefined, and exits. Returns if there is none. */
void stubs_report_undefined(const Core *program, const char *messages);

#endif
