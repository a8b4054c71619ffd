/* Whether a class provides what a class type asks for. Each gives NULL if it does, and otherwise
 * the reason. */
#ifndef MLCC_TYPING_MATCHING_CLASS_MATCHING_H
#define MLCC_TYPING_MATCHING_CLASS_MATCHING_H

#include "frontend/typing/environment/env.h"
#include "frontend/typing/types/class_type.h"

/* For `(class : type)`. Variables of `actual` that are not generic are instantiated. */
const char *class_type_inclusion(const Env *env, const ClassType *actual, const ClassType *wanted);

/* For a class, or a class type, in a signature. */
const char *class_decl_inclusion(const Env *env, const ClassDecl *actual, const ClassDecl *wanted);

#endif
