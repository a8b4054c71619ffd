/* The C prototype of every primitive, made from primitives.def. */
#ifndef ML_PRIMITIVES_H
#define ML_PRIMITIVES_H

#include "runtime/host.h"

#define ML_TYPE_VALUE value
#define ML_TYPE_INT value
#define ML_TYPE_BOOL value
#define ML_TYPE_UNIT value
#define ML_TYPE_FLOAT double
#define ML_TYPE_INT64 int64_t
#define ML_TYPE_INT32 int64_t
#define ML_TYPE_NATIVE int64_t

/* ML_BY_ARITY(PREFIX_, a, b) is PREFIX_2(a, b). */
#define ML_SEVENTH(a, b, c, d, e, f, seventh, ...) seventh
#define ML_BY_ARITY(prefix, ...)                                                                \
    ML_SEVENTH(__VA_ARGS__, prefix##6, prefix##5, prefix##4, prefix##3, prefix##2, prefix##1, ) \
    (__VA_ARGS__)

#define ML_TYPES_1(a) ML_TYPE_##a
#define ML_TYPES_2(a, ...) ML_TYPE_##a, ML_TYPES_1(__VA_ARGS__)
#define ML_TYPES_3(a, ...) ML_TYPE_##a, ML_TYPES_2(__VA_ARGS__)
#define ML_TYPES_4(a, ...) ML_TYPE_##a, ML_TYPES_3(__VA_ARGS__)
#define ML_TYPES_5(a, ...) ML_TYPE_##a, ML_TYPES_4(__VA_ARGS__)
#define ML_TYPES_6(a, ...) ML_TYPE_##a, ML_TYPES_5(__VA_ARGS__)
#define ML_TYPES(...) (ML_BY_ARITY(ML_TYPES_, __VA_ARGS__))

/* The parentheses around the name keep a macro of operations.h from expanding. */
#define PRIM(name, arguments, result, effect) ML_TYPE_##result(ml_##name) ML_TYPES arguments;
#define CONTROL(name, arguments)
#include "runtime/primitives.def"
#undef PRIM
#undef CONTROL

#endif
