/* Guesses what the author meant, and adds it as a hint to the current error. */
#ifndef MLCC_TYPING_MESSAGES_HINTS_H
#define MLCC_TYPING_MESSAGES_HINTS_H

#include "frontend/typing/messages/expectation.h"

/* For an expression whose type clashes with the expectation. */
void hint_likely_mistake(const Expectation *expected, const TypedExpr *expr);

/* For a value of type `actual` that would do if it were not a reference, or lacked no argument.
 * `it` names the value. False if that is not so. */
bool hint_unfinished(const Env *env, const char *it, Type *actual, Type *expected);

/* For an unbound name, if a `let` without `rec` is defining it. */
void hint_missing_rec(const Env *env, const Name *name);

/* As hint_missing_rec, for a function that means an earlier definition of that name. */
void hint_shadowed_callee(const TypedExpr *callee);

/* The content of a reference, or NULL if the type is none. */
Type *reference_content(const Env *env, Type *type);

#endif
