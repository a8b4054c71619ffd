/* Starting and ending threads, and what a thread does when it gives up the turn or takes it.
 *
 * Boehm GC stops the threads that it knows of with signals, which would interrupt their system
 * calls. So it is told of a thread only while that has a turn, and never has another to stop. */
#include "runtime/primitives/posix.h"

#include "runtime/threads/threads.h"

#include <errno.h>
#include <gc/gc.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

#include "runtime/heap/memory.h"
#include "runtime/primitives/blocking.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/system/channel.h"

/* gc.h has these only if it may also redefine pthread_create and more. */
void GC_allow_register_threads(void);
int GC_register_my_thread(const struct GC_stack_base *base);
int GC_unregister_my_thread(void);

/* Some systems give a thread far less than the main one. */
enum { THREAD_LEAST_STACK = 1 << 20, THREAD_USUAL_STACK = 8 << 20 };

ML_LOCAL ml_thread *ml_current_thread;
ml_thread *ml_all_threads;

static struct {
    pthread_key_t own; /* for a thread that does not have the turn, and must find its record */
    bool admits_outsiders;
} threads;

bool ml_boehm_meet(const ml_thread *thread) {
    struct GC_stack_base base = {.mem_base = thread->stack_base};
    return !ML_IS_WASM && GC_register_my_thread(&base) == GC_SUCCESS;
}

void ml_boehm_part(void) {
    if (!ML_IS_WASM)
        GC_unregister_my_thread();
}

/* Giving up the turn, and taking it. */

void ml_thread_suspend(ml_thread *thread, value *kept, size_t count) {
    thread->kept = kept;
    thread->kept_count = count;
    thread->is_suspended = true;
    ml_trace_copy(&thread->trace, &ml_trace);
    ml_host_suspend(thread);
    if (thread->is_known_to_boehm)
        ml_boehm_part();
}

void ml_thread_resume(ml_thread *thread) {
    thread->is_known_to_boehm = ml_boehm_meet(thread);
    ml_current_thread = thread;
    ml_host_resume(thread);
    ml_trace_copy(&ml_trace, &thread->trace);
    thread->is_suspended = false;
    thread->kept_count = 0;
    ml_signal_remind();
}

static void thread_block(value *kept, size_t count) {
    int error = errno;
    ml_thread *thread = pthread_getspecific(threads.own);
    if (thread == NULL || thread->is_suspended || !ml_host_may_block())
        return;
    ml_thread_suspend(thread, kept, count);
    pthread_mutex_lock(&ml_turns_lock);
    ml_turn_give_up(thread->turn);
    pthread_mutex_unlock(&ml_turns_lock);
    errno = error;
}

static void thread_unblock(void) {
    int error = errno;
    ml_thread *thread = pthread_getspecific(threads.own);
    if (thread == NULL || !thread->is_suspended)
        return;
    pthread_mutex_lock(&ml_turns_lock);
    ml_turn_take(thread);
    pthread_mutex_unlock(&ml_turns_lock);
    ml_thread_resume(thread);
    errno = error;
}

/* Goes to the end of the queue. */
static void thread_give_way(ml_thread *thread, value *kept) {
    ml_thread_suspend(thread, kept, kept != NULL);
    pthread_mutex_lock(&ml_turns_lock);
    ml_turn_give_up(thread->turn);
    ml_turn_join_queue(thread);
    ml_turn_await(thread);
    pthread_mutex_unlock(&ml_turns_lock);
    ml_thread_resume(thread);
}

/* A thread with an interrupted write goes on until its own service has taken the write over. */
void ml_thread_pause(value *kept) {
    pthread_mutex_lock(&ml_turns_lock);
    bool is_overdue = ml_current_thread->turn->is_overdue;
    pthread_mutex_unlock(&ml_turns_lock);
    if (is_overdue && !ml_channel_is_interrupted())
        thread_give_way(ml_current_thread, kept);
}

value ml_thread_yield(value unit) {
    if (ml_current_thread == NULL)
        return unit;
    pthread_mutex_lock(&ml_turns_lock);
    bool is_wanted = ml_current_thread->turn->ready.first != NULL;
    pthread_mutex_unlock(&ml_turns_lock);
    if (is_wanted)
        thread_give_way(ml_current_thread, NULL);
    else
        sched_yield();
    return unit;
}

/* Records. */

static ml_thread *thread_make(ml_turn *turn, value self) {
    ml_thread *thread = calloc(1, ml_host_thread_bytes);
    if (thread == NULL)
        ml_out_of_memory();
    thread->self = self;
    thread->turn = turn;
    thread->is_suspended = true;
    thread->trace.newest = thread->trace.entries;
    ml_turn_prepare(thread);
    return thread;
}

static void thread_free(ml_thread *thread) {
    pthread_cond_destroy(&thread->wakening);
    free(thread->trace.restored);
    free(thread);
}

/* The caller of the next two has the turn, and holds ml_turns_lock. The first thread stays first.
 */

static void thread_list(ml_thread *thread) {
    ml_thread **place = ml_all_threads == NULL ? &ml_all_threads : &ml_all_threads->next;
    thread->previous = ml_all_threads;
    thread->next = *place;
    if (thread->next != NULL)
        thread->next->previous = thread;
    *place = thread;
    thread->turn->thread_count++;
    ml_count_awake(1);
}

static void thread_unlist(const ml_thread *thread) {
    *(thread->previous == NULL ? &ml_all_threads : &thread->previous->next) = thread->next;
    if (thread->next != NULL)
        thread->next->previous = thread->previous;
    thread->turn->thread_count--;
    ml_count_awake(-1);
}

static void thread_end(ml_thread *thread) {
    ml_thread_suspend(thread, NULL, 0);
    pthread_mutex_lock(&ml_turns_lock);
    thread_unlist(thread);
    ml_turn_give_up(thread->turn);
    pthread_mutex_unlock(&ml_turns_lock);
    pthread_setspecific(threads.own, NULL);
    thread_free(thread);
}

/* Forks. Only the thread that forks lives on in the child. */

static void threads_before_fork(void) {
    pthread_mutex_lock(&ml_turns_lock);
}

static void threads_in_parent(void) {
    pthread_mutex_unlock(&ml_turns_lock);
}

static void threads_in_child(void) {
    ml_thread *thread = ml_all_threads = pthread_getspecific(threads.own);
    ml_forget_sleepers();
    memset(ml_turns, 0, sizeof ml_turns);
    if (thread != NULL) {
        thread->previous = thread->next = NULL;
        *thread->turn =
            (ml_turn){.runner = thread->is_suspended ? NULL : thread, .thread_count = 1};
    }
    pthread_mutex_unlock(&ml_turns_lock);
}

/* Starting. */

static void threads_set_up(value self) {
    static const ml_blocking_hooks hooks = {thread_block, thread_unblock, ml_host_may_move,
                                            ml_lock_word, ml_unlock_word};
    struct GC_stack_base base;
    ml_thread *thread = ml_current_thread = thread_make(ml_turns, self);
    GC_get_my_stackbottom(&base);
    thread->stack_base = base.mem_base;
    thread->is_suspended = false;
    thread->turn->runner = thread;
    thread_list(thread);
    thread->is_known_to_boehm = ml_host_enable_threads();
    GC_allow_register_threads();
    pthread_key_create(&threads.own, NULL);
    pthread_setspecific(threads.own, thread);
    ml_prepare_boehm_for_forks();
    pthread_atfork(threads_before_fork, threads_in_parent, threads_in_child);
    ml_channel_standard(ML_INT(0)); /* it sets all three up at its first call */
    ml_blocking = &hooks;
}

/* WebAssembly has one thread, and there the program goes on as if it had never asked for more. */
value ml_threads_enable(value self, value admits_outsiders) {
    if (ML_IS_WASM)
        return ML_UNIT;
    if (ml_blocking == NULL)
        threads_set_up(self);
    pthread_mutex_lock(&ml_turns_lock);
    if (admits_outsiders == ML_TRUE) {
        threads.admits_outsiders = true;
        ml_expect_outsiders();
    }
    pthread_mutex_unlock(&ml_turns_lock);
    return ML_UNIT;
}

static void thread_live(ml_thread *thread) {
    jmp_buf way_out;
    thread->way_out = &way_out;
    if (setjmp(way_out) == 0)
        ml_host_run();
}

/* Its creator has put it in the queue for the turn. */
static void *thread_main(void *record) {
    void (*volatile live)(ml_thread *) = thread_live;
    ml_thread *thread = record;
    thread->stack_base = (void *)&live;
    pthread_setspecific(threads.own, thread);
    pthread_mutex_lock(&ml_turns_lock);
    ml_turn_await(thread);
    pthread_mutex_unlock(&ml_turns_lock);
    ml_thread_resume(thread);
    live(thread);
    thread_end(thread);
    return NULL;
}

/* Gives 0 or an errno. */
static int thread_launch(ml_thread *thread) {
    pthread_attr_t attributes;
    pthread_t made;
    size_t stack_bytes = 0;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_getstacksize(&attributes, &stack_bytes);
    if (stack_bytes < THREAD_LEAST_STACK)
        pthread_attr_setstacksize(&attributes, THREAD_USUAL_STACK);
    int error = pthread_create(&made, &attributes, thread_main, thread);
    pthread_attr_destroy(&attributes);
    return error;
}

value ml_thread_take_body(void) {
    value body = ml_current_thread->body;
    ml_current_thread->body = ML_UNIT;
    return body;
}

static value thread_spawn(value self, value body, bool wants_own_turn) {
    if (ML_IS_WASM)
        return ml_some(ml_copy_string("WebAssembly has no threads"));
    ml_thread *thread = thread_make(ml_current_thread->turn, self);
    thread->body = body;
    thread->trace.is_wanted = ml_trace.is_wanted;
    pthread_mutex_lock(&ml_turns_lock);
    for (int i = ML_MOST_DOMAINS - 1; i > 0 && wants_own_turn; i--)
        if (ml_turns[i].thread_count == 0)
            thread->turn = &ml_turns[i];
    int error = thread_launch(thread);
    if (error == 0) {
        thread_list(thread);
        ml_turn_join_queue(thread);
    } else {
        thread_free(thread);
    }
    pthread_mutex_unlock(&ml_turns_lock);
    return error == 0 ? ML_UNIT : ml_some(ml_copy_string(strerror(error)));
}

value ml_thread_start(value self, value body) {
    return thread_spawn(self, body, false);
}

value ml_domain_start(value self, value body) {
    return thread_spawn(self, body, true);
}

value ml_domain_cores(value unit) {
    long cores = ML_IS_WASM ? 1 : sysconf(_SC_NPROCESSORS_ONLN);
    (void)unit;
#if defined(CPU_COUNT) && !ML_IS_WASM
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return ML_INT(cores < 1 ? 1 : cores < ML_MOST_DOMAINS ? cores : ML_MOST_DOMAINS);
}

value ml_thread_self(value main_self) {
    return ml_current_thread == NULL ? main_self : ml_current_thread->self;
}

value ml_thread_set_self(value self) {
    ml_current_thread->self = self;
    return ML_UNIT;
}

value ml_thread_quit(value unit) {
    if (ml_current_thread != NULL && ml_current_thread->way_out != NULL)
        longjmp(*ml_current_thread->way_out, 1);
    return unit;
}

value ml_thread_is_alone(value unit) {
    (void)unit;
    pthread_mutex_lock(&ml_turns_lock);
    bool is_alone = ml_all_threads == NULL || ml_all_threads->next == NULL;
    pthread_mutex_unlock(&ml_turns_lock);
    return ML_BOOL(is_alone);
}

/* Threads of C code. */

bool ml_thread_adopt(void) {
    struct GC_stack_base base;
    pthread_mutex_lock(&ml_turns_lock);
    bool is_new = threads.admits_outsiders && pthread_getspecific(threads.own) == NULL &&
                  GC_get_stack_base(&base) == GC_SUCCESS;
    if (is_new) {
        ml_thread *thread = thread_make(ml_turns, ML_UNIT);
        thread->stack_base = base.mem_base;
        pthread_setspecific(threads.own, thread);
        ml_turn_take(thread);
        thread->trace.is_wanted = ml_trace.is_wanted;
        thread_list(thread);
        ml_turn_give_up(thread->turn);
    }
    pthread_mutex_unlock(&ml_turns_lock);
    return is_new;
}

bool ml_thread_disown(void) {
    ml_thread *thread = ml_blocking == NULL ? NULL : pthread_getspecific(threads.own);
    if (thread == NULL || thread->way_out != NULL || thread == ml_all_threads)
        return false;
    thread_unblock();
    thread_end(thread);
    return true;
}
