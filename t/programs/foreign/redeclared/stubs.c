/* One function that OCaml declares with two arities. */
#include <caml/mlvalues.h>

value doubled(value number);

value doubled(value number) {
    return Val_long(2 * Long_val(number));
}
