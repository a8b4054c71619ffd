/* The places that the latest exception has passed, innermost first. Both hosts record them.
 *
 * A place is text that lives as long as the program, such as
 *     Main.f in file "main.ml", line 3, characters 2-9
 * with one more line for each call that was inlined around it. In a compiled program it is an
 * address that stands for such text; see ml_places. It becomes a message only on demand. */
#ifndef ML_BACKTRACE_H
#define ML_BACKTRACE_H

#include "runtime/bounds.h"
#include "runtime/value.h"

enum { ML_TRACE_CAPACITY = 256 };

typedef struct {
    const char *place;
    size_t repeats; /* how many times more the same place followed */
} ml_trace_entry;

typedef struct {
    const char *origin; /* the place of the raise, or NULL */
    ml_trace_entry *newest;
    bool is_wanted; /* the program has asked for backtraces */
    char *restored; /* the text given to ml_backtrace_restore, which stands as the origin */
    /* The first has no place, and the last only counts what did not fit. */
    ml_trace_entry entries[ML_TRACE_CAPACITY + 2];
} ml_trace_log;

extern ML_LOCAL ml_trace_log ml_trace;

/* The places of one C file are the addresses of `count` bytes. Each row describes the next
 * ML_PLACES_PER_ROW of them, and has a space after each.
 *
 * A line of a place is four numbers: the index of its title, which is its text up to the end of the
 * file's name; its line; its first column; and its length. A number is in base ML_PLACE_BASE, least
 * digit first. The digits are the small letters, and the last one is a capital. */
typedef struct {
    const char *bytes;
    size_t count;
    const char *const *rows;
} ml_places;

/* A compiled program calls this first. `files` ends with one whose `bytes` is NULL. */
void ml_trace_use(const ml_places *files, const char *const *titles);

/* Reads OCAMLRUNPARAM. A host calls it before the program starts. */
void ml_trace_prepare(void);

/* For a switch between threads, each of which has its own. */
void ml_trace_copy(ml_trace_log *target, const ml_trace_log *source);

/* For a raise, whose place may be NULL. */
ML_INLINE void ml_trace_start(const char *place) {
    ml_trace.origin = place;
    ml_trace.newest = ml_trace.entries;
}

/* For a re-raise. It starts the trace afresh, unless backtraces are wanted. */
void ml_trace_again(const char *place);

/* For a frame that the exception leaves. A NULL place is left out. */
ML_INLINE void ml_trace_add(const char *place) {
    ml_trace_entry *newest = ml_trace.newest;
    if (place == NULL)
        return;
    if (newest->place == place || newest == &ml_trace.entries[ML_TRACE_CAPACITY + 1])
        newest->repeats++;
    else
        *(ml_trace.newest = newest + 1) = (ml_trace_entry){place, 0};
}

/* For the frame that catches. It is listed only if backtraces are wanted, to keep catching cheap.
 */
void ml_trace_add_catch(const char *place);
#define ML_TRACE_CATCH(place) \
    (ML_UNLIKELY(ml_trace.is_wanted) ? ml_trace_add_catch(place) : (void)0)

#endif
