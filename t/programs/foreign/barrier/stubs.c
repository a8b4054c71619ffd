/* A C frame to put between a perform and its handler. */
#include <caml/callback.h>

value test_through_c(value action) {
    return caml_callback(action, Val_unit);
}
