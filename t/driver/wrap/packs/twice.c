/* A stub that is compiled against OCaml's own headers. */
#include <caml/memory.h>

value twice(value number) {
    CAMLparam1(number);
    CAMLreturn(Val_long(2 * Long_val(number)));
}
