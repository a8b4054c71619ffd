/* The primitives of inline.def.
 *
 * They are macros because a C compiler expands a macro much faster than it inlines a function, and
 * tcc does not inline at all. An argument may be evaluated twice. As in <ctype.h>, each is also a
 * function of the same name. Arithmetic is unsigned, so that it wraps. */
#ifndef ML_OPERATIONS_H
#define ML_OPERATIONS_H

#include "runtime/primitives/system/channel_record.h"
#include "runtime/value.h"

/* clang-format off */
#define ml_int_add(a, b) ((value)((ml_word)(a) + (ml_word)(b) - 1))
#define ml_int_sub(a, b) ((value)((ml_word)(a) - (ml_word)(b) + 1))
#define ml_int_mul(a, b) ((value)(((ml_word)(a) - 1) * (ml_word)ML_UNTAG(b) + 1))
#define ml_int_div(a, b) ML_INT(ML_UNTAG(a) / ML_UNTAG(b))
#define ml_int_mod(a, b) ML_INT(ML_UNTAG(a) % ML_UNTAG(b))
#define ml_int_neg(a) ((value)(2 - (ml_word)(a)))
#define ml_int_and(a, b) ((a) & (b))
#define ml_int_or(a, b) ((a) | (b))
#define ml_int_xor(a, b) (((a) ^ (b)) | 1)
#define ML_SHIFT(count) (ML_UNTAG(count) & (ML_WORD_BITS - 1))
#define ml_int_lsl(a, b) ((value)((((ml_word)(a) - 1) << ML_SHIFT(b)) + 1))
#define ml_int_lsr(a, b) ((value)((ml_word)(a) >> ML_SHIFT(b) | 1))
#define ml_int_asr(a, b) ((a) >> ML_SHIFT(b) | 1)
#define ml_bool_not(a) ((a) ^ 2)
#define ml_same(a, b) ML_BOOL((a) == (b))
#define ml_not_same(a, b) ML_BOOL((a) != (b))
#define ml_int_less(a, b) ML_BOOL((a) < (b))
#define ml_int_less_equal(a, b) ML_BOOL((a) <= (b))
#define ml_int_greater(a, b) ML_BOOL((a) > (b))
#define ml_int_greater_equal(a, b) ML_BOOL((a) >= (b))
#define ml_int_compare(a, b) ML_INT(((a) > (b)) - ((a) < (b)))
#define ml_in_bounds(index, length) ML_BOOL((ml_word)(index) < (ml_word)(length))

#define ml_float_add(a, b) ((a) + (b))
#define ml_float_sub(a, b) ((a) - (b))
#define ml_float_mul(a, b) ML_ROUNDED((a) * (b))
#define ml_float_div(a, b) ML_ROUNDED((a) / (b))
#define ml_float_neg(a) ML_NEGATED(a)
#define ml_float_abs(a) ML_FABS(a)
#define ml_float_sqrt(a) ML_SQRT(a)
#define ml_float_of_int(a) ((double)ML_UNTAG(a))
#define ml_int_of_float(a) ML_INT(ML_FABS(a) < -(double)INTPTR_MIN ? (value)(a) : INTPTR_MIN)
#define ml_float_equal(a, b) ML_BOOL((a) == (b))
#define ml_float_not_equal(a, b) ML_BOOL((a) != (b))
#define ml_float_less(a, b) ML_BOOL((a) < (b))
#define ml_float_less_equal(a, b) ML_BOOL((a) <= (b))
#define ml_float_greater(a, b) ML_BOOL((a) > (b))
#define ml_float_greater_equal(a, b) ML_BOOL((a) >= (b))
/* NaN equals itself and is below every other float. */
#define ml_float_compare(a, b) ML_INT(((a) > (b)) - ((a) < (b)) + ((a) == (a)) - ((b) == (b)))

#define ml_int64_add(a, b) ((int64_t)((uint64_t)(a) + (uint64_t)(b)))
#define ml_int64_sub(a, b) ((int64_t)((uint64_t)(a) - (uint64_t)(b)))
#define ml_int64_mul(a, b) ((int64_t)((uint64_t)(a) * (uint64_t)(b)))
#define ml_int64_div(a, b) ((b) == -1 ? ml_int64_sub(0, a) : (a) / (b))
#define ml_int64_mod(a, b) ((b) == -1 ? 0 : (a) % (b))
#define ml_int64_and(a, b) ((a) & (b))
#define ml_int64_or(a, b) ((a) | (b))
#define ml_int64_xor(a, b) ((a) ^ (b))
#define ML_SHIFT_64(count) (ML_UNTAG(count) & 63)
#define ml_int64_lsl(a, b) ((int64_t)((uint64_t)(a) << ML_SHIFT_64(b)))
#define ml_int64_lsr(a, b) ((int64_t)((uint64_t)(a) >> ML_SHIFT_64(b)))
#define ml_int64_asr(a, b) ((a) >> ML_SHIFT_64(b))
#define ml_int64_equal(a, b) ML_BOOL((a) == (b))
#define ml_int64_less(a, b) ML_BOOL((a) < (b))
#define ml_int64_compare(a, b) ml_int_compare(a, b)
#define ml_int64_of_int(a) ((int64_t)ML_UNTAG(a))
#define ml_int_of_int64(a) ML_INT(a)
/* C leaves a conversion out of range undefined; this gives what OCaml gives on x86-64. */
#define ml_int64_of_float(a) (ML_FABS(a) < 0x1p63 ? (int64_t)(a) : INT64_MIN)
#define ml_float_of_int64(a) ((double)(a))
#define ml_int64_of_bits(a) ml_word_of_float(a)
#define ml_float_of_bits(a) ml_float_of_word(a)
#define ml_int32_of_int64(a) ((int64_t)(int32_t)(uint32_t)(a))
#define ml_nativeint_of_int64(a) ((int64_t)(value)(ml_word)(a))
#define ml_int64_widen(a) (a)

#define ml_is_int(any) ML_BOOL(ML_IS_INT(any))
#define ml_block_tag(block) ML_INT(ML_TAG(block))
#define ml_lazy_tag(block) ML_INT(ML_TAG(block))
#define ml_set_tag(block, tag) (ML_FIELD(block, -1) = ML_HEADER(ML_SIZE(block), ML_UNTAG(tag)), ML_UNIT)
#define ml_block_size(block) ((value)((ml_word)ML_FIELD(block, -1) >> 9 | 1))
#define ml_size_of_any(any) (ML_IS_INT(any) ? ML_INT(0) : ml_block_size(any))
#define ml_is_float_array(block) ML_BOOL(ML_TAG(block) == ML_FLOAT_ARRAY_TAG)
/* The address arithmetic absorbs the tag of the index. */
#define ML_ITEM(array, index, bytes) (*(value *)((ml_word)(array) + (ml_word)(index) * ((bytes) / 2) - (bytes) / 2))
#define ML_ELEMENT(array, index) ML_ITEM(array, index, sizeof(value))
#define ml_value_array_get(array, index) ML_LOAD(ML_ELEMENT(array, index))
#define ml_value_array_set(array, index, item) (ML_STORE(&ML_ELEMENT(array, index), item), ML_UNIT)
#define ml_int_array_get(array, index) ML_LOAD(ML_ELEMENT(array, index))
#define ml_int_array_set(array, index, item) (ML_SET(ML_ELEMENT(array, index), item), ML_UNIT)
#define ml_float_array_get(array, index) ML_FLOAT_AT(ML_ITEM(array, index, 8))
#define ml_float_array_set(array, index, item) (ML_PUT_FLOAT(ML_ITEM(array, index, 8), item), ML_UNIT)
#define ml_untagged_field(block, index) ML_INT(ML_ELEMENT(block, index))
#define ml_string_size(string) ML_INT(ml_length(string))
#define ml_string_byte(string, index) ML_INT(ML_BYTE_AT(string, index))
#define ml_string_set_byte(string, index, byte) (ML_BYTE_AT(string, index) = (unsigned char)ML_UNTAG(byte), ML_UNIT)
#define ml_string_equal(a, b) ML_BOOL(ML_FIELD(a, 0) == ML_FIELD(b, 0) && ml_same_after_first(a, b))
#define ml_string_bucket(string, bits) ML_INT(ML_STRING_BUCKET((ml_word)ML_FIELD(string, 0), (ml_word)ML_FIELD(string, ML_SIZE(string) - 1), ML_UNTAG(bits)))
#define ml_channel_is_ready(channel) ML_BOOL(ML_CHANNEL(channel)->next < ML_CHANNEL(channel)->end)
#define ML_CHANNEL_NEXT(channel) ML_CHANNEL(channel)->buffer[ML_CHANNEL(channel)->next++]
#define ml_channel_take(channel) ML_INT(ML_CHANNEL_NEXT(channel))
#define ml_channel_put(channel, byte) (ML_CHANNEL_NEXT(channel) = (unsigned char)ML_UNTAG(byte), ML_UNIT)
#define ml_opaque(any) (any)
/* clang-format on */

/* Compiled programs put the write barrier's first test in line. */
#ifndef ML_STORE
#define ML_STORE ml_store
#endif

#ifdef __GNUC__
#define ML_FABS __builtin_fabs
#define ML_SQRT __builtin_sqrt
#define ML_NEGATED(number) (-(number))
#else
#include <math.h>
#define ML_FABS fabs
#define ML_SQRT sqrt
/* tcc subtracts from zero, which keeps the sign of a NaN. */
#define ML_NEGATED(number) ml_float_of_word(ml_word_of_float(number) ^ INT64_MIN)
#endif

/* Keeps a product from fusing with a later sum, which would round once where OCaml rounds twice.
 * gcc fuses across statements wherever the target can, and ignores the standard pragma. */
#ifdef __FP_FAST_FMA
ML_INLINE double ml_rounded(double product) {
#if defined(__GNUC__) && defined(__aarch64__)
    __asm__("" : "+w"(product));
    return product;
#else
    volatile double stored = product;
    return stored;
#endif
}
#define ML_ROUNDED ml_rounded
#else
#define ML_ROUNDED(product) (product)
#endif

/* Whether two strings with the same first word are equal. In line, its loop would cost a C compiler
 * as much as a small function does, at each case of a match. */
bool ml_same_after_first(value left, value right);

#endif
