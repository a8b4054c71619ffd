/* OCaml's C interface: marshalling. */
#ifndef ML_CAML_INTEXT_H
#define ML_CAML_INTEXT_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

/* Values, to and from memory of the stub's. `flags` is a list of Marshal.extern_flags. */

/* The caller frees `*data`. */
void caml_output_value_to_malloc(value subject, value flags, char **data, intnat *length);

/* Gives the length, or raises Failure if that is more than `room`. */
intnat caml_output_value_to_block(value subject, value flags, char *data, intnat room);

value caml_input_value_from_block(const char *data, intnat length);
value caml_input_val_from_string(value string, intnat start);

/* Frees `data`. */
value caml_input_value_from_malloc(char *data, intnat start);

/* What the `serialize` and `deserialize` functions of a custom block call. In the data a double is
 * little-endian, and any other number big-endian. */

void caml_serialize_int_1(int number);
void caml_serialize_int_2(int number);
void caml_serialize_int_4(int32_t number);
void caml_serialize_int_8(int64_t number);
void caml_serialize_float_4(float number);
void caml_serialize_float_8(double number);

int caml_deserialize_uint_1(void);
int caml_deserialize_sint_1(void);
int caml_deserialize_uint_2(void);
int caml_deserialize_sint_2(void);
uint32_t caml_deserialize_uint_4(void);
int32_t caml_deserialize_sint_4(void);
uint64_t caml_deserialize_uint_8(void);
int64_t caml_deserialize_sint_8(void);
float caml_deserialize_float_4(void);
double caml_deserialize_float_8(void);

/* Arrays of `count` numbers, each `width` bytes wide. */
void ml_serialize_block(const void *items, intnat count, int width);
void ml_deserialize_block(void *items, intnat count, int width);

void caml_serialize_block_1(const void *items, intnat count);
void caml_serialize_block_2(const void *items, intnat count);
void caml_serialize_block_4(const void *items, intnat count);
void caml_serialize_block_8(const void *items, intnat count);
void caml_serialize_block_float_8(const void *items, intnat count);
void caml_deserialize_block_1(void *items, intnat count);
void caml_deserialize_block_2(void *items, intnat count);
void caml_deserialize_block_4(void *items, intnat count);
void caml_deserialize_block_8(void *items, intnat count);
void caml_deserialize_block_float_8(void *items, intnat count);

/* Gives up on the data, so that Marshal raises Failure with this message. */
CAMLnoreturn_start void caml_deserialize_error(const char *message);

ML_END_C

#endif
