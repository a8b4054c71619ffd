/* OCaml's C interface: bigarrays. Their elements never move. */
#ifndef ML_CAML_BIGARRAY_H
#define ML_CAML_BIGARRAY_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

#define CAML_BA_MAX_NUM_DIMS 16

typedef int8_t caml_ba_int8;
typedef uint8_t caml_ba_uint8;
typedef int16_t caml_ba_int16;
typedef uint16_t caml_ba_uint16;

/* The flags are a kind and a layout. */
enum caml_ba_kind {
    CAML_BA_FLOAT32,
    CAML_BA_FLOAT64,
    CAML_BA_SINT8,
    CAML_BA_UINT8,
    CAML_BA_SINT16,
    CAML_BA_UINT16,
    CAML_BA_INT32,
    CAML_BA_INT64,
    CAML_BA_CAML_INT,
    CAML_BA_NATIVE_INT,
    CAML_BA_COMPLEX32,
    CAML_BA_COMPLEX64,
    CAML_BA_CHAR,
    CAML_BA_FLOAT16,
    CAML_BA_KIND_MASK = 0xFF
};

enum caml_ba_layout {
    CAML_BA_C_LAYOUT,
    CAML_BA_FORTRAN_LAYOUT = 0x100,
    CAML_BA_LAYOUT_MASK = 0x100,
    CAML_BA_LAYOUT_SHIFT = 8
};

/* Between the flags and Bigarray.kind or Bigarray.layout. */
#define Caml_ba_kind_val(kind) Int_val(kind)
#define Val_caml_ba_kind(flags) Val_int(flags)
#define Caml_ba_layout_val(layout) (Int_val(layout) << CAML_BA_LAYOUT_SHIFT)
#define Val_caml_ba_layout(flags) Val_int((flags) >> CAML_BA_LAYOUT_SHIFT)

/* Who frees the memory that a stub gives to caml_ba_alloc. The flags of an array never have these
 * bits, since its elements are not for a stub to free or to replace. */
enum caml_ba_managed {
    CAML_BA_EXTERNAL = 0,
    CAML_BA_MANAGED = 0x200,
    CAML_BA_MAPPED_FILE = 0x400,
    CAML_BA_MANAGED_MASK = 0x600
};

/* Only the first `num_dims` dimensions exist. */
struct caml_ba_array {
    void *data;
    intnat num_dims, flags;
    struct caml_ba_proxy *proxy; /* keeps the elements alive; it is the runtime's */
    intnat dim[CAML_BA_MAX_NUM_DIMS];
};

#define Caml_ba_array_val(array) ((struct caml_ba_array *)Data_custom_val(array))
#define Caml_ba_data_val(array) (Caml_ba_array_val(array)->data)

/* In bytes, by kind. */
extern const int caml_ba_element_size[CAML_BA_FLOAT16 + 1];

uintnat caml_ba_num_elts(const struct caml_ba_array *array);
uintnat caml_ba_byte_size(const struct caml_ba_array *array);

/* `data` is NULL for new elements. Otherwise it is memory that the stub keeps, or with
 * CAML_BA_MANAGED memory from malloc that is freed when the array and its views have died. The last
 * arguments of caml_ba_alloc_dims are intnat. */
value caml_ba_alloc(int flags, int rank, void *data, const intnat *dimensions);
value caml_ba_alloc_dims(int flags, int rank, void *data, ...);

/* In objects that were built against mlcc's first headers, Caml_ba_array_val calls this for a copy
 * of the struct that has no `proxy`. */
intnat *ml_caml_ba_describe(value block, intnat *copy);

ML_END_C

#endif
