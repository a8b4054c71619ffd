/* Type schemes: generalising a type, and copying it for each use. */
#ifndef MLCC_TYPING_ENVIRONMENT_SCHEME_H
#define MLCC_TYPING_ENVIRONMENT_SCHEME_H

#include "frontend/typing/environment/env.h"
#include "frontend/typing/types/class_type.h"

/* Makes generic every node above the current level. */
void type_generalize(const Env *env, Type *type);

/* The relaxed value restriction: keeps at the current level the variables that are not purely
 * covariant. Call it before generalising the type of an expansive expression. */
void type_lower_contravariant(const Env *env, Type *type);

/* Whether some variable is not generic. */
bool type_has_weak_variable(TypeStore *store, Type *type);

/* Copies the generic part to the current level. */
Type *type_instance(const Env *env, Type *type);

/* An instance that shares nothing but weak variables with the type. Under the equations of a GADT
 * case, each use of a type is such a copy, so that one use does not make the others ambiguous. */
Type *type_separate_instance(const Env *env, Type *type);

/* The body of a TYPE_POLY with fresh variables, which are added to `variables` unless that is NULL.
 * If `is_rigid`, rows that end in them are fixed. Any other type is returned as it is. */
Type *poly_instance(const Env *env, Type *poly, bool is_rigid, TypeList *variables);

/* A fresh instance of a label's type, and of its record's. */
Type *label_instance(const Env *env, const Label *label, Type **record);

/* Of the nodes above the current level, makes generic those that lead to the row of self, and
 * brings the others down to that level. So each instance has a self of its own, and nothing else.
 */
void class_type_generalize_self(const Env *env, const ClassType *type, TypeList params);

#endif
