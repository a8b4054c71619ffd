/* The functions of the C library on floats. */
#include <math.h>

#include "runtime/primitives/common.h"

#define MATHS_UNARY(name)                   \
    double ml_float_##name(double number) { \
        return name(number);                \
    }

#define MATHS_BINARY(name)                              \
    double ml_float_##name(double left, double right) { \
        return name(left, right);                       \
    }

/* clang-format off */
MATHS_UNARY(exp) MATHS_UNARY(exp2) MATHS_UNARY(expm1) MATHS_UNARY(cbrt)
MATHS_UNARY(log) MATHS_UNARY(log2) MATHS_UNARY(log10) MATHS_UNARY(log1p)
MATHS_UNARY(cos) MATHS_UNARY(sin) MATHS_UNARY(tan)
MATHS_UNARY(acos) MATHS_UNARY(asin) MATHS_UNARY(atan)
MATHS_UNARY(cosh) MATHS_UNARY(sinh) MATHS_UNARY(tanh)
MATHS_UNARY(acosh) MATHS_UNARY(asinh) MATHS_UNARY(atanh)
MATHS_UNARY(erf) MATHS_UNARY(erfc)
MATHS_UNARY(round)
MATHS_BINARY(pow) MATHS_BINARY(fmod) MATHS_BINARY(atan2) MATHS_BINARY(hypot)
MATHS_BINARY(copysign) MATHS_BINARY(nextafter)

double ml_float_fma(double left, double right, double addend) {
    return fma(left, right, addend);
}
/* clang-format on */

/* A conversion is much faster than a call of the C library. From 2^52 on, every float is whole. */
double ml_float_trunc(double number) {
    return fabs(number) < 0x1p52 ? copysign((double)(int64_t)number, number) : number + 0;
}

double ml_float_floor(double number) {
    double whole = ml_float_trunc(number);
    return whole > number ? whole - 1 : whole;
}

double ml_float_ceil(double number) {
    double whole = ml_float_trunc(number);
    return whole < number ? whole + 1 : whole;
}

double ml_float_ldexp(double mantissa, value exponent) {
    return ldexp(mantissa, (int)ML_UNTAG(exponent));
}

value ml_float_frexp(double number) {
    int exponent = 0;
    double mantissa = frexp(number, &exponent);
    return ml_pair(ml_box_float(mantissa), ML_INT(exponent));
}

value ml_float_modf(double number) {
    double whole;
    double fraction = modf(number, &whole);
    return ml_pair(ml_box_float(fraction), ml_box_float(whole));
}

/* The constructors of Stdlib.fpclass, in order. */
value ml_float_classify(double number) {
    switch (fpclassify(number)) {
    case FP_NORMAL: return ML_INT(0);
    case FP_SUBNORMAL: return ML_INT(1);
    case FP_ZERO: return ML_INT(2);
    case FP_INFINITE: return ML_INT(3);
    default: return ML_INT(4);
    }
}

/* C leaves a conversion out of range undefined; this gives what OCaml gives on x86-64. */
int64_t ml_int32_truncate(double number) {
    return fabs(number) < 0x1p31 ? (int32_t)number : INT32_MIN;
}

int64_t ml_single_bits_of_float(double number) {
    float single = (float)number;
    int32_t bits;
    memcpy(&bits, &single, sizeof bits);
    return bits;
}

double ml_float_of_single_bits(int64_t bits) {
    float single;
    memcpy(&single, &bits, sizeof single);
    return single;
}

/* A half has a sign, 5 bits of exponent and 10 of fraction. Its magnitudes count up as its bits do,
 * in steps of 2^-24 as far as 2^-13, and then in steps that double at each power of two. */
enum { HALF_SIGN = 0x8000, HALF_INFINITY = 0x7C00, HALF_NAN = 0x7E00, HALF_STEPS = 1024 };

/* As in OCaml, the number is rounded twice: first to a single. */
value ml_half_bits_of_float(double number) {
    int sign = signbit(number) ? HALF_SIGN : 0;
    double size = fabs(number);
    if (!(size < 0x1p16))
        return ML_INT(sign | (size != size ? HALF_NAN : HALF_INFINITY));
    size = (float)size;
    int doublings = size < 0x1p-13 ? 0 : ilogb(size) + 14;
    return ML_INT(sign | (doublings * HALF_STEPS + (int)rint(ldexp(size, 24 - doublings))));
}

double ml_float_of_half_bits(value bits) {
    int magnitude = (int)ML_UNTAG(bits) & (HALF_SIGN - 1);
    int doublings = magnitude < HALF_STEPS ? 0 : magnitude / HALF_STEPS - 1;
    double size = magnitude > HALF_INFINITY ? NAN
                  : magnitude == HALF_INFINITY
                      ? INFINITY
                      : ldexp(magnitude - doublings * HALF_STEPS, doublings - 24);
    return copysign(size, ML_UNTAG(bits) & HALF_SIGN ? -1 : 1);
}
