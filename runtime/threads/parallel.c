/* Domains that run in parallel: the state that goes with a turn, and collecting together.
 *
 * A domain's nursery and remembered sets are in variables of the thread that has its turn, and in
 * its record otherwise. So the collector's code is that of a program with one thread: whoever loads
 * a record can collect for that domain.
 *
 * Any domain may point into any nursery, so all are emptied at once. The domain that needs room is
 * the *leader*. It closes the turns and waits until it has the only one. Then it and the threads
 * that it has interrupted each promote from the roots of some domains, and one that has finished
 * takes a share of another's work. The leader does the rest. */
#include "runtime/primitives/posix.h"

#include "runtime/threads/parallel.h"

#if ML_PARALLEL

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "runtime/control/trampoline.h"
#include "runtime/heap/nursery.h"
#include "runtime/primitives/blocking.h"

/* clang-format off */
#define DOMAIN_VARIABLES(X) \
    X(ml_hp) X(ml_nursery) X(ml_fresh_old_blocks) X(ml_remembered) \
    X(ml_remembered_ranges) X(ml_range_lengths) X(ml_unscanned) X(ml_free_lists) X(ml_old_growth) \
    X(ml_fiber_lists) X(ml_saved_frames)
/* clang-format on */

#define DOMAIN_MEMBER(name) __typeof__(name) name;
#define DOMAIN_SAVE(name) memcpy(&domain->name, &name, sizeof name);
#define DOMAIN_LOAD(name) memcpy(&name, &domain->name, sizeof name);

/* It outlives its domain, whose blocks may still be in use, and serves the next. */
typedef struct {
    DOMAIN_VARIABLES(DOMAIN_MEMBER)
    bool has_nursery;
    bool awaits_promotion; /* and no thread has taken it on */
} DomainState;

static DomainState domain_states[ML_MOST_DOMAINS] = {{.has_nursery = true}};

/* Under ml_turns_lock. */
static struct {
    pthread_cond_t change, progress;
    unsigned round; /* counts the times that there was promoting to share */
    int helpers;    /* threads that wait for the next round */
    int unpromoted; /* domains whose roots are not done, and shares of their work */
    ml_words share; /* fields that a busy thread has left for an idle one */
} together = {.change = PTHREAD_COND_INITIALIZER, .progress = PTHREAD_COND_INITIALIZER};

/* The lock of the shared tables. */

static pthread_mutex_t shared_lock = PTHREAD_MUTEX_INITIALIZER;
static ML_LOCAL int shared_depth;

void ml_lock_shared(void) {
    if (shared_depth++ == 0)
        pthread_mutex_lock(&shared_lock);
}

void ml_unlock_shared(void) {
    if (--shared_depth == 0)
        pthread_mutex_unlock(&shared_lock);
}

/* States. */

static DomainState *domain_of(const ml_thread *thread) {
    return &domain_states[thread->turn - ml_turns];
}

static void domain_save(DomainState *domain) {
    DOMAIN_VARIABLES(DOMAIN_SAVE)
}

static void domain_load(const DomainState *domain) {
    DOMAIN_VARIABLES(DOMAIN_LOAD)
}

static bool domain_is_full(const DomainState *domain) {
    return (ml_word)domain->ml_hp < domain->ml_nursery.limit;
}

void ml_domain_leave(const ml_thread *thread) {
    domain_save(domain_of(thread));
}

void ml_domain_enter(const ml_thread *thread) {
    DomainState *domain = domain_of(thread);
    domain_load(domain);
    ml_own_request = &ml_service_requests[domain - domain_states];
    if (!domain->has_nursery)
        ml_nursery_open((size_t)(domain - domain_states));
    domain->has_nursery = true;
    /* This would undo the interruption by a leader that has come meanwhile. */
    ML_POKE(ml_limit, ml_nursery.limit);
    ML_FENCE();
    if (ML_LOAD(ml_turns_closer) != NULL && ML_LOAD(ml_turns_closer) != thread)
        ML_POKE(ml_limit, UINTPTR_MAX);
}

/* Stopping the others. The caller of these holds ml_turns_lock. */

/* The ml_promotion_taker. It alone of these is called without the lock. */
static bool together_accept(const value *fields, size_t count) {
    pthread_mutex_lock(&ml_turns_lock);
    bool is_wanted = ml_promotion_taker != NULL;
    if (is_wanted) {
        ML_POKE(ml_promotion_taker, NULL);
        for (size_t i = 0; i < count; i++)
            ml_words_push(&together.share, fields[i]);
        together.unpromoted++;
        pthread_cond_broadcast(&together.progress);
    }
    pthread_mutex_unlock(&ml_turns_lock);
    return is_wanted;
}

/* Promotes into a domain's free lists: from a share of fields or, with none, from its roots. */
static void together_work(const ml_thread *thread, DomainState *domain, const ml_words *share) {
    pthread_mutex_unlock(&ml_turns_lock);
    ml_boehm_meet(thread);
    domain_load(domain);
    if (share != NULL)
        ml_promote_through(share);
    else
        ml_promote_own_roots();
    domain_save(domain);
    ml_boehm_part();
    pthread_mutex_lock(&ml_turns_lock);
    if (--together.unpromoted == 0)
        pthread_cond_broadcast(&together.progress);
}

/* Promotes for each domain that nobody has taken on, starting with the thread's own. Then it takes
 * shares from the threads that are still busy, until the round is over. */
static void together_promote(const ml_thread *thread) {
    unsigned round = together.round;
    DomainState *finished = NULL;
    for (int i = 0; i < ML_MOST_DOMAINS && together.unpromoted > 0; i++) {
        DomainState *domain = &domain_states[(thread->turn - ml_turns + i) % ML_MOST_DOMAINS];
        if (domain->awaits_promotion) {
            domain->awaits_promotion = false;
            together_work(thread, finished = domain, NULL);
        }
    }
    while (together.unpromoted > 0 && together.round == round) {
        if (finished != NULL && together.share.count > 0) {
            ml_words share = together.share;
            together.share = (ml_words){0};
            together_work(thread, finished, &share);
            free(share.words);
            continue;
        }
        if (finished != NULL)
            ML_POKE(ml_promotion_taker, together_accept);
        pthread_cond_wait(&together.progress, &ml_turns_lock);
    }
}

/* Gives up the turn to a leader, helps it, and takes the turn again. */
static void together_follow(ml_thread *thread) {
    unsigned round = together.round;
    together.helpers++;
    ml_turn_give_up(thread->turn);
    while (together.round == round)
        pthread_cond_wait(&together.change, &ml_turns_lock);
    /* A later round does not count on this thread. */
    if (together.round == round + 1)
        together_promote(thread);
    ml_turn_take(thread);
}

/* Starts a round, with all domains or none. */
static void together_share(bool has_work) {
    for (int i = 0; i < ML_MOST_DOMAINS; i++) {
        domain_states[i].awaits_promotion = has_work && domain_states[i].has_nursery;
        together.unpromoted += domain_states[i].awaits_promotion;
    }
    ml_promotion_is_shared = together.helpers > 0;
    together.helpers = 0;
    together.round++;
    pthread_cond_broadcast(&together.change);
}

/* Collecting. */

/* Every domain's state is in its record, and no other thread runs. */
static void together_finish(DomainState *own, ml_occasion occasion, bool whole_heap) {
    size_t young_bytes = 0, growth = 0;
    domain_load(own);
    ml_promote_shared_roots(occasion);
    domain_save(own);
    for (DomainState *domain = domain_states; domain < domain_states + ML_MOST_DOMAINS; domain++) {
        if (!domain->has_nursery)
            continue;
        domain_load(domain);
        young_bytes += ml_nursery_used() * sizeof(value);
        growth += ml_old_growth;
        ml_old_growth = 0;
        ml_minor_finish();
        domain_save(domain);
    }
    own->ml_old_growth = ml_old_growth = growth;
    if (!ml_old_is_due(young_bytes) && !whole_heap)
        return;
    for (DomainState *domain = domain_states; domain < domain_states + ML_MOST_DOMAINS; domain++) {
        if (!domain->has_nursery)
            continue;
        domain_load(domain);
        ml_major_prepare();
        memset(ml_free_lists, 0, sizeof ml_free_lists);
        domain_save(domain);
    }
    domain_load(own);
    ml_old_collect();
    domain_save(own);
}

/* A domain whose nursery is full is content with another's collection. One that has asked is not,
 * since that may have begun before its values died. */
static void together_collect(value *extra, ml_occasion occasion, bool whole_heap) {
    ml_thread *thread = ml_current_thread;
    bool is_served = false;
    ml_thread_suspend(thread, extra, extra != NULL);
    pthread_mutex_lock(&ml_turns_lock);
    while (ml_turns_closer != NULL && !is_served) {
        together_follow(thread);
        is_served = occasion != ML_ASKED && !domain_is_full(domain_of(thread));
    }
    if (!is_served) {
        ml_turns_close(thread);
        together_share(true);
        together_promote(thread);
        ML_POKE(ml_promotion_taker, NULL);
        ml_promotion_is_shared = false;
        pthread_mutex_unlock(&ml_turns_lock);
        ml_boehm_meet(thread);
        together_finish(domain_of(thread), occasion, whole_heap);
        ml_boehm_part();
        pthread_mutex_lock(&ml_turns_lock);
        ml_turns_open();
    }
    pthread_mutex_unlock(&ml_turns_lock);
    ml_thread_resume(thread);
}

void ml_domain_pause(value *kept) {
    ml_thread *thread = ml_current_thread;
    if (ML_LOAD(ml_turns_closer) == NULL)
        return;
    ml_thread_suspend(thread, kept, kept != NULL);
    pthread_mutex_lock(&ml_turns_lock);
    if (ml_turns_closer != NULL)
        together_follow(thread);
    pthread_mutex_unlock(&ml_turns_lock);
    ml_thread_resume(thread);
}

/* The child needs the state of every domain to be in its record. */
static int together_fork(void) {
    ml_thread *thread = ml_current_thread;
    ml_thread_suspend(thread, NULL, 0);
    pthread_mutex_lock(&ml_turns_lock);
    while (ml_turns_closer != NULL)
        together_follow(thread);
    ml_turns_close(thread);
    together_share(false);
    pthread_mutex_unlock(&ml_turns_lock);
    ml_thread_resume(thread);
    int child = fork(), error = errno;
    if (child == 0) {
        pthread_cond_init(&together.change, NULL);
        pthread_cond_init(&together.progress, NULL);
    }
    pthread_mutex_lock(&ml_turns_lock);
    ml_turns_open();
    pthread_mutex_unlock(&ml_turns_lock);
    errno = error;
    return child;
}

void ml_domains_enable(void) {
    ml_collect_together = together_collect;
    ml_fork_together = together_fork;
}

#endif
