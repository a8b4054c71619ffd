/* A libFuzzer target is fuzz.c and one file that defines fuzz_text. */
#ifndef MLCC_T_FUZZ_FUZZ_H
#define MLCC_T_FUZZ_FUZZ_H

#include <stddef.h>

/* Gives the text to a part of the compiler, which may end with a diagnostic. */
void fuzz_text(const char *text, size_t length);

#endif
