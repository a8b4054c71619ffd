/* The places that the latest exception has passed, innermost first. Both hosts record them.
 *
 * A place is text that lives as long as the program, such as
 *     Main.f in file "main.ml", line 3, characters 2-9
 * with one more line for each call that was inlined around it. */
#ifndef ML_BACKTRACE_H
#define ML_BACKTRACE_H

#include "runtime/value.h"

enum { ML_TRACE_CAPACITY = 256 };

typedef struct {
    const char *place;
    size_t repeats; /* how many times more the same place followed */
} ml_trace_entry;

typedef struct {
    size_t count; /* the entries beyond the capacity are counted but not kept */
    ml_trace_entry entries[ML_TRACE_CAPACITY + 1];
} ml_trace_log;

extern ml_trace_log ml_trace;

ML_INLINE void ml_trace_start(const char *place) {
    ml_trace.count = 1;
    ml_trace.entries[0].place = place;
    ml_trace.entries[0].repeats = 0;
}

/* A NULL place is left out. */
void ml_trace_add(const char *place);

#endif
