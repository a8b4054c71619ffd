/* Making, copying, comparing and hashing bigarrays. Their elements are accessed in OCaml. */
#include "runtime/primitives/data/bigarray.h"

#include <gc/gc.h>

#include "runtime/heap/memory.h"
#include "runtime/operations.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/data/compare.h"
#include "runtime/primitives/data/hash.h"

typedef struct {
    unsigned char width, parts;
    bool is_signed, is_float;
} BigarrayKind;

static const BigarrayKind bigarray_kinds[ML_ELEMENT_KINDS] = {
    [ML_ELEMENT_FLOAT32] = {4, 1, false, true},
    [ML_ELEMENT_FLOAT64] = {8, 1, false, true},
    [ML_ELEMENT_INT8] = {1, 1, true, false},
    [ML_ELEMENT_UINT8] = {1, 1, false, false},
    [ML_ELEMENT_INT16] = {2, 1, true, false},
    [ML_ELEMENT_UINT16] = {2, 1, false, false},
    [ML_ELEMENT_INT32] = {4, 1, true, false},
    [ML_ELEMENT_INT64] = {8, 1, true, false},
    [ML_ELEMENT_INT] = {sizeof(value), 1, true, false},
    [ML_ELEMENT_NATIVEINT] = {sizeof(value), 1, true, false},
    [ML_ELEMENT_COMPLEX32] = {4, 2, false, true},
    [ML_ELEMENT_COMPLEX64] = {8, 2, false, true},
    [ML_ELEMENT_CHAR] = {1, 1, false, false},
    [ML_ELEMENT_FLOAT16] = {2, 1, false, true},
};

/* No address space holds more bytes than this. */
#define BIGARRAY_MAX_BYTES (ML_WORD_BITS == 64 ? 0x1p47 : 0x1p31 - 0x1p20)

static const BigarrayKind *bigarray_kind(const ml_bigarray *array) {
    return &bigarray_kinds[ML_BIGARRAY_KIND(array)];
}

static size_t bigarray_element_bytes(const BigarrayKind *kind) {
    return (size_t)kind->width * kind->parts;
}

size_t ml_bigarray_parts(const ml_bigarray *array) {
    size_t count = bigarray_kind(array)->parts;
    for (intptr_t i = 0; i < array->rank; i++)
        count *= (size_t)array->dimensions[i];
    return count;
}

size_t ml_bigarray_bytes(const ml_bigarray *array) {
    return ml_bigarray_parts(array) * bigarray_kind(array)->width;
}

bool ml_bigarray_holds_words(const ml_bigarray *array) {
    return ML_BIGARRAY_KIND(array) == ML_ELEMENT_INT ||
           ML_BIGARRAY_KIND(array) == ML_ELEMENT_NATIVEINT;
}

ML_INLINE void bigarray_swap(unsigned char *target, const unsigned char *source, size_t bytes,
                             size_t width) {
    for (size_t at = 0; at < bytes; at += width) {
        int64_t part = 0;
        memcpy(&part, source + at, width);
        part = ml_int64_swap_bytes(part) >> (64 - 8 * width);
        memcpy(target + at, &part, width);
    }
}

/* Each width is a constant, so that moving a part takes no call. */
void ml_bigarray_copy_swapped(const ml_bigarray *array, void *target, const void *source) {
    size_t bytes = ml_bigarray_bytes(array);
    switch (bigarray_kind(array)->width) {
    case 1: memcpy(target, source, bytes); break;
    case 2: bigarray_swap(target, source, bytes, 2); break;
    case 4: bigarray_swap(target, source, bytes, 4); break;
    default: bigarray_swap(target, source, bytes, 8);
    }
}

/* Making. */

typedef struct {
    void (*release)(void *start, size_t bytes);
    void *start;
    size_t bytes;
} BigarrayOwner;

static void GC_CALLBACK bigarray_release(void *header, void *unused) {
    (void)unused;
    const BigarrayOwner *owner = (void *)((value *)header + 1);
    owner->release(owner->start, owner->bytes);
}

value ml_bigarray_owner(void (*release)(void *start, size_t bytes), void *start, size_t bytes) {
    value block = ml_alloc_fixed(sizeof(BigarrayOwner) / sizeof(value), ML_ABSTRACT_TAG);
    *(BigarrayOwner *)block = (BigarrayOwner){release, start, bytes};
    GC_register_finalizer_no_order(&ML_FIELD(block, -1), bigarray_release, NULL, NULL, NULL);
    return block;
}

/* The caller fills in the dimensions. */
static value bigarray_allocate(value owner, void *data, intptr_t flags, intptr_t rank) {
    size_t size = 1 + sizeof(ml_bigarray) / sizeof(value) + (size_t)rank;
    value block = ml_alloc_fixed(size, 0);
    ML_FIELD(block, -1) = ML_HEADER(size, ML_CUSTOM_TAG);
    ML_FIELD(block, 0) = (value)&ml_bigarray_operations;
    *ML_BIGARRAY(block) = (ml_bigarray){data, rank, flags, owner};
    return block;
}

value ml_bigarray_over(value owner, void *data, value kind, value layout, value dimensions) {
    intptr_t flags = ML_UNTAG(kind) | ML_UNTAG(layout) * ML_BIGARRAY_FORTRAN;
    value block = bigarray_allocate(owner, data, flags, (intptr_t)ML_SIZE(dimensions));
    for (size_t i = 0; i < ML_SIZE(dimensions); i++)
        ML_BIGARRAY(block)->dimensions[i] = ML_UNTAG(ML_FIELD(dimensions, i));
    return block;
}

value ml_bigarray_element_bytes(value kind) {
    return ML_INT(bigarray_element_bytes(&bigarray_kinds[ML_UNTAG(kind)]));
}

/* Memory for the elements, which is aligned for any of them and never moves, since a stub may keep
 * a pointer to it. No header need give its size, which can be more than a block's. */
static value bigarray_storage(size_t bytes, unsigned char **data) {
    size_t skipped = sizeof(double) - sizeof(value), words = (skipped + bytes) / sizeof(value) + 1;
    value storage = ml_try_alloc_fixed(words, ML_ABSTRACT_TAG);
    if (storage != ML_RAISED) {
        ml_zero_memory(ML_BYTES(storage), words * sizeof(value));
        *data = ML_BYTES(storage) + skipped;
    }
    return storage;
}

value ml_bigarray_make(value kind, value layout, value dimensions) {
    double bytes = (double)ML_UNTAG(ml_bigarray_element_bytes(kind));
    for (size_t i = 0; i < ML_SIZE(dimensions); i++)
        bytes *= (double)ML_UNTAG(ML_FIELD(dimensions, i));
    if (bytes > BIGARRAY_MAX_BYTES)
        return ml_raise(ML_EXCEPTION(Out_of_memory));
    unsigned char *data = NULL;
    value storage = bigarray_storage((size_t)bytes, &data);
    return storage == ML_RAISED ? ML_RAISED
                                : ml_bigarray_over(storage, data, kind, layout, dimensions);
}

value ml_bigarray_reshape(value block, value layout, value dimensions) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    return ml_bigarray_over(array->owner, array->data, ML_INT(ML_BIGARRAY_KIND(array)), layout,
                            dimensions);
}

/* A view with the `rank` fastest dimensions. It starts `parts` times the size of the `inner`
 * fastest dimensions into the array. */
ML_INLINE value bigarray_part(const ml_bigarray *array, intptr_t rank, intptr_t inner,
                              value parts) {
    bool is_fortran = (array->flags & ML_BIGARRAY_FORTRAN) != 0;
    const intptr_t *kept = &array->dimensions[is_fortran ? 0 : array->rank - rank];
    size_t offset = (size_t)ML_UNTAG(parts) * bigarray_element_bytes(bigarray_kind(array));
    for (intptr_t i = 0; i < inner; i++)
        offset *= (size_t)kept[is_fortran ? i : rank - 1 - i];
    value block = bigarray_allocate(array->owner, array->data + offset, array->flags, rank);
    for (intptr_t i = 0; i < rank; i++)
        ML_BIGARRAY(block)->dimensions[i] = kept[i];
    return block;
}

value ml_bigarray_sub(value block, value first, value count) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    value view = bigarray_part(array, array->rank, array->rank - 1, first);
    intptr_t slowest = array->flags & ML_BIGARRAY_FORTRAN ? array->rank - 1 : 0;
    ML_BIGARRAY(view)->dimensions[slowest] = ML_UNTAG(count);
    return view;
}

value ml_bigarray_slice(value block, value rank, value index) {
    return bigarray_part(ML_BIGARRAY(block), ML_UNTAG(rank), ML_UNTAG(rank), index);
}

/* Copying. */

value ml_bigarray_blit(value source, value target) {
    memmove(ML_BIGARRAY(target)->data, ML_BIGARRAY(source)->data,
            ml_bigarray_bytes(ML_BIGARRAY(source)));
    return ML_UNIT;
}

value ml_bigarray_spread(value block) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    size_t total = ml_bigarray_bytes(array);
    for (size_t done = bigarray_element_bytes(bigarray_kind(array)); done < total; done *= 2)
        memcpy(array->data + done, array->data, done < total - done ? done : total - done);
    return ML_UNIT;
}

/* Comparing and hashing. */

/* An integer, or the bits of a float. */
ML_INLINE int64_t bigarray_integer(const BigarrayKind *kind, const void *data, size_t index) {
    switch (kind->width) {
    case 1: return kind->is_signed ? ((const int8_t *)data)[index] : ((const uint8_t *)data)[index];
    case 2:
        return kind->is_signed ? ((const int16_t *)data)[index] : ((const uint16_t *)data)[index];
    case 4: return ((const int32_t *)data)[index];
    default: return ((const int64_t *)data)[index];
    }
}

ML_INLINE double bigarray_float(const BigarrayKind *kind, const void *data, size_t index) {
    int64_t bits = bigarray_integer(kind, data, index);
    if (kind->width == 2)
        return ml_float_of_half_bits(ML_INT(bits));
    return kind->width == sizeof(double) ? ml_float_of_word(bits) : ml_float_of_single_bits(bits);
}

static value bigarray_compare_parts(const BigarrayKind *kind, const void *left, const void *right,
                                    size_t count) {
    for (size_t i = 0; !kind->is_float && i < count; i++) {
        int64_t first = bigarray_integer(kind, left, i), second = bigarray_integer(kind, right, i);
        if (first != second)
            return ML_INT(first < second ? -1 : 1);
    }
    for (size_t i = 0; kind->is_float && i < count; i++) {
        double first = bigarray_float(kind, left, i), second = bigarray_float(kind, right, i);
        if (first == second)
            continue;
        ml_compare_unordered |= first != first || second != second;
        if (first == first || second == second)
            return first != first || first < second ? ML_INT(-1) : ML_INT(1);
    }
    return ML_INT(0);
}

/* As in OCaml, a higher layout, kind or rank comes first. */
static int bigarray_compare(value left_block, value right_block) {
    const ml_bigarray *left = ML_BIGARRAY(left_block), *right = ML_BIGARRAY(right_block);
    if (left->flags != right->flags)
        return left->flags > right->flags ? -1 : 1;
    if (left->rank != right->rank)
        return left->rank > right->rank ? -1 : 1;
    for (intptr_t i = 0; i < left->rank; i++)
        if (left->dimensions[i] != right->dimensions[i])
            return left->dimensions[i] < right->dimensions[i] ? -1 : 1;
    return (int)ML_UNTAG(bigarray_compare_parts(bigarray_kind(left), left->data, right->data,
                                                ml_bigarray_parts(left)));
}

static uint32_t bigarray_mix_part(uint32_t state, const ml_bigarray *array, size_t index) {
    const BigarrayKind *kind = bigarray_kind(array);
    int64_t part = bigarray_integer(kind, array->data, index);
    if (!kind->is_float)
        return ML_BIGARRAY_KIND(array) == ML_ELEMENT_INT64 ? ml_mix_64_bits(state, (uint64_t)part)
                                                           : ml_mix_integer(state, part);
    double number = bigarray_float(kind, array->data, index);
    if (kind->width == sizeof(double))
        return ml_mix_float(state, number);
    uint32_t nan_bits = kind->width == 2 ? 0x7C01U : 0x7F800001U;
    return ml_mix(state, number != number ? nan_bits : number == 0 ? 0 : (uint32_t)part);
}

/* The hash covers the first 256 bytes, as a 32-bit machine would store them. */
static intptr_t bigarray_hash(value block) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    size_t width = ml_bigarray_holds_words(array) ? 4 : bigarray_kind(array)->width;
    size_t count = ml_bigarray_parts(array);
    if (count > 256 / width)
        count = 256 / width;
    if (width < 4 && !bigarray_kind(array)->is_float)
        return ml_mix_bytes(0, array->data, count * width);
    uint32_t state = 0;
    for (size_t i = 0; i < count; i++)
        state = bigarray_mix_part(state, array, i);
    return state;
}

const ml_custom_operations ml_bigarray_operations = {
    .identifier = "_bigarr02", .compare = bigarray_compare, .hash = bigarray_hash};
