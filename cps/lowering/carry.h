/* Brings variables into the pieces that splitting has cut from a function. */
#ifndef MLCC_CPS_LOWERING_CARRY_H
#define MLCC_CPS_LOWERING_CARRY_H

#include "cps/representation/cps.h"

/* Makes every function closed again. `pieces` lists those that were cut, in any order. */
void carry_variables(Program *program, FunctionList pieces);

#endif
