/* Checks on package types, for annotations, patterns and expressions alike. */
#ifndef MLCC_TYPING_DECLARATIONS_PACKAGE_TYPE_H
#define MLCC_TYPING_DECLARATIONS_PACKAGE_TYPE_H

#include "frontend/typing/environment/env.h"

/* Checks that the module type is a signature in which each of `fields` can be constrained. */
void package_check(const Env *env, const Type *package, Span span);

/* The TYPE_PACKAGE that a type must be by now. */
Type *known_package(const Env *env, Type *type, Span span);

/* The type of the module in a value of the given type. */
const ModuleType *package_unpacked_type(const Env *env, Type *type, Span span);

#endif
