/* Modules as paths reach them: their types, their members, and where these lie at run time. The
 * rest of this interface is in module_hooks.h and typed_module.h. */
#ifndef MLCC_TYPING_ENVIRONMENT_MEMBERS_H
#define MLCC_TYPING_ENVIRONMENT_MEMBERS_H

#include "frontend/typing/mutual.h"
#include "frontend/typing/types/signature.h"

/* What a dotted name, as "M.t", reaches in a module. NULL if there is no such member. */
const Entry *module_dotted_member(const Env *env, const Path *module, Namespace space,
                                  const char *dotted);

/* The declared type of a module, not strengthened. NULL if the path is not bound. */
const ModuleType *module_type_at(const Env *env, const Path *path);

/* The signature of a module, through aliases and names. NULL if it is not a structure. */
Signature *module_signature_at(const Env *env, const Path *path);

/* Whether `module M = path` is an alias: the path starts at no parameter, and applies nothing. */
bool module_is_aliasable(const Env *env, const Path *path);

#endif
