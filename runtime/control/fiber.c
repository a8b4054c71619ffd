/* Making, growing, copying and scanning fibers. */
#include "runtime/control/fiber.h"

#include "runtime/heap/heap.h"

/* A stack of this many words stops moving and starts a new segment. */
enum { FIBER_SEGMENT_WORDS = 64 << 10 };

ML_LOCAL ml_fiber *ml_running;
ML_LOCAL size_t ml_running_bytes;
ML_LOCAL ml_fiber_keeping ml_fiber_lists;

static size_t segment_bytes(const ml_segment *segment) {
    return (size_t)(segment->end - segment->start) * sizeof(value);
}

static ml_segment segment_in(value *memory, size_t words) {
    value *end = memory + words - 1;
    return (ml_segment){memory, end, end, end, NULL};
}

static ml_segment segment_make(size_t words) {
    ml_charge(words * sizeof(value));
    return segment_in(ml_old_allocate(words * sizeof(value), false), words);
}

/* Boehm GC scans a whole segment, and would keep what the frames that have returned pointed to. */
static void segment_wipe(const ml_segment *segment) {
    memset(segment->start, 0, (size_t)(segment->top - segment->start) * sizeof(value));
}

/* Copies the frames of `from` into an empty segment. They will all be scanned again. */
static void segment_fill(ml_segment *segment, const ml_segment *from) {
    size_t used = (size_t)(from->end - from->top);
    segment->top = segment->end - used;
    memcpy(segment->top, from->top, used * sizeof(value));
}

ml_fiber *ml_fiber_make(void) {
    ml_fiber *fiber = ml_fiber_lists.idle;
    if (fiber != NULL) {
        ml_fiber_lists.idle = fiber->parent;
        fiber->parent = NULL;
        return fiber;
    }
    fiber = ml_old_allocate(sizeof *fiber, false);
    fiber->stack = segment_in(fiber->inline_words, ML_FIBER_INLINE_WORDS);
    fiber->bytes = sizeof *fiber + segment_bytes(&fiber->stack);
    ml_charge(sizeof *fiber);
    return fiber;
}

void ml_fiber_release(ml_fiber *fiber) {
    fiber->parent = ml_fiber_lists.idle;
    ml_fiber_lists.idle = fiber;
}

void ml_fiber_mark_dirty(ml_fiber *fiber) {
    fiber->is_dirty = true;
    ml_words_push(&ml_fiber_lists.dirty, (value)fiber);
}

ml_fiber *ml_fiber_clone(const ml_fiber *fiber) {
    ml_fiber *copy = ml_fiber_make();
    memcpy(copy->handler, fiber->handler, sizeof copy->handler);
    copy->bytes = sizeof *copy;
    ml_segment *segment = &copy->stack;
    for (const ml_segment *from = &fiber->stack; from != NULL; from = from->older) {
        if (from->end - from->top > segment->end - segment->start)
            *segment = segment_make((size_t)(from->end - from->top) + ML_FIBER_INLINE_WORDS);
        segment->watermark = segment->end;
        if (from->top != from->end)
            segment_fill(segment, from);
        copy->bytes += segment_bytes(segment);
        if (from->older != NULL)
            segment = segment->older = ml_old_allocate(sizeof *segment, false);
    }
    if (!copy->is_dirty)
        ml_fiber_mark_dirty(copy);
    return copy;
}

static void fiber_resize(ml_fiber *fiber, size_t added, size_t removed) {
    fiber->bytes += added - removed;
    ml_running_bytes += added - removed;
}

void ml_fiber_grow(ml_fiber *fiber, size_t count) {
    ml_segment old = fiber->stack;
    size_t used = (size_t)(old.end - old.top);
    if (used < FIBER_SEGMENT_WORDS / 2) {
        fiber->stack = segment_make(2 * (used + count) + 2);
        segment_fill(&fiber->stack, &old);
        fiber->stack.older = old.older;
        /* Boehm GC would go on seeing the frames that have moved out. */
        memset(fiber->inline_words, 0, sizeof fiber->inline_words);
        fiber_resize(fiber, segment_bytes(&fiber->stack), segment_bytes(&old));
        return;
    }
    if (segment_bytes(&ml_fiber_lists.spare) >= count * sizeof(value))
        fiber->stack = ml_fiber_lists.spare;
    else
        fiber->stack = segment_make(count + FIBER_SEGMENT_WORDS);
    ml_fiber_lists.spare = (ml_segment){0};
    segment_wipe(&old);
    fiber->stack.older = ml_old_allocate(sizeof old, false);
    *fiber->stack.older = old;
    fiber_resize(fiber, segment_bytes(&fiber->stack), 0);
}

bool ml_fiber_shrink(ml_fiber *fiber) {
    if (fiber->stack.older == NULL)
        return false;
    ml_fiber_lists.spare = fiber->stack;
    ml_fiber_lists.spare.watermark = ml_fiber_lists.spare.end;
    fiber->stack = *fiber->stack.older;
    fiber_resize(fiber, 0, segment_bytes(&ml_fiber_lists.spare));
    return true;
}

/* False if the segment had a clean frame, below which all are clean. */
static bool promote_segment(ml_segment *segment) {
    value *clean = segment->watermark > segment->top ? segment->watermark : segment->top;
    for (value *frame = segment->top; frame < clean;) {
        const ml_site *site = (const ml_site *)frame[0];
        ml_promote_roots(frame + 1, site->scanned);
        frame += ml_frame_words(site);
    }
    segment->watermark = segment->top;
    return clean == segment->end;
}

void ml_promote_fibers(void) {
    for (size_t i = 0; i < ml_fiber_lists.dirty.count; i++) {
        ml_fiber *fiber = (ml_fiber *)ml_fiber_lists.dirty.words[i];
        fiber->is_dirty = false;
        if (!fiber->is_soiled)
            ml_words_push(&ml_fiber_lists.soiled, (value)fiber);
        fiber->is_soiled = true;
        ml_promote_roots(fiber->handler, ML_HANDLER_PARTS);
        ml_segment *segment = &fiber->stack;
        while (segment != NULL && promote_segment(segment))
            segment = segment->older;
    }
    ml_fiber_lists.dirty.count = 0;
    if (ml_running != NULL)
        ml_fiber_mark_dirty(ml_running);
}

void ml_trim_fibers(void) {
    ml_fiber_lists.idle = NULL;
    ml_fiber_lists.spare = (ml_segment){0};
    for (size_t i = 0; i < ml_fiber_lists.soiled.count; i++) {
        ml_fiber *fiber = (ml_fiber *)ml_fiber_lists.soiled.words[i];
        fiber->is_soiled = false;
        segment_wipe(&fiber->stack);
    }
    ml_fiber_lists.soiled.count = 0;
    ml_words_trim(&ml_fiber_lists.soiled);
    ml_words_trim(&ml_fiber_lists.dirty);
}

void ml_visit_listed_fibers(void (*visit)(value *fibers, size_t count)) {
    visit(ml_fiber_lists.dirty.words, ml_fiber_lists.dirty.count);
    visit(ml_fiber_lists.soiled.words, ml_fiber_lists.soiled.count);
}
