/* Visiting the variables of a Core expression. */
#ifndef MLCC_CORE_WALK_H
#define MLCC_CORE_WALK_H

#include "frontend/core/core.h"

/* Either function may be NULL. A variable's binding is visited before its uses. */
typedef struct {
    void (*binding)(CoreVar *var, void *context);
    void (*use)(Core *variable, void *context); /* may change the node */
    void *context;
} CoreWalker;

void core_walk(Core *core, const CoreWalker *walker);

/* Visits only the bindings that stay in scope after the step. */
void core_walk_step_bindings(CoreStep step, const CoreWalker *walker);

#endif
