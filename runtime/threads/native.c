/* Threads in a compiled program: the state of the trampoline that each has for itself, and calling
 * a primitive that may block. */
#include "runtime/primitives/posix.h"

#include <gc/gc.h>

#include "runtime/control/trampoline.h"
#include "runtime/primitives/system/channel.h"
#include "runtime/threads/parallel.h"

enum { NATIVE_MOST_ARGUMENTS = 6 };

typedef struct {
    ml_thread thread;
    value fiber; /* not a value, but as a root it stays alive like one */
    size_t fiber_bytes;
    ml_word *limit; /* the address of ml_limit in this thread */
    ml_word stack_floor;
    ml_roots *roots;
    ml_stub_state stubs; /* a program with stubs is never parallel */
} NativeThread;

const size_t ml_host_thread_bytes = sizeof(NativeThread);

void ml_host_suspend(ml_thread *thread) {
    NativeThread *own = (NativeThread *)thread;
    own->fiber = (value)ml_running;
    own->fiber_bytes = ml_running_bytes;
    own->stack_floor = ml_stack_floor;
    own->roots = ml_local_roots;
#if ML_PARALLEL
    ml_domain_leave(thread);
#else
    own->stubs = ml_foreign_state();
#endif
    ml_local_roots = NULL;
    ml_running = NULL;
}

void ml_host_resume(ml_thread *thread) {
    NativeThread *own = (NativeThread *)thread;
    ML_POKE(own->limit, &ml_limit);
#if ML_PARALLEL
    ml_domain_enter(thread);
#else
    ml_foreign_restore(own->stubs);
#endif
    if (own->fiber != 0)
        ml_switch_to((ml_fiber *)own->fiber);
    ml_running_bytes = own->fiber_bytes;
    ml_stack_limit = ml_stack_floor = own->stack_floor;
    ml_local_roots = own->roots;
    ml_is_stopped = true;
}

static void native_visit_roots(void (*visit)(value *roots, size_t count)) {
    for (ml_thread *thread = ml_all_threads; thread != NULL; thread = thread->next) {
        NativeThread *own = (NativeThread *)thread;
        visit(&thread->self, 1);
        visit(&thread->body, 1);
        if (!thread->is_suspended)
            continue;
        visit(thread->kept, thread->kept_count);
        visit(&own->fiber, 1);
        ml_visit_local_roots(own->roots, visit);
        ml_visit_local_roots(own->stubs.roots, visit);
    }
}

/* Other threads overwrite the word of the request, which is `root` unless it is raw. */
static void native_pause(const value *root) {
    value word = ml_request.word, *kept = root != NULL ? &word : NULL;
#if ML_PARALLEL
    ml_domain_pause(kept);
#endif
    ml_thread_pause(kept);
    ml_request.word = word;
}

bool ml_host_enable_threads(void) {
    /* A C program around this one may call back from above the frame at which it started it. */
    struct GC_stack_base base;
    if (GC_get_stack_base(&base) == GC_SUCCESS)
        ml_current_thread->stack_base = base.mem_base;
    ml_visit_threads = native_visit_roots;
    ml_pause = native_pause;
    ((NativeThread *)ml_current_thread)->limit = &ml_limit;
#if ML_PARALLEL
    ml_domains_enable();
#endif
    return !ml_heap_is_guest();
}

bool ml_host_may_block(void) {
    return ml_is_stopped;
}

bool ml_host_may_move(value block) {
    return ML_IS_YOUNG(block);
}

/* A thread that has yet to say where its limit is will look for itself. */
void ml_host_interrupt(ml_thread *thread) {
    ML_FENCE();
    ml_word *limit = ML_PEEK(((NativeThread *)thread)->limit);
    if (limit != NULL)
        ML_POKE(*limit, UINTPTR_MAX);
}

static ml_result native_start(value *hp) {
    value closure = ml_thread_take_body();
    return ML_ENTRY(1, closure)(hp, ML_UNIT, closure);
}

void ml_host_run(void) {
    ml_run(native_start);
}

/* Blocking primitives. */

typedef struct {
    ml_code primitive;
    int count;
    bool locks;
    const char *place;
    value arguments[NATIVE_MOST_ARGUMENTS];
} BlockingCall;

/* The call that a stop is about to make. Nothing moves until it has begun. */
static ML_LOCAL BlockingCall next_blocking_call;

static value blocking_apply(ml_code code, int count, const value *a) {
    switch (count) {
    case 1: return ((value(*)(value))code)(a[0]);
    case 2: return ((value(*)(value, value))code)(a[0], a[1]);
    case 3: return ((value(*)(value, value, value))code)(a[0], a[1], a[2]);
    case 4: return ((value(*)(value, value, value, value))code)(a[0], a[1], a[2], a[3]);
    case 5:
        return ((value(*)(value, value, value, value, value))code)(a[0], a[1], a[2], a[3], a[4]);
    default:
        return ((value(*)(value, value, value, value, value, value))code)(a[0], a[1], a[2], a[3],
                                                                          a[4], a[5]);
    }
}

static ml_result blocking_run(void) {
    BlockingCall call = next_blocking_call;
    next_blocking_call = (BlockingCall){0};
    ml_roots roots = {ml_local_roots, 1, call.count, {call.arguments}};
    ml_local_roots = &roots;
    if (call.locks)
        ml_channel_lock(call.arguments[0]);
    value result = blocking_apply(call.primitive, call.count, call.arguments);
    if (call.locks)
        ml_channel_unlock(call.arguments[0]);
    ml_local_roots = roots.next;
    return result == ML_RAISED ? ml_throw_pending(call.place) : ML_RESULT(result, ml_hp);
}

ml_result ml_call_blocking(value *hp, ml_code primitive, bool locks, const char *place, int count,
                           const value *arguments) {
    next_blocking_call = (BlockingCall){primitive, count, locks, place, {0}};
    memcpy(next_blocking_call.arguments, arguments, (size_t)count * sizeof(value));
    ml_request.stub = blocking_run;
    return ml_stop(hp, ML_REQUEST_STUB, ML_UNIT);
}
