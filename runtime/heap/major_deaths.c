/* Ephemerons and finalisers in a collection of Boehm GC. See deaths.h for the steps.
 *
 * Boehm GC has no ephemerons, and its finalisers run in no useful order. So when it has marked what
 * the roots reach, and before it frees anything, a hook here goes on marking by itself. Like Boehm
 * GC, the hook takes every word of an object for a possible pointer. */
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

#include "runtime/heap/deaths.h"
#include "runtime/primitives.h"

/* An ephemeron that waits for an unmarked object, which is it or one of its keys. */
typedef struct {
    value object, ephemeron;
    value older; /* the number of the next wait in its chain, or 0 */
} EphemeronWait;

enum { EPHEMERON_WAIT_WORDS = sizeof(EphemeronWait) / sizeof(value) };

static struct {
    ml_words unscanned; /* objects that the hook has marked, and not yet looked into */
    /* The waits are found by their object, so that a chain of ephemerons takes one pass. For each
     * hash, `chains` has the number of its newest wait, counted from 1. */
    ml_words waits, chains;
    GC_on_collection_event_proc earlier_hook;
    bool is_hooked, notifies;
} major;

/* The object that `word` points into, if there is one and it is not marked. */
static void *major_unmarked(value word) {
    void *object = ML_IS_INT(word) || word == 0 ? NULL : GC_base((void *)word);
    return object && !GC_is_marked(object) ? object : NULL;
}

static void major_reach(value word) {
    void *object = major_unmarked(word);
    if (object) {
        GC_set_mark_bit(object);
        ml_words_push(&major.unscanned, (value)object);
    }
}

static bool major_key_is_dead(value key) {
    return key == ML_WEAK_DEAD || major_unmarked(key);
}

/* Reaches the data of an ephemeron that is alive with all its keys, and says whether it is. */
static bool ephemeron_try(value ephemeron) {
    if (major_unmarked(ephemeron))
        return false;
    for (size_t key = ML_WEAK_FIRST_KEY; key < ML_SIZE(ephemeron); key++)
        if (major_key_is_dead(ML_FIELD(ephemeron, key)))
            return false;
    major_reach(ML_FIELD(ephemeron, ML_WEAK_DATA));
    return true;
}

static void ephemeron_wait_for(value ephemeron, value awaited) {
    void *object = major_unmarked(awaited);
    if (object) {
        ml_words_push(&major.waits, (value)object);
        ml_words_push(&major.waits, ephemeron);
        ml_words_push(&major.waits, 0);
    }
}

static EphemeronWait *ephemeron_wait(value number) {
    return (EphemeronWait *)(void *)major.waits.words + (number - 1);
}

static value *ephemeron_chain(value object) {
    uint64_t hash = (uint64_t)(ml_word)object * 0x9E3779B97F4A7C15U >> 32;
    return &major.chains.words[hash * major.chains.count >> 32];
}

static void ephemeron_link_waits(void) {
    size_t count = major.waits.count / EPHEMERON_WAIT_WORDS;
    while (major.chains.count < count)
        ml_words_push(&major.chains, 0);
    for (value number = 1; number <= (value)count; number++) {
        value *chain = ephemeron_chain(ephemeron_wait(number)->object);
        ephemeron_wait(number)->older = *chain;
        *chain = number;
    }
}

/* Tries each ephemeron whose data is not marked, and notes what it may still be waiting for. */
static void ephemeron_try_all(void) {
    for (size_t i = 0; i < ml_ephemerons.count; i++) {
        value ephemeron = ml_ephemerons.words[i];
        if (!major_unmarked(ML_FIELD(ephemeron, ML_WEAK_DATA)) || ephemeron_try(ephemeron))
            continue;
        ephemeron_wait_for(ephemeron, ephemeron);
        for (size_t key = ML_WEAK_FIRST_KEY; key < ML_SIZE(ephemeron); key++)
            ephemeron_wait_for(ephemeron, ML_FIELD(ephemeron, key));
    }
    ephemeron_link_waits();
}

static void ephemeron_wake(value object) {
    value number = major.chains.count > 0 ? *ephemeron_chain(object) : 0;
    for (; number != 0; number = ephemeron_wait(number)->older)
        if (ephemeron_wait(number)->object == object)
            ephemeron_try(ephemeron_wait(number)->ephemeron);
}

/* Marks all that follows from the objects reached so far. */
static void major_scan(void) {
    while (major.unscanned.count > 0) {
        value object = major.unscanned.words[--major.unscanned.count];
        size_t bytes = 0;
        if (GC_get_kind_and_size((void *)object, &bytes) != GC_I_PTRFREE)
            for (size_t i = 0; i < bytes / sizeof(value); i++)
                major_reach(ML_FIELD(object, i));
        ephemeron_wake(object);
    }
}

/* Forgets the ephemerons that have died, and clears the dead keys of the others. */
static void ephemeron_sweep_all(void) {
    size_t kept = 0;
    for (size_t i = 0; i < ml_ephemerons.count; i++) {
        value ephemeron = ml_ephemerons.words[i];
        if (major_unmarked(ephemeron))
            continue;
        ml_ephemerons.words[kept++] = ephemeron;
        for (size_t key = ML_WEAK_FIRST_KEY; key < ML_SIZE(ephemeron); key++)
            if (major_key_is_dead(ML_FIELD(ephemeron, key)))
                ML_FIELD(ephemeron, key) = ML_FIELD(ephemeron, ML_WEAK_DATA) = ML_WEAK_EMPTY;
    }
    ml_ephemerons.count = kept;
}

/* NOLINTBEGIN(readability-non-const-parameter): the types are those of ml_tracer. */
static bool major_survives(value *held) {
    return !major_unmarked(*held);
}

static void major_keep(value *held) {
    major_reach(*held);
}
/* NOLINTEND(readability-non-const-parameter) */

static void major_hook(GC_EventType event) {
    static const ml_tracer tracer = {false, major_survives, major_keep};
    if (major.earlier_hook)
        major.earlier_hook(event);
    if (event != GC_EVENT_RECLAIM_START)
        return;
    ml_finalisers_keep_actions(&tracer);
    major_scan();
    ephemeron_try_all();
    major_scan();
    ml_finalisers_revive(&tracer);
    major_scan();
    ml_finalisers_finish(&tracer);
    ephemeron_sweep_all();
    major.waits.count = major.chains.count = 0;
    ml_words_trim(&major.chains);
    ml_words_trim(&major.waits);
    ml_words_trim(&major.unscanned);
    ml_words_trim(&ml_ephemerons);
    if (major.notifies)
        ml_request_service();
}

value ml_deaths_watch(value unit) {
    if (!major.is_hooked) {
        major.is_hooked = true;
        major.earlier_hook = GC_get_on_collection_event();
        GC_set_on_collection_event(major_hook);
        ml_watch_young_deaths();
    }
    return unit;
}

value ml_collector_notify(value unit) {
    major.notifies = true;
    return ml_deaths_watch(unit);
}
