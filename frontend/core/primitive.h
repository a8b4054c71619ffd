/* The table of primitives, as the compiler sees it. It is made from runtime/primitives.def. */
#ifndef MLCC_CORE_PRIMITIVE_H
#define MLCC_CORE_PRIMITIVE_H

#include "support/name.h"

typedef enum {
#define PRIM(name, arguments, result, effect) PRIM_##name,
#define CONTROL(name, arguments) PRIM_##name,
#include "runtime/primitives.def"
#undef PRIM
#undef CONTROL
    PRIMITIVE_COUNT
} Primitive;

typedef enum {
    KIND_VALUE,
    KIND_INT,
    KIND_BOOL,
    KIND_UNIT,
    KIND_FLOAT,
    KIND_INT64,
    KIND_INT32,
    KIND_NATIVE,
    KIND_UNTAGGED /* an intptr_t; only for [@untagged] in a user's external */
} OperandKind;

enum {
    EFFECT_PURE = 0,
    EFFECT_READS = 1,
    EFFECT_GENERATES = 2,
    EFFECT_WRITES = 4,
    EFFECT_ALLOCATES = 8,
    EFFECT_RAISES = 16,
    EFFECT_CONTROL = 32,
    EFFECT_BLOCKS = 64,
    EFFECT_LOCKS = 128,
    EFFECT_SHARED = 256
};

enum { PRIMITIVE_MAX_ARITY = 6 };

typedef struct {
    const char *name;
    int arity;
    OperandKind arguments[PRIMITIVE_MAX_ARITY];
    OperandKind result;
    unsigned effects;
} PrimitiveInfo;

const PrimitiveInfo *primitive_info(Primitive primitive);

/* Whether runtime/operations.h defines it as a macro, so that generated C needs no prototype. */
bool primitive_is_inline(Primitive primitive);

/* Looks a primitive up by its name without the percent sign. */
bool primitive_find(const Name *name, Primitive *found);

#endif
