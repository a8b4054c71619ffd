/* The interpreter as a host of threads. Each thread has a machine of its own, and nothing moves. So
 * all that a waiting thread needs is for Boehm GC to be shown its C stack. */
#define _XOPEN_SOURCE 700
#include "runtime/threads/threads.h"

#include <gc.h>
#include <gc/gc_mark.h>

#include "semantics/host.h"
#include "semantics/interpreter.h"

typedef struct {
    ml_thread thread;
    void *stack_top; /* NULL until it has run */
} InterpretedThread;

const size_t ml_host_thread_bytes = sizeof(InterpretedThread);

static GC_push_other_roots_proc push_earlier_roots;

static void push_threads(void) {
    push_earlier_roots();
    for (ml_thread *thread = ml_all_threads; thread != NULL; thread = thread->next) {
        void *top = ((InterpretedThread *)thread)->stack_top;
        GC_push_all_eager(&thread->self, &thread->self + 1);
        GC_push_all_eager(&thread->body, &thread->body + 1);
        if (thread->is_suspended && top != NULL)
            GC_push_all_eager(top, thread->stack_base);
    }
}

bool ml_host_enable_threads(void) {
    push_earlier_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(push_threads);
    return true;
}

bool ml_host_may_block(void) {
    return true;
}

bool ml_host_may_move(value block) {
    (void)block;
    return false;
}

/* A primitive that blocks is a step by itself, so the machine holds nothing in registers only. */
void ml_host_suspend(ml_thread *thread) {
    ((InterpretedThread *)thread)->stack_top = __builtin_frame_address(0);
}

void ml_host_resume(ml_thread *thread) {
    (void)thread;
}

void ml_host_run(void) {
    interpreter_apply(ml_thread_take_body());
}

void ml_host_interrupt(ml_thread *thread) {
    (void)thread;
    ML_POKE(host_is_interrupted, 1);
}
