/* The representation of bigarrays, which internal_bigarray.ml reads as a record.
 *
 * A bigarray is a custom block, so that views compare, hash and marshal by their contents. Unlike
 * other custom blocks it is made as a fixed block of values, which keeps its storage alive. */
#ifndef ML_BIGARRAY_H
#define ML_BIGARRAY_H

#include "runtime/value.h"

/* The constructors of Bigarray.kind. */
enum {
    ML_ELEMENT_FLOAT32,
    ML_ELEMENT_FLOAT64,
    ML_ELEMENT_INT8,
    ML_ELEMENT_UINT8,
    ML_ELEMENT_INT16,
    ML_ELEMENT_UINT16,
    ML_ELEMENT_INT32,
    ML_ELEMENT_INT64,
    ML_ELEMENT_INT,
    ML_ELEMENT_NATIVEINT,
    ML_ELEMENT_COMPLEX32,
    ML_ELEMENT_COMPLEX64,
    ML_ELEMENT_CHAR,
    ML_ELEMENT_FLOAT16,
    ML_ELEMENT_KINDS
};

enum { ML_BIGARRAY_MAX_RANK = 16, ML_BIGARRAY_FIXED_FIELDS = 5 };

typedef struct {
    value operations;
    value storage; /* a string that never moves, or the memory of a stub; all views share it */
    value start;   /* the index in the storage of the first element */
    value kind;
    value layout; /* 0 for C and 1 for Fortran, which is also the first index */
    value dimensions[];
} ml_bigarray;

#define ML_BIGARRAY(block) ((const ml_bigarray *)(block))
#define ML_BIGARRAY_RANK(block) (ML_SIZE(block) - ML_BIGARRAY_FIXED_FIELDS)

extern const ml_custom_operations ml_bigarray_operations;

/* A bigarray whose elements are in `storage` from `start` on. `dimensions` is an array. */
value ml_bigarray_over(value storage, value start, value kind, value layout, value dimensions);

/* Where the first element is. */
unsigned char *ml_bigarray_data(const ml_bigarray *array);

/* A complex element has two parts and any other has one. */
size_t ml_bigarray_parts(value block);
size_t ml_bigarray_bytes(value block);

/* Copies as many bytes as the elements take, and reverses those of each part. */
void ml_bigarray_copy_swapped(value block, void *target, const void *source);

/* Whether the width of the elements is that of the machine. The next two take only such arrays. */
bool ml_bigarray_holds_words(const ml_bigarray *array);
int64_t ml_bigarray_word(const ml_bigarray *array, size_t index);
void ml_bigarray_set_word(const ml_bigarray *array, size_t index, int64_t word);

#endif
