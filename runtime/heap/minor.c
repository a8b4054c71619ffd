/* The minor collection: it *promotes* each young block that is alive, by copying it to the old
 * heap.
 */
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

static ml_words unscanned; /* fields of promoted blocks that still point to young ones */

/* Copies the young block in `*field`. It goes on with the last young field of each block, and
 * leaves the others for later, so that a list needs no stack and ends up in order. */
static void promote_from(value *field) {
    while (field != NULL) {
        value *young = (value *)*field;
        value header = young[-1];
        MINOR_PREFETCH((ml_word)young - MINOR_PREFETCH_BYTES);
        MINOR_PREFETCH((ml_word)young + MINOR_PREFETCH_BYTES);
        if (ML_HAS_MOVED(young)) {
            *field = ML_NEW_ADDRESS(young);
            field = unscanned.count > 0 ? (value *)unscanned.words[--unscanned.count] : NULL;
            continue;
        }
        size_t size = (ml_word)header >> 10;
        bool is_pointer_free = (header & 255) >= ML_ABSTRACT_TAG;
        value *old = ml_old_try_block(size, is_pointer_free);
        if (ML_UNLIKELY(old == NULL))
            ml_out_of_memory();
        *old++ = header;
        *field = (value)old;
        field = NULL;
        for (size_t i = 0; i < size; i++) {
            value content = old[i] = young[i];
            if (ml_is_young_block(content) && !is_pointer_free) {
                if (field != NULL)
                    ml_words_push(&unscanned, (value)field);
                field = &old[i];
            }
        }
        young[-1] = 0;
        ML_NEW_ADDRESS(young) = (value)old;
        if (field == NULL && unscanned.count > 0)
            field = (value *)unscanned.words[--unscanned.count];
    }
}

void ml_promote_roots(value *roots, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (ml_is_young_block(roots[i]))
            promote_from(&roots[i]);
}

void ml_promote_through(const ml_words *addresses) {
    for (size_t i = 0; i < addresses->count; i++)
        ml_promote_roots((value *)addresses->words[i], 1);
}

void ml_minor_collection(value *extra, ml_occasion occasion) {
    ml_promote_roots(extra, extra != NULL);
    ml_promote_fibers();
    ml_promote_through(&ml_remembered.fields);
    for (size_t i = 0; i < ml_remembered_ranges.count; i++)
        ml_promote_roots((value *)ml_remembered_ranges.words[i], (size_t)ml_range_lengths.words[i]);
    ml_visit_c_roots(ml_promote_roots);
    for (size_t i = 0; i < ml_fresh_old_blocks.count; i++) {
        value block = ml_fresh_old_blocks.words[i];
        if (ML_TAG(block) < ML_ABSTRACT_TAG)
            ml_promote_roots((value *)block, ML_SIZE(block));
    }
    if (ml_young_deaths != NULL)
        ml_young_deaths->settle(occasion);
    ml_field_set_clear(&ml_remembered);
    ml_fresh_old_blocks.count = ml_remembered_ranges.count = ml_range_lengths.count = 0;
    ml_words_trim(&unscanned);
    ml_nursery_reset();
}
