/* The table of primitives. */
#include "frontend/core/primitive.h"

#include <string.h>

#include "support/memory.h"

/* The short words of primitives.def. */
#define VALUE KIND_VALUE
#define INT KIND_INT
#define BOOL KIND_BOOL
#define UNIT KIND_UNIT
#define FLOAT KIND_FLOAT
#define INT64 KIND_INT64
#define INT32 KIND_INT32
#define NATIVE KIND_NATIVE
#define PURE EFFECT_PURE
#define READS EFFECT_READS
#define GENERATES EFFECT_GENERATES
#define WRITES EFFECT_WRITES
#define ALLOCATES EFFECT_ALLOCATES
#define RAISES EFFECT_RAISES
#define BLOCKS EFFECT_BLOCKS
#define SHARED EFFECT_SHARED
#define LOCKS (EFFECT_BLOCKS | EFFECT_LOCKS)

#define ARGUMENTS(...)                                                   \
    (int)(sizeof((OperandKind[]){__VA_ARGS__}) / sizeof(OperandKind)), { \
        __VA_ARGS__                                                      \
    }
#define PRIM(name, arguments, result, effect) {#name, ARGUMENTS arguments, result, effect},
#define CONTROL(name, arguments) \
    {#name, ARGUMENTS arguments, VALUE, EFFECT_CONTROL | WRITES | RAISES},

static const PrimitiveInfo primitives[] = {
#include "runtime/primitives.def"
};

const PrimitiveInfo *primitive_info(Primitive primitive) {
    return &primitives[primitive];
}

/* These come first in the table. */
#undef PRIM
#define PRIM(name, arguments, result, effect) INLINE_##name,
enum {
#include "runtime/inline.def"
    INLINE_COUNT
};

bool primitive_is_inline(Primitive primitive) {
    return (int)primitive < INLINE_COUNT;
}

bool primitive_find(const Name *name, Primitive *found) {
    for (int i = 0; i < COUNT_OF(primitives); i++) {
        if (strcmp(primitives[i].name, name->text) == 0) {
            *found = (Primitive)i;
            return true;
        }
    }
    return false;
}
