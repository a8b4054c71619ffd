/* Signature matching: whether a module provides what a module type asks for, and how to build a
 * module of that type from it. */
#ifndef MLCC_TYPING_MATCHING_MATCHING_H
#define MLCC_TYPING_MATCHING_MATCHING_H

#include "frontend/typing/tree/typed.h"

typedef struct {
    Span span;
    const char *headline;     /* of the error, as in "this module does not match its signature" */
    const Signature *entered; /* if not NULL, one whose items the environment binds already */
} MatchRequest;

/* The module, cut down to `wanted`. A mismatch is an error. */
TypedModule *module_coerce(const Env *env, TypedModule *module, const ModuleType *actual,
                           const ModuleType *wanted, MatchRequest request);

/* The same check, where nothing is run. */
void module_type_check_match(const Env *env, const ModuleType *actual, const ModuleType *wanted,
                             MatchRequest request);

/* The same for two items of one kind. `env` knows the identifier of `actual`. */
void item_check_match(const Env *env, const SignatureItem *actual, const SignatureItem *wanted,
                      MatchRequest request);

/* Whether a module of the first type is one of the second as it stands. */
bool module_type_matches_in_place(const Env *env, const ModuleType *actual,
                                  const ModuleType *wanted);

#endif
