/* Arithmetic at compile time, which gives what the program would on its target. */
#ifndef MLCC_CORE_EVALUATE_H
#define MLCC_CORE_EVALUATE_H

#include <stdint.h>

#include "frontend/core/primitive.h"

typedef struct {
    enum { NUMBER_UNKNOWN, NUMBER_INT, NUMBER_WORD, NUMBER_FLOAT } kind;
    union {
        int64_t integer; /* of an int, without its tag, or of a boxed integer */
        double real;
    };
} Number;

/* The result of a primitive, or an unknown number if it is left to run time. One that takes a
 * single operand is given it twice. */
Number primitive_evaluate(Primitive op, Number left, Number right);

#endif
