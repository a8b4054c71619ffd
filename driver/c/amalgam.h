/* Pasting C files and their headers into one, with only the files of the runtime that they use. */
#ifndef MLCC_DRIVER_C_AMALGAM_H
#define MLCC_DRIVER_C_AMALGAM_H

#include "driver/options.h"

/* The program, the user's C files and the runtime: what --emit=c prints. */
Text amalgam_program(CFileList program, const Options *options);

/* Whether the program has domains, and no C of the user's, which counts on one thread at a time. */
bool amalgam_may_be_parallel(CFileList program, const Options *options);

/* The runtime alone, for a C compiler that cannot use libmlcc.a. */
Text amalgam_runtime(CFileList program, const Options *options);

#endif
