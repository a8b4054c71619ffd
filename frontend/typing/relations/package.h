/* Package types: the types of first-class modules. */
#ifndef MLCC_TYPING_RELATIONS_PACKAGE_H
#define MLCC_TYPING_RELATIONS_PACKAGE_H

#include "frontend/typing/environment/env.h"

/* The module type at `path`, in which each of `fields` is defined. */
const ModuleType *package_module_type(const Env *env, const Path *path, PackageFieldList fields);

/* The path of a module type, with abbreviations of other paths and module aliases resolved. */
const Path *package_normalize_path(const Env *env, const Path *module_type);

/* Lists what two TYPE_PACKAGEs have for each type that either constrains. A side that does not
 * constrain it must define it in its signature, or else the result is false. */
bool package_pair_fields(const Env *env, const Type *left, const Type *right, TypeList *lefts,
                         TypeList *rights);

/* Whether the two are one type, given that those pairs are equal. */
bool packages_agree(const Env *env, const Type *left, const Type *right);

/* Whether a module of the first TYPE_PACKAGE is one of the second, with the same representation. */
bool package_is_subtype(const Env *env, const Type *from, const Type *to);

#endif
