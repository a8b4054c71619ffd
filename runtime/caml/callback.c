/* Calling OCaml closures from C. */
#include "runtime/caml/callback.h"

#include "runtime/caml/fail.h"
#include "runtime/control/foreign.h"

/* internal_object.mli gives the layout of objects. The compiler lists the hash of each label. */
value caml_get_public_method(value object, value hash) {
    const value *hashes = caml_named_value("Internal_object.hashes");
    value methods = Field(object, 0);
    for (mlsize_t label = 0; hashes != NULL && label < Wosize_val(*hashes); label++)
        if (Field(*hashes, label) == hash) {
            /* Internal_object.seal describes the table. */
            uintnat product = (uintnat)label * (uintnat)Long_val(Field(methods, 0)) << 1;
            value method = Field(methods, 2 + (product >> 1 >> Long_val(Field(methods, 1))));
            return Is_block(method) ? method : 0;
        }
    return 0;
}

value caml_callbackN(value closure, int count, value *arguments) {
    return ml_caml_checked(ml_callback(closure, count, arguments));
}

value caml_callback(value closure, value argument) {
    return caml_callbackN(closure, 1, &argument);
}

value caml_callback2(value closure, value first, value second) {
    return caml_callbackN(closure, 2, (value[]){first, second});
}

value caml_callback3(value closure, value first, value second, value third) {
    return caml_callbackN(closure, 3, (value[]){first, second, third});
}

value caml_callbackN_exn(value closure, int count, value *arguments) {
    return ml_caml_marked(ml_callback(closure, count, arguments));
}

value caml_callback_exn(value closure, value argument) {
    return caml_callbackN_exn(closure, 1, &argument);
}

value caml_callback2_exn(value closure, value first, value second) {
    return caml_callbackN_exn(closure, 2, (value[]){first, second});
}

value caml_callback3_exn(value closure, value first, value second, value third) {
    return caml_callbackN_exn(closure, 3, (value[]){first, second, third});
}
