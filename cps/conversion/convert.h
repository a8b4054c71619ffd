/* Conversion from Core to CPS, the first pass. */
#ifndef MLCC_CPS_CONVERSION_CONVERT_H
#define MLCC_CPS_CONVERSION_CONVERT_H

#include "cps/representation/cps.h"

/* Converts a program, and drops what it never reaches. */
Program *cps_convert(const Core *core, bool notes_origins);

#endif
