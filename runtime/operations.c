/* The macros of operations.h as functions, for callers that need an address, and what they call. */
#include "runtime/operations.h"

#include "runtime/primitives.h"

/* Padding is part of the words compared, so equal words mean equal lengths. */
bool ml_same_after_first(value left, value right) {
    if (ML_FIELD(left, -1) != ML_FIELD(right, -1))
        return false;
    for (size_t i = ML_SIZE(left) - 1; i > 0; i--)
        if (ML_FIELD(left, i) != ML_FIELD(right, i))
            return false;
    return true;
}

#define ML_PARAMETERS_1(A) ML_TYPE_##A a
#define ML_PARAMETERS_2(A, B) ML_TYPE_##A a, ML_TYPE_##B b
#define ML_PARAMETERS_3(A, B, C) ML_TYPE_##A a, ML_TYPE_##B b, ML_TYPE_##C c
#define ML_PARAMETERS(...) (ML_BY_ARITY(ML_PARAMETERS_, __VA_ARGS__))

#define ML_ARGUMENTS_1(A) (a)
#define ML_ARGUMENTS_2(A, B) (a, b)
#define ML_ARGUMENTS_3(A, B, C) (a, b, c)
#define ML_ARGUMENTS(...) ML_BY_ARITY(ML_ARGUMENTS_, __VA_ARGS__)

#define ML_EXPAND(macro, arguments) macro arguments

#define PRIM(name, arguments, result, effect)                \
    ML_TYPE_##result(ml_##name) ML_PARAMETERS arguments {    \
        return ML_EXPAND(ml_##name, ML_ARGUMENTS arguments); \
    }
#include "runtime/inline.def"
#undef PRIM
