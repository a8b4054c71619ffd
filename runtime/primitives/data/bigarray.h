/* The representation of bigarrays, which internal_bigarray.ml reads too.
 *
 * A bigarray is a custom block with OCaml's layout, because stubs that were compiled against
 * OCaml's headers read it directly. Unlike other custom blocks it is made as a fixed block of
 * values, so Boehm GC scans it, and its owner lives as long as any view does. */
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

/* The flags are a kind, and ML_BIGARRAY_FORTRAN for that layout. */
enum { ML_BIGARRAY_KIND_MASK = 0xFF, ML_BIGARRAY_FORTRAN = 0x100, ML_BIGARRAY_MAX_RANK = 16 };

/* No member is tagged. */
typedef struct {
    unsigned char *data; /* the first element, which never moves */
    intptr_t rank, flags;
    value owner; /* a fixed block, which the elements outlive */
    intptr_t dimensions[];
} ml_bigarray;

#define ML_BIGARRAY(block) ((ml_bigarray *)ML_CUSTOM_DATA(block))
#define ML_BIGARRAY_KIND(array) ((int)((array)->flags & ML_BIGARRAY_KIND_MASK))

extern const ml_custom_operations ml_bigarray_operations;

/* An owner for memory from outside the heap. Some time after the last bigarray that has it dies,
 * `release(start, bytes)` is called, as for munmap. */
value ml_bigarray_owner(void (*release)(void *start, size_t bytes), void *start, size_t bytes);

/* A bigarray whose elements start at `data`. `kind` and `layout` are constructors of Bigarray, and
 * `dimensions` is an array. */
value ml_bigarray_over(value owner, void *data, value kind, value layout, value dimensions);

/* A complex element has two parts and any other has one. */
size_t ml_bigarray_parts(const ml_bigarray *array);
size_t ml_bigarray_bytes(const ml_bigarray *array);

/* Copies as many bytes as the elements take, and reverses those of each part. */
void ml_bigarray_copy_swapped(const ml_bigarray *array, void *target, const void *source);

/* Whether the width of the elements is that of the machine. */
bool ml_bigarray_holds_words(const ml_bigarray *array);

#endif
