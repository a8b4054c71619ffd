/* Settings from the environment, which both hosts obey. */
#ifndef ML_SETTING_H
#define ML_SETTING_H

#include <stdbool.h>
#include <stddef.h>

/* A size from the environment, with an optional K, M or G. */
size_t ml_size_setting(const char *name, size_t usual);

/* Whether OCAMLRUNPARAM turns on the option with this letter, as `b` and `b=1` do. */
bool ml_runtime_flag(char letter);

/* What MLCC_MAX_STACK is unless it is set: 1 GiB, or half of that on a 32-bit machine. */
#define ML_USUAL_MAX_STACK (sizeof(void *) << 27)

#endif
