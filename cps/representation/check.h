/* Checks the rules that cps.h states, for --check-passes. */
#ifndef MLCC_CPS_REPRESENTATION_CHECK_H
#define MLCC_CPS_REPRESENTATION_CHECK_H

#include "cps/representation/cps.h"

/* Reports a broken rule as a bug in the pass of this name. */
void cps_check(Program *program, const char *pass);

#endif
