/* The operations of Obj on blocks of any kind. */
#include "runtime/primitives/address_table.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/walk.h"

value ml_block_make(value tag_number, value length) {
    intptr_t tag = ML_UNTAG(tag_number);
    size_t size = (size_t)ML_UNTAG(length);
    bool is_string = tag == ML_STRING_TAG;
    if (size > ML_MAX_SIZE || tag < 0 || tag >= ML_CUSTOM_TAG || tag == ML_CLOSURE_TAG ||
        tag == ML_CONTINUATION_TAG || (is_string && size == 0))
        return ml_invalid_argument("Obj.new_block");
    value block = ml_try_alloc(size, (int)tag);
    if (block != ML_RAISED)
        for (size_t i = 0; i < size; i++)
            ML_FIELD(block, i) = tag < ML_ABSTRACT_TAG ? ML_UNIT : 0;
    return block;
}

value ml_block_copy(value tag, value block) {
    value copy = ml_alloc(ML_SIZE(block), (int)(ML_UNTAG(tag) & 255));
    ml_move_fields(&ML_FIELD(copy, 0), &ML_FIELD(block, 0), ML_SIZE(block));
    return copy;
}

value ml_record_copy(value size, value tag, value record) {
    value copy = ml_alloc((size_t)ML_UNTAG(size), (int)ML_UNTAG(tag));
    ml_move_fields(&ML_FIELD(copy, 0), &ML_FIELD(record, 0), (size_t)ML_UNTAG(size));
    return copy;
}

/* Boehm GC still scans the fields that are cut off, so they are cleared. */
value ml_block_truncate(value block, value length) {
    size_t size = (size_t)ML_UNTAG(length) * ML_ITEM_WORDS(ML_TAG(block));
    for (size_t i = size; i < ML_SIZE(block); i++)
        ML_FIELD(block, i) = ML_UNIT;
    ML_FIELD(block, -1) = ML_HEADER(size, ML_TAG(block));
    return ML_UNIT;
}

int64_t ml_block_word(value block, value index) {
    return ML_FIELD(block, ML_UNTAG(index));
}

value ml_block_set_word(value block, value index, int64_t word) {
    ML_FIELD(block, ML_UNTAG(index)) = (value)word;
    return ML_UNIT;
}

/* The insides of closures and continuations belong to the host, and are not entered. */
value ml_reachable_words(value root) {
    static ML_LOCAL ml_address_table seen;
    size_t words = 0;
    for (const value *field = &root; field; field = ml_walk_next(&ml_scratch)) {
        value block = ML_LOAD(*field);
        if (ML_IS_INT(block) || ML_SIZE(block) == 0 || ml_address_visit(&seen, block))
            continue;
        words += 1 + ML_SIZE(block);
        int tag = ML_TAG(block);
        if (tag < ML_ABSTRACT_TAG && tag != ML_CLOSURE_TAG && tag != ML_CONTINUATION_TAG)
            ml_walk_enter(&ml_scratch, block);
    }
    ml_buffer_clear(&ml_scratch);
    ml_address_table_clear(&seen);
    return ML_INT(words);
}
