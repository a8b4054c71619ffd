/* Marshalling for stubs: of values in their memory, and of their custom blocks. */
#include "runtime/caml/intext.h"

#include <setjmp.h>

#include "runtime/caml/custom.h"
#include "runtime/caml/fail.h"
#include "runtime/caml/memory.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/marshal/marshal.h"

/* A `deserialize` function cannot be told its room. If the data understates the size, the function
 * writes into this margin, and the size that it returns shows the lie. */
enum { INTEXT_MARGIN_BYTES = 64 << 10 };

typedef struct RegisteredOperations {
    const ml_custom_operations *operations;
    struct RegisteredOperations *next;
} RegisteredOperations;

static RegisteredOperations *registered_operations;

/* Of the `deserialize` function that is running. */
static ml_custom_input *intext_input;
static jmp_buf *intext_failure;

/* Values. */

typedef struct {
    char *data;
    intnat length;
} IntextPlace;

static void *place_in_malloc(size_t length, void *context) {
    IntextPlace *place = context;
    *place = (IntextPlace){malloc(length), (intnat)length};
    if (place->data == NULL)
        ml_raise(ML_EXCEPTION(Out_of_memory));
    return place->data;
}

static void *place_in_block(size_t length, void *context) {
    IntextPlace *place = context;
    if ((intnat)length > place->length) {
        ml_failwith("Marshal.to_buffer: buffer overflow");
        return NULL;
    }
    place->length = (intnat)length;
    return place->data;
}

void caml_output_value_to_malloc(value subject, value flags, char **data, intnat *length) {
    IntextPlace place = {NULL, 0};
    ml_caml_checked(ml_marshal_to(subject, flags, place_in_malloc, &place));
    *data = place.data;
    *length = place.length;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is written through `place`. */
intnat caml_output_value_to_block(value subject, value flags, char *data, intnat room) {
    IntextPlace place = {data, room};
    ml_caml_checked(ml_marshal_to(subject, flags, place_in_block, &place));
    return place.length;
}

value caml_input_value_from_block(const char *data, intnat length) {
    return ml_caml_checked(ml_marshal_from(data, length < 0 ? 0 : (size_t)length));
}

value caml_input_val_from_string(value string, intnat start) {
    return ml_caml_checked(ml_marshal_from_bytes(string, Val_long(start)));
}

value caml_input_value_from_malloc(char *data, intnat start) {
    value result = ml_marshal_from(data + start, ml_marshal_length(data + start));
    free(data);
    return ml_caml_checked(result);
}

/* Writing a custom block. */

void ml_serialize_block(const void *items, intnat count, int width) {
    const char *item = items;
    for (; count > 0; count--, item += width)
        for (int i = width - 1; i >= 0; i--)
            ml_buffer_add_char(ml_custom_output, item[i]);
}

void caml_serialize_int_1(int number) {
    ml_serialize_block(&number, 1, 1);
}

void caml_serialize_int_2(int number) {
    ml_serialize_block(&number, 1, 2);
}

void caml_serialize_int_4(int32_t number) {
    ml_serialize_block(&number, 1, 4);
}

void caml_serialize_int_8(int64_t number) {
    ml_serialize_block(&number, 1, 8);
}

void caml_serialize_float_4(float number) {
    ml_serialize_block(&number, 1, 4);
}

void caml_serialize_float_8(double number) {
    ml_serialize_block(&number, sizeof number, 1);
}

/* Reading a custom block. */

void caml_deserialize_error(const char *message) {
    intext_input->failure = message;
    longjmp(*intext_failure, 1);
}

void ml_deserialize_block(void *items, intnat count, int width) {
    if (count > (intext_input->end - intext_input->next) / width)
        caml_deserialize_error(NULL);
    for (unsigned char *item = items; count > 0; count--, item += width)
        for (int i = width - 1; i >= 0; i--)
            item[i] = *intext_input->next++;
}

#define INTEXT_READER(Result, name, Stored)              \
    Result caml_deserialize_##name(void) {               \
        Stored number;                                   \
        ml_deserialize_block(&number, 1, sizeof number); \
        return (Result)number;                           \
    }

INTEXT_READER(int, uint_1, uint8_t)
INTEXT_READER(int, sint_1, int8_t)
INTEXT_READER(int, uint_2, uint16_t)
INTEXT_READER(int, sint_2, int16_t)
INTEXT_READER(uint32_t, uint_4, uint32_t)
INTEXT_READER(int32_t, sint_4, int32_t)
INTEXT_READER(uint64_t, uint_8, uint64_t)
INTEXT_READER(int64_t, sint_8, int64_t)
INTEXT_READER(float, float_4, float)

double caml_deserialize_float_8(void) {
    double number;
    ml_deserialize_block(&number, sizeof number, 1);
    return number;
}

/* An item of these is `parts` numbers of `width` bytes. */
#define INTEXT_BLOCKS(name, parts, width)                               \
    void caml_serialize_block_##name(const void *items, intnat count) { \
        ml_serialize_block(items, count *(parts), width);               \
    }                                                                   \
    void caml_deserialize_block_##name(void *items, intnat count) {     \
        ml_deserialize_block(items, count *(parts), width);             \
    }

INTEXT_BLOCKS(1, 1, 1)
INTEXT_BLOCKS(2, 1, 2)
INTEXT_BLOCKS(4, 1, 4)
INTEXT_BLOCKS(8, 1, 8)
INTEXT_BLOCKS(float_8, 8, 1)

static bool deserializes(const ml_custom_operations *operations, void *data, size_t size) {
    jmp_buf failure;
    intext_failure = &failure;
    if (setjmp(failure) != 0)
        return false;
    return operations->deserialize(data) == size;
}

/* The block is made last, so that no finaliser ever sees half of its data. */
static value read_registered(ml_custom_input *input) {
    const RegisteredOperations *entry = registered_operations;
    while (entry != NULL && strcmp(entry->operations->identifier, input->name) != 0)
        entry = entry->next;
    if (entry == NULL)
        return 0;
    const ml_custom_operations *operations = entry->operations;
    if (!input->has_size && operations->fixed_length == NULL)
        return 0;
    const struct custom_fixed_length *fixed = operations->fixed_length;
    size_t size = input->has_size
                      ? (size_t)input->size
                      : (size_t)(ML_WORD_BITS == 32 ? fixed->bsize_32 : fixed->bsize_64);
    void *data = size > ML_MAX_SIZE ? NULL : malloc(size + INTEXT_MARGIN_BYTES);
    value block = 0;
    intext_input = input;
    if (data != NULL && deserializes(operations, data, size)) {
        block = caml_alloc_custom_mem(operations, size, 0);
        memcpy(Data_custom_val(block), data, size);
    }
    intext_input = NULL;
    intext_failure = NULL;
    free(data);
    return block;
}

void caml_register_custom_operations(const struct custom_operations *operations) {
    RegisteredOperations *entry = caml_stat_alloc(sizeof *entry);
    *entry = (RegisteredOperations){operations, registered_operations};
    registered_operations = entry;
    ml_custom_reader = read_registered;
}
