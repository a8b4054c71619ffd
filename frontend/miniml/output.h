/* Core that inspects and prints the values of an elaborated Mini-ML program. */
#ifndef MLCC_MINIML_OUTPUT_H
#define MLCC_MINIML_OUTPUT_H

#include "frontend/core/core.h"
#include "frontend/miniml/type.h"

Core *mini_is_zero(Core *number);
Core *mini_is_left(Core *injection);
Core *mini_force(Core *thunk);

/* The value in a field of a pair or an injection, which holds a thunk if it is lazy. */
Core *mini_component(Core *block, int index, bool lazy);

/* Prints the value and a newline, evaluating its components if it is lazy. The functions that it
 * needs are added to `steps`. */
Core *mini_output(CoreStepList *steps, CoreVar *value, MiniType *type, bool lazy);

#endif
