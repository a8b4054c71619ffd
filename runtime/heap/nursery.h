/* What the parts of the heap share: the nursery, the remembered sets, the roots and the old heap.
 * The rest of the runtime needs only runtime/heap/heap.h. */
#ifndef ML_NURSERY_H
#define ML_NURSERY_H

#include "runtime/heap/heap.h"

/* The nursery (nursery.c). */

ML_INLINE bool ml_is_young_block(value any) {
    return !ML_IS_INT(any) && ML_IS_YOUNG(any);
}

/* Blocks that were made in the old heap, and filled without the write barrier. */
extern ML_LOCAL ml_words ml_fresh_old_blocks;

/* Counts of promoted blocks. The recent ones would have survived a small nursery too. */
typedef struct {
    size_t all, recent;
} ml_survivors;

typedef struct {
    value *end, *floor;
    value *top;        /* where allocation started after the last collection */
    value *recent_end; /* the top of a small nursery */
    ml_survivors survivors;
    ml_word limit; /* what ml_limit is, unless another thread has raised that */
    size_t charged_bytes;
    double collected_words;
} ml_nursery_state;

extern ML_LOCAL ml_nursery_state ml_nursery;

/* Reserves one range for the nurseries of all domains, and opens the first. */
void ml_nursery_start(void);
void ml_nursery_open(size_t index);

/* Whether MLCC_GC_STRESS is set. */
bool ml_nursery_is_stressed(void);

/* The number of words from ml_hp on that are in use. */
size_t ml_nursery_used(void);

/* Starts afresh, after a minor collection. */
void ml_nursery_reset(void);

/* Whether the nursery should be small next, now that a full one has been emptied (sizing.c). */
bool ml_sizing_wants_small(bool was_small, ml_survivors survivors);

/* How many times larger than a small nursery the whole one is. */
enum { ML_NURSERY_PARTS = 4 };

/* The write barrier (barrier.c). */

/* Fields outside the nursery that may point into it. A zeroed set is empty. */
typedef struct {
    ml_words fields;
    size_t limit;  /* the count at which it must grow, or be weeded */
    size_t weeded; /* the count after it was last weeded */
} ml_field_set;

extern ML_LOCAL ml_field_set ml_remembered;

/* Runs of such fields: where each starts, and how many it has. */
extern ML_LOCAL ml_words ml_remembered_ranges, ml_range_lengths;

/* Adds a field to a set that has reached its limit. */
void ml_field_set_add_slowly(ml_field_set *set, value *field);

void ml_field_set_clear(ml_field_set *set);

ML_INLINE void ml_field_set_add(ml_field_set *set, value *field) {
    if (ML_UNLIKELY(set->fields.count >= set->limit))
        ml_field_set_add_slowly(set, field);
    else
        set->fields.words[set->fields.count++] = (value)field;
}

/* The roots that C code has registered (roots.c). */

void ml_visit_c_roots(void (*visit)(value *roots, size_t count));

/* The minor collection (minor.c). */

/* A young block that has been copied has a zero header, and its new address in its first field. But
 * where two threads may race to copy it, one word must tell both: the header holds a mark that no
 * other has, and the address in place of the size. Where that is too narrow, the low bits of the
 * address are in place of the tag. */
#if ML_PARALLEL
enum { ML_MOVED_MARK = 1 << 8 };
#define ML_HAS_MOVED(young) ((ML_LOAD(ML_FIELD(young, -1)) & ML_MOVED_MARK) != 0)
ML_INLINE value ml_moved_header(ml_word address) {
    ml_word narrow = (address & ~1023U) | (address & 1023) >> 2;
    return (value)((ML_WORD_BITS == 64 ? address << 10 : narrow) | ML_MOVED_MARK);
}
ML_INLINE value ml_moved_address(ml_word header) {
    return (value)(ML_WORD_BITS == 64 ? header >> 10 : (header & ~1023U) | (header & 255) << 2);
}
#define ML_NEW_ADDRESS(young) ml_moved_address((ml_word)ML_LOAD(ML_FIELD(young, -1)))
#else
#define ML_HAS_MOVED(young) (ML_FIELD(young, -1) == 0)
#define ML_NEW_ADDRESS(young) ML_FIELD(young, 0)
#endif

/* Room for the fields of promoted blocks that still point to young ones. */
extern ML_LOCAL ml_words ml_unscanned;

/* Whether several threads are promoting at once. */
extern bool ml_promotion_is_shared;

/* Set while one of them is idle. It takes over the fields whose addresses it is given, or refuses.
 */
extern bool (*ml_promotion_taker)(const value *fields, size_t count);

typedef enum { ML_NURSERY_FULL, ML_ASKED, ML_STRESSED } ml_occasion;

/* Its steps. The first and the last are taken for each domain, and the second once. */
void ml_promote_own_roots(void);
void ml_promote_shared_roots(ml_occasion occasion);
void ml_minor_finish(void);

/* For each domain, before a major collection (collect.c): lets go of what it keeps for reuse. */
void ml_major_prepare(void);

/* Set once there may be other domains. It then makes every collection. `extra` is one more root, or
 * NULL. */
extern void (*ml_collect_together)(value *extra, ml_occasion occasion, bool whole_heap);

/* ml_promote_roots, for a list of their addresses. */
void ml_promote_through(const ml_words *addresses);

/* Set only in a program with weak references or finalisers, so that no other links their code. */
typedef struct {
    void (*settle)(ml_occasion occasion); /* ends a minor collection */
    void (*show)(void);                   /* see ml_show_owners */
} ml_death_hooks;

extern const ml_death_hooks *ml_young_deaths;

/* The old heap (old_heap.c). */

/* Objects of up to this many granules, of two words each, come from free lists. */
enum { ML_SMALL_GRANULES = 16 };

/* Indexed by whether the object is free of pointers, then by granules. */
extern ML_LOCAL void *ml_free_lists[2][ML_SMALL_GRANULES + 1];

/* `show_roots` is called in each collection of Boehm GC. */
void ml_old_start(void (*show_roots)(void));

/* Memory that is zeroed if it may hold pointers, or NULL. */
void *ml_old_try_allocate(size_t bytes, bool is_pointer_free);

/* Fills an empty free list, and gives its head, or NULL. */
void *ml_old_refill(size_t granules, bool is_pointer_free);

/* Room for a header and `size` fields, or NULL. */
ML_INLINE value *ml_old_try_block(size_t size, bool is_pointer_free) {
    size_t granules = size / 2 + 1;
    if (ML_UNLIKELY(granules > ML_SMALL_GRANULES))
        return ml_old_try_allocate((size + 1) * sizeof(value), is_pointer_free);
    void **object = ml_free_lists[is_pointer_free][granules];
    if (ML_UNLIKELY(object == NULL) && (object = ml_old_refill(granules, is_pointer_free)) == NULL)
        return NULL;
    memcpy(&ml_free_lists[is_pointer_free][granules], object, sizeof(void *));
    ml_old_growth += granules * 2 * sizeof(value);
    return (value *)object;
}

/* Notes that a nursery of `young_bytes` was emptied, and says whether the old heap's turn has come.
 */
bool ml_old_is_due(size_t young_bytes);

void ml_old_collect(void);

/* For `show_roots`: keeps alive what `count` words point to. */
void ml_show_roots(value *roots, size_t count);

/* Likewise, the objects in which a list of addresses lie. */
void ml_show_owners(const ml_words *addresses);

#endif
