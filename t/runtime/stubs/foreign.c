/* Stubs that are compiled apart from mlcc, against its headers or against those of OCaml. */
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/threads.h>
value keep(value text, value action) {
    CAMLparam2(text, action);
    CAMLlocal1(cell);
    caml_release_runtime_system();
    caml_acquire_runtime_system();
    cell = caml_alloc_small(1, 0);
    Field(cell, 0) = Val_unit;
    caml_callback(action, Val_unit);
    Store_field(cell, 0, caml_copy_string(String_val(text)));
    caml_callback(action, Val_unit);
    CAMLreturn(Field(cell, 0));
}
value fail_inside(value text) {
    CAMLparam1(text);
    caml_failwith_value(text);
}
static int never_ordered(value left, value right) {
    (void)left, (void)right;
    caml_compare_unordered = 1;
    return 0;
}
static struct custom_operations operations = {.identifier = "unordered", .compare = never_ordered};
value unordered(value unit) {
    (void)unit;
    return caml_alloc_custom(&operations, 8, 0, 1);
}
value empty(value unit) {
    (void)unit;
    return Atom(0);
}
