/* Making, copying and filling arrays. An array of floats is flat, and an empty one has tag 0. */
#include "runtime/primitives/common.h"

static bool array_is_flat(value array) {
    return ML_TAG(array) == ML_FLOAT_ARRAY_TAG;
}

static size_t array_item_words(value array) {
    return ML_ITEM_WORDS(ML_TAG(array));
}

static value *array_item(value array, value index) {
    return &ML_FIELD(array, (size_t)ML_UNTAG(index) * array_item_words(array));
}

static value array_create(value length, int tag, const char *caller) {
    size_t count = (size_t)ML_UNTAG(length);
    if (count > ML_MAX_SIZE / ML_ITEM_WORDS(tag))
        return ml_invalid_argument(caller);
    return ml_try_alloc(count * ML_ITEM_WORDS(tag), count == 0 ? 0 : tag);
}

static void array_fill_floats(value *first, size_t count, value boxed) {
    value words[ML_FLOAT_WORDS];
    memcpy(words, &ML_FIELD(boxed, 0), sizeof words);
    for (size_t i = 0; i < count * ML_FLOAT_WORDS; i++)
        ML_SET(first[i], words[i % ML_FLOAT_WORDS]);
}

value ml_array_make(value length, value item) {
    bool is_flat = !ML_IS_INT(item) && ML_TAG(item) == ML_FLOAT_TAG;
    size_t count = (size_t)ML_UNTAG(length);
    value array = array_create(length, is_flat ? ML_FLOAT_ARRAY_TAG : 0, "Array.make");
    if (array == ML_RAISED)
        return ML_RAISED;
    if (is_flat)
        array_fill_floats(&ML_FIELD(array, 0), count, item);
    else
        for (size_t i = 0; i < count; i++)
            ML_FIELD(array, i) = item;
    return array;
}

value ml_floatarray_create(value length) {
    return array_create(length, ML_FLOAT_ARRAY_TAG, "Float.Array.create");
}

value ml_array_sub(value array, value start, value length) {
    size_t size = (size_t)ML_UNTAG(length) * array_item_words(array);
    value part = ml_alloc(size, size == 0 ? 0 : ML_TAG(array));
    ml_move_fields(&ML_FIELD(part, 0), array_item(array, start), size);
    return part;
}

value ml_array_concat(value arrays) {
    size_t size = 0;
    int tag = 0;
    for (value rest = arrays; !ML_IS_INT(rest); rest = ML_FIELD(rest, 1)) {
        size += ML_SIZE(ML_FIELD(rest, 0));
        if (size > ML_MAX_SIZE)
            return ml_invalid_argument("Array.concat");
        if (array_is_flat(ML_FIELD(rest, 0)))
            tag = ML_FLOAT_ARRAY_TAG;
    }
    value whole = ml_try_alloc(size, tag);
    if (whole == ML_RAISED)
        return ML_RAISED;
    value *next = &ML_FIELD(whole, 0);
    for (value rest = arrays; !ML_IS_INT(rest); rest = ML_FIELD(rest, 1)) {
        value part = ML_FIELD(rest, 0);
        ml_move_fields(next, &ML_FIELD(part, 0), ML_SIZE(part));
        next += ML_SIZE(part);
    }
    return whole;
}

value ml_array_append(value first, value second) {
    value last_cell[] = {second, ML_UNIT};
    value first_cell[] = {first, (value)last_cell};
    return ml_array_concat((value)first_cell);
}

value ml_array_fill(value array, value start, value length, value item) {
    value *fields = array_item(array, start);
    size_t count = (size_t)ML_UNTAG(length);
    if (array_is_flat(array)) {
        array_fill_floats(fields, count, item);
        return ML_UNIT;
    }
    for (size_t i = 0; i < count; i++)
        ML_SET(fields[i], item);
    if (!ML_IS_INT(item))
        ml_stored_range(fields, count);
    return ML_UNIT;
}

value ml_array_blit(value source, value source_start, value target, value target_start,
                    value length) {
    value *fields = array_item(target, target_start);
    size_t count = (size_t)ML_UNTAG(length) * array_item_words(target);
    ml_move_fields(fields, array_item(source, source_start), count);
    if (!array_is_flat(target))
        ml_stored_range(fields, count);
    return ML_UNIT;
}
