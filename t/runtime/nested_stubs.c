/* The C half of nested.ml. */
#include <caml/callback.h>

value call_back(value function, value argument) {
    return Val_long(Long_val(caml_callback(function, argument)));
}
