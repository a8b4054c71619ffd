#include <caml/alloc.h>
#include <caml/weak.h>

value caml_gc_full_major(value unit);

/* Whether the content of `cell` dies once the cell no longer holds it. */
value content_dies(value cell) {
    CAMLparam1(cell);
    CAMLlocal1(table);
    table = caml_weak_array_create(1);
    caml_weak_array_set(table, 0, Field(cell, 0));
    Store_field(cell, 0, caml_alloc_some(Val_int(0)));
    caml_gc_full_major(Val_unit);
    CAMLreturn(Val_bool(!caml_weak_array_check(table, 0)));
}

static int finalised;

static void count(value block) {
    (void)block;
    finalised++;
}

value resource(value unit) {
    (void)unit;
    return caml_alloc_final(1, count, 0, 1);
}

value finalised_after_collection(value unit) {
    caml_gc_full_major(unit);
    return Val_int(finalised);
}
