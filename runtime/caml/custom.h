/* OCaml's C interface: blocks that hold C data, with their own finaliser, order and hash.
 * `struct custom_operations` is in runtime/value.h. */
#ifndef ML_CAML_CUSTOM_H
#define ML_CAML_CUSTOM_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

#define custom_finalize_default NULL
#define custom_compare_default NULL
#define custom_hash_default NULL
#define custom_serialize_default NULL
#define custom_deserialize_default NULL
#define custom_compare_ext_default NULL
#define custom_fixed_length_default NULL

/* A `compare` function sets this when it meets a NaN, and then `=` and `<` are false. */
#define caml_compare_unordered Caml_state_field(compare_unordered)

#define Custom_ops_val(block) ((struct custom_operations *)Field(block, 0))

/* A block with `size` bytes of data. It holds `used` of some resource, and a small heap is
 * collected about whenever new blocks hold `most`. */
value caml_alloc_custom(const struct custom_operations *operations, uintnat size, mlsize_t used,
                        mlsize_t most);

/* The same for a block that keeps `memory` bytes alive outside the heap. */
value caml_alloc_custom_mem(const struct custom_operations *operations, uintnat size,
                            mlsize_t memory);

/* Lets Marshal read blocks of this identifier. */
void caml_register_custom_operations(const struct custom_operations *operations);

ML_END_C

#endif
