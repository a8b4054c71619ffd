/* Numbers as text. Each function adds to a buffer, and leaves padding to its caller. */
#ifndef ML_NUMBER_PRINTER_H
#define ML_NUMBER_PRINTER_H

#include "runtime/primitives/text/format.h"

/* For the letters d, i, u, x, X and o. The flags say whether the number has 32, 63 or 64 bits. */
void ml_print_integer(ml_buffer *buffer, ml_directive directive, int64_t number);

/* For the letters f, e, E, g, G, F, h and H. */
void ml_print_float(ml_buffer *buffer, ml_directive directive, double number);

#endif
