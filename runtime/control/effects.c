/* Effect handlers: installing one, performing, and resuming or cloning a continuation.
 *
 * Installing and resuming are C calls into a nested trampoline, so the frames of the code that does
 * either stay on the C stack. Only the frames inside the handler become records. */
#include "runtime/atomic.h"
#include "runtime/control/trampoline.h"

ml_result ml_control_handle(value *hp, value body, value on_value, value on_exception,
                            value on_effect, value shortcut) {
    ml_fiber *caller = ml_running, *fiber = ml_fiber_make();
    fiber->parent = caller;
    fiber->handler[ML_ON_VALUE] = on_value;
    fiber->handler[ML_ON_EXCEPTION] = on_exception;
    fiber->handler[ML_ON_EFFECT] = on_effect;
    fiber->handler[ML_SHORTCUT] = shortcut;
    ml_running_bytes += fiber->bytes;
    ml_switch_to(fiber);
    return ml_drive(caller, fiber, ML_CODE(1, body)(hp, ML_UNIT, body));
}

static value unhandled_exception(value **hp, value effect) {
    ml_hp = *hp;
    value exception = ml_alloc(2, 0);
    ML_FIELD(exception, 0) = ML_EXCEPTION(Unhandled);
    ML_FIELD(exception, 1) = effect;
    *hp = ml_hp;
    return exception;
}

ml_result ml_control_capture(value *hp, value effect) {
    if (ML_UNLIKELY(ml_running->parent == NULL)) {
        value exception = unhandled_exception(&hp, effect);
        return ml_throw(hp, exception, NULL);
    }
    ml_request.continuation = ML_UNIT;
    return ml_stop(hp, ML_REQUEST_PERFORM, effect);
}

ml_result ml_control_perform(value *hp, value effect) {
    value shortcut = ml_running->handler[ML_SHORTCUT];
    if (shortcut != ML_UNIT)
        return ML_CODE(1, shortcut)(hp, effect, shortcut);
    return ml_control_capture(hp, effect);
}

/* An exception must not pass through the frames of the fiber, so it becomes a stop too. */
ml_result ml_control_aside(value *hp, value body) {
    ml_fiber *fiber = ml_running;
    ml_switch_to(fiber->parent);
    ml_result result = ML_CODE(1, body)(hp, ML_UNIT, body);
    if (ML_UNWINDING(result)) {
        ml_mark_aside(fiber);
        return ML_WORD(result) != 0 ? ml_stop(ml_hp, ML_REQUEST_RAISE, ML_WORD(result)) : result;
    }
    ml_running = fiber;
    return result;
}

/* In place of the innermost fiber, while one domain reads the fibers and others must wait. */
#define CONTINUATION_IN_USE ML_INT(1)

/* Gives the innermost fiber and leaves `mark` in its place, or gives NULL if it has been resumed.
 * Of two domains that resume one continuation, only one gets it. */
ML_INLINE ml_fiber *claim_continuation(value continuation, value mark) {
    value *field = &ML_FIELD(continuation, ML_INNERMOST);
    for (;;) {
        value innermost = ml_word_load(field);
        if (ML_UNLIKELY(innermost == ML_UNIT))
            return NULL;
        if (!(ML_PARALLEL && innermost == CONTINUATION_IN_USE) &&
            ml_word_replace(field, innermost, mark))
            return (ml_fiber *)innermost;
    }
}

static ml_result refuse_second_resume(value *hp) {
    return ml_throw(hp, ML_EXCEPTION(Continuation_already_resumed), NULL);
}

ML_INLINE ml_result resume_continuation(value continuation, ml_fiber *innermost, ml_result result) {
    ml_fiber *caller = ml_running;
    ((ml_fiber *)ML_FIELD(continuation, ML_OUTERMOST))->parent = caller;
    ML_FIELD(continuation, ML_OUTERMOST) = ML_UNIT;
    ml_running_bytes += (size_t)ML_UNTAG(ML_FIELD(continuation, ML_CONTINUATION_BYTES));
    ml_switch_to(innermost);
    /* The frame that is resumed may resume another continuation at once, and so on. */
    if (ML_STACK_FULL())
        return ML_HP(result) != NULL ? ml_stop(ML_HP(result), ML_REQUEST_RETURN, ML_WORD(result))
                                     : ml_stop(ml_hp, ML_REQUEST_RAISE, ML_WORD(result));
    return ml_drive(caller, innermost, result);
}

ml_result ml_control_continue(value *hp, value continuation, value content) {
    ml_fiber *innermost = claim_continuation(continuation, ML_UNIT);
    if (innermost == NULL)
        return refuse_second_resume(hp);
    return resume_continuation(continuation, innermost, ML_RESULT(content, hp));
}

ml_result ml_control_rediscontinue(value *hp, value continuation, value exception) {
    ml_fiber *innermost = claim_continuation(continuation, ML_UNIT);
    if (innermost == NULL)
        return refuse_second_resume(hp);
    return resume_continuation(continuation, innermost, ml_raising(hp, exception));
}

ml_result ml_control_discontinue(value *hp, value continuation, value exception) {
    ml_trace_start(NULL);
    return ml_control_rediscontinue(hp, continuation, exception);
}

static void retrace_fiber(const ml_fiber *fiber, intptr_t *wanted) {
    for (const ml_segment *segment = &fiber->stack; segment != NULL; segment = segment->older) {
        for (const value *frame = segment->top; frame != segment->end && *wanted > 0;) {
            const ml_site *site = (const ml_site *)*frame;
            ml_trace_add(site->place);
            *wanted -= site->place != NULL;
            frame += ml_frame_words(site);
        }
    }
}

static ml_result retrace_running(void) {
    intptr_t wanted = ML_UNTAG(ml_request.word);
    ml_trace_start(NULL);
    for (const ml_fiber *fiber = ml_running; fiber != NULL; fiber = fiber->parent)
        retrace_fiber(fiber, &wanted);
    return ML_RESULT(ML_UNIT, ml_hp);
}

/* The running calls can be read only once a stop has made records of them. */
ml_result ml_control_callstack(value *hp, value count) {
    ml_request.stub = retrace_running;
    return ml_stop(hp, ML_REQUEST_STUB, count);
}

ml_result ml_control_retrace(value *hp, value continuation, value count) {
    ml_fiber *innermost = claim_continuation(continuation, CONTINUATION_IN_USE);
    if (innermost == NULL)
        return refuse_second_resume(hp);
    ml_trace_start(NULL);
    intptr_t wanted = ML_UNTAG(count);
    const ml_fiber *fiber = innermost;
    for (; fiber != (const ml_fiber *)ML_FIELD(continuation, ML_OUTERMOST); fiber = fiber->parent)
        retrace_fiber(fiber, &wanted);
    retrace_fiber(fiber, &wanted);
    ML_SET(ML_FIELD(continuation, ML_INNERMOST), (value)innermost);
    return ML_RESULT(ML_UNIT, hp);
}

ml_result ml_control_reperform(value *hp, value continuation, value effect) {
    if (ml_running->parent == NULL) {
        value exception = unhandled_exception(&hp, effect);
        return ml_control_discontinue(hp, continuation, exception);
    }
    ml_fiber *innermost = claim_continuation(continuation, ML_UNIT);
    if (innermost == NULL)
        return refuse_second_resume(hp);
    /* The fibers move to a new block, because this one is used up. */
    ml_hp = hp;
    value longer = ml_alloc(ML_CONTINUATION_SIZE, ML_CONTINUATION_TAG);
    ml_move_fields((value *)longer, (value *)continuation, ML_CONTINUATION_SIZE);
    ML_FIELD(longer, ML_INNERMOST) = (value)innermost;
    ML_FIELD(continuation, ML_OUTERMOST) = ML_UNIT;
    ml_request.continuation = longer;
    return ml_stop(ml_hp, ML_REQUEST_PERFORM, effect);
}

ml_result ml_control_clone(value *hp, value continuation) {
    const ml_fiber *first = claim_continuation(continuation, CONTINUATION_IN_USE), *fiber = first;
    if (first == NULL)
        return refuse_second_resume(hp);
    ml_fiber *innermost = ml_fiber_clone(fiber), *outermost = innermost;
    size_t bytes = innermost->bytes;
    while (fiber != (const ml_fiber *)ML_FIELD(continuation, ML_OUTERMOST)) {
        fiber = fiber->parent;
        outermost = outermost->parent = ml_fiber_clone(fiber);
        bytes += outermost->bytes;
    }
    ML_SET(ML_FIELD(continuation, ML_INNERMOST), (value)first);
    ml_hp = hp;
    value copy = ml_alloc(ML_CONTINUATION_SIZE, ML_CONTINUATION_TAG);
    ML_FIELD(copy, ML_INNERMOST) = (value)innermost;
    ML_FIELD(copy, ML_OUTERMOST) = (value)outermost;
    ML_FIELD(copy, ML_CONTINUATION_BYTES) = ML_INT(bytes);
    return ML_RESULT(copy, ml_hp);
}
