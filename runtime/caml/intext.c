/* Marshalling the custom blocks of stubs. */
#include "runtime/caml/intext.h"

#include <setjmp.h>

#include "runtime/caml/custom.h"
#include "runtime/caml/memory.h"
#include "runtime/primitives/marshal.h"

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
static jmp_buf intext_failure;

/* Writing. */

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

/* Reading. */

void caml_deserialize_error(const char *message) {
    intext_input->failure = message;
    longjmp(intext_failure, 1);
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

static bool deserializes(const ml_custom_operations *operations, void *data, size_t size) {
    if (setjmp(intext_failure) != 0)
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
    size_t size = input->has_size ? input->size : (size_t)operations->fixed_length->bsize_64;
    void *data = size > ML_MAX_SIZE ? NULL : malloc(size + INTEXT_MARGIN_BYTES);
    value block = 0;
    intext_input = input;
    if (data != NULL && deserializes(operations, data, size)) {
        block = caml_alloc_custom_mem(operations, size, 0);
        memcpy(Data_custom_val(block), data, size);
    }
    free(data);
    return block;
}

void caml_register_custom_operations(const struct custom_operations *operations) {
    RegisteredOperations *entry = caml_stat_alloc(sizeof *entry);
    *entry = (RegisteredOperations){operations, registered_operations};
    registered_operations = entry;
    ml_custom_reader = read_registered;
}
