/* Bigarrays as stubs see them. */
#include "runtime/caml/bigarray.h"

#include <stdarg.h>

#include "runtime/caml/alloc.h"
#include "runtime/caml/fail.h"
#include "runtime/primitives.h"
#include "runtime/primitives/data/bigarray.h"

_Static_assert((int)CAML_BA_FLOAT16 == ML_ELEMENT_FLOAT16 &&
                   (int)CAML_BA_MAX_NUM_DIMS == ML_BIGARRAY_MAX_RANK,
               "stubs and the library number the kinds alike");

struct caml_ba_array *ml_caml_ba_describe(value block, struct caml_ba_array *description) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    int kind = Int_val(array->kind);
    if (kind == CAML_BA_CAML_INT)
        caml_invalid_argument("a bigarray of int cannot be read from C; use nativeint");
    description->data = ml_bigarray_data(array);
    description->num_dims = (intnat)ML_BIGARRAY_RANK(block);
    description->flags =
        kind | (Bool_val(array->layout) ? CAML_BA_FORTRAN_LAYOUT : CAML_BA_C_LAYOUT);
    for (int i = 0; i < description->num_dims; i++)
        description->dim[i] = Long_val(array->dimensions[i]);
    return description;
}

uintnat caml_ba_num_elts(const struct caml_ba_array *description) {
    uintnat count = 1;
    for (int i = 0; i < description->num_dims; i++)
        count *= (uintnat)description->dim[i];
    return count;
}

uintnat caml_ba_byte_size(const struct caml_ba_array *description) {
    value width = ml_bigarray_element_bytes(Val_int(description->flags & CAML_BA_KIND_MASK));
    return caml_ba_num_elts(description) * Unsigned_long_val(width);
}

value caml_ba_alloc(int flags, int rank, void *data, const intnat *dimensions) {
    value kind = Val_int(flags & CAML_BA_KIND_MASK), layout = Val_bool(flags & CAML_BA_LAYOUT_MASK);
    if (data != NULL && kind == Val_int(CAML_BA_CAML_INT))
        caml_invalid_argument("a bigarray of int cannot wrap memory from C; use nativeint");
    if (rank < 0 || rank > CAML_BA_MAX_NUM_DIMS)
        caml_invalid_argument("caml_ba_alloc: bad number of dimensions");
    value sizes = caml_alloc_tuple((mlsize_t)rank);
    for (int i = 0; i < rank; i++)
        Field(sizes, i) = Val_long(dimensions[i]);
    return data != NULL ? ml_bigarray_over((value)data, Val_int(0), kind, layout, sizes)
                        : ml_caml_checked(ml_bigarray_make(kind, layout, sizes));
}

value caml_ba_alloc_dims(int flags, int rank, void *data, ...) {
    intnat dimensions[CAML_BA_MAX_NUM_DIMS];
    va_list arguments;
    va_start(arguments, data);
    for (int i = 0; i < rank && i < CAML_BA_MAX_NUM_DIMS; i++)
        dimensions[i] = va_arg(arguments, intnat);
    va_end(arguments);
    return caml_ba_alloc(flags, rank, data, dimensions);
}
