/* The types and exceptions that exist before any source is read. */
#ifndef MLCC_TYPING_ENVIRONMENT_PREDEFINED_H
#define MLCC_TYPING_ENVIRONMENT_PREDEFINED_H

#include "frontend/typing/environment/env.h"
#include "support/ocaml_version.h"

typedef enum {
    PREDEFINED_INT,
    PREDEFINED_CHAR,
    PREDEFINED_STRING,
    PREDEFINED_BYTES,
    PREDEFINED_FLOAT,
    PREDEFINED_BOOL,
    PREDEFINED_UNIT,
    PREDEFINED_EXN,
    PREDEFINED_ARRAY,
    PREDEFINED_LIST,
    PREDEFINED_OPTION,
    PREDEFINED_INT32,
    PREDEFINED_INT64,
    PREDEFINED_NATIVEINT,
    PREDEFINED_LAZY, /* 'a lazy_t */
    PREDEFINED_EXTENSION_CONSTRUCTOR,
    PREDEFINED_FLOATARRAY,
    PREDEFINED_EFF,          /* 'a eff = .. */
    PREDEFINED_CONTINUATION, /* ('a, 'b) continuation */
    PREDEFINED_IARRAY,
    PREDEFINED_ATOMIC_LOC,
    PREDEFINED_COUNT
} Predefined;

/* Whether the name is that of a type which only some versions have, and for which feature. */
bool predefined_needs(const Name *name, Feature *feature);

const Path *predefined_path(const Env *env, Predefined which);

/* At the current level. */
Type *predefined_type(const Env *env, Predefined which);
Type *predefined_apply(const Env *env, Predefined which, Type *argument);

/* A constructor of bool, unit, list or option, by position: false, true; []; None, Some. */
const Constructor *predefined_constructor(const Env *env, Predefined which, int position);

/* If the path of an extension is a predefined exception, its ml_predefined_exception; else -1. */
int predefined_exception_index(const struct Units *units, const Path *path);

#endif
