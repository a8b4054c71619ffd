/* The loop of Adler-32. */
#include <caml/mlvalues.h>

enum { MODULUS = 65521 };

value adler_of_string(value text) {
    long low = 1, high = 0;
    for (mlsize_t i = 0; i < caml_string_length(text); i++) {
        low = (low + Byte_u(text, i)) % MODULUS;
        high = (high + low) % MODULUS;
    }
    return Val_long(high << 16 | low);
}
