/* Why a module does not match a module type, and the error that says so. */
#ifndef MLCC_TYPING_MATCHING_MATCH_FAILURE_H
#define MLCC_TYPING_MATCHING_MATCH_FAILURE_H

#include "frontend/typing/matching/matching.h"

typedef enum {
    FAILURE_MISSING,     /* nothing provides the items `missing` */
    FAILURE_ITEM,        /* `actual` does not match `wanted` */
    FAILURE_MODULE_TYPE, /* `actual_type` is not of the same form as `wanted_type` */
} MatchFailureKind;

typedef struct {
    MatchFailureKind kind;
    const Env *env;
    StringList places;  /* what it lies in, as "the module M", from the inside out */
    Span place_span;    /* of the innermost enclosing item of the actual module */
    const char *reason; /* may be NULL or empty */
    SignatureItemList missing;
    Signature *searched; /* for the missing items */
    SignatureItem actual, wanted;
    const ModuleType *actual_type, *wanted_type;
} MatchFailure;

_Noreturn void match_failure_report(const MatchFailure *failure, MatchRequest request);

#endif
