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
bool (*ml_promotion_taker)(const value *fields, size_t count);

/* What promote_from keeps in registers. */
typedef struct {
    ml_word young_start, young_size;
    size_t waiting; /* how many fields are in ml_unscanned */
    ml_survivors survivors;
} Promotion;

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

/* Copies the fields of a block, and lists those that are young. No processor can predict which they
 * are, so this does not branch on it. */
ML_INLINE void promote_fields(Promotion *promotion, value *old, const value *young, size_t size) {
    if (ML_UNLIKELY(promotion->waiting + size > ml_unscanned.capacity))
        ml_words_grow(&ml_unscanned, size);
    value *unscanned = ml_unscanned.words;
    for (size_t i = size; i-- > 0;) {
        value content = old[i] = young[i];
        ml_word is_young =
            ~content & ((ml_word)content - promotion->young_start < promotion->young_size);
        MINOR_PREFETCH((is_young ? (ml_word)content : (ml_word)young) - sizeof(value));
        unscanned[promotion->waiting] = (value)&old[i];
        promotion->waiting += is_young;
    }
}

ML_INLINE value *promote_header(value header, bool is_pointer_free) {
    value *old = ml_old_try_block((ml_word)header >> 10, is_pointer_free);
    if (ML_UNLIKELY(old == NULL))
        ml_out_of_memory();
    *old = header;
    return old + 1;
}

/* Gives the address of a young block in the old heap, to which it is copied the first time. */
ML_INLINE value promote_block(Promotion *promotion, value *young) {
    value header = ML_LOAD(young[-1]);
    MINOR_PREFETCH((ml_word)young - MINOR_PREFETCH_BYTES);
    MINOR_PREFETCH((ml_word)young + MINOR_PREFETCH_BYTES);
    if (ML_HAS_MOVED(young))
        return ML_NEW_ADDRESS(young);
    size_t size = (ml_word)header >> 10;
    bool is_pointer_free = (header & 255) >= ML_ABSTRACT_TAG;
    value *old = is_pointer_free ? promote_header(header, true) : promote_header(header, false);
    if (!promote_claim(young, header, old))
        return ML_NEW_ADDRESS(young);
    if (is_pointer_free)
        for (size_t i = 0; i < size; i++)
            old[i] = young[i];
    else
        promote_fields(promotion, old, young, size);
    if (!ML_PARALLEL)
        young[0] = (value)old;
    promotion->survivors.all++;
    promotion->survivors.recent += young < ml_nursery.recent_end;
    return (value)old;
}

/* Gives an idle thread the fields that have waited longest, which mostly lead to the most work. */
static size_t promote_share(size_t waiting) {
    bool (*taker)(const value *, size_t) = ML_PEEK(ml_promotion_taker);
    size_t given = waiting / 2;
    if (taker == NULL || !taker(ml_unscanned.words, given))
        return waiting;
    memmove(ml_unscanned.words, ml_unscanned.words + given, (waiting - given) * sizeof(value));
    return waiting - given;
}

/* Promotes `block`, which is in `*field`, and all that it reaches. The first young field of a block
 * is the next to be taken. So lists and trees end up in the order in which programs mostly walk
 * them, and the rest of a list is being fetched while its head is copied. */
static void promote_from(value *field, value block) {
    Promotion promotion = {ml_young_start, ml_young_size, 0, ml_nursery.survivors};
    for (;;) {
        value old = promote_block(&promotion, (value *)block);
        ML_SET(*field, old);
        if (promotion.waiting == 0)
            break;
        if (ML_PARALLEL && ML_UNLIKELY(ML_PEEK(ml_promotion_taker) != NULL) &&
            promotion.waiting > 1)
            promotion.waiting = promote_share(promotion.waiting);
        field = (value *)ml_unscanned.words[--promotion.waiting];
        block = *field;
    }
    ml_nursery.survivors = promotion.survivors;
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
