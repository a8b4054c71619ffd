/* From the names in the source to what they mean. */
#ifndef MLCC_TYPING_LOOKUP_LOOKUP_H
#define MLCC_TYPING_LOOKUP_LOOKUP_H

#include "frontend/syntax/tree/ast_common.h"
#include "frontend/typing/environment/env.h"

/* NULL if the last name is unbound. */
const Entry *env_try_lookup(const Env *env, Namespace space, const AstPath *path);

/* An unbound name is an error, with a hint. Modules are looked up by module_lookup instead. */
const Entry *env_lookup(const Env *env, Namespace space, const AstPath *path);

/* Every constructor or label of that name, the latest first. There may be none. */
EntryList env_lookup_all(const Env *env, Namespace space, const AstPath *path);

_Noreturn void env_report_unbound(const Env *env, Namespace space, const AstPath *path);

/* Modules. */

/* It may be a unit that is read now. An unbound name, or an ill-typed application, is an error. */
const Path *module_lookup(const Env *env, const AstPath *syntax);

/* For an alias: the unit that the path names, if that need not be read. Otherwise NULL. */
const Path *module_lookup_unread(const Env *env, const AstPath *syntax);

/* Whether the name is an alias, or lies inside a module that is named or opened by one. */
bool module_is_through_alias(const Env *env, const AstPath *syntax);

/* The structure that `syntax` names, as the prefix of a path or after `open`. It may be a unit that
 * is read now. Anything else is an error. */
const Path *module_lookup_structure(const Env *env, const AstPath *syntax);

/* `open` of a path. */
const Env *module_open(const Env *env, const AstPath *syntax);

/* The modules that a plain name can mean here, with the units that have not been read. */
NameList module_names(const Env *env);

/* Adds a hint to the current error if a file of the user's has the name of this library module. */
void module_hint_namesake(const Env *env, const Path *module);

/* The signature that a module type stands for. Anything else is an error at `span`. */
Signature *module_type_signature(const Env *env, const ModuleType *type, Span span);

#endif
