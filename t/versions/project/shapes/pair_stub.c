/* A stub that is compiled against OCaml's own headers, and whose roots must survive a collection.
 */
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>

value words_twice(value text) {
    CAMLparam1(text);
    CAMLlocal2(copy, pair);
    copy = caml_copy_string("copy");
    caml_callback(*caml_named_value("collect"), Val_unit);
    pair = caml_alloc_tuple(2);
    Store_field(pair, 0, text);
    Store_field(pair, 1, copy);
    CAMLreturn(pair);
}
