/* Abstract types that may turn out to be others: those of `fun (type a)`, the existentials of a
 * GADT pattern, and those of modules. */
#ifndef MLCC_TYPING_RELATIONS_REFINE_H
#define MLCC_TYPING_RELATIONS_REFINE_H

#include "frontend/typing/environment/env.h"

/* Adds a new local one to `*env`. The source can name it only if `is_visible`. */
Ident *local_type_new(const Env **env, const Name *name, int scope, bool is_visible);

/* False only for types that are different whatever equalities are hidden. */
bool types_are_compatible(const Env *env, Type *left, Type *right);

/* Whether a pattern made the type, and the source did not name it. */
bool path_is_existential(const Path *path);

#endif
