/* OCaml's C interface: making values. */
#ifndef ML_CAML_ALLOC_H
#define ML_CAML_ALLOC_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

/* Any scanned field starts as unit. A size that the heap cannot hold raises Out_of_memory. */
value caml_alloc(mlsize_t size, tag_t tag);
value caml_alloc_tuple(mlsize_t size);
value caml_alloc_float_array(mlsize_t length);
value caml_alloc_some(value content);

/* The stub fills this block by assigning to Field, before it allocates again. */
value caml_alloc_small(mlsize_t size, tag_t tag);

value caml_alloc_string(mlsize_t length);
value caml_alloc_initialized_string(mlsize_t length, const char *bytes);
value caml_alloc_sprintf(const char *format, ...);
value caml_copy_string(const char *text);

/* Both take an array that ends in NULL. */
value caml_copy_string_array(const char *const *texts);
value caml_alloc_array(value (*convert)(const char *item), const char *const *items);

value caml_copy_double(double number);
value caml_copy_int32(int32_t number);
value caml_copy_int64(int64_t number);
value caml_copy_nativeint(intnat number);

/* A constructor or a record of one field, with or without [@@unboxed]. It is boxed by default. */
#define caml_alloc_boxed caml_alloc_some
#define caml_field_boxed(block) Field(block, 0)
#define caml_alloc_unboxed(content) ((value)(content))
#define caml_field_unboxed(content) ((value)(content))
#define caml_alloc_unboxable caml_alloc_boxed
#define caml_field_unboxable caml_field_boxed

/* A block of `size` words of data with a finaliser, which cannot be compared or marshalled. */
typedef void (*final_fun)(value block);
value caml_alloc_final(mlsize_t size, final_fun finalize, mlsize_t used, mlsize_t most);

/* The union of `flags[n]` for each constant constructor n in the list. */
int caml_convert_flag_list(value list, const int *flags);

ML_END_C

#endif
