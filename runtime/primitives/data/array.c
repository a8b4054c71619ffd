/* Making, copying and filling arrays. An array of floats is flat, and an empty one has tag 0. */
#include "runtime/primitives/common.h"

static bool array_is_flat(value array) {
    return ML_TAG(array) == ML_FLOAT_ARRAY_TAG;
}

static value array_of_word(value length, int tag, value word) {
    size_t size = (size_t)ML_UNTAG(length);
    value array = ml_try_alloc(size, size == 0 ? 0 : tag);
    if (array != ML_RAISED)
        for (size_t i = 0; i < size; i++)
            ML_FIELD(array, i) = word;
    return array;
}

value ml_array_make(value length, value item) {
    if ((size_t)ML_UNTAG(length) > ML_MAX_SIZE)
        return ml_invalid_argument("Array.make");
    if (!ML_IS_INT(item) && ML_TAG(item) == ML_FLOAT_TAG)
        return array_of_word(length, ML_FLOAT_ARRAY_TAG, ML_FIELD(item, 0));
    return array_of_word(length, 0, item);
}

value ml_floatarray_create(value length) {
    if ((size_t)ML_UNTAG(length) > ML_MAX_SIZE)
        return ml_invalid_argument("Float.Array.create");
    return ml_try_alloc((size_t)ML_UNTAG(length), length == ML_INT(0) ? 0 : ML_FLOAT_ARRAY_TAG);
}

value ml_array_sub(value array, value start, value length) {
    size_t size = (size_t)ML_UNTAG(length);
    value part = ml_alloc(size, size == 0 ? 0 : ML_TAG(array));
    ml_move_fields(&ML_FIELD(part, 0), &ML_FIELD(array, ML_UNTAG(start)), size);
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
    value *fields = &ML_FIELD(array, ML_UNTAG(start));
    size_t count = (size_t)ML_UNTAG(length);
    bool flat = array_is_flat(array);
    value word = flat ? ML_FIELD(item, 0) : item;
    for (size_t i = 0; i < count; i++)
        ML_SET(fields[i], word);
    if (!flat && !ML_IS_INT(item))
        ml_stored_range(fields, count);
    return ML_UNIT;
}

value ml_array_blit(value source, value source_start, value target, value target_start,
                    value length) {
    value *fields = &ML_FIELD(target, ML_UNTAG(target_start));
    size_t count = (size_t)ML_UNTAG(length);
    ml_move_fields(fields, &ML_FIELD(source, ML_UNTAG(source_start)), count);
    if (!array_is_flat(target))
        ml_stored_range(fields, count);
    return ML_UNIT;
}
