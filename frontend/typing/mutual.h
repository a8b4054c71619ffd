/* The recursion that the language itself has. Modules and classes contain expressions, so modules/
 * and objects/ call expressions/. An expression can in turn contain a module or an object, and
 * these are the only calls by which expressions/ goes back up. */
#ifndef MLCC_TYPING_MUTUAL_H
#define MLCC_TYPING_MUTUAL_H

#include "frontend/typing/tree/typed.h"

/* Defined in modules/. */

/* `let module` and `let open`: extends `*env`. False if nothing is left to run. The caller has
 * entered a level, which it leaves at the end of the block. */
bool module_infer_statement(const Env **env, const AstStatement *syntax, TypedStatement *typed);

/* `(module M)`, where `package` is the TYPE_PACKAGE that is expected. */
TypedModule *module_infer_pack(const Env *env, const AstModule *syntax, Type *package, Span whole);

/* Defined in objects/. */

/* `object ... end`, `new`, `{< ... >}`, `x <- e`, a variable of kind VALUE_OF_OBJECT, and a method
 * call on such a variable. The caller unifies the result with what it expects. For a method call
 * it may return NULL, and the call is then typed as on any object. */
TypedExpr *object_infer_expression(const Env *env, const AstExpr *syntax);

/* `(self :> c)` inside the class c, whose type is not complete yet: true if the coercion is of
 * that form, and is checked later. */
bool object_defer_coercion(const Env *env, const TypedExpr *expr, Type *target);

#endif
