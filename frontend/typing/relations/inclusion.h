/* Whether a declaration of the core language provides what a signature asks for. Each gives NULL
 * if it does, and otherwise the reason as a sentence, which is empty if the two speak for
 * themselves. */
#ifndef MLCC_TYPING_RELATIONS_INCLUSION_H
#define MLCC_TYPING_RELATIONS_INCLUSION_H

#include "frontend/typing/environment/env.h"

const char *value_inclusion(const Env *env, const ValueDecl *actual, const ValueDecl *wanted);

/* `path` is that of the actual type. */
const char *type_inclusion(const Env *env, const Path *path, const TypeDecl *actual,
                           const TypeDecl *wanted);

const char *extension_inclusion(const Env *env, const ExtensionDecl *actual,
                                const ExtensionDecl *wanted);

#endif
