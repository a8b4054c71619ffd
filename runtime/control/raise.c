/* Raising an exception, which then travels as the result of each call that it leaves. */
#include <stdio.h>
#include <stdlib.h>

#include "runtime/control/trampoline.h"

ML_LOCAL value ml_pending;

value ml_raise(value exception) {
    ml_pending = exception;
    return ML_RAISED;
}

ml_result ml_throw(value *hp, value exception, const char *place) {
    ml_trace_start(place);
    return ml_raising(hp, exception);
}

ml_result ml_rethrow(value *hp, value exception, const char *place) {
    ml_trace_again(place);
    return ml_raising(hp, exception);
}

ml_result ml_pass_on(value *hp, value exception, const char *place) {
    ml_trace_add(place);
    return ml_raising(hp, exception);
}

ml_result ml_throw_pending(const char *place) {
    return ml_throw(ml_hp, ml_pending, place);
}

_Noreturn void ml_unreachable(void) {
    fputs("Fatal error: a value does not have its type\n", stderr);
    exit(2);
}
