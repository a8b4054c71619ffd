/* The trampoline. It gives each result to the newest frame of the running fiber, and moves between
 * fibers when one performs an effect or ends. */
#include "runtime/control/trampoline.h"

ML_LOCAL ml_stop_request ml_request;
ML_LOCAL const value *ml_frame;
ML_LOCAL ml_result ml_resumed;

/* What a function gets as arguments when it is resumed in its middle. */
static const value no_arguments[ML_MAX_PARAMETERS * ML_FLOAT_WORDS];

void ml_forget_transients(void) {
    memset(ml_extra, 0, sizeof ml_extra);
    ml_frame = NULL;
    ml_resumed = ML_RESULT(ML_UNIT, NULL);
    ml_pending = ml_request.continuation = ML_UNIT;
}

void ml_mark_aside(ml_fiber *fiber) {
    fiber->aside_mark = (uint32_t)ml_saved_frames.count + 1;
}

/* Moves all but the first `kept` saved words to the fiber. */
ML_INLINE void push_saved_frames(ml_fiber *fiber, size_t kept) {
    size_t count = ml_saved_frames.count - kept;
    ml_segment *stack = &fiber->stack;
    if (count == 0)
        return;
    if (ML_UNLIKELY((size_t)(stack->top - stack->start) < count))
        ml_fiber_grow(fiber, count);
    if (ML_UNLIKELY(!fiber->is_dirty))
        ml_fiber_mark_dirty(fiber);
    if (stack->watermark < stack->top)
        stack->watermark = stack->top;
    value *top = stack->top -= count;
    const value *saved = ml_saved_frames.words + kept;
    for (size_t i = 0; i < count; i++)
        top[i] = saved[i];
    ml_saved_frames.count = kept;
}

/* False if no frame of the segment handles exceptions. */
static bool pop_to_handler(ml_segment *stack) {
    while (stack->top != stack->end) {
        const ml_site *site = (const ml_site *)stack->top[0];
        if (site->flags & ML_SITE_HANDLES) {
            ML_TRACE_CATCH(site->place);
            return true;
        }
        ml_trace_add(site->place);
        stack->top += ml_frame_words(site);
    }
    return false;
}

ML_INLINE ml_result resume_top_frame(ml_fiber *fiber, ml_result result) {
    if (ML_UNWINDING(result) && !pop_to_handler(&fiber->stack))
        return result;
    const value *frame = fiber->stack.top;
    const ml_site *site = (const ml_site *)frame[0];
    fiber->stack.top += ml_frame_words(site);
    ml_frame = frame + 1;
    ml_resumed = result;
    if (site->index == 0 && !(site->flags & ML_SITE_TESTS_STACK))
        return site->invoke(site->code, ML_HP(result), frame + 1);
    /* See ML_REENTER. */
    ml_stack_limit = UINTPTR_MAX;
    return site->invoke(site->code, (value *)(ml_word)site->index,
                        site->index == 0 ? frame + 1 : no_arguments);
}

/* Adds the fiber to a continuation, or makes one of it if that is unit. */
ML_INLINE value capture_fiber(ml_fiber *fiber, value continuation) {
    if (continuation == ML_UNIT) {
        value *hp = ml_hp;
        if (ML_HEAP_FULL(hp)) {
            continuation = ml_alloc(ML_CONTINUATION_SIZE, ML_CONTINUATION_TAG);
        } else {
            continuation = ML_NEW(ML_CONTINUATION_SIZE, ML_CONTINUATION_TAG);
            ml_hp = hp;
        }
        ML_FIELD(continuation, ML_INNERMOST) = (value)fiber;
        ML_FIELD(continuation, ML_CONTINUATION_BYTES) = ML_INT(0);
    } else {
        ((ml_fiber *)ML_FIELD(continuation, ML_OUTERMOST))->parent = fiber;
    }
    ML_FIELD(continuation, ML_OUTERMOST) = (value)fiber;
    ML_FIELD(continuation, ML_CONTINUATION_BYTES) += (value)(2 * fiber->bytes);
    return continuation;
}

ML_INLINE ml_fiber *detach_fiber(ml_fiber *fiber) {
    ml_fiber *parent = fiber->parent;
    fiber->parent = NULL;
    ml_running_bytes -= fiber->bytes;
    return parent;
}

ML_INLINE ml_fiber *leave_fiber(ml_fiber *fiber) {
    ml_switch_to(fiber->parent);
    return detach_fiber(fiber);
}

static ml_result continue_with_result(ml_code code, value *hp, const value *frame) {
    (void)code;
    return ml_control_continue(hp, frame[0], ML_WORD(ml_resumed));
}

/* A stop has caught a handler running aside. The fiber becomes a continuation after all, and the
 * handler's frames get one beneath them that resumes it. */
static ml_fiber *suspend_beside_handler(ml_fiber *fiber) {
    static const ml_site site = {continue_with_result, NULL, 0, 1, 0, 0, NULL};
    push_saved_frames(fiber, fiber->aside_mark - 1);
    fiber->aside_mark = 0;
    value continuation = capture_fiber(fiber, ML_UNIT);
    ml_save_words(&site, &continuation);
    return detach_fiber(fiber);
}

/* Runs the handler's case for the value or the exception with which a fiber ended. */
ML_INLINE ml_result run_last_case(value closure, ml_result result) {
    if (closure == ML_UNIT)
        return result;
    return ML_ENTRY(1, closure)(ML_HP(result) != NULL ? ML_HP(result) : ml_hp, ML_WORD(result),
                                closure);
}

ml_result ml_drive(ml_fiber *caller, ml_fiber *fiber, ml_result result) {
    for (;;) {
        bool has_stopped = ML_HP(result) == NULL && ML_WORD(result) == 0;
        if (has_stopped && ML_UNLIKELY(fiber->aside_mark != 0)) {
            fiber = suspend_beside_handler(fiber);
            if (fiber == caller)
                return result;
        } else if (has_stopped) {
            push_saved_frames(fiber, 0);
            if (ml_request.kind != ML_REQUEST_PERFORM)
                return result;
            value continuation = capture_fiber(fiber, ml_request.continuation);
            value on_effect = fiber->handler[ML_ON_EFFECT];
            fiber = leave_fiber(fiber);
            if (fiber == caller)
                return ML_CODE(2, on_effect)(ml_hp, ml_request.word, continuation, on_effect);
            result = ML_CODE(2, on_effect)(ml_hp, ml_request.word, continuation, on_effect);
        } else if (ML_HEAP_FULL(ML_HP(result)) && ML_HP(result) != NULL) {
            return ml_stop(ML_HP(result), ML_REQUEST_RETURN, ML_WORD(result));
        } else if (ML_UNWINDING(result) && ML_HEAP_FULL(ml_hp)) {
            return ml_stop(ml_hp, ML_REQUEST_RAISE, ML_WORD(result));
        } else if (fiber->stack.top != fiber->stack.end) {
            result = resume_top_frame(fiber, result);
        } else if (fiber->stack.older != NULL) {
            ml_fiber_shrink(fiber);
        } else if (fiber->parent == NULL) {
            return result;
        } else {
            ml_fiber *finished = fiber;
            value closure = fiber->handler[ML_HP(result) != NULL ? ML_ON_VALUE : ML_ON_EXCEPTION];
            fiber = leave_fiber(fiber);
            ml_fiber_release(finished);
            if (fiber == caller)
                return run_last_case(closure, result);
            result = run_last_case(closure, result);
        }
    }
}
