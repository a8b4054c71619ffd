/* Tidies a program after a pass has changed it. */
#ifndef MLCC_CPS_REPRESENTATION_PRUNE_H
#define MLCC_CPS_REPRESENTATION_PRUNE_H

#include "cps/representation/cps.h"

/* Drops what is unused, copies, and parameters that always get the same argument. */
void cps_drop_unused(Program *program);

/* The same, and then joins blocks that always run in turn, and finds the tail calls. */
void cps_prune(Program *program);

#endif
