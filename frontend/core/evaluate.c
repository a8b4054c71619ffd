/* The primitives that are evaluated at compile time. */
#include "frontend/core/evaluate.h"

#include <math.h>

#include "runtime/primitives.h"
#include "support/target.h"

static const Number unknown = {.kind = NUMBER_UNKNOWN};

static Number from_int(int64_t integer) {
    return (Number){NUMBER_INT, .integer = target_int((uint64_t)integer)};
}

static Number from_tagged(value integer) {
    return from_int(ML_UNTAG(integer));
}

static Number from_word(int64_t word) {
    return (Number){NUMBER_WORD, .integer = word};
}

static Number from_float(double real) {
    return (Number){NUMBER_FLOAT, .real = real};
}

#define TRY(name, wrap, ...) \
    if (op == PRIM_##name)   \
    return wrap(ml_##name(__VA_ARGS__))

#define GIVE(name, result) \
    if (op == PRIM_##name) \
    return result

/* The target's ints may be narrower or wider than mlcc's own, so these are computed as int64s. */
static Number evaluate_ints(Primitive op, int64_t left, int64_t right) {
    int shift = (int)(right & (target_word_bits() - 1));
    GIVE(int_add, from_int(left + right));
    GIVE(int_sub, from_int(left - right));
    GIVE(int_mul, from_int(ml_int64_mul(left, right)));
    GIVE(int_neg, from_int(-left));
    GIVE(int_and, from_int(left & right));
    GIVE(int_or, from_int(left | right));
    GIVE(int_xor, from_int(left ^ right));
    GIVE(int_lsl, from_int(ml_int64_lsl(left, ML_INT(shift))));
    GIVE(int_lsr, from_int((int64_t)(target_word((uint64_t)left << 1) >> 1 >> shift)));
    GIVE(int_asr, from_int(left >> shift));
    GIVE(bool_not, from_int(left ^ 1));
    GIVE(same, from_int(left == right));
    GIVE(not_same, from_int(left != right));
    GIVE(int_less, from_int(left < right));
    GIVE(int_less_equal, from_int(left <= right));
    GIVE(int_greater, from_int(left > right));
    GIVE(int_greater_equal, from_int(left >= right));
    GIVE(int_compare, from_int((left > right) - (left < right)));
    GIVE(in_bounds, from_int((uint64_t)left < (uint64_t)right));
    GIVE(float_of_int, from_float((double)left));
    GIVE(int64_of_int, from_word(left));
    if (right == 0)
        return unknown;
    GIVE(int_div, from_int(left / right));
    GIVE(int_mod, from_int(left % right));
    return unknown;
}

/* The sign and payload of a NaN are for the target to choose. */
static Number from_real(double real) {
    return isnan(real) ? unknown : from_float(real);
}

static Number evaluate_floats(Primitive op, double left, double right) {
    TRY(float_add, from_real, left, right);
    TRY(float_sub, from_real, left, right);
    TRY(float_mul, from_real, left, right);
    TRY(float_div, from_real, left, right);
    TRY(float_neg, from_real, left);
    TRY(float_sqrt, from_real, left);
    return unknown;
}

static Number evaluate_words(Primitive op, int64_t left, int64_t right) {
    TRY(int64_add, from_word, left, right);
    TRY(int64_sub, from_word, left, right);
    TRY(int64_equal, from_tagged, left, right);
    TRY(int32_of_int64, from_word, left);
    GIVE(int_of_int64, from_int(left));
    GIVE(nativeint_of_int64, from_word(target_is_narrow() ? ml_int32_of_int64(left) : left));
    TRY(float_of_bits, from_float, left);
    return unknown;
}

Number primitive_evaluate(Primitive op, Number left, Number right) {
    if (left.kind != right.kind)
        return unknown;
    switch (left.kind) {
    case NUMBER_INT: return evaluate_ints(op, left.integer, right.integer);
    case NUMBER_WORD: return evaluate_words(op, left.integer, right.integer);
    case NUMBER_FLOAT: return evaluate_floats(op, left.real, right.real);
    case NUMBER_UNKNOWN: break;
    }
    return unknown;
}
