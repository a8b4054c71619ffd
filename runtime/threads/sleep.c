/* Sleeping until another thread gives the word, from which the library makes mutexes, conditions
 * and joins.
 *
 * A thread sleeps only if a word still holds what it last saw there, so no wakening is lost. Words
 * move with their blocks, so sleepers are found by a *key* that stands for the word. */
#include "runtime/primitives/posix.h"

#include "runtime/atomic.h"
#include "runtime/primitives.h"
#include "runtime/threads/threads.h"

enum { SLEEP_QUEUES = 251 };

static struct {
    ml_thread_queue queues[SLEEP_QUEUES];
    int awake; /* threads that do not sleep here */
    bool expects_outsiders;
    value epoch; /* counts forks. A lock that was taken before the last one is free */
} sleepers;

static ml_thread_queue *sleep_queue(value key) {
    return &sleepers.queues[(ml_word)key % SLEEP_QUEUES];
}

/* Wakes the first `count` that have the key, or only `wanted` if that is given. */
static void sleep_end(value key, intptr_t count, const ml_thread *wanted) {
    ml_thread_queue *queue = sleep_queue(key);
    ml_thread *before = NULL;
    for (ml_thread *thread = queue->first, *next; thread != NULL && count > 0; thread = next) {
        next = thread->behind;
        if (thread->key != key || (wanted != NULL && thread != wanted)) {
            before = thread;
            continue;
        }
        ml_queue_remove(queue, before, thread);
        ml_turn_join_queue(thread);
        sleepers.awake++;
        count--;
    }
}

void ml_count_awake(int change) {
    sleepers.awake += change;
    if (sleepers.awake == 0 && !sleepers.expects_outsiders && ml_all_threads != NULL) {
        ml_all_threads->is_deadlocked = true;
        sleep_end(ml_all_threads->key, 1, ml_all_threads);
    }
}

void ml_expect_outsiders(void) {
    sleepers.expects_outsiders = true;
}

void ml_forget_sleepers(void) {
    memset(sleepers.queues, 0, sizeof sleepers.queues);
    sleepers.awake = 1;
    sleepers.epoch++;
}

/* False if nothing could ever have woken it. */
static bool sleep_while(value *word, value expected, value key, value *kept, size_t count) {
    ml_thread *thread = ml_current_thread;
    ml_thread_suspend(thread, kept, count);
    pthread_mutex_lock(&ml_turns_lock);
    thread->is_deadlocked = false;
    if (ml_word_load(word) == expected) {
        thread->key = key;
        ml_queue_add(sleep_queue(key), thread);
        ml_turn_give_up(thread->turn);
        ml_count_awake(-1);
        ml_turn_await(thread);
    }
    pthread_mutex_unlock(&ml_turns_lock);
    ml_thread_resume(thread);
    return !thread->is_deadlocked;
}

value ml_thread_sleep(value cell, value expected, value key) {
    return ML_BOOL(ml_current_thread != NULL &&
                   sleep_while(&ML_FIELD(cell, 0), expected, key, NULL, 0));
}

value ml_thread_wake(value key, value count) {
    pthread_mutex_lock(&ml_turns_lock);
    sleep_end(key, ML_UNTAG(count), NULL);
    pthread_mutex_unlock(&ml_turns_lock);
    return ML_UNIT;
}

/* The runtime's locks never move, so the key is the address. One that is taken holds the epoch and
 * LOCK_TAKEN, and also LOCK_WANTED if a thread may be sleeping for it. */

enum { LOCK_TAKEN = 1, LOCK_WANTED = 2, LOCK_EPOCH = 4 };

bool ml_lock_word(value *word, bool may_wait, value *kept, size_t count) {
    value taken = sleepers.epoch * LOCK_EPOCH + LOCK_TAKEN, wanted = taken | LOCK_WANTED;
    for (value mine = taken;;) {
        value seen = ml_word_load(word);
        if ((seen | LOCK_WANTED) != wanted) {
            if (ml_word_replace(word, seen, mine))
                return true;
        } else if (!may_wait || !ml_host_may_block()) {
            return false;
        } else if (ml_word_replace(word, seen, wanted)) {
            sleep_while(word, wanted, (value)word, kept, count);
            mine = wanted;
        }
    }
}

void ml_unlock_word(value *word) {
    if (ml_word_exchange(word, 0) & LOCK_WANTED)
        ml_thread_wake((value)word, ML_INT(1));
}
