/* The parts of a typed expression. */
#ifndef MLCC_TYPING_CHECKS_CHILDREN_H
#define MLCC_TYPING_CHECKS_CHILDREN_H

#include "frontend/typing/tree/typed_module.h"

/* Visits, once each, the expressions directly inside this one, and those of its modules and
 * classes. */
void visit_children(const TypedExpr *expr, const ModuleVisitor *visitor);

#endif
