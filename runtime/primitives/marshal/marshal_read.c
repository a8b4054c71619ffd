/* Reads values in the format of marshal.h.
 *
 * The data is not trusted. Each count is checked against the bytes that remain before memory is
 * taken for it, and each block is well formed from the moment it is made. A function that gives a
 * value gives MARSHAL_BAD for data that is not well formed. */
#include "runtime/primitives/common.h"
#include "runtime/primitives/data/bigarray.h"
#include "runtime/primitives/marshal/marshal.h"
#include "runtime/primitives/walk.h"

#define MARSHAL_BAD ((value)0)

/* On a 32-bit machine, a channel can bring more than a string holds. */
#define MARSHAL_MOST_BYTES (ML_WORD_BITS == 64 ? ML_MAX_STRING_LENGTH : ML_MAX_INT)

typedef struct {
    const unsigned char *next, *end;
    bool truncated;
    bool sharing;
    size_t unread_fields; /* each of them needs at least a byte */
    const char *failure;  /* a message in place of the usual one */
} MarshalReader;

/* These are kept from call to call, because most values are small. A stub may have left the last
 * call by raising. */
static ML_LOCAL struct {
    ml_buffer stack;
    ml_buffer blocks;  /* those that a later code may refer to */
    ml_buffer objects; /* those of ML_OBJECT_TAG, which need new identities */
} marshal_reading;

value (*ml_custom_reader)(ml_custom_input *input);

static void marshal_clear_reading(void) {
    ml_buffer_clear(&marshal_reading.stack);
    ml_buffer_clear(&marshal_reading.blocks);
    ml_buffer_clear(&marshal_reading.objects);
}

static size_t marshal_remaining(const MarshalReader *reader) {
    return (size_t)(reader->end - reader->next);
}

/* Gives zero past the end. */
ML_INLINE uint64_t marshal_get(MarshalReader *reader, int width) {
    uint64_t number = 0;
    if (marshal_remaining(reader) < (size_t)width)
        reader->truncated = true;
    else
        for (int i = 0; i < width; i++)
            number = number << 8 | *reader->next++;
    return number;
}

static int64_t marshal_get_signed(MarshalReader *reader, int width) {
    uint64_t sign = (uint64_t)1 << (8 * width - 1);
    return (int64_t)((marshal_get(reader, width) ^ sign) - sign);
}

/* For what is well formed, but beyond the limits of a 32-bit machine. */
static value marshal_refuse(MarshalReader *reader, const char *message) {
    reader->failure = ML_WORD_BITS == 32 ? message : NULL;
    return MARSHAL_BAD;
}

ML_INLINE value marshal_record(MarshalReader *reader, value block) {
    if (reader->sharing)
        ml_buffer_add_value(&marshal_reading.blocks, block);
    return block;
}

static value marshal_read_shared(MarshalReader *reader, int width) {
    uint64_t distance = marshal_get(reader, width);
    size_t count = marshal_reading.blocks.length / sizeof(value);
    if (distance == 0 || distance > count)
        return MARSHAL_BAD;
    return ML_FIELD(marshal_reading.blocks.bytes, count - distance);
}

static bool marshal_is_block_shape(size_t size, int tag) {
    return tag < ML_LAZY_TAG || (tag == ML_OBJECT_TAG && size >= 2) ||
           (tag == ML_FORWARD_TAG && size == 1);
}

static value marshal_read_block(MarshalReader *reader, uint64_t header) {
    if (header >> 10 > ML_MAX_SIZE)
        return marshal_refuse(reader, "input_value: data block too large");
    size_t size = (size_t)(header >> 10);
    int tag = (int)(header & 255);
    reader->unread_fields += size;
    if (reader->unread_fields > marshal_remaining(reader) || !marshal_is_block_shape(size, tag))
        return MARSHAL_BAD;
    value block = ml_alloc(size, tag);
    for (size_t i = 0; i < size; i++)
        ML_FIELD(block, i) = ML_UNIT;
    ml_walk_enter(&marshal_reading.stack, block);
    if (tag == ML_OBJECT_TAG)
        ml_buffer_add_value(&marshal_reading.objects, block);
    return size == 0 ? block : marshal_record(reader, block);
}

static value marshal_read_string(MarshalReader *reader, uint64_t length) {
    if (length > marshal_remaining(reader))
        return MARSHAL_BAD;
    if (length > ML_MAX_STRING_LENGTH)
        return marshal_refuse(reader, "input_value: data block too large");
    reader->next += length;
    return marshal_record(reader, ml_copy_bytes(reader->next - length, (size_t)length));
}

static value marshal_read_floats(MarshalReader *reader, uint64_t count, int tag, bool swapped) {
    if (count > marshal_remaining(reader) / sizeof(double))
        return MARSHAL_BAD;
    if (count > ML_MAX_SIZE / ML_FLOAT_WORDS)
        return marshal_refuse(reader, "input_value: data block too large");
    value block = ml_alloc((size_t)count * ML_FLOAT_WORDS, count == 0 ? 0 : tag);
    if (swapped) {
        for (size_t i = 0; i < count; i++)
            ML_PUT_INT64(ML_FIELD(block, i * ML_FLOAT_WORDS), marshal_get_signed(reader, 8));
    } else {
        memcpy(ML_BYTES(block), reader->next, count * sizeof(double));
        reader->next += count * sizeof(double);
    }
    return marshal_record(reader, block);
}

static value marshal_read_float_array(MarshalReader *reader, int width, bool swapped) {
    return marshal_read_floats(reader, marshal_get(reader, width), ML_FLOAT_ARRAY_TAG, swapped);
}

/* Gives an array of the dimensions, provided that the data could hold so many elements. */
static value marshal_read_dimensions(MarshalReader *reader, size_t rank) {
    value dimensions = ml_array_make(ML_INT(rank), ML_INT(0));
    double count = 1;
    for (size_t i = 0; i < rank; i++) {
        uint64_t dimension = marshal_get(reader, 2);
        if (dimension == MARSHAL_LARGE_DIMENSION)
            dimension = marshal_get(reader, 8);
        if (dimension > ML_MAX_INT)
            return MARSHAL_BAD;
        ML_FIELD(dimensions, i) = ML_INT(dimension);
        count *= (double)dimension;
    }
    return count <= (double)marshal_remaining(reader) ? dimensions : MARSHAL_BAD;
}

static value marshal_read_elements(MarshalReader *reader, value block) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    if (ml_bigarray_holds_words(array)) {
        int width = marshal_get(reader, 1) == 0 ? 4 : 8;
        if (width > (int)sizeof(value))
            return marshal_refuse(reader,
                                  "input_value: cannot read bigarray with 64-bit OCaml ints");
        for (size_t i = 0, count = ml_bigarray_parts(array); i < count; i++)
            ML_FIELD(array->data, i) = (value)marshal_get_signed(reader, width);
        return block;
    }
    if (ml_bigarray_bytes(array) > marshal_remaining(reader))
        return MARSHAL_BAD;
    ml_bigarray_copy_swapped(array, array->data, reader->next);
    reader->next += ml_bigarray_bytes(array);
    return block;
}

static value marshal_read_bigarray(MarshalReader *reader) {
    uint64_t rank = marshal_get(reader, 4), flags = marshal_get(reader, 4);
    uint64_t kind = flags & 255, layout = flags >> 8;
    if (rank > ML_BIGARRAY_MAX_RANK || kind >= ML_ELEMENT_KINDS || layout > 1)
        return MARSHAL_BAD;
    value dimensions = marshal_read_dimensions(reader, rank);
    if (dimensions == MARSHAL_BAD)
        return MARSHAL_BAD;
    value block = ml_bigarray_make(ML_INT(kind), ML_INT(layout), dimensions);
    return block == ML_RAISED ? MARSHAL_BAD : marshal_read_elements(reader, block);
}

static value marshal_read_stub_custom(MarshalReader *reader, ml_custom_input *input) {
    if (ml_custom_reader == NULL || reader->truncated)
        return MARSHAL_BAD;
    input->next = reader->next;
    input->end = reader->end;
    value block = ml_custom_reader(input);
    reader->next = input->next;
    reader->failure = input->failure;
    return block;
}

static value marshal_read_custom_data(MarshalReader *reader, ml_custom_input *input) {
    const char *name = input->name;
    if (strcmp(name, ml_int32_operations.identifier) == 0)
        return ml_box_integer(&ml_int32_operations, marshal_get_signed(reader, 4));
    if (strcmp(name, ml_int64_operations.identifier) == 0)
        return ml_box_integer(&ml_int64_operations, marshal_get_signed(reader, 8));
    if (strcmp(name, ml_bigarray_operations.identifier) == 0)
        return marshal_read_bigarray(reader);
    if (strcmp(name, ml_nativeint_operations.identifier) != 0)
        return marshal_read_stub_custom(reader, input);
    uint64_t halves = marshal_get(reader, 1);
    if (halves != 1 && halves != 2)
        return MARSHAL_BAD;
    if (4 * halves > sizeof(value))
        return marshal_refuse(reader, "input_value: native integer value too large");
    return ml_box_integer(&ml_nativeint_operations, marshal_get_signed(reader, 4 * (int)halves));
}

static value marshal_read_custom(MarshalReader *reader, bool sized) {
    const char *name = (const char *)reader->next;
    if (!memchr(name, 0, marshal_remaining(reader)))
        return MARSHAL_BAD;
    reader->next += strlen(name) + 1;
    ml_custom_input input = {.name = name, .has_size = sized};
    if (sized) {
        uint64_t size_32 = marshal_get(reader, 4), size_64 = marshal_get(reader, 8);
        input.size = ML_WORD_BITS == 32 ? size_32 : size_64;
    }
    return marshal_record(reader, marshal_read_custom_data(reader, &input));
}

static value marshal_read_value(MarshalReader *reader) {
    int code = (int)marshal_get(reader, 1);
    if (code >= MARSHAL_SMALL_BLOCK)
        return marshal_read_block(reader, (uint64_t)ML_HEADER(code >> 4 & 7, code & 15));
    if (code >= MARSHAL_SMALL_INT)
        return ML_INT(code - MARSHAL_SMALL_INT);
    if (code >= MARSHAL_SMALL_STRING)
        return marshal_read_string(reader, (uint64_t)(code - MARSHAL_SMALL_STRING));
    switch (code) {
    case MARSHAL_INT_8:
    case MARSHAL_INT_16:
    case MARSHAL_INT_32: return ML_INT(marshal_get_signed(reader, 1 << (code - MARSHAL_INT_8)));
    case MARSHAL_INT_64:
        return ML_WORD_BITS == 64 ? ML_INT(marshal_get_signed(reader, 8))
                                  : marshal_refuse(reader, "input_value: integer too large");
    case MARSHAL_SHARED_8:
    case MARSHAL_SHARED_16:
    case MARSHAL_SHARED_32: return marshal_read_shared(reader, 1 << (code - MARSHAL_SHARED_8));
    case MARSHAL_SHARED_64: return marshal_read_shared(reader, 8);
    case MARSHAL_BLOCK_32: return marshal_read_block(reader, marshal_get(reader, 4));
    case MARSHAL_BLOCK_64: return marshal_read_block(reader, marshal_get(reader, 8));
    case MARSHAL_STRING_8: return marshal_read_string(reader, marshal_get(reader, 1));
    case MARSHAL_STRING_32: return marshal_read_string(reader, marshal_get(reader, 4));
    case MARSHAL_STRING_64: return marshal_read_string(reader, marshal_get(reader, 8));
    case MARSHAL_FLOAT: return marshal_read_floats(reader, 1, ML_FLOAT_TAG, false);
    case MARSHAL_FLOAT_SWAPPED: return marshal_read_floats(reader, 1, ML_FLOAT_TAG, true);
    case MARSHAL_FLOATS_8: return marshal_read_float_array(reader, 1, false);
    case MARSHAL_FLOATS_32: return marshal_read_float_array(reader, 4, false);
    case MARSHAL_FLOATS_64: return marshal_read_float_array(reader, 8, false);
    case MARSHAL_FLOATS_8_SWAPPED: return marshal_read_float_array(reader, 1, true);
    case MARSHAL_FLOATS_32_SWAPPED: return marshal_read_float_array(reader, 4, true);
    case MARSHAL_FLOATS_64_SWAPPED: return marshal_read_float_array(reader, 8, true);
    case MARSHAL_CUSTOM:
    case MARSHAL_CUSTOM_FIXED: return marshal_read_custom(reader, false);
    case MARSHAL_CUSTOM_SIZED: return marshal_read_custom(reader, true);
    }
    return MARSHAL_BAD;
}

/* A copy of an object is a new object. Predefined exceptions have negative numbers, which stay. */
static void marshal_renew_objects(void) {
    for (size_t i = 0; i < marshal_reading.objects.length / sizeof(value); i++) {
        value object = ML_FIELD(marshal_reading.objects.bytes, i);
        if (ML_FIELD(object, 1) > 0)
            ML_FIELD(object, 1) = ml_fresh_id(ML_UNIT);
    }
}

static value marshal_read_all(MarshalReader *reader) {
    value root = ML_UNIT;
    reader->unread_fields = 1;
    for (value *field = &root; field; field = ml_walk_next(&marshal_reading.stack)) {
        reader->unread_fields--;
        value item = marshal_read_value(reader);
        if (item == MARSHAL_BAD || reader->truncated)
            return MARSHAL_BAD;
        *field = item;
    }
    marshal_renew_objects();
    return root;
}

static MarshalReader marshal_reader_at(value bytes, value offset) {
    size_t length = ml_length(bytes), start = (size_t)ML_UNTAG(offset);
    return (MarshalReader){.next = ML_BYTES(bytes) + (start < length ? start : length),
                           .end = ML_BYTES(bytes) + length};
}

/* Reads the start of either header. Gives its size, or 0 if it is neither. */
static size_t marshal_read_header(MarshalReader *reader, uint64_t *data_length) {
    uint64_t magic = marshal_get(reader, 4);
    *data_length = marshal_get(reader, 4);
    if (magic == MARSHAL_LARGE_MAGIC)
        *data_length = marshal_get(reader, 8);
    if (reader->truncated || *data_length > MARSHAL_MOST_BYTES - MARSHAL_LARGE_HEADER)
        return 0;
    if (magic == MARSHAL_LARGE_MAGIC)
        return MARSHAL_LARGE_HEADER;
    return magic == MARSHAL_SMALL_MAGIC ? MARSHAL_SMALL_HEADER : 0;
}

value ml_marshal_total_size(value bytes, value offset) {
    MarshalReader reader = marshal_reader_at(bytes, offset);
    uint64_t length = 0;
    size_t header = marshal_read_header(&reader, &length);
    return header ? ML_INT(header + length) : ml_failwith("input_value: bad object");
}

size_t ml_marshal_length(const void *bytes) {
    const unsigned char *start = bytes;
    MarshalReader reader = {.next = start, .end = start + MARSHAL_SMALL_HEADER};
    uint64_t length = 0;
    size_t header = marshal_read_header(&reader, &length);
    return header ? header + length : 0;
}

value ml_marshal_from(const void *bytes, size_t available) {
    const unsigned char *start = bytes;
    MarshalReader reader = {.next = start, .end = start + available};
    uint64_t length = 0;
    size_t header = marshal_read_header(&reader, &length);
    if (header == 0)
        return ml_failwith("input_value: bad object");
    if (header + length > (size_t)(reader.end - start))
        return ml_failwith("input_value: truncated object");
    reader.sharing = marshal_get(&reader, header == MARSHAL_SMALL_HEADER ? 4 : 8) > 0;
    reader.next = start + header;
    reader.end = reader.next + length;
    marshal_clear_reading();
    value root = marshal_read_all(&reader);
    marshal_clear_reading();
    if (root != MARSHAL_BAD)
        return root;
    return ml_failwith(reader.failure ? reader.failure : "input_value: ill-formed message");
}

value ml_marshal_from_bytes(value bytes, value offset) {
    MarshalReader reader = marshal_reader_at(bytes, offset);
    return ml_marshal_from(reader.next, marshal_remaining(&reader));
}

value ml_marshal_from_pieces(value pieces) {
    static ML_LOCAL ml_buffer whole;
    whole.length = 0;
    size_t length = 0;
    for (value rest = pieces; !ML_IS_INT(rest); rest = ML_FIELD(rest, 1))
        length += ml_length(ML_FIELD(rest, 0));
    ml_buffer_room(&whole, length);
    for (value rest = pieces; !ML_IS_INT(rest); rest = ML_FIELD(rest, 1))
        ml_buffer_add(&whole, ML_BYTES(ML_FIELD(rest, 0)), ml_length(ML_FIELD(rest, 0)));
    value root = ml_marshal_from(whole.bytes, whole.length);
    ml_buffer_clear(&whole);
    return root;
}
