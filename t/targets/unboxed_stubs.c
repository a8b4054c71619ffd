#include <caml/bigarray.h>
#include <caml/mlvalues.h>

double mix(int32_t a, double b, intnat c, int64_t d, intnat e) {
    return a + b + (double)c + (double)d + (double)e;
}

int64_t shift(int64_t number, intnat count) {
    return number << count;
}

intnat negate(intnat number) {
    return -number;
}

intnat halve(intnat number) {
    return number / 2;
}

value aligned(value array) {
    return Val_bool((uintnat)Caml_ba_data_val(array) % sizeof(double) == 0);
}
