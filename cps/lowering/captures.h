/* Decides how each function gets its free variables. There are three ways.
 *
 * A root (see roots.h) is a global, and is free in no function. A
 * function that is only ever called takes its few free variables as further parameters. Any other
 * has a closure, which is static if it would hold nothing. */
#ifndef MLCC_CPS_LOWERING_CAPTURES_H
#define MLCC_CPS_LOWERING_CAPTURES_H

#include "cps/representation/cps.h"
#include "support/table.h"

typedef struct {
    bool escapes;   /* it is used other than by being called with all its arguments */
    bool is_lifted; /* its free variables are parameters, and it has no closure */
    VarList free;
    Table is_free;
    FunctionList users; /* those that mention it */
} Captures;

/* Takes the census, and leaves the Captures of each function in its scratch. */
void captures_find(Program *program);

bool var_is_global(const Var *var);

Captures *captures_of(const Function *function);

#endif
