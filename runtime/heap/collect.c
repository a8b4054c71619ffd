/* When to collect, and what a major collection takes as its roots.
 *
 * Boehm GC finds most roots by itself, in static data and on the C stack. It cannot tell a word
 * that is dead there from one that is live, so the runtime clears its dead words first. */
#include "runtime/control/trampoline.h"
#include "runtime/heap/nursery.h"

void (*ml_pause)(const value *extra);
void (*ml_collect_together)(value *extra, ml_occasion occasion, bool whole_heap);

/* The registered roots may lie in memory that Boehm GC does not scan. The rest of these are empty,
 * unless C code that uses Boehm GC itself has started the collection. Then nothing may be freed
 * that the next minor collection will touch. */
static void collect_show_roots(void) {
    ml_visit_c_roots(ml_show_roots);
    ml_show_roots(ml_hp, ml_nursery_used());
    ml_show_owners(&ml_remembered.fields);
    ml_show_owners(&ml_remembered_ranges);
    ml_show_owners(&ml_fresh_old_blocks);
    ml_visit_listed_fibers(ml_show_roots);
    if (ml_young_deaths != NULL)
        ml_young_deaths->show();
}

void ml_heap_start(void) {
    ml_nursery_start();
    ml_old_start(collect_show_roots);
}

void ml_major_prepare(void) {
    ml_words_trim(&ml_remembered.fields);
    ml_field_set_clear(&ml_remembered);
    ml_trim_fibers();
    ml_forget_transients();
}

static void collect_both(value *extra, ml_occasion occasion, bool whole_heap) {
    if (ML_PARALLEL && ml_collect_together != NULL) {
        ml_collect_together(extra, occasion, whole_heap);
        return;
    }
    size_t young_bytes = ml_nursery_used() * sizeof(value);
    ml_promote_roots(extra, extra != NULL);
    ml_promote_own_roots();
    ml_promote_shared_roots(occasion);
    ml_minor_finish();
    if (!ml_old_is_due(young_bytes) && !whole_heap)
        return;
    ml_major_prepare();
    ml_old_collect();
}

void ml_make_room(value *extra) {
    if (ml_pause != NULL) {
        ML_POKE(ml_limit, ml_nursery.limit);
        ML_FENCE();
        ml_pause(extra);
        if ((ml_word)ml_hp >= ml_nursery.limit)
            return;
    }
    collect_both(extra, ml_nursery_is_stressed() ? ML_STRESSED : ML_NURSERY_FULL, false);
}

void ml_collect(bool whole_heap) {
    collect_both(NULL, ML_ASKED, whole_heap);
}
