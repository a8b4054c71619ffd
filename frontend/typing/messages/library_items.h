/* Finding, in a signature, the items that come wholesale from a signature of the library.
 *
 * They are printed by its name. That is shorter, and it stays right for a version of OCaml whose
 * library has other items than ours. */
#ifndef MLCC_TYPING_MESSAGES_LIBRARY_ITEMS_H
#define MLCC_TYPING_MESSAGES_LIBRARY_ITEMS_H

#include "frontend/typing/environment/env.h"

typedef enum {
    ORIGIN_MODULE_TYPE,        /* path */
    ORIGIN_MODULE,             /* module type of path */
    ORIGIN_STRENGTHENED_MODULE /* module type of struct include path end */
} OriginKind;

/* The items from `first` up to `end`. */
typedef struct {
    int first, end;
    OriginKind kind;
    const Path *path;
    SignatureItemList constraints; /* the types among them that the origin leaves abstract */
    SignatureItemList removed;     /* the types and modules of the origin that are not among them */
} LibraryRun;

typedef VECTOR(LibraryRun) LibraryRunList;

/* In order, and disjoint. */
LibraryRunList library_runs(const Env *env, Signature *signature);

/* Whether the signature is a module type that `env` can name, with constraints on its types. It
 * need not be the library's. */
bool find_named_origin(const Env *env, Signature *signature, LibraryRun *run);

#endif
