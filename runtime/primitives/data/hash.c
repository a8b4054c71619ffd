/* What hash tables need: the hash of any value, and the equality of keys. */
#include "runtime/primitives/data/hash.h"

#include <math.h>

#include "runtime/operations.h"
#include "runtime/primitives/common.h"

enum {
    HASH_MASK = 0x3FFFFFFF,
    HASH_QUEUE_SIZE = 256,
    HASH_MEANINGFUL = 10,
    HASH_TOTAL = 100,
    HASH_FORWARD_LIMIT = 1000 /* forced lazy values can form a cycle */
};

uint32_t ml_mix_float(uint32_t state, double number) {
    if (isnan(number))
        return ml_mix_64_bits(state, 0x7FF0000000000001U);
    return ml_mix_64_bits(state, number == 0 ? 0 : (uint64_t)ml_word_of_float(number));
}

uint32_t ml_mix_bytes(uint32_t state, const unsigned char *bytes, size_t length) {
    for (size_t at = 0; at < length; at += 4) {
        uint32_t word = 0;
        memcpy(&word, bytes + at, length - at < 4 ? length - at : 4);
        state = ml_mix(state, word);
    }
    return state;
}

/* The padding of a string makes it safe to read its last bytes as a whole word. */
ML_INLINE uint32_t hash_string(uint32_t state, value string) {
    size_t length = ml_length(string), at = 0;
    uint32_t word;
    for (; at + 4 <= length; at += 4) {
        memcpy(&word, ML_BYTES(string) + at, 4);
        state = ml_mix(state, word);
    }
    if (at < length) {
        memcpy(&word, ML_BYTES(string) + at, 4);
        state = ml_mix(state, word & 0xFFFFFF);
    }
    return state ^ (uint32_t)length;
}

uint32_t ml_mix_string(uint32_t state, value string) {
    return hash_string(state, string);
}

ML_INLINE value hash_finish(uint32_t state) {
    state = (state ^ state >> 16) * 0x85ebca6bU;
    state = (state ^ state >> 13) * 0xc2b2ae35U;
    return ML_INT((state ^ state >> 16) & HASH_MASK);
}

/* Mixes an integer or a string, as most keys or their parts are. False for any other value. */
ML_INLINE bool hash_leaf(uint32_t *state, value item) {
    if (ML_IS_INT(item))
        *state = ml_mix_integer(*state, item);
    else if (ML_TAG(item) == ML_STRING_TAG)
        *state = hash_string(*state, item);
    else
        return false;
    return true;
}

/* A breadth-first walk, which ends with its queue or its budget of meaningful values. All that
 * takes one is inlined, and the queue is apart, so that it stays in registers. */
typedef struct {
    uint32_t state;
    intptr_t budget;
    size_t queued, capacity;
    value *queue;
} HashWalk;

ML_INLINE void hash_meaningful(HashWalk *walk, uint32_t state) {
    walk->state = state;
    walk->budget--;
}

ML_INLINE void hash_special_block(HashWalk *walk, value block) {
    int tag = ML_TAG(block);
    if (tag == ML_FLOAT_TAG || tag == ML_FLOAT_ARRAY_TAG) {
        for (size_t i = 0; i < ML_FLOAT_COUNT(block) && walk->budget > 0; i++)
            hash_meaningful(walk, ml_mix_float(walk->state, ML_FLOAT_FIELD(block, i)));
    } else if (tag == ML_OBJECT_TAG) {
        hash_meaningful(walk, ml_mix_integer(walk->state, ML_UNTAG(ML_FIELD(block, 1))));
    } else if (tag == ML_CUSTOM_TAG && ML_CUSTOM_OPERATIONS(block)->hash) {
        uint32_t own = (uint32_t)ML_CUSTOM_OPERATIONS(block)->hash(block);
        hash_meaningful(walk, ml_mix(walk->state, own));
    }
}

ML_INLINE void hash_visit(HashWalk *walk, value item) {
    for (int steps = 0; !ML_IS_INT(item) && ML_TAG(item) == ML_FORWARD_TAG; steps++) {
        if (steps == HASH_FORWARD_LIMIT)
            return;
        item = ML_FIELD(item, 0);
    }
    if (hash_leaf(&walk->state, item)) {
        walk->budget--;
    } else if (ML_TAG(item) >= ML_CLOSURE_TAG) {
        hash_special_block(walk, item);
    } else {
        size_t size = ML_SIZE(item);
        walk->state = ml_mix(walk->state, (uint32_t)ML_HEADER(size, ML_TAG(item)));
        for (size_t i = 0; i < size && walk->queued < walk->capacity; i++)
            walk->queue[walk->queued++] = ML_LOAD(ML_FIELD(item, i));
    }
}

value ml_hash(value meaningful, value total, value seed, value subject) {
    value queue[HASH_QUEUE_SIZE];
    HashWalk walk = {.queue = queue};
    size_t capacity = (size_t)ML_UNTAG(total);
    walk.state = (uint32_t)ML_UNTAG(seed);
    walk.budget = ML_UNTAG(meaningful);
    walk.capacity = capacity < HASH_QUEUE_SIZE ? capacity : HASH_QUEUE_SIZE;
    walk.queue[0] = subject;
    walk.queued = 1;
    for (size_t next = 0; next < walk.queued && walk.budget > 0; next++)
        hash_visit(&walk, walk.queue[next]);
    return hash_finish(walk.state);
}

/* Mixes a small block of leaves, such as a tuple, with no queue. False for any other block. */
ML_INLINE bool hash_flat_block(uint32_t *state, value block) {
    size_t size = ML_SIZE(block), mixed = 0;
    if (ML_TAG(block) >= ML_CLOSURE_TAG || size > HASH_MEANINGFUL)
        return false;
    *state = ml_mix(*state, (uint32_t)ML_HEADER(size, ML_TAG(block)));
    while (mixed < size && hash_leaf(state, ML_LOAD(ML_FIELD(block, mixed))))
        mixed++;
    return mixed == size;
}

value ml_hash_any(value seed, value subject) {
    uint32_t state = (uint32_t)ML_UNTAG(seed);
    if (hash_leaf(&state, subject) || hash_flat_block(&state, subject))
        return hash_finish(state);
    return ml_hash(ML_INT(HASH_MEANINGFUL), ML_INT(HASH_TOTAL), seed, subject);
}

static value equivalent_by_compare(value left, value right) {
    value sign = ml_any_compare(left, right);
    return sign == ML_RAISED ? ML_RAISED : ML_BOOL(sign == ML_INT(0));
}

/* Strings, and tuples or variants that differ in an integer, are decided without a work list. */
value ml_any_equivalent(value left, value right) {
    if (ML_IS_INT(left | right))
        return ML_IS_INT(left & right) ? ML_BOOL(left == right)
                                       : equivalent_by_compare(left, right);
    if (ML_TAG(left) == ML_STRING_TAG && ML_TAG(right) == ML_STRING_TAG)
        return ml_string_equal(left, right);
    if (ML_TAG(left) >= ML_LAZY_TAG || ML_FIELD(left, -1) != ML_FIELD(right, -1))
        return equivalent_by_compare(left, right);
    for (size_t i = 0, size = ML_SIZE(left); i < size; i++) {
        value first = ML_LOAD(ML_FIELD(left, i)), second = ML_LOAD(ML_FIELD(right, i));
        if (first != second)
            return ML_IS_INT(first & second) ? ML_FALSE : equivalent_by_compare(left, right);
    }
    return ML_TRUE;
}
