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

enum caml_ba_managed { CAML_BA_EXTERNAL };

struct caml_ba_array {
    void *data;
    intnat num_dims, flags;
    intnat dim[CAML_BA_MAX_NUM_DIMS];
};

/* Fills in `description`, and gives it. Elements of the kind CAML_BA_CAML_INT are tagged here,
 * unlike OCaml's, so such an array raises Invalid_argument. */
struct caml_ba_array *ml_caml_ba_describe(value block, struct caml_ba_array *description);

/* The description is a copy. In C it lasts until the end of the enclosing block, and in C++ until
 * the same use of the macro is evaluated again. */
#ifdef __cplusplus
#define Caml_ba_array_val(array)          \
    ml_caml_ba_describe(array, [] {       \
        static caml_ba_array description; \
        return &description;              \
    }())
#else
#define Caml_ba_array_val(array) ml_caml_ba_describe(array, &(struct caml_ba_array){0})
#endif
#define Caml_ba_data_val(array) (Caml_ba_array_val(array)->data)

uintnat caml_ba_num_elts(const struct caml_ba_array *description);
uintnat caml_ba_byte_size(const struct caml_ba_array *description);

/* `data` is NULL for new elements, or else memory that the stub keeps and frees itself. The last
 * arguments of caml_ba_alloc_dims are intnat. */
value caml_ba_alloc(int flags, int rank, void *data, const intnat *dimensions);
value caml_ba_alloc_dims(int flags, int rank, void *data, ...);

ML_END_C

#endif
