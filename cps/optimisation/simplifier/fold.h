/* Writes instructions, unless their results are known already. */
#ifndef MLCC_CPS_OPTIMISATION_SIMPLIFIER_FOLD_H
#define MLCC_CPS_OPTIMISATION_SIMPLIFIER_FOLD_H

#include "cps/optimisation/simplifier/facts.h"

/* The open end of the code being written. */
typedef struct {
    Block *block;
    Facts facts;
} Point;

Var *fold_primitive(Point *point, Primitive op, VarList args);
Var *fold_field(Point *point, Var *source, Field field, Rep rep);

/* The result of a polymorphic comparison whose operands show their type; otherwise NULL. */
Var *fold_comparison(Point *point, Primitive primitive, VarList args);

/* The primitive on integers for a polymorphic comparison. False for any other primitive. */
bool comparison_on_ints(Primitive polymorphic, Primitive *on_ints);

#endif
