/* System threads, for both hosts. docs/internals/threads.md explains the whole.
 *
 * A thread runs OCaml code only while it has the *turn*, of which the parallel runtime has one for
 * each domain. It gives the turn up when a primitive
 * blocks, and when it is interrupted because another thread has waited for too long. Both happen
 * only where the host knows all its roots, so the thread that has the turn can collect for
 * everyone. */
#ifndef ML_THREADS_H
#define ML_THREADS_H

#include <pthread.h>
#include <setjmp.h>

#include "runtime/control/backtrace.h"
#include "runtime/host.h"

typedef struct ml_thread ml_thread;

typedef struct {
    ml_thread *first, *last;
} ml_thread_queue;

typedef struct {
    ml_thread *runner;     /* the thread that has the turn, or NULL */
    ml_thread_queue ready; /* those that want it */
    bool is_overdue;       /* the first of them has waited long enough */
    int thread_count;
} ml_turn;

struct ml_thread {
    value self;                 /* the library's record of it, or unit */
    value body;                 /* the closure that it is to run, until it starts */
    ml_thread *previous, *next; /* among all threads */
    ml_thread *behind;          /* in a queue */
    ml_turn *turn;
    pthread_cond_t wakening;
    void *stack_base;
    jmp_buf *way_out; /* for Thread.exit; NULL unless the runtime made the thread */
    bool is_known_to_boehm;

    /* While it does not have the turn. */
    bool is_suspended;
    value *kept;
    size_t kept_count;
    ml_trace_log trace;

    /* While it sleeps. */
    value key;
    bool is_deadlocked;
};

/* The life of threads (threads.c). */

/* The thread that is running, or NULL until threads are first used. */
extern ML_LOCAL ml_thread *ml_current_thread;

/* The main thread, from which `next` leads to the others. A thread needs the turn to follow it. */
extern ml_thread *ml_all_threads;

/* Tell Boehm GC of the calling thread, and make it forget that. The first is false if it knew. */
bool ml_boehm_meet(const ml_thread *thread);
void ml_boehm_part(void);

/* Before a thread gives up the turn, and after it has taken it again. */
void ml_thread_suspend(ml_thread *thread, value *kept, size_t count);
void ml_thread_resume(ml_thread *thread);

value ml_thread_take_body(void);

/* What a host does when it is interrupted. `kept` is one more root, or NULL. */
void ml_thread_pause(value *kept);

/* For a thread that C code has made. It does not have the turn after either. False if there is
 * nothing to do, or if the program does not use Thread. */
bool ml_thread_adopt(void);
bool ml_thread_disown(void);

/* Turns (turns.c). The caller of these holds ml_turns_lock. */

extern pthread_mutex_t ml_turns_lock;
extern ml_turn ml_turns[ML_MOST_DOMAINS];

/* While the turns are closed, no thread takes one. Closing returns once the caller, which has a
 * turn, has the only one. */
extern ml_thread *ml_turns_closer;
void ml_turns_close(ml_thread *thread);
void ml_turns_open(void);

void ml_turn_prepare(ml_thread *thread);
void ml_turn_take(ml_thread *thread);
void ml_turn_give_up(ml_turn *turn);

/* Taking it in two steps, the first of which another thread may make. */
void ml_turn_join_queue(ml_thread *thread);
void ml_turn_await(ml_thread *thread);

void ml_queue_add(ml_thread_queue *queue, ml_thread *thread);

/* `before` is the thread ahead of it, or NULL. */
void ml_queue_remove(ml_thread_queue *queue, ml_thread *before, ml_thread *thread);

/* Sleeping (sleep.c). */

/* Locks of the runtime's own, for blocking.h. */
bool ml_lock_word(value *word, bool may_wait, value *kept, size_t count);
void ml_unlock_word(value *word);

/* The caller of these holds ml_turns_lock. The first counts the threads that start or end, and
 * wakes the main one if all then sleep. The second says that C code may yet bring in another. */
void ml_count_awake(int change);
void ml_expect_outsiders(void);
void ml_forget_sleepers(void); /* in the child of a fork */

/* What each host provides. */

/* The size of its own record of a thread, which starts with an ml_thread and is zeroed at first. */
extern const size_t ml_host_thread_bytes;

/* Called once, on the main thread. False if Boehm GC belongs to a C program around the host. */
bool ml_host_enable_threads(void);

/* Whether the running code is at a place where the turn may be given up. */
bool ml_host_may_block(void);

bool ml_host_may_move(value block);

/* These move the host's state of a thread to its record, and back. */
void ml_host_suspend(ml_thread *thread);
void ml_host_resume(ml_thread *thread);

/* Applies the closure of ml_thread_take_body to unit, which is the whole life of a thread. */
void ml_host_run(void);

/* Makes a thread that has a turn call ml_thread_pause soon. The caller holds ml_turns_lock. */
void ml_host_interrupt(ml_thread *thread);

#endif
