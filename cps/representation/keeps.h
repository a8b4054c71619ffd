/* Thins out the instructions that keep values alive; keeps.c explains them. */
#ifndef MLCC_CPS_REPRESENTATION_KEEPS_H
#define MLCC_CPS_REPRESENTATION_KEEPS_H

#include "cps/representation/cps.h"

/* It does nothing to a program that cannot see a death. Some code may be unused afterwards. */
void keeps_thin(Program *program);

#endif
