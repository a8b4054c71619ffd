/* How values are laid out. Everything that depends on the word size is here.
 *
 * A value is an integer n, held as 2n + 1, or the address of the first field of a block. The word
 * before that field is the block's header. Zero is never a value. The layout is OCaml's, because C
 * stubs and Obj depend on it. */
#ifndef ML_VALUE_H
#define ML_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if INTPTR_MAX == INT64_MAX
#define ML_WORD_BITS 64
#elif INTPTR_MAX == INT32_MAX
#define ML_WORD_BITS 32
#else
#error "mlcc supports only 32-bit and 64-bit targets"
#endif
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "mlcc supports only little-endian targets"
#endif

/* The x87 computes with more bits than a double has, and so rounds otherwise than OCaml does. */
#if defined(__i386__) && !defined(__SSE2_MATH__)
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC target("sse2,fpmath=sse")
#else
#error "on 32-bit x86, compile this with -msse2 -mfpmath=sse"
#endif
#endif

#include "runtime/sharing.h"

#ifdef __GNUC__
#define ML_INLINE static inline __attribute__((always_inline, unused))
#define ML_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define ML_INLINE static inline
#define ML_UNLIKELY(condition) (condition)
#endif

typedef intptr_t value;
typedef uintptr_t ml_word;

/* Integers. */

#define ML_INT(number) ((value)((ml_word)(number)*2 + 1))
#define ML_UNTAG(integer) ((value)(integer) >> 1)
#define ML_IS_INT(any) (((any)&1) != 0)
#define ML_BOOL(condition) ((condition) ? ML_TRUE : ML_FALSE)
#define ML_UNIT ML_INT(0)
#define ML_FALSE ML_INT(0)
#define ML_TRUE ML_INT(1)
#define ML_MAX_INT (INTPTR_MAX / 2)
#define ML_MIN_INT (INTPTR_MIN / 2)

_Static_assert(ML_UNTAG(-3) == -2, "mlcc needs an arithmetic right shift");

/* Blocks. A header holds the size in words, two unused bits, and the tag. */

enum {
    ML_LAZY_TAG = 246, /* one field: the function that computes the value */
    ML_CLOSURE_TAG = 247,
    ML_OBJECT_TAG = 248, /* objects and extension constructors; field 1 is a unique integer */
    ML_CONTINUATION_TAG = 249,
    ML_FORWARD_TAG = 250,  /* a lazy block that has been forced; one field, the value */
    ML_ABSTRACT_TAG = 251, /* from this tag on, the fields are not values */
    ML_STRING_TAG = 252,
    ML_FLOAT_TAG = 253,
    ML_FLOAT_ARRAY_TAG = 254,
    ML_CUSTOM_TAG = 255 /* field 0 points to an ml_custom_operations */
};

#define ML_HEADER(size, tag) ((value)((ml_word)(size) << 10 | (ml_word)(tag)))
#define ML_FIELD(block, index) (((value *)(block))[index])
#define ML_SIZE(block) ((size_t)((ml_word)ML_FIELD(block, -1) >> 10))
#define ML_TAG(block) ((int)(ML_FIELD(block, -1) & 255))
#define ML_MAX_SIZE (((size_t)1 << (ML_WORD_BITS - 10)) - 1)

/* memmove, for fields that another domain may be reading or writing. */
ML_INLINE void ml_move_fields(value *target, const value *source, size_t count) {
    if (!ML_PARALLEL)
        memmove(target, source, count * sizeof(value));
    else if ((ml_word)target <= (ml_word)source)
        for (size_t i = 0; i < count; i++)
            ML_SET(target[i], ML_LOAD(source[i]));
    else
        while (count-- > 0)
            ML_SET(target[count], ML_LOAD(source[count]));
}

/* Strings. The last byte of the block counts the padding bytes before it, which are zero. */

#define ML_BYTES(string) ((unsigned char *)(string))
#define ML_STRING_WORDS(length) ((size_t)(length) / sizeof(value) + 1)

/* The byte at a tagged index. On a 32-bit machine, a bigarray can have more than max_int bytes. */
#if ML_WORD_BITS == 64
#define ML_BYTE_AT(string, index) (ML_BYTES(string)[ML_UNTAG(index)])
#else
#define ML_BYTE_AT(string, index) (ML_BYTES(string)[(ml_word)(index) >> 1])
#endif

ML_INLINE size_t ml_length(value string) {
    size_t last = ML_SIZE(string) * sizeof(value) - 1;
    return last - ML_BYTES(string)[last];
}

/* A hash of 1 to 63 bits, from the first and the last word of a string. The compiler computes it
 * for the cases of a match, and the program for the subject. */
#define ML_STRING_BUCKET(first, last, bits) \
    (((uint64_t)(first) + 2 * (uint64_t)(last)) * 0x9E3779B97F4A7C15U >> (64 - (bits)))

/* Floats and int64s. Each takes ML_FLOAT_WORDS words, and is aligned only as a word is. */

#define ML_FLOAT_WORDS (64 / ML_WORD_BITS)

ML_INLINE double ml_float_of_word(int64_t bits) {
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

ML_INLINE int64_t ml_word_of_float(double number) {
    int64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

/* These read and write the number that starts at a word, which is given as an lvalue. */
#if ML_WORD_BITS == 64
#define ML_INT64_AT(word) ((int64_t)(word))
#define ML_PUT_INT64(word, number) ((void)((word) = (number)))
#define ML_FLOAT_AT(word) ml_float_of_word(word)
#define ML_PUT_FLOAT(word, number) ((void)((word) = ml_word_of_float(number)))
#elif defined(__GNUC__)
typedef int64_t __attribute__((aligned(4), may_alias)) ml_loose_int64;
typedef double __attribute__((aligned(4), may_alias)) ml_loose_float;
#define ML_INT64_AT(word) (*(ml_loose_int64 *)&(word))
#define ML_PUT_INT64(word, number) ((void)(ML_INT64_AT(word) = (number)))
#define ML_FLOAT_AT(word) (*(ml_loose_float *)&(word))
#define ML_PUT_FLOAT(word, number) ((void)(ML_FLOAT_AT(word) = (number)))
#else
#define ML_INT64_AT(word) (*(int64_t *)memcpy(&(int64_t){0}, &(word), sizeof(int64_t)))
#define ML_PUT_INT64(word, number) ((void)memcpy(&(word), &(int64_t){number}, sizeof(int64_t)))
#define ML_FLOAT_AT(word) ml_float_of_word(ML_INT64_AT(word))
#define ML_PUT_FLOAT(word, number) ML_PUT_INT64(word, ml_word_of_float(number))
#endif

/* The index and the count are of floats. */
#define ML_FLOAT_FIELD(block, index) ML_FLOAT_AT(ML_FIELD(block, (index)*ML_FLOAT_WORDS))
#define ML_SET_FLOAT_FIELD(block, index, number) \
    ML_PUT_FLOAT(ML_FIELD(block, (index)*ML_FLOAT_WORDS), number)
#define ML_FLOAT_COUNT(block) (ML_SIZE(block) / ML_FLOAT_WORDS)
#define ML_FLOAT(boxed) ML_FLOAT_FIELD(boxed, 0)

/* The words that an item takes in an array with this tag, and how many items an array has. */
#define ML_ITEM_WORDS(tag) ((size_t)1 + (ML_FLOAT_WORDS > 1 && (tag) == ML_FLOAT_ARRAY_TAG))
#define ML_ARRAY_LENGTH(array) (ML_SIZE(array) / ML_ITEM_WORDS(ML_TAG(array)))

/* Custom blocks. The members of the table are in the order of OCaml's C interface, and any
 * function may be NULL. */

struct custom_fixed_length {
    intptr_t bsize_32, bsize_64;
};

typedef struct custom_operations {
    const char *identifier;
    void (*finalize)(value block);
    int (*compare)(value left, value right);
    intptr_t (*hash)(value block);
    void (*serialize)(value block, uintptr_t *size_32, uintptr_t *size_64);
    uintptr_t (*deserialize)(void *destination);
    int (*compare_ext)(value left, value right);
    const struct custom_fixed_length *fixed_length;
} ml_custom_operations;

#define ML_CUSTOM_OPERATIONS(block) ((const ml_custom_operations *)ML_FIELD(block, 0))
#define ML_CUSTOM_DATA(block) ((void *)&ML_FIELD(block, 1))

/* A boxed int32, int64 or nativeint is a custom block whose data is the number: one word,
 * extended by its sign, or two for an int64 on a 32-bit machine. ML_INT64 reads any of them. */
extern const ml_custom_operations ml_int32_operations, ml_int64_operations, ml_nativeint_operations;

#define ML_INT64(boxed)                                                         \
    (ML_WORD_BITS == 32 && ML_SIZE(boxed) > 2 ? ML_INT64_AT(ML_FIELD(boxed, 1)) \
                                              : (int64_t)ML_FIELD(boxed, 1))

/* Exceptions. A constructor is a block of ML_OBJECT_TAG that holds its name and a unique integer.
 * It is the exception itself if it has no argument, and otherwise field 0 of a block of tag 0. */

/* clang-format off */
#define ML_PREDEFINED_EXCEPTIONS(X) \
    X(Out_of_memory) X(Sys_error) X(Failure) X(Invalid_argument) \
    X(End_of_file) X(Division_by_zero) X(Not_found) X(Match_failure) \
    X(Stack_overflow) X(Sys_blocked_io) X(Assert_failure) X(Undefined_recursive_module) \
    X(Unhandled) X(Continuation_already_resumed)
/* clang-format on */

#define ML_EXCEPTION_ENUMERATOR(name) ML_EXCEPTION_##name,
typedef enum {
    ML_PREDEFINED_EXCEPTIONS(ML_EXCEPTION_ENUMERATOR) ML_EXCEPTION_COUNT
} ml_predefined_exception;

/* Each row is a header and two fields. */
extern value ml_exceptions[ML_EXCEPTION_COUNT][3];

/* The integer of the next constructor or object. Those of the predefined exceptions are negative.
 */
extern value ml_next_id;

#define ML_EXCEPTION(name) ((value)&ml_exceptions[ML_EXCEPTION_##name][1])

#endif
