/* What the primitives of Unix share.
 *
 * They never raise. One that fails gives the negated errno as an integer, whatever it gives on
 * success, and unix.ml turns that into Unix_error. It has also refused any string with a NUL. */
#ifndef ML_UNIX_H
#define ML_UNIX_H

#include "runtime/primitives/posix.h"

#include <errno.h>
#include <sys/time.h>
#include <time.h>

#include "runtime/primitives/absent.h"
#include "runtime/primitives/blocking.h"
#include "runtime/primitives/common.h"

#define ML_C_INT(integer) ((int)ML_UNTAG(integer))
#define ML_C_SIZE(integer) ((size_t)ML_UNTAG(integer))

/* The result of a system call, which is negative on failure. */
ML_INLINE value ml_unix_result(intptr_t result) {
    return ML_INT(result < 0 ? -errno : result);
}

/* The number that a Unix.error stands for. */
int ml_unix_errno(value error);

/* Times beyond 30 million years, and NaN, are cut to that. */
ML_INLINE struct timespec ml_unix_timespec(double seconds) {
    double bounded = seconds < -1e15 ? -1e15 : seconds < 1e15 ? seconds : 1e15;
    time_t whole = (time_t)bounded - ((double)(time_t)bounded > bounded);
    return (struct timespec){whole, (long)((bounded - (double)whole) * 1e9)};
}

/* Rounds up, so that a short time does not become none. */
ML_INLINE struct timeval ml_unix_timeval(double seconds) {
    struct timespec time = ml_unix_timespec(seconds > 0 ? seconds + 999e-9 : seconds);
    return (struct timeval){time.tv_sec, time.tv_nsec / 1000};
}

ML_INLINE double ml_unix_seconds(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

#endif
