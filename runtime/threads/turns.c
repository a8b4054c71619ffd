/* Passing the turn between threads.
 *
 * A thread that finds the turn free takes it, ahead of any that wait, so that a quick system call
 * costs no switch. The first of those that wait keeps the time: when its patience ends it
 * interrupts the runner, and nobody passes it any more. So no thread is needed for a clock. */
#include "runtime/primitives/posix.h"

#include "runtime/threads/threads.h"

#include <errno.h>
#include <time.h>

enum { TURN_NANOSECONDS = 10 * 1000 * 1000, TURN_SECOND = 1000 * 1000 * 1000 };

#ifdef __APPLE__
#define TURN_CLOCK CLOCK_REALTIME
#else
#define TURN_CLOCK CLOCK_MONOTONIC
#endif

pthread_mutex_t ml_turns_lock = PTHREAD_MUTEX_INITIALIZER;
ml_turn ml_turns[ML_MOST_DOMAINS];
ml_thread *ml_turns_closer;

void ml_queue_add(ml_thread_queue *queue, ml_thread *thread) {
    thread->behind = NULL;
    *(queue->first == NULL ? &queue->first : &queue->last->behind) = thread;
    queue->last = thread;
}

void ml_queue_remove(ml_thread_queue *queue, ml_thread *before, ml_thread *thread) {
    *(before == NULL ? &queue->first : &before->behind) = thread->behind;
    if (queue->last == thread)
        queue->last = before;
}

void ml_turn_prepare(ml_thread *thread) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
#ifndef __APPLE__
    pthread_condattr_setclock(&attributes, TURN_CLOCK);
#endif
    pthread_cond_init(&thread->wakening, &attributes);
    pthread_condattr_destroy(&attributes);
}

static void turn_wake_first(const ml_turn *turn) {
    if (turn->ready.first != NULL)
        pthread_cond_signal(&turn->ready.first->wakening);
}

static struct timespec turn_deadline(void) {
    struct timespec time = {0};
    clock_gettime(TURN_CLOCK, &time);
    long nanoseconds = time.tv_nsec + TURN_NANOSECONDS;
    return (struct timespec){time.tv_sec + nanoseconds / TURN_SECOND, nanoseconds % TURN_SECOND};
}

void ml_turn_join_queue(ml_thread *thread) {
    ml_queue_add(&thread->turn->ready, thread);
    if (thread->turn->ready.first == thread)
        turn_wake_first(thread->turn);
}

void ml_turn_await(ml_thread *thread) {
    ml_turn *turn = thread->turn;
    while (turn->ready.first != thread)
        pthread_cond_wait(&thread->wakening, &ml_turns_lock);
    struct timespec deadline = turn_deadline();
    while (turn->runner != NULL || ml_turns_closer != NULL) {
        if (pthread_cond_timedwait(&thread->wakening, &ml_turns_lock, &deadline) == ETIMEDOUT) {
            turn->is_overdue = true;
            if (turn->runner != NULL)
                ml_host_interrupt(turn->runner);
            deadline = turn_deadline();
        }
    }
    ml_queue_remove(&turn->ready, NULL, thread);
    turn->runner = thread;
    turn->is_overdue = false;
    turn_wake_first(turn);
}

void ml_turn_take(ml_thread *thread) {
    if (thread->turn->runner == NULL && !thread->turn->is_overdue && ml_turns_closer == NULL) {
        thread->turn->runner = thread;
        return;
    }
    ml_turn_join_queue(thread);
    ml_turn_await(thread);
}

void ml_turn_give_up(ml_turn *turn) {
    turn->runner = NULL;
    if (ml_turns_closer != NULL)
        pthread_cond_signal(&ml_turns_closer->wakening);
    else
        turn_wake_first(turn);
}

void ml_turns_close(ml_thread *thread) {
    ML_SET(ml_turns_closer, thread);
    for (ml_turn *turn = ml_turns; turn < ml_turns + ML_MOST_DOMAINS; turn++)
        if (turn->runner != NULL && turn->runner != thread)
            ml_host_interrupt(turn->runner);
    for (ml_turn *turn = ml_turns; turn < ml_turns + ML_MOST_DOMAINS; turn++)
        while (turn->runner != NULL && turn->runner != thread)
            pthread_cond_wait(&thread->wakening, &ml_turns_lock);
}

void ml_turns_open(void) {
    ML_SET(ml_turns_closer, NULL);
    for (ml_turn *turn = ml_turns; turn < ml_turns + ML_MOST_DOMAINS; turn++)
        if (turn->runner == NULL)
            turn_wake_first(turn);
}
