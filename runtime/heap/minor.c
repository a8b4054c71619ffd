/* The minor collection: it *promotes* each young block that is alive, by copying it to the old
 * heap.
 */
#include "runtime/atomic.h"
#include "runtime/control/fiber.h"
#include "runtime/heap/nursery.h"

/* What a block points to was mostly made just before or after it, and has left the cache. */
enum { MINOR_PREFETCH_BYTES = 1024 };
#ifdef __GNUC__
#define MINOR_PREFETCH(address) __builtin_prefetch((const void *)(address), 1)
#else
#define MINOR_PREFETCH(address) ((void)0)
#endif

const ml_death_hooks *ml_young_deaths;

ML_LOCAL ml_words ml_unscanned;
bool ml_promotion_is_shared;

ML_INLINE value *promote_next(void) {
    return ml_unscanned.count > 0 ? (value *)ml_unscanned.words[--ml_unscanned.count] : NULL;
}

/* Says in a young block's header where it goes. False if another thread has done so first. */
ML_INLINE bool promote_claim(value *young, value header, const value *old) {
#if ML_PARALLEL
    value moved = ml_moved_header((ml_word)old);
    if (ml_promotion_is_shared)
        return ml_word_replace(&young[-1], header, moved);
    young[-1] = moved;
#else
    (void)header;
    (void)old;
    young[-1] = 0;
#endif
    return true;
}

/* Copies the young block in `*field`. It goes on with the last young field of each block, and
 * leaves the others for later, so that a list needs no stack and ends up in order. */
static void promote_from(value *field, value block) {
    for (;; block = *field) {
        value *young = (value *)block;
        value header = ML_LOAD(young[-1]);
        MINOR_PREFETCH((ml_word)young - MINOR_PREFETCH_BYTES);
        MINOR_PREFETCH((ml_word)young + MINOR_PREFETCH_BYTES);
        size_t size = (ml_word)header >> 10;
        bool is_pointer_free = (header & 255) >= ML_ABSTRACT_TAG;
        value *old = NULL;
        if (!ML_HAS_MOVED(young)) {
            old = ml_old_try_block(size, is_pointer_free);
            if (ML_UNLIKELY(old == NULL))
                ml_out_of_memory();
            *old++ = header;
        }
        if (old == NULL || !promote_claim(young, header, old)) {
            ML_SET(*field, ML_NEW_ADDRESS(young));
            if ((field = promote_next()) == NULL)
                return;
            continue;
        }
        ML_SET(*field, (value)old);
        field = NULL;
        for (size_t i = 0; i < size; i++) {
            value content = old[i] = young[i];
            if (ml_is_young_block(content) && !is_pointer_free) {
                if (field != NULL)
                    ml_words_push(&ml_unscanned, (value)field);
                field = &old[i];
            }
        }
        if (!ML_PARALLEL)
            young[0] = (value)old;
        if (field == NULL && (field = promote_next()) == NULL)
            return;
    }
}

/* Two domains may have remembered one field, so it is read only once. */
void ml_promote_roots(value *roots, size_t count) {
    for (size_t i = 0; i < count; i++) {
        value content = ML_LOAD(roots[i]);
        if (ml_is_young_block(content))
            promote_from(&roots[i], content);
    }
}

void ml_promote_through(const ml_words *addresses) {
    for (size_t i = 0; i < addresses->count; i++)
        ml_promote_roots((value *)addresses->words[i], 1);
}

void ml_promote_own_roots(void) {
    ml_promote_fibers();
    ml_promote_through(&ml_remembered.fields);
    for (size_t i = 0; i < ml_remembered_ranges.count; i++)
        ml_promote_roots((value *)ml_remembered_ranges.words[i], (size_t)ml_range_lengths.words[i]);
    for (size_t i = 0; i < ml_fresh_old_blocks.count; i++) {
        value block = ml_fresh_old_blocks.words[i];
        if (ML_TAG(block) < ML_ABSTRACT_TAG)
            ml_promote_roots((value *)block, ML_SIZE(block));
    }
}

void ml_promote_shared_roots(ml_occasion occasion) {
    ml_visit_c_roots(ml_promote_roots);
    if (ml_young_deaths != NULL)
        ml_young_deaths->settle(occasion);
}

void ml_minor_finish(void) {
    ml_field_set_clear(&ml_remembered);
    ml_fresh_old_blocks.count = ml_remembered_ranges.count = ml_range_lengths.count = 0;
    ml_words_trim(&ml_unscanned);
    ml_nursery_reset();
}
