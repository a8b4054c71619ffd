/* The trampoline: the loop that resumes frames, and what a stopping program asks of it. */
#ifndef ML_TRAMPOLINE_H
#define ML_TRAMPOLINE_H

#include "runtime/control/fiber.h"
#include "runtime/heap/heap.h"

typedef enum {
    ML_REQUEST_RETURN,  /* collect if need be, then return `word` to the top frame */
    ML_REQUEST_RAISE,   /* likewise, but raise it */
    ML_REQUEST_PERFORM, /* hand the effect `word` to the running fiber's handler */
    ML_REQUEST_COLLECT, /* the whole heap, if `word` is true */
    ML_REQUEST_STUB     /* call `stub` */
} ml_request_kind;

typedef struct {
    ml_request_kind kind;
    value word;
    value continuation; /* for an effect that an inner handler declined, or else unit */
    ml_result (*stub)(void);
} ml_stop_request;

extern ML_LOCAL ml_stop_request ml_request;

/* Whether no OCaml function has a frame on the C stack that a collection would miss. */
extern ML_LOCAL bool ml_is_stopped;

/* Starts a stop. The caller returns the result at once. */
ML_INLINE ml_result ml_stop(value *hp, ml_request_kind kind, value word) {
    ml_hp = hp;
    ml_request.kind = kind;
    ml_request.word = word;
    return ML_RESULT(0, NULL);
}

ML_INLINE ml_result ml_raising(value *hp, value exception) {
    ml_hp = hp;
    return ML_RESULT(exception, NULL);
}

/* A continuation is a block of these fields. The first is unit once it has been resumed. The
 * fibers are not values, but they are never young, so the collector passes over them. */
enum { ML_INNERMOST, ML_OUTERMOST, ML_CONTINUATION_BYTES, ML_CONTINUATION_SIZE };

/* Gives `result` to `fiber`, which is running, and goes on until control comes back to `caller`,
 * an ancestor whose newest frames are still on the C stack. Then it returns as a call from `caller`
 * would. A stop that it cannot serve passes on to the caller. */
ml_result ml_drive(ml_fiber *caller, ml_fiber *fiber, ml_result result);

/* Runs `start` on a fiber with no parent, serving every stop. Gives ML_RAISED if it raises. */
value ml_run(ml_result (*start)(value *hp));

/* Applies a closure to the `count` values at `arguments`, for any count from 1 to ML_MAX_ARITY. */
ml_result ml_apply_to(value *hp, value closure, int count, const value *arguments);

/* Notes that the frames saved so far belong to the parent of `fiber`, and that those saved next,
 * its own, are to be resumed with their result. */
void ml_mark_aside(ml_fiber *fiber);

/* Clears the globals that only carry a value from one function to the next. A major collection
 * would take them for roots. */
void ml_forget_transients(void);

/* The frames that have been saved since the stop began, newest first. */
extern ML_LOCAL ml_words ml_saved_frames;

/* Saves a frame for the stop in progress. */
void ml_save_words(const ml_site *site, const value *words);

#endif
