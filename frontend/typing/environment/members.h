/* Modules as paths reach them: their types and their members. */
#ifndef MLCC_TYPING_ENVIRONMENT_MEMBERS_H
#define MLCC_TYPING_ENVIRONMENT_MEMBERS_H

#include "frontend/typing/environment/env.h"

/* A member of the structure at `module`, with its types as seen from outside, or NULL. The same
 * question gives the same Entry. Constructors and labels of one name are chained by `shadowed`. */
const Entry *module_member(const Env *env, const Path *module, Namespace space, const Name *name);

void module_member_names(const Env *env, const Path *module, Namespace space, NameList *names);

/* The path of a module, with every alias in it resolved. */
const Path *module_normalize_path(const Env *env, const Path *module);

/* What a dotted name, as "M.t", reaches in a module. NULL if there is no such member. */
const Entry *module_dotted_member(const Env *env, const Path *module, Namespace space,
                                  const char *dotted);

/* The declared type of a module, not strengthened. NULL if the path is not bound. */
const ModuleType *module_type_at(const Env *env, const Path *path);

/* The signature of a module, through aliases and names. NULL if it is not a structure. */
Signature *module_signature_at(const Env *env, const Path *path);

/* Whether `module M = path` is an alias: the path starts at no parameter, and applies nothing. */
bool module_is_aliasable(const Env *env, const Path *path);

/* Records that the unit being typed needs this module when it runs. */
void note_run_time_use(const Env *env, const Path *module);

#endif
