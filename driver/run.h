/* Running a program: compiled, interpreted, or both to compare them. */
#ifndef MLCC_DRIVER_RUN_H
#define MLCC_DRIVER_RUN_H

#include "driver/options.h"

/* This process becomes the program. */
_Noreturn void run_compiled(const Core *program, const Options *options);

/* The rest give an exit status. */
int run_interpreted(const Core *program, const Options *options);
int run_comparison(const Core *program, const Options *options);

/* The interpreter and the compiler, for --verify. */
CoreRunnerList run_core_runners(const Options *options);

#endif
