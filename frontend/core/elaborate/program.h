/* Elaboration of a whole program, from its typed units to one closed Core expression. */
#ifndef MLCC_ELABORATE_PROGRAM_H
#define MLCC_ELABORATE_PROGRAM_H

#include "frontend/core/core.h"

struct Units;

/* The top level of an embedded program returns to a C program, and does not exit. */
Core *elaborate_program(struct Units *units, bool is_embedded);

#endif
