/* Lowering: the passes that bring a program near to C, in the order in which they must run. Each is
 * explained at the top of the file that has its name. */
#ifndef MLCC_CPS_LOWERING_PASSES_H
#define MLCC_CPS_LOWERING_PASSES_H

#include "cps/representation/cps.h"

void cps_closures(Program *program);
void cps_merge(Program *program);
void cps_templates(Program *program);
void cps_split(Program *program);
void cps_sink(Program *program);

#endif
