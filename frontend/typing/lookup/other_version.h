/* Errors about what another version of OCaml has, which say how to choose that version. */
#ifndef MLCC_TYPING_LOOKUP_OTHER_VERSION_H
#define MLCC_TYPING_LOOKUP_OTHER_VERSION_H

#include "frontend/syntax/tree/ast.h"
#include "frontend/typing/environment/env.h"

/* Adds a hint to the error about an unbound name, if another version's library has it. Says whether
 * it did. */
bool hint_other_version(const Env *env, Namespace space, const AstPath *path);

/* It is an error if the program's version lacks the feature. */
void require_feature(const Env *env, Feature feature, Span span);

#endif
