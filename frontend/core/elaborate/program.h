/* Elaboration of a whole program, from its typed units to one closed Core expression. */
#ifndef MLCC_ELABORATE_PROGRAM_H
#define MLCC_ELABORATE_PROGRAM_H

#include "frontend/core/core.h"

typedef struct {
    bool unsafe, no_assert, is_embedded;
} ElaborationOptions;

struct Units;

Core *elaborate_program(struct Units *units, ElaborationOptions options);

#endif
