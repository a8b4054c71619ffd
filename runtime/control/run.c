/* Starting a program, and serving it: its polls for finalisers and signal handlers, and the stops
 * that reach the bottom of the C stack. */
#include <stdlib.h>

#include "runtime/control/c_stack.h"
#include "runtime/control/trampoline.h"

enum { RUN_SMALL_FRAME_BYTES = 2 * sizeof(value) };

char **ml_argv;
value ml_recursion_limit;
volatile int ml_service_requests[ML_MOST_DOMAINS];
#if ML_PARALLEL
ML_LOCAL volatile int *ml_own_request = ml_service_requests;
#endif
ML_LOCAL bool ml_is_stopped = true;

static size_t max_stack_bytes;
static value service_closure = ML_UNIT;

/* Finalisers and signal handlers. */

void ml_set_service(value service) {
    if (service_closure == ML_UNIT)
        ml_add_root(&service_closure);
    ML_SET(service_closure, service);
}

/* Any domain but one may be asleep, so all are asked. */
void ml_request_service(void) {
    ML_FENCE();
    for (int i = 0; i < ML_MOST_DOMAINS; i++)
        ML_POKE(ml_service_requests[i], 1);
}

ml_result ml_run_service(value *hp) {
    ML_POKE(*ml_own_request, 0);
    ML_FENCE();
    value service = ML_LOAD(service_closure);
    return service == ML_UNIT ? ML_RESULT(ML_UNIT, hp) : ML_ENTRY(1, service)(hp, ML_UNIT, service);
}

/* Stops. */

static uint32_t top_site_flags(void) {
    while (ml_running->stack.top == ml_running->stack.end)
        if (!ml_fiber_shrink(ml_running))
            return 0;
    return ((const ml_site *)ml_running->stack.top[0])->flags;
}

#if ML_WORD_BITS == 32
ML_LOCAL value ml_wide_result[ML_FLOAT_WORDS];
#endif

/* Other threads may run meanwhile, and return raw results of their own. */
static void make_room_beside_raw_result(void) {
#if ML_WORD_BITS == 32
    int64_t result = ML_INT64_AT(ml_wide_result[0]);
    ml_make_room(NULL);
    ML_PUT_INT64(ml_wide_result[0], result);
#else
    ml_make_room(NULL);
#endif
}

static ml_result serve_return(void) {
    uint32_t flags = top_site_flags();
    if (ML_HEAP_FULL(ml_hp)) {
        if (flags & ML_SITE_RAW_RESULT)
            make_room_beside_raw_result();
        else
            ml_make_room(&ml_request.word);
    }
    if (ml_running_bytes > max_stack_bytes && !(flags & ML_SITE_LOOP))
        return ml_throw(ml_hp, ML_EXCEPTION(Stack_overflow), NULL);
    return ML_RESULT(ml_request.word, ml_hp);
}

static ml_result serve_stop(void) {
    switch (ml_request.kind) {
    case ML_REQUEST_RETURN: return serve_return();
    case ML_REQUEST_RAISE:
        if (ML_HEAP_FULL(ml_hp))
            ml_make_room(&ml_request.word);
        return ML_RESULT(ml_request.word, NULL);
    case ML_REQUEST_COLLECT:
        ml_collect(ml_request.word == ML_TRUE);
        return ML_RESULT(ML_UNIT, ml_hp);
    case ML_REQUEST_STUB: return ml_request.stub();
    case ML_REQUEST_PERFORM: break;
    }
    return ML_UNREACHABLE;
}

value ml_run(ml_result (*start)(value *hp)) {
    ml_word outer_floor = ml_stack_floor;
    if (!ml_c_stack_allot(ml_running != NULL))
        return ml_raise(ML_EXCEPTION(Stack_overflow));
    /* A fiber is not a value, but as a root it stays alive like one. */
    value waiting = (value)ml_running;
    ml_roots roots = {ml_local_roots, 1, 1, {&waiting}};
    ml_local_roots = &roots;

    ml_fiber *fiber = ml_fiber_make();
    for (int part = 0; part < ML_HANDLER_PARTS; part++)
        fiber->handler[part] = ML_UNIT;
    ml_running_bytes += fiber->bytes;
    ml_switch_to(fiber);
    bool was_stopped = ml_is_stopped;
    ml_is_stopped = false;
    ml_result result = ml_drive(NULL, fiber, start(ml_hp));
    while (ML_HP(result) == NULL && ML_WORD(result) == 0) {
        ml_is_stopped = true;
        result = serve_stop();
        ml_is_stopped = false;
        result = ml_drive(NULL, ml_running, result);
    }
    ml_is_stopped = was_stopped;
    ml_running_bytes -= fiber->bytes;
    ml_fiber_release(fiber);
    ml_running = NULL;
    if (waiting != 0)
        ml_switch_to((ml_fiber *)waiting);
    ml_local_roots = roots.next;
    ml_stack_limit = ml_stack_floor = outer_floor;

    if (ML_HP(result) == NULL)
        return ml_raise(ML_WORD(result));
    ml_hp = ML_HP(result);
    return ML_WORD(result);
}

ml_result ml_control_collect(value *hp, value whole_heap) {
    return ml_stop(hp, ML_REQUEST_COLLECT, whole_heap);
}

int ml_main(char **argv, ml_result (*program)(value *hp)) {
    ml_argv = argv;
    max_stack_bytes = ml_size_setting("MLCC_MAX_STACK", ML_USUAL_MAX_STACK);
    ml_recursion_limit = ML_INT(max_stack_bytes / RUN_SMALL_FRAME_BYTES);
    ml_c_stack_start();
    ml_heap_start();
    ml_trace_prepare();
    void *bottom = ml_old_bound_stack((void *)ml_stack_pointer());
    /* The program reports its own uncaught exceptions. */
    value result = ml_run(program);
    ml_old_bound_stack(bottom);
    return result == ML_RAISED ? 2 : 0;
}
