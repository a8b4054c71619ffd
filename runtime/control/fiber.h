/* Fibers: the stacks of frame records. The program has one, and so has each effect handler.
 *
 * A stack grows downwards and holds no pointer into itself. A small one grows by moving. A large
 * one grows by segments, so that deep recursion copies nothing. Fibers live in the old heap. */
#ifndef ML_FIBER_H
#define ML_FIBER_H

#include "runtime/heap/memory.h"
#include "runtime/program.h"

typedef struct ml_segment {
    value *start, *end; /* the memory */
    value *top;         /* the tag of the newest frame, or `end` */
    value *watermark;   /* the frames from here to the end point to nothing young */
    struct ml_segment *older;
} ml_segment;

/* The closures of a handler. Each is unit when there is nothing to do. */
enum { ML_ON_VALUE, ML_ON_EXCEPTION, ML_ON_EFFECT, ML_SHORTCUT, ML_HANDLER_PARTS };

/* Most handled computations stop only a few frames deep. The last word is spare, so that the `end`
 * of the stack does not keep the next object alive. The size of a fiber is not a power of two, or
 * all would compete for the same few lines of the cache. */
enum { ML_FIBER_INLINE_WORDS = 14 };

typedef struct ml_fiber {
    ml_segment stack;
    struct ml_fiber *parent; /* NULL for the program's own, and for a callback's */
    value handler[ML_HANDLER_PARTS];
    size_t bytes; /* of the fiber and all its segments */
    /* While a stop unwinds the frames that its handler was running aside: one more than the number
     * of saved words that are not this fiber's. Otherwise zero. */
    uint32_t aside_mark;
    bool is_dirty;  /* it has run since the last minor collection */
    bool is_soiled; /* and before that, since the last major one: it has dead frames */
    value inline_words[ML_FIBER_INLINE_WORDS];
} ml_fiber;

/* The running fiber, and the bytes of it and its ancestors. */
extern ML_LOCAL ml_fiber *ml_running;
extern ML_LOCAL size_t ml_running_bytes;

typedef struct {
    ml_words dirty, soiled;
    ml_fiber *idle;   /* linked by `parent` */
    ml_segment spare; /* the last to be given up, kept for a stack that hovers at a boundary */
} ml_fiber_keeping;

extern ML_LOCAL ml_fiber_keeping ml_fiber_lists;

/* An empty fiber with no parent, whose handler the caller sets. */
ml_fiber *ml_fiber_make(void);

/* Takes back a fiber that is empty and has finished. */
void ml_fiber_release(ml_fiber *fiber);

/* A copy of one fiber, with no parent. */
ml_fiber *ml_fiber_clone(const ml_fiber *fiber);

void ml_fiber_mark_dirty(ml_fiber *fiber);

ML_INLINE void ml_switch_to(ml_fiber *fiber) {
    ml_running = fiber;
    if (ML_UNLIKELY(!fiber->is_dirty))
        ml_fiber_mark_dirty(fiber);
}

/* Makes room for `count` more words on a fiber that is running or is an ancestor of that one. */
void ml_fiber_grow(ml_fiber *fiber, size_t count);

/* Goes back to the segment before an empty one. False if there is none. */
bool ml_fiber_shrink(ml_fiber *fiber);

ML_INLINE size_t ml_frame_words(const ml_site *site) {
    return 1 + (size_t)site->scanned + site->raw;
}

/* For the collector: promotes what the dirty fibers hold. */
void ml_promote_fibers(void);

/* For the collector: clears the frames that have returned, and drops the fibers and the segment
 * that were kept for reuse. */
void ml_trim_fibers(void);

/* For the collector: the fibers that the two functions above will touch, alive or not. */
void ml_visit_listed_fibers(void (*visit)(value *fibers, size_t count));

#endif
