/* Operations on module types: expanding, strengthening, and questions about what they hold. */
#ifndef MLCC_TYPING_ENVIRONMENT_MODULE_TYPE_H
#define MLCC_TYPING_ENVIRONMENT_MODULE_TYPE_H

#include "frontend/typing/environment/env.h"

/* Replaces a name by its definition, until it is abstract or no name. */
const ModuleType *module_type_expand(const Env *env, const ModuleType *type);

/* The same, and an alias becomes the strengthened type of the module that it names. */
const ModuleType *module_type_reveal(const Env *env, const ModuleType *type);

/* The type of the module at `path`, whose type is `type`: its abstract types are said to be those
 * of the path. With `makes_aliases`, so are its submodules. */
const ModuleType *module_type_strengthen(const Env *env, const ModuleType *type, const Path *path,
                                         bool makes_aliases);

/* The strengthened type of a module, which is no alias. */
const ModuleType *module_type_of_path(const Env *env, const Path *path, bool makes_aliases);

/* Replaces each alias by the type of the module that it names, unless `keeper`, which may be NULL,
 * binds that module. */
const ModuleType *module_type_remove_aliases(const Env *env, const ModuleType *type,
                                             const Env *keeper);

/* What `module type of` gives: no alias in it takes a field. For the user's code, an external that
 * passes for a value is one. */
const ModuleType *module_type_as_written(const ModuleType *type, bool is_for_user);

const ModuleType *functor_result(const ModuleType *functor, const Path *argument);

/* A named parameter that `env` does not bind, and the result in terms of it. It is the functor's
 * own if that will do, since a weak row in the result is shared and cannot be substituted. */
Ident *functor_open(const Env *env, const ModuleType *functor, const ModuleType **result);

/* The environment of a functor's result. */
const Env *functor_enter(const Env *env, const ModuleType *functor);

/* Whether a module of this type may define a type of its own. */
bool module_type_creates_types(const Env *env, const ModuleType *type);

/* Calls `visit` on each item, at any depth, but not behind the name of a module type. */
void module_type_each_item(const ModuleType *type, void (*visit)(const SignatureItem *, void *),
                           void *context);

/* The paths of the types that those items mention. */
PathList module_type_paths(const ModuleType *type);

/* The identifier or the application that is left of a path without its dots. */
const Path *path_without_dots(const Path *path);

/* Applies every pending substitution now, so that one which is an error is reported. */
void module_type_force(const ModuleType *type);

/* Calls `visit` on each type that an item holds, unless it is a module or a module type. */
void item_each_type(const SignatureItem *item, void (*visit)(Type *, void *), void *context);

#endif
