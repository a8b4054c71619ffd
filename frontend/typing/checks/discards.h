/* The warnings about values that are computed and then dropped. */
#ifndef MLCC_TYPING_CHECKS_DISCARDS_H
#define MLCC_TYPING_CHECKS_DISCARDS_H

#include "frontend/typing/tree/typed.h"

/* `e` in `e; ...`, or the body of a loop, which should be of type unit. */
void discards_check_statement(const TypedExpr *statement);

/* `e` in `ignore e` or `let _ = e`, which should be no call that lacks arguments. It is NULL
 * if a call leaves it out. */
void discards_check_ignored(const TypedExpr *ignored);

#endif
