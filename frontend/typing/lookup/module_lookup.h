/* From the name of a module in the source to its path. */
#ifndef MLCC_TYPING_LOOKUP_MODULE_LOOKUP_H
#define MLCC_TYPING_LOOKUP_MODULE_LOOKUP_H

#include "frontend/typing/environment/env.h"

/* It may be a unit that is read now. An unbound name, or an ill-typed application, is an error. */
const Path *module_lookup(const Env *env, const AstPath *syntax);

/* Whether the name is an alias, or lies inside a module that is named or opened by one. */
bool module_is_through_alias(const Env *env, const AstPath *syntax);

#endif
