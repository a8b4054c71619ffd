/* Bigarrays as stubs see them. */
#include "runtime/caml/bigarray.h"

#include <gc.h>
#include <stdarg.h>
#include <stdlib.h>

#include "runtime/caml/alloc.h"
#include "runtime/caml/fail.h"
#include "runtime/caml/memory.h"
#include "runtime/primitives.h"
#include "runtime/primitives/data/bigarray.h"

_Static_assert((int)CAML_BA_FLOAT16 == ML_ELEMENT_FLOAT16 &&
                   (int)CAML_BA_MAX_NUM_DIMS == ML_BIGARRAY_MAX_RANK,
               "stubs and the library number the kinds alike");

_Static_assert(offsetof(struct caml_ba_array, dim) == offsetof(ml_bigarray, dimensions),
               "stubs and the library see the same members");

const int caml_ba_element_size[CAML_BA_FLOAT16 + 1] = {
    4, 8, 1, 1, 2, 2, 4, 8, sizeof(value), sizeof(value), 8, 16, 1, 2};

/* Where the dimensions start in the copy that ml_caml_ba_describe makes. */
enum { COPIED_DIMENSIONS = offsetof(struct caml_ba_array, proxy) / sizeof(intnat) };

intnat *ml_caml_ba_describe(value block, intnat *copy) {
    const ml_bigarray *array = ML_BIGARRAY(block);
    memcpy(copy, array, COPIED_DIMENSIONS * sizeof(intnat));
    memcpy(copy + COPIED_DIMENSIONS, array->dimensions, (size_t)array->rank * sizeof(intnat));
    return copy;
}

/* Such a copy has a dimension in place of the proxy, which is always an address in the heap. */
uintnat caml_ba_num_elts(const struct caml_ba_array *array) {
    bool is_copy = array->num_dims > 0 && GC_base(array->proxy) == NULL;
    const intnat *dimensions = is_copy ? (const intnat *)array + COPIED_DIMENSIONS : array->dim;
    uintnat count = 1;
    for (int i = 0; i < array->num_dims; i++)
        count *= (uintnat)dimensions[i];
    return count;
}

uintnat caml_ba_byte_size(const struct caml_ba_array *array) {
    return caml_ba_num_elts(array) *
           (uintnat)caml_ba_element_size[array->flags & CAML_BA_KIND_MASK];
}

static void free_managed_elements(void *start, size_t bytes) {
    (void)bytes;
    free(start);
}

/* Stubs also make views, of the elements of another bigarray. */
static value owner_of_elements(void *data, int flags) {
    value *header = GC_base(data);
    if (header != NULL)
        return (value)(header + 1);
    if ((flags & CAML_BA_MANAGED_MASK) == CAML_BA_MANAGED)
        return ml_bigarray_owner(free_managed_elements, data, 0);
    return ml_alloc_fixed(1, Abstract_tag);
}

value caml_ba_alloc(int flags, int rank, void *data, const intnat *dimensions) {
    value kind = Val_int(flags & CAML_BA_KIND_MASK), layout = Val_bool(flags & CAML_BA_LAYOUT_MASK);
    if (rank < 0 || rank > CAML_BA_MAX_NUM_DIMS)
        caml_invalid_argument("caml_ba_alloc: bad number of dimensions");
    value sizes = caml_alloc_tuple((mlsize_t)rank);
    for (int i = 0; i < rank; i++)
        Field(sizes, i) = Val_long(dimensions[i]);
    if (data == NULL)
        return ml_caml_checked(ml_bigarray_make(kind, layout, sizes));
    value block = ml_bigarray_over(owner_of_elements(data, flags), data, kind, layout, sizes);
    if ((flags & CAML_BA_MANAGED_MASK) == CAML_BA_MANAGED)
        caml_alloc_dependent_memory(ml_bigarray_bytes(ML_BIGARRAY(block)));
    return block;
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
