/* Elaboration of a whole program, from its typed units to one closed Core expression, and of a
 * program that comes phrase by phrase. */
#ifndef MLCC_ELABORATE_PROGRAM_H
#define MLCC_ELABORATE_PROGRAM_H

#include "frontend/core/core.h"
#include "frontend/typing/environment/unit.h"

/* The top level of an embedded program returns to a C program, and does not exit. */
Core *elaborate_program(struct Units *units, bool is_embedded);

typedef struct Elaborator Elaborator;

/* A unit or a phrase. It may use the variables that the steps of earlier parts bind. */
typedef struct {
    const Ident *unit; /* or NULL */
    CoreStepList steps;
    Core *result;
} CorePart;

typedef VECTOR(CorePart) CorePartList;

Elaborator *elaborate_start_phrases(Units *units);

/* The parts that have to run for the module to have its value, which is the result of the last.
 * Before it come those of `first`, and of the units that it needs, that no phrase has had yet. */
CorePartList elaborate_phrase(Elaborator *elaborator, TypedUnitList first,
                              const struct TypedModule *module);

/* After a failure: a unit whose identifier is not a key of the table will be elaborated again. */
void elaborate_forget_units(Elaborator *elaborator, const Table *kept);

#endif
