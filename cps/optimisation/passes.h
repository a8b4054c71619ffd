/* The optimisations. Each changes a program in place, and is explained at the top of the file that
 * has its name. A program is right without any of them. driver/pipeline.c puts them in order. */
#ifndef MLCC_CPS_OPTIMISATION_PASSES_H
#define MLCC_CPS_OPTIMISATION_PASSES_H

#include "cps/representation/cps.h"

void cps_arrays(Program *program);
void cps_compare(Program *program);
void cps_contify(Program *program);
void cps_flatten(Program *program);
void cps_hoist(Program *program);
void cps_inline(Program *program);
void cps_loops(Program *program);
void cps_promote(Program *program);
void cps_shrink(Program *program);
void cps_specialise(Program *program);
void cps_unbox(Program *program);
void cps_unroll(Program *program);
void cps_unwrap(Program *program);

#endif
