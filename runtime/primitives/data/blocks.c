/* The primitives on blocks that elaboration relies on. */
#include "runtime/atomic.h"
#include "runtime/primitives/common.h"

value ml_array_of_block(value block) {
    size_t size = ML_SIZE(block);
    if (size == 0 || ML_IS_INT(ML_FIELD(block, 0)) || ML_TAG(ML_FIELD(block, 0)) != ML_FLOAT_TAG)
        return block;
    value array = ml_alloc(size * ML_FLOAT_WORDS, ML_FLOAT_ARRAY_TAG);
    for (size_t i = 0; i < size; i++)
        ML_SET_FLOAT_FIELD(array, i, ML_FLOAT(ML_FIELD(block, i)));
    return array;
}

value ml_next_id = ML_INT(0);

value ml_fresh_id(value unit) {
    (void)unit;
    for (;;) {
        value id = ml_word_load(&ml_next_id);
        if (ml_word_replace(&ml_next_id, id, ML_INT(ML_UNTAG(id) + 1)))
            return id;
    }
}

value ml_placeholder_make(value size, value tag) {
    value block = ml_alloc((size_t)ML_UNTAG(size), (int)ML_UNTAG(tag));
    for (intptr_t i = 0; i < ML_UNTAG(size); i++)
        ML_FIELD(block, i) = ML_UNIT;
    return block;
}

value ml_placeholder_fill(value placeholder, value content) {
    size_t size = ML_SIZE(placeholder);
    ML_FIELD(placeholder, -1) = ML_HEADER(size, ML_TAG(content));
    memmove(&ML_FIELD(placeholder, 0), &ML_FIELD(content, 0), size * sizeof(value));
    if (ML_TAG(content) < ML_ABSTRACT_TAG)
        ml_stored_range(&ML_FIELD(placeholder, 0), size);
    return ML_UNIT;
}
