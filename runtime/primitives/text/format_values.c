/* Makes formats while a program runs: by joining two, or from a string. */
#include "runtime/primitives/common.h"
#include "runtime/primitives/text/format.h"

static value format_new_value(value source, int64_t arity, size_t item_count) {
    value format = ml_alloc(ML_FORMAT_FIRST_ITEM + item_count, 0);
    ML_FIELD(format, ML_FORMAT_SOURCE) = source;
    ML_FIELD(format, ML_FORMAT_ARITY) = ML_INT(arity);
    return format;
}

value ml_format_append(value left, value right) {
    value left_source = ML_FIELD(left, ML_FORMAT_SOURCE);
    value right_source = ML_FIELD(right, ML_FORMAT_SOURCE);
    ml_buffer_add(&ml_scratch, ML_BYTES(left_source), ml_length(left_source));
    ml_buffer_add_text(&ml_scratch, "%,");
    ml_buffer_add(&ml_scratch, ML_BYTES(right_source), ml_length(right_source));
    size_t left_count = ML_SIZE(left) - ML_FORMAT_FIRST_ITEM;
    size_t right_count = ML_SIZE(right) - ML_FORMAT_FIRST_ITEM;
    int64_t arity =
        ML_UNTAG(ML_FIELD(left, ML_FORMAT_ARITY)) + ML_UNTAG(ML_FIELD(right, ML_FORMAT_ARITY));
    value format = format_new_value(ml_scratch_string(), arity, left_count + right_count);
    value *items = &ML_FIELD(format, ML_FORMAT_FIRST_ITEM);
    memcpy(items, &ML_FIELD(left, ML_FORMAT_FIRST_ITEM), left_count * sizeof(value));
    memcpy(items + left_count, &ML_FIELD(right, ML_FORMAT_FIRST_ITEM), right_count * sizeof(value));
    return format;
}

value ml_format_of_string(value source) {
    ml_parsed_format parsed;
    if (!ml_format_parse(&parsed, ML_TEXT(source), ml_length(source), ML_MAX_STRING_LENGTH)) {
        ml_buffer_add_text(&ml_scratch, "invalid format \"");
        ml_buffer_add_escaped(&ml_scratch, ML_BYTES(source), ml_length(source), '"');
        ml_buffer_add_text(&ml_scratch, "\": ");
        ml_buffer_add_text(&ml_scratch, parsed.error);
        return ml_raise_with(ML_EXCEPTION(Failure), ml_scratch_string());
    }
    size_t count = ml_format_item_count(&parsed);
    value format = format_new_value(source, parsed.arity, count);
    for (size_t i = 0; i < count; i++) {
        ml_format_item item = ml_format_item_at(&parsed, i);
        ML_FIELD(format, ML_FORMAT_FIRST_ITEM + i) =
            item.text ? ml_copy_bytes(item.text, (size_t)item.number) : ML_INT(item.number);
    }
    value signature = ml_copy_bytes(parsed.signature.bytes, parsed.signature.length);
    ml_format_release(&parsed);
    return ml_pair(format, signature);
}
