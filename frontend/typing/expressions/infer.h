/* Type inference for expressions: what structures and classes call. A type
 * error is reported, and ends the process. */
#ifndef MLCC_TYPING_EXPRESSIONS_INFER_H
#define MLCC_TYPING_EXPRESSIONS_INFER_H

#include "frontend/typing/patterns/pattern.h"

/* Infers the type of an expression that must be of type `expected`. */
TypedExpr *check_expression(const Env *env, const AstExpr *syntax, Type *expected);

TypedExpr *infer_expression(const Env *env, const AstExpr *syntax);

/* The same as check_expression, but a function loses the optional parameters that `expected` does
 * not have. */
TypedExpr *check_argument(const Env *env, const AstExpr *syntax, Type *expected);

/* Where labels do not commute: whether the first of some arguments is for the parameter. If not,
 * the parameter is optional and takes its default, or else the argument is an error. */
bool takes_next_argument(AstArgumentList pending, ArgumentLabel parameter);

/* The body of a method. If `expected` is a TYPE_POLY, the body must be that general. */
TypedExpr *check_method(const Env *env, const AstExpr *syntax, Type *expected);

/* A guess at the type from the shape and the annotations alone, for recursive definitions. */
Type *approximate_type(const Env *env, const AstExpr *syntax);

/* The arguments for an optional parameter that is left out, and for one given as `~label:value`. */
TypedExpr *typed_none(const Env *env, Span span, Type *option);
TypedExpr *typed_some(const Env *env, TypedExpr *value);

/* Types a `let` of a structure or a class, adds its variables to `*env` and lists them in `bound`.
 * The caller starts the scope of named type variables. */
TypedLet infer_let_item(const Env **env, const AstLet *syntax, BoundVariableList *bound);

#endif
