/* The primitives of Unix for clocks, timers and dates. */
#include "runtime/primitives/unix/unix.h"

#include <sys/resource.h>
#include <unistd.h>

double ml_unix_now(value unit) {
    struct timeval now = {0};
    (void)unit;
    gettimeofday(&now, NULL);
    return ml_unix_seconds(now);
}

value ml_unix_times(value unit) {
    struct rusage own = {0}, children = {0};
    (void)unit;
    getrusage(RUSAGE_SELF, &own);
    getrusage(RUSAGE_CHILDREN, &children);
    const double times[] = {ml_unix_seconds(own.ru_utime), ml_unix_seconds(own.ru_stime),
                            ml_unix_seconds(children.ru_utime), ml_unix_seconds(children.ru_stime)};
    return ml_copy_words(times, sizeof times, ML_FLOAT_ARRAY_TAG);
}

/* Gives the time that remains if a signal interrupts it. */
value ml_unix_sleep(value seconds) {
    struct timespec time = ml_unix_timespec(ML_FLOAT(seconds));
    ml_block();
    bool is_over = ml_unblocked(nanosleep(&time, &time)) == 0 || errno != EINTR;
    return ml_box_float(is_over ? 0 : (double)time.tv_sec + (double)time.tv_nsec / 1e9);
}

/* Gives the state of the timer, and then changes it if the option holds a new one. */
value ml_unix_timer(value timer, value change) {
    static const int timers[] = {ITIMER_REAL, ITIMER_VIRTUAL, ITIMER_PROF};
    struct itimerval before;
    int result;
    if (ML_IS_INT(change)) {
        result = getitimer(timers[ML_UNTAG(timer)], &before);
    } else {
        value state = ML_FIELD(change, 0);
        struct itimerval after;
        after.it_interval = ml_unix_timeval(ML_FLOAT_FIELD(state, 0));
        after.it_value = ml_unix_timeval(ML_FLOAT_FIELD(state, 1));
        result = setitimer(timers[ML_UNTAG(timer)], &after, &before);
    }
    if (result < 0)
        return ml_unix_result(result);
    const double times[] = {ml_unix_seconds(before.it_interval), ml_unix_seconds(before.it_value)};
    return ml_copy_words(times, sizeof times, ML_FLOAT_ARRAY_TAG);
}

value ml_unix_alarm(value seconds) {
    return ml_unix_result((intptr_t)alarm((unsigned)ML_UNTAG(seconds)));
}

static value unix_date(const struct tm *date) {
    const value fields[] = {
        ML_INT(date->tm_sec),  ML_INT(date->tm_min),  ML_INT(date->tm_hour),
        ML_INT(date->tm_mday), ML_INT(date->tm_mon),  ML_INT(date->tm_year),
        ML_INT(date->tm_wday), ML_INT(date->tm_yday), ML_BOOL(date->tm_isdst > 0)};
    return ml_copy_words(fields, sizeof fields, 0);
}

value ml_unix_date(double seconds, value is_local) {
    struct tm date;
    if (!(seconds > -0x1p62 && seconds < 0x1p62))
        return ML_INT(-EINVAL);
    time_t time = (time_t)seconds;
    tzset();
    if (!(is_local == ML_TRUE ? localtime_r(&time, &date) : gmtime_r(&time, &date)))
        return ML_INT(-EINVAL);
    return unix_date(&date);
}

value ml_unix_mktime(value record) {
    struct tm date = {.tm_sec = ML_C_INT(ML_FIELD(record, 0)),
                      .tm_min = ML_C_INT(ML_FIELD(record, 1)),
                      .tm_hour = ML_C_INT(ML_FIELD(record, 2)),
                      .tm_mday = ML_C_INT(ML_FIELD(record, 3)),
                      .tm_mon = ML_C_INT(ML_FIELD(record, 4)),
                      .tm_year = ML_C_INT(ML_FIELD(record, 5)),
                      .tm_isdst = -1};
    time_t time = mktime(&date);
    return time == -1 ? ML_INT(-ERANGE) : ml_pair(ml_box_float((double)time), unix_date(&date));
}
