/* Decides how each function gets its free variables. There are three ways.
 *
 * A variable that may live for ever (see roots.h) becomes a global, and counts as free in no
 * function. A function that is only ever called, and has few free variables, is lifted: its callers
 * pass them as further arguments. Any other function has a closure, which is static data if it
 * would be empty. */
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

/* Takes the census, and gives a side table of functions. */
const Captures *captures_find(Program *program);

bool var_is_global(const Var *var);

#endif
