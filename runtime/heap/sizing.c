/* Chooses how much of the nursery to use.
 *
 * A small nursery stays in the processor's cache, and leaves room there for the old heap. A whole
 * one gives its blocks longer to die, but in many programs what outlives a small one lives far
 * longer. So the whole nursery is used only while it saves enough promotion.
 *
 * A collection of the whole nursery shows how much that is. The blocks lie in order of age, and the
 * survivors in the newest part are those that a small nursery would have promoted, as it would have
 * for each of the other parts. That is too few where a dead old block keeps a chain of young ones
 * alive, as in a lazy list, so the collections of a small nursery count as samples too.
 *
 * Nothing here reads a clock, so a run can be repeated. */
#include "runtime/heap/nursery.h"

enum {
    /* The whole nursery may promote this percentage of what a small one would. */
    SIZING_BREAK_EVEN = 85,
    /* But it is tried again early only at this percentage, since samples vary. */
    SIZING_CLEAR_GAIN = 60,
    /* Each sample makes those before it count for this part less. */
    SIZING_DECAY = 8,
    /* After so many small collections the whole is tried again in any case. */
    SIZING_STAY = 32
};

static struct {
    size_t whole, small; /* the survivors of one collection, as running means, times SIZING_DECAY */
    int collections_left;
} sizing;

static void sizing_add_sample(size_t *mean, size_t survivors) {
    *mean += survivors - *mean / SIZING_DECAY;
}

static bool sizing_whole_is_within(size_t percentage) {
    return sizing.whole * 100 <= sizing.small * ML_NURSERY_PARTS * percentage;
}

bool ml_sizing_wants_small(bool was_small, ml_survivors survivors) {
    sizing_add_sample(&sizing.small, survivors.recent);
    if (was_small)
        return --sizing.collections_left > 0 && !sizing_whole_is_within(SIZING_CLEAR_GAIN);
    sizing_add_sample(&sizing.whole, survivors.all);
    sizing.collections_left = SIZING_STAY;
    return !sizing_whole_is_within(SIZING_BREAK_EVEN);
}
