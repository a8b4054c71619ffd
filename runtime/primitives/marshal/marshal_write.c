/* Writes values in the format of marshal.h. */
#include "runtime/primitives/address_table.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/data/bigarray.h"
#include "runtime/primitives/marshal/marshal.h"
#include "runtime/primitives/walk.h"

/* A bit for each constructor of Marshal.extern_flags. */
enum { MARSHAL_NO_SHARING = 1, MARSHAL_CLOSURES = 2, MARSHAL_COMPAT_32 = 4 };

/* The limits of a 32-bit machine. */
enum {
    MARSHAL_INT_LIMIT_32 = 1 << 30,
    MARSHAL_SIZE_LIMIT_32 = (1 << 22) - 1,
    MARSHAL_STRING_LIMIT_32 = 4 * MARSHAL_SIZE_LIMIT_32 - 1
};

typedef struct {
    ml_buffer output, stack;
    ml_address_table seen;
    int flags;
    uint64_t words_32, words_64;
    const char *invalid, *failure; /* the message of an exception, which ends the walk */
} MarshalWriter;

ML_LOCAL ml_buffer *ml_custom_output;

ML_INLINE void marshal_put(ml_buffer *output, uint64_t number, int width) {
    unsigned char *bytes = (unsigned char *)ml_buffer_room(output, (size_t)width);
    for (int i = width - 1; i >= 0; i--, number >>= 8)
        bytes[i] = (unsigned char)number;
    output->length += (size_t)width;
}

ML_INLINE void marshal_put_code(MarshalWriter *writer, int code, uint64_t operand, int width) {
    marshal_put(&writer->output, (uint64_t)code, 1);
    marshal_put(&writer->output, operand, width);
}

/* Writes a count with the shortest of three codes that holds it. */
static void marshal_put_count(MarshalWriter *writer, uint64_t count, int code_8, int code_32,
                              int code_64) {
    if (count <= UINT8_MAX)
        marshal_put_code(writer, code_8, count, 1);
    else if (count <= UINT32_MAX)
        marshal_put_code(writer, code_32, count, 4);
    else
        marshal_put_code(writer, code_64, count, 8);
}

static void marshal_count_block(MarshalWriter *writer, size_t words_32, size_t words_64) {
    writer->words_32 += 1 + words_32;
    writer->words_64 += 1 + words_64;
}

static void marshal_require_32_bits(MarshalWriter *writer, bool fits, const char *message) {
    if (!fits && writer->flags & MARSHAL_COMPAT_32)
        writer->failure = message;
}

static void marshal_write_integer(MarshalWriter *writer, int64_t number) {
    bool fits = number >= -MARSHAL_INT_LIMIT_32 && number < MARSHAL_INT_LIMIT_32;
    marshal_require_32_bits(writer, fits,
                            "output_value: integer cannot be read back on 32-bit platform");
    if (number >= 0 && number < MARSHAL_SMALL_BLOCK - MARSHAL_SMALL_INT)
        marshal_put_code(writer, MARSHAL_SMALL_INT + (int)number, 0, 0);
    else if (number >= INT8_MIN && number <= INT8_MAX)
        marshal_put_code(writer, MARSHAL_INT_8, (uint64_t)number, 1);
    else if (number >= INT16_MIN && number <= INT16_MAX)
        marshal_put_code(writer, MARSHAL_INT_16, (uint64_t)number, 2);
    else
        marshal_put_code(writer, fits ? MARSHAL_INT_32 : MARSHAL_INT_64, (uint64_t)number,
                         fits ? 4 : 8);
}

static void marshal_write_string(MarshalWriter *writer, value string) {
    size_t length = ml_length(string);
    marshal_require_32_bits(writer, length <= MARSHAL_STRING_LIMIT_32,
                            "output_value: string cannot be read back on 32-bit platform");
    if (length < MARSHAL_SMALL_INT - MARSHAL_SMALL_STRING)
        marshal_put_code(writer, MARSHAL_SMALL_STRING + (int)length, 0, 0);
    else
        marshal_put_count(writer, length, MARSHAL_STRING_8, MARSHAL_STRING_32, MARSHAL_STRING_64);
    ml_buffer_add(&writer->output, ML_BYTES(string), length);
    marshal_count_block(writer, length / 4 + 1, length / 8 + 1);
}

static void marshal_write_floats(MarshalWriter *writer, value block) {
    size_t count = ML_FLOAT_COUNT(block);
    marshal_require_32_bits(writer, 2 * count <= MARSHAL_SIZE_LIMIT_32,
                            "output_value: float array cannot be read back on 32-bit platform");
    if (ML_TAG(block) == ML_FLOAT_TAG)
        marshal_put_code(writer, MARSHAL_FLOAT, 0, 0);
    else
        marshal_put_count(writer, count, MARSHAL_FLOATS_8, MARSHAL_FLOATS_32, MARSHAL_FLOATS_64);
    ml_buffer_add(&writer->output, ML_BYTES(block), count * sizeof(double));
    marshal_count_block(writer, 2 * count, count);
}

static void marshal_write_fields(MarshalWriter *writer, value block) {
    size_t size = ML_SIZE(block);
    int tag = ML_TAG(block);
    bool fits = size <= MARSHAL_SIZE_LIMIT_32;
    marshal_require_32_bits(writer, fits,
                            "output_value: array cannot be read back on 32-bit platform");
    if (tag < 16 && size < 8)
        marshal_put_code(writer, MARSHAL_SMALL_BLOCK + tag + 16 * (int)size, 0, 0);
    else
        marshal_put_code(writer, fits ? MARSHAL_BLOCK_32 : MARSHAL_BLOCK_64,
                         (ml_word)ML_HEADER(size, tag), fits ? 4 : 8);
    if (size > 0)
        marshal_count_block(writer, size, size);
    ml_walk_enter(&writer->stack, block);
}

static void marshal_put_name(MarshalWriter *writer, int code, value custom) {
    const char *name = ML_CUSTOM_OPERATIONS(custom)->identifier;
    marshal_put_code(writer, code, 0, 0);
    ml_buffer_add(&writer->output, name, strlen(name) + 1);
}

/* Elements as wide as the machine's word follow a flag. They take 4 bytes if all are small ints. */
static int marshal_word_width(const ml_bigarray *array, size_t count) {
    int64_t limit = ML_BIGARRAY_KIND(array) == ML_ELEMENT_INT ? MARSHAL_INT_LIMIT_32 : 0;
    for (size_t i = 0; i < count; i++) {
        int64_t element = ML_FIELD(array->data, i);
        if (element < -limit || element >= limit)
            return 8;
    }
    return 4;
}

static void marshal_write_elements(ml_buffer *output, value block) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    if (!ml_bigarray_holds_words(array)) {
        size_t bytes = ml_bigarray_bytes(array);
        ml_bigarray_copy_swapped(array, ml_buffer_room(output, bytes), array->data);
        output->length += bytes;
        return;
    }
    size_t count = ml_bigarray_parts(array);
    int width = ML_WORD_BITS == 64 ? marshal_word_width(array, count) : 4;
    marshal_put(output, width == 8, 1);
    for (size_t i = 0; i < count; i++)
        marshal_put(output, (uint64_t)ML_FIELD(array->data, i), width);
}

static void marshal_write_bigarray(MarshalWriter *writer, value block) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    ml_buffer *output = &writer->output;
    size_t rank = (size_t)array->rank, words = 4 + rank;
    marshal_put_name(writer, MARSHAL_CUSTOM_SIZED, block);
    marshal_put(output, 4 * words, 4);
    marshal_put(output, 8 * words, 8);
    marshal_put(output, rank, 4);
    marshal_put(output, (uint64_t)array->flags, 4);
    for (size_t i = 0; i < rank; i++) {
        uint64_t dimension = (uint64_t)array->dimensions[i];
        if (dimension >= MARSHAL_LARGE_DIMENSION)
            marshal_put(output, MARSHAL_LARGE_DIMENSION, 2);
        marshal_put(output, dimension, dimension >= MARSHAL_LARGE_DIMENSION ? 8 : 2);
    }
    marshal_write_elements(output, block);
    marshal_count_block(writer, 1 + words, 1 + words);
}

/* The sizes come before the data, but are known only after it. */
static void marshal_write_stub_custom(MarshalWriter *writer, value block) {
    const ml_custom_operations *operations = ML_CUSTOM_OPERATIONS(block);
    bool is_sized = operations->fixed_length == NULL;
    ml_buffer data = {0};
    uintptr_t size_32 = 0, size_64 = 0;
    ml_custom_output = &data;
    operations->serialize(block, &size_32, &size_64);
    marshal_put_name(writer, is_sized ? MARSHAL_CUSTOM_SIZED : MARSHAL_CUSTOM_FIXED, block);
    if (is_sized) {
        marshal_put(&writer->output, size_32, 4);
        marshal_put(&writer->output, size_64, 8);
    }
    if (data.length > 0)
        ml_buffer_add(&writer->output, data.bytes, data.length);
    ml_buffer_release(&data);
    marshal_count_block(writer, 1 + (size_32 + 3) / 4, 1 + (size_64 + 7) / 8);
}

static void marshal_write_custom(MarshalWriter *writer, value block) {
    const ml_custom_operations *operations = ML_CUSTOM_OPERATIONS(block);
    bool is_int64 = operations == &ml_int64_operations;
    if (operations == &ml_bigarray_operations) {
        marshal_write_bigarray(writer, block);
    } else if (is_int64 || operations == &ml_int32_operations) {
        marshal_put_name(writer, MARSHAL_CUSTOM_FIXED, block);
        marshal_put(&writer->output, (uint64_t)ML_INT64(block), is_int64 ? 8 : 4);
        marshal_count_block(writer, is_int64 ? 3 : 2, 2);
    } else if (operations == &ml_nativeint_operations) {
        bool fits = ML_INT64(block) >= INT32_MIN && ML_INT64(block) <= INT32_MAX;
        marshal_put_name(writer, MARSHAL_CUSTOM_FIXED, block);
        marshal_put_code(writer, fits ? 1 : 2, (uint64_t)ML_INT64(block), fits ? 4 : 8);
        marshal_count_block(writer, 2, 2);
    } else if (operations->serialize != NULL) {
        marshal_write_stub_custom(writer, block);
    } else {
        writer->invalid = "output_value: abstract value (Custom)";
    }
}

/* Writes a reference to a block that was met before, if this is one. */
static bool marshal_write_shared(MarshalWriter *writer, value block) {
    size_t distance =
        writer->flags & MARSHAL_NO_SHARING ? 0 : ml_address_visit(&writer->seen, block);
    if (distance > UINT8_MAX && distance <= UINT16_MAX)
        marshal_put_code(writer, MARSHAL_SHARED_16, distance, 2);
    else if (distance > 0)
        marshal_put_count(writer, distance, MARSHAL_SHARED_8, MARSHAL_SHARED_32, MARSHAL_SHARED_64);
    return distance > 0;
}

/* As in OCaml, a forced lazy value is written as its content, unless that could be taken for a lazy
 * value itself, or for the first item of an array of floats. */
static value marshal_unwrap(value item) {
    if (ML_IS_INT(item) || ML_TAG(item) != ML_FORWARD_TAG)
        return item;
    value content = ML_FIELD(item, 0);
    int tag = ML_IS_INT(content) ? 0 : ML_TAG(content);
    return tag == ML_FORWARD_TAG || tag == ML_LAZY_TAG || tag == ML_FLOAT_TAG ? item : content;
}

static void marshal_write_value(MarshalWriter *writer, value item) {
    if (ML_IS_INT(item)) {
        marshal_write_integer(writer, ML_UNTAG(item));
        return;
    }
    if (ML_SIZE(item) > 0 && marshal_write_shared(writer, item))
        return;
    switch (ML_TAG(item)) {
    case ML_STRING_TAG: marshal_write_string(writer, item); return;
    case ML_FLOAT_TAG:
    case ML_FLOAT_ARRAY_TAG: marshal_write_floats(writer, item); return;
    case ML_CUSTOM_TAG: marshal_write_custom(writer, item); return;
    case ML_CLOSURE_TAG:
        writer->invalid = writer->flags & MARSHAL_CLOSURES
                              ? "output_value: functional value (Closures is not supported)"
                              : "output_value: functional value";
        return;
    case ML_CONTINUATION_TAG: writer->invalid = "output_value: continuation value"; return;
    case ML_ABSTRACT_TAG: writer->invalid = "output_value: abstract value (Abstract)"; return;
    }
    marshal_write_fields(writer, item);
}

/* Joins the header and the data. */
static value marshal_finish(MarshalWriter *writer, ml_marshal_place *place, void *context) {
    ml_buffer *output = &writer->output;
    size_t length = output->length;
    bool small = (length | writer->words_32 | writer->words_64) <= UINT32_MAX;
    int width = small ? 4 : 8;
    marshal_put(output, small ? MARSHAL_SMALL_MAGIC : (uint64_t)MARSHAL_LARGE_MAGIC << 32, width);
    marshal_put(output, length, width);
    marshal_put(output, writer->seen.count, width);
    if (small)
        marshal_put(output, writer->words_32, width);
    marshal_put(output, writer->words_64, width);
    size_t header = output->length - length;
    char *bytes = place(output->length, context);
    if (bytes == NULL)
        return ML_RAISED;
    memcpy(bytes, output->bytes + length, header);
    memcpy(bytes + header, output->bytes, length);
    return ML_UNIT;
}

static void marshal_clear_writer(MarshalWriter *writer) {
    ml_buffer_clear(&writer->output);
    ml_buffer_clear(&writer->stack);
    ml_address_table_clear(&writer->seen);
    writer->words_32 = writer->words_64 = 0;
    writer->invalid = writer->failure = NULL;
}

/* The writer is kept from call to call, because most values are small. A stub may have left the
 * last call by raising. */
value ml_marshal_to(value root, value flags, ml_marshal_place *place, void *context) {
    static const int flag_bits[] = {MARSHAL_NO_SHARING, MARSHAL_CLOSURES, MARSHAL_COMPAT_32};
    static ML_LOCAL MarshalWriter writer;
    marshal_clear_writer(&writer);
    writer.flags = ml_flags_of_list(flags, flag_bits);
    for (const value *field = &root; field && !writer.invalid && !writer.failure;
         field = ml_walk_next(&writer.stack))
        marshal_write_value(&writer, marshal_unwrap(ML_LOAD(*field)));
    value result = writer.invalid   ? ml_invalid_argument(writer.invalid)
                   : writer.failure ? ml_failwith(writer.failure)
                                    : marshal_finish(&writer, place, context);
    marshal_clear_writer(&writer);
    return result;
}

static void *marshal_place_in_string(size_t length, void *string) {
    *(value *)string = ml_try_new_string(length);
    return ML_BYTES(*(value *)string);
}

value ml_marshal_to_string(value root, value flags) {
    value string = ML_RAISED;
    ml_marshal_to(root, flags, marshal_place_in_string, &string);
    return string;
}

typedef struct {
    value string;
    ml_buffer excess; /* in its place, for more than a string holds */
} MarshalPieces;

static void *marshal_place_in_pieces(size_t length, void *context) {
    MarshalPieces *pieces = context;
    if (length <= ML_MAX_STRING_LENGTH)
        return marshal_place_in_string(length, &pieces->string);
    char *bytes = ml_buffer_room(&pieces->excess, length);
    pieces->excess.length = length;
    return bytes;
}

value ml_marshal_to_pieces(value root, value flags) {
    MarshalPieces pieces = {ML_RAISED, {0}};
    if (ml_marshal_to(root, flags, marshal_place_in_pieces, &pieces) == ML_RAISED)
        return ML_RAISED;
    if (pieces.string != ML_RAISED)
        return ml_pair(pieces.string, ML_UNIT);
    value list = ML_UNIT;
    for (size_t end = pieces.excess.length, start; end > 0; end = start) {
        start = end > ML_MAX_STRING_LENGTH ? end - ML_MAX_STRING_LENGTH : 0;
        list = ml_pair(ml_copy_bytes(pieces.excess.bytes + start, end - start), list);
    }
    ml_buffer_release(&pieces.excess);
    return list;
}
