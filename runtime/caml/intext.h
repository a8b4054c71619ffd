/* OCaml's C interface: what the `serialize` and `deserialize` functions of a custom block call.
 * In the data a double is little-endian, and any other number big-endian. */
#ifndef ML_CAML_INTEXT_H
#define ML_CAML_INTEXT_H

#include "runtime/caml/mlvalues.h"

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

#define caml_serialize_block_1(items, count) ml_serialize_block(items, count, 1)
#define caml_serialize_block_2(items, count) ml_serialize_block(items, count, 2)
#define caml_serialize_block_4(items, count) ml_serialize_block(items, count, 4)
#define caml_serialize_block_8(items, count) ml_serialize_block(items, count, 8)
#define caml_serialize_block_float_8(items, count) ml_serialize_block(items, (count)*8, 1)
#define caml_deserialize_block_1(items, count) ml_deserialize_block(items, count, 1)
#define caml_deserialize_block_2(items, count) ml_deserialize_block(items, count, 2)
#define caml_deserialize_block_4(items, count) ml_deserialize_block(items, count, 4)
#define caml_deserialize_block_8(items, count) ml_deserialize_block(items, count, 8)
#define caml_deserialize_block_float_8(items, count) ml_deserialize_block(items, (count)*8, 1)

/* Gives up on the data, so that Marshal raises Failure with this message. */
_Noreturn void caml_deserialize_error(const char *message);

#endif
