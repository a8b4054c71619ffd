/* A stub that reads a bigarray through the declarations of mlcc's first headers. */
#include <stdint.h>
struct description {
    double *data;
    intptr_t num_dims, flags, dim[16];
};
struct description *ml_caml_ba_describe(intptr_t block, struct description *description);
uintptr_t caml_ba_num_elts(const struct description *description);
intptr_t caml_copy_double(double number);
intptr_t last(intptr_t block) {
    struct description *array = ml_caml_ba_describe(block, &(struct description){0});
    return caml_copy_double(array->data[caml_ba_num_elts(array) - 1] + 10 * array->dim[1]);
}
