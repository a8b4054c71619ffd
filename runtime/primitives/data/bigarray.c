/* Making, copying, comparing and hashing bigarrays. Their elements are accessed in OCaml. */
#include "runtime/primitives/data/bigarray.h"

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
    [ML_ELEMENT_FLOAT32] = {4, 1, false, true},   [ML_ELEMENT_FLOAT64] = {8, 1, false, true},
    [ML_ELEMENT_INT8] = {1, 1, true, false},      [ML_ELEMENT_UINT8] = {1, 1, false, false},
    [ML_ELEMENT_INT16] = {2, 1, true, false},     [ML_ELEMENT_UINT16] = {2, 1, false, false},
    [ML_ELEMENT_INT32] = {4, 1, true, false},     [ML_ELEMENT_INT64] = {8, 1, true, false},
    [ML_ELEMENT_INT] = {8, 1, true, false},       [ML_ELEMENT_NATIVEINT] = {8, 1, true, false},
    [ML_ELEMENT_COMPLEX32] = {4, 2, false, true}, [ML_ELEMENT_COMPLEX64] = {8, 2, false, true},
    [ML_ELEMENT_CHAR] = {1, 1, false, false},     [ML_ELEMENT_FLOAT16] = {2, 1, false, true},
};

/* No address space holds more bytes than this. */
#define BIGARRAY_MAX_BYTES 0x1p47

static const BigarrayKind *bigarray_kind(const ml_bigarray *array) {
    return &bigarray_kinds[ML_UNTAG(array->kind)];
}

unsigned char *ml_bigarray_data(const ml_bigarray *array) {
    const BigarrayKind *kind = bigarray_kind(array);
    return ML_BYTES(array->storage) + (size_t)ML_UNTAG(array->start) * kind->parts * kind->width;
}

size_t ml_bigarray_parts(value block) {
    size_t count = bigarray_kind(ML_BIGARRAY(block))->parts;
    for (size_t i = 0; i < ML_BIGARRAY_RANK(block); i++)
        count *= (size_t)ML_UNTAG(ML_BIGARRAY(block)->dimensions[i]);
    return count;
}

size_t ml_bigarray_bytes(value block) {
    return ml_bigarray_parts(block) * bigarray_kind(ML_BIGARRAY(block))->width;
}

bool ml_bigarray_holds_words(const ml_bigarray *array) {
    return array->kind == ML_INT(ML_ELEMENT_INT) || array->kind == ML_INT(ML_ELEMENT_NATIVEINT);
}

int64_t ml_bigarray_word(const ml_bigarray *array, size_t index) {
    return ML_FIELD(ml_bigarray_data(array), index);
}

void ml_bigarray_set_word(const ml_bigarray *array, size_t index, int64_t word) {
    ML_FIELD(ml_bigarray_data(array), index) = word;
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
void ml_bigarray_copy_swapped(value block, void *target, const void *source) {
    size_t bytes = ml_bigarray_bytes(block);
    switch (bigarray_kind(ML_BIGARRAY(block))->width) {
    case 1: memcpy(target, source, bytes); break;
    case 2: bigarray_swap(target, source, bytes, 2); break;
    case 4: bigarray_swap(target, source, bytes, 4); break;
    default: bigarray_swap(target, source, bytes, 8);
    }
}

value ml_bigarray_over(value storage, value start, value kind, value layout, value dimensions) {
    size_t rank = ML_SIZE(dimensions), size = ML_BIGARRAY_FIXED_FIELDS + rank;
    value block = ml_alloc_fixed(size, 0);
    const value fields[] = {(value)&ml_bigarray_operations, storage, start, kind, layout};
    memcpy(&ML_FIELD(block, 0), fields, sizeof fields);
    memcpy(&ML_FIELD(block, size - rank), &ML_FIELD(dimensions, 0), rank * sizeof(value));
    ML_FIELD(block, -1) = ML_HEADER(size, ML_CUSTOM_TAG);
    return block;
}

value ml_bigarray_element_bytes(value kind) {
    return ML_INT(bigarray_kinds[ML_UNTAG(kind)].width * bigarray_kinds[ML_UNTAG(kind)].parts);
}

value ml_bigarray_make(value kind, value layout, value dimensions) {
    double bytes = (double)ML_UNTAG(ml_bigarray_element_bytes(kind));
    for (size_t i = 0; i < ML_SIZE(dimensions); i++)
        bytes *= (double)ML_UNTAG(ML_FIELD(dimensions, i));
    if (bytes > BIGARRAY_MAX_BYTES)
        return ml_raise(ML_EXCEPTION(Out_of_memory));
    size_t words = ML_STRING_WORDS(bytes);
    /* A stub may keep a pointer to the elements. */
    value storage = ml_try_alloc_fixed(words, ML_STRING_TAG);
    if (storage == ML_RAISED)
        return ML_RAISED;
    ml_zero_memory(ML_BYTES(storage), words * sizeof(value));
    return ml_bigarray_over(ml_pad_string(storage, (size_t)bytes), ML_INT(0), kind, layout,
                            dimensions);
}

value ml_bigarray_view(value block, value offset, value layout, value dimensions) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    value start = ml_int_add(array->start, offset);
    return ml_bigarray_over(array->storage, start, array->kind, layout, dimensions);
}

value ml_bigarray_blit(value source, value target) {
    memmove(ml_bigarray_data(ML_BIGARRAY(target)), ml_bigarray_data(ML_BIGARRAY(source)),
            ml_bigarray_bytes(source));
    return ML_UNIT;
}

value ml_bigarray_spread(value block) {
    const BigarrayKind *kind = bigarray_kind(ML_BIGARRAY(block));
    unsigned char *bytes = ml_bigarray_data(ML_BIGARRAY(block));
    size_t total = ml_bigarray_bytes(block);
    for (size_t done = (size_t)kind->width * kind->parts; done < total; done *= 2)
        memcpy(bytes + done, bytes, done < total - done ? done : total - done);
    return ML_UNIT;
}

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
            return (ml_float_compare)(first, second);
    }
    return ML_INT(0);
}

/* As in OCaml, a higher layout, kind or rank comes first. */
static int bigarray_compare(value left_block, value right_block) {
    const ml_bigarray *left = ML_BIGARRAY(left_block), *right = ML_BIGARRAY(right_block);
    if (left->layout != right->layout)
        return left->layout > right->layout ? -1 : 1;
    if (left->kind != right->kind)
        return left->kind > right->kind ? -1 : 1;
    if (ML_SIZE(left_block) != ML_SIZE(right_block))
        return ML_SIZE(left_block) > ML_SIZE(right_block) ? -1 : 1;
    value sign = ML_INT(0);
    for (size_t i = 0; i < ML_BIGARRAY_RANK(left_block) && sign == ML_INT(0); i++)
        sign = ml_int_compare(left->dimensions[i], right->dimensions[i]);
    if (sign == ML_INT(0))
        sign = bigarray_compare_parts(bigarray_kind(left), ml_bigarray_data(left),
                                      ml_bigarray_data(right), ml_bigarray_parts(left_block));
    return (int)ML_UNTAG(sign);
}

static uint32_t bigarray_mix_part(uint32_t state, const ml_bigarray *array, size_t index) {
    const BigarrayKind *kind = bigarray_kind(array);
    if (ml_bigarray_holds_words(array))
        return ml_mix_integer(state, ml_bigarray_word(array, index));
    int64_t part = bigarray_integer(kind, ml_bigarray_data(array), index);
    if (!kind->is_float)
        return array->kind == ML_INT(ML_ELEMENT_INT64) ? ml_mix_64_bits(state, (uint64_t)part)
                                                       : ml_mix_integer(state, part);
    double number = bigarray_float(kind, ml_bigarray_data(array), index);
    if (kind->width == sizeof(double))
        return ml_mix_float(state, number);
    uint32_t nan_bits = kind->width == 2 ? 0x7C01U : 0x7F800001U;
    return ml_mix(state, number != number ? nan_bits : number == 0 ? 0 : (uint32_t)part);
}

/* The hash covers the first 256 bytes, as a 32-bit machine would store them. */
static intptr_t bigarray_hash(value block) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    size_t width = ml_bigarray_holds_words(array) ? 4 : bigarray_kind(array)->width;
    size_t count = ml_bigarray_parts(block);
    if (count > 256 / width)
        count = 256 / width;
    if (width < 4 && !bigarray_kind(array)->is_float)
        return ml_mix_bytes(0, ml_bigarray_data(array), count * width);
    uint32_t state = 0;
    for (size_t i = 0; i < count; i++)
        state = bigarray_mix_part(state, array, i);
    return state;
}

const ml_custom_operations ml_bigarray_operations = {
    .identifier = "_bigarr02", .compare = bigarray_compare, .hash = bigarray_hash};
