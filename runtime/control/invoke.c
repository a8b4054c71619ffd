/* Calling a function with arguments from an array, which is how the trampoline enters one. */
#include "runtime/program.h"

ML_LOCAL value ml_extra[ML_MAX_PARAMETERS];

ml_result ml_invoke0(ml_code code, value *hp, const value *a) {
    (void)a;
    return ((ml_result(*)(value *))code)(hp);
}

ml_result ml_invoke1(ml_code code, value *hp, const value *a) {
    return ((ml_result(*)(value *, value))code)(hp, a[0]);
}

ml_result ml_invoke2(ml_code code, value *hp, const value *a) {
    return ((ml_code1 *)code)(hp, a[0], a[1]);
}

ml_result ml_invoke3(ml_code code, value *hp, const value *a) {
    return ((ml_code2 *)code)(hp, a[0], a[1], a[2]);
}

ml_result ml_invoke4(ml_code code, value *hp, const value *a) {
    return ((ml_code3 *)code)(hp, a[0], a[1], a[2], a[3]);
}

ml_result ml_invoke5(ml_code code, value *hp, const value *a) {
    return ((ml_code4 *)code)(hp, a[0], a[1], a[2], a[3], a[4]);
}

ml_result ml_invoke6(ml_code code, value *hp, const value *a) {
    ml_extra[0] = a[4];
    return ((ml_code5 *)code)(hp, a[0], a[1], a[2], a[3], a[5]);
}

ml_result ml_invoke7(ml_code code, value *hp, const value *a) {
    ml_extra[0] = a[4];
    ml_extra[1] = a[5];
    return ((ml_code6 *)code)(hp, a[0], a[1], a[2], a[3], a[6]);
}
