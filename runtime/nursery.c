/* The nursery: allocation, the write barrier, roots, and the minor collection. */
#include <stdlib.h>

#include "runtime/fiber.h"
#include "runtime/heap.h"

enum {
    NURSERY_BYTES = 8 << 20,
    NURSERY_ALIGNMENT = 2 << 20, /* that of a huge page */
    /* A larger block starts in the old heap, because copying it would cost more than it saves. */
    NURSERY_LARGEST_WORDS = 32 << 10,
    /* This many remembered fields bring on a collection. */
    NURSERY_REMEMBERED_LIMIT = 256 << 10
};

/* What a block points to was mostly made just before or after it, and has left the cache. */
enum { NURSERY_PREFETCH_BYTES = 1024 };
#ifdef __GNUC__
#define NURSERY_PREFETCH(address) __builtin_prefetch((const void *)(address), 1)
#else
#define NURSERY_PREFETCH(address) ((void)0)
#endif

value *ml_hp;
ml_word ml_limit;
ml_word ml_young_start, ml_young_size;
ml_roots *ml_local_roots;

static value *nursery_end, *nursery_floor;
static value *nursery_top; /* where allocation started after the last collection */
static bool is_stressed;
static size_t charged_bytes;
static double collected_words;

static ml_words remembered_fields; /* old fields that may point into the nursery */
static ml_words fresh_old_blocks;  /* made in the old heap and filled without the barrier */
static ml_words global_roots;
static ml_words settling;  /* pairs of an action and its subject */
static ml_words unscanned; /* fields of promoted blocks that still point to young ones */
static size_t remembered_limit = NURSERY_REMEMBERED_LIMIT;

/* The blocks of size zero: each word is the header of the block that starts at the next. */
value ml_empty_blocks[256 + 1];

/* Under stress every allocation fails the next test. The nursery is then used round and round, and
 * what was collected is overwritten, so that a stale pointer cannot go unnoticed. */
static void reset_nursery(void) {
    if (is_stressed) {
        memset(ml_hp, 0xAA, (size_t)(nursery_top - ml_hp) * sizeof(value));
        nursery_top = ml_hp - nursery_floor > 2 * NURSERY_LARGEST_WORDS ? ml_hp : nursery_end;
    }
    ml_hp = nursery_top;
    ml_limit = (ml_word)(is_stressed ? nursery_top : nursery_floor);
    charged_bytes = 0;
}

void ml_heap_start(void) {
    ml_old_start();
    size_t bytes = ml_size_setting("MLCC_NURSERY", NURSERY_BYTES);
    bytes = bytes < (1 << 20) ? 1 << 20 : bytes / sizeof(value) * sizeof(value);
    char *memory = malloc(bytes + NURSERY_ALIGNMENT);
    if (memory == NULL)
        ml_out_of_memory();
    memory += -(ml_word)memory % NURSERY_ALIGNMENT;
    /* The part that is used first keeps small pages, so that a short program stays small. */
    if (bytes > NURSERY_ALIGNMENT)
        ml_advise_huge_pages(memory, bytes - NURSERY_ALIGNMENT);
    ml_young_start = (ml_word)memory;
    ml_young_size = bytes;
    nursery_floor = (value *)(void *)memory + ML_SLACK + 2 * ML_FREE_WORDS;
    ml_hp = nursery_top = nursery_end = (value *)(void *)(memory + bytes);
    is_stressed = ml_size_setting("MLCC_GC_STRESS", 0) != 0;
    for (int tag = 0; tag < 256; tag++)
        ml_empty_blocks[tag] = ML_HEADER(0, tag);
    reset_nursery();
}

void ml_request_stop(void) {
    ml_limit = UINTPTR_MAX;
}

void ml_charge(size_t bytes) {
    charged_bytes += bytes;
    if (charged_bytes > ml_young_size)
        ml_request_stop();
}

double ml_allocated_words(void) {
    return collected_words + (double)(nursery_top - ml_hp);
}

/* Allocation. */

static value allocate_old(size_t size, int tag) {
    size_t bytes = (size + 1) * sizeof(value);
    value *header = size > ML_MAX_SIZE ? NULL : ml_old_try_allocate(bytes, tag >= ML_ABSTRACT_TAG);
    if (header == NULL)
        return ML_RAISED;
    *header = ML_HEADER(size, tag);
    if (tag < ML_ABSTRACT_TAG)
        ml_words_push(&fresh_old_blocks, (value)(header + 1));
    collected_words += (double)size + 1;
    ml_charge(bytes);
    return (value)(header + 1);
}

/* A primitive never takes from the slack, which belongs to the code that called it. */
ML_INLINE value allocate_anywhere(size_t size, int tag) {
    if (ML_UNLIKELY(size - 1 >= NURSERY_LARGEST_WORDS))
        return size == 0 ? (value)&ml_empty_blocks[tag + 1] : allocate_old(size, tag);
    value *hp = ml_hp;
    if (ML_UNLIKELY(hp - nursery_floor <= (ptrdiff_t)size)) {
        ml_request_stop();
        return allocate_old(size, tag);
    }
    value block = ML_NEW(size, tag);
    ml_hp = hp;
    return block;
}

value ml_alloc(size_t size, int tag) {
    value block = allocate_anywhere(size, tag);
    if (ML_UNLIKELY(block == ML_RAISED))
        ml_out_of_memory();
    return block;
}

value ml_try_alloc(size_t size, int tag) {
    value block = allocate_anywhere(size, tag);
    return block == ML_RAISED ? ml_raise(ML_EXCEPTION(Out_of_memory)) : block;
}

value ml_alloc_fixed(size_t size, int tag) {
    value block = allocate_old(size, tag);
    if (block == ML_RAISED)
        ml_out_of_memory();
    return block;
}

/* The write barrier. */

ML_INLINE bool is_young_block(value any) {
    return !ML_IS_INT(any) && ML_IS_YOUNG(any);
}

static int compare_addresses(const void *left, const void *right) {
    return (*(const value *)left > *(const value *)right) -
           (*(const value *)left < *(const value *)right);
}

/* A loop that does not allocate never stops, so the set must not grow with its turns. */
static void limit_remembered(void) {
    ml_request_stop();
    if (remembered_fields.count >= 4 * NURSERY_REMEMBERED_LIMIT) {
        value *fields = remembered_fields.words;
        size_t kept = 1;
        qsort(fields, remembered_fields.count, sizeof(value), compare_addresses);
        for (size_t i = 1; i < remembered_fields.count; i++)
            if (fields[i] != fields[kept - 1])
                fields[kept++] = fields[i];
        remembered_fields.count = kept;
    }
    remembered_limit = 2 * remembered_fields.count + NURSERY_REMEMBERED_LIMIT;
}

ML_INLINE void remember_field(value *field) {
    ml_words_push(&remembered_fields, (value)field);
    if (ML_UNLIKELY(remembered_fields.count >= remembered_limit))
        limit_remembered();
}

void ml_store(value *field, value content) {
    value before = *field;
    *field = content;
    /* A field that held a young block is remembered already. */
    if (is_young_block(content) && !ML_IS_YOUNG(field) && !is_young_block(before))
        remember_field(field);
}

void ml_stored_range(value *fields, size_t count) {
    if (ML_IS_YOUNG(fields))
        return;
    for (size_t i = 0; i < count; i++)
        if (is_young_block(fields[i]))
            remember_field(&fields[i]);
}

/* Roots. */

void ml_add_root(value *root) {
    ml_words_push(&global_roots, (value)root);
}

void ml_remove_root(value *root) {
    for (size_t i = global_roots.count; i-- > 0;)
        if (global_roots.words[i] == (value)root) {
            global_roots.words[i] = global_roots.words[--global_roots.count];
            return;
        }
}

void ml_when_settled(void (*action)(value subject), value subject) {
    ml_words_push(&settling, (value)action);
    ml_words_push(&settling, subject);
    ml_charge(2 * sizeof(value));
}

/* The minor collection. A moved block has a zero header, and its new address in field 0. */

ML_INLINE value *old_block_for(size_t size, bool is_pointer_free) {
    size_t granules = size / 2 + 1;
    if (ML_UNLIKELY(granules > ML_SMALL_GRANULES))
        return ml_old_allocate((size + 1) * sizeof(value), is_pointer_free);
    void **object = ml_free_lists[is_pointer_free][granules];
    if (ML_UNLIKELY(object == NULL))
        object = ml_old_refill(granules, is_pointer_free);
    memcpy(&ml_free_lists[is_pointer_free][granules], object, sizeof(void *));
    ml_old_growth += granules * 2 * sizeof(value);
    return (value *)object;
}

/* Copies the young block in `*field`. It goes on with the last young field of each block, and
 * leaves the others for later, so that a list needs no stack and ends up in order. */
static void promote_from(value *field) {
    while (field != NULL) {
        value *young = (value *)*field;
        value header = young[-1];
        NURSERY_PREFETCH((ml_word)young - NURSERY_PREFETCH_BYTES);
        NURSERY_PREFETCH((ml_word)young + NURSERY_PREFETCH_BYTES);
        if (header == 0) {
            *field = young[0];
            field = unscanned.count > 0 ? (value *)unscanned.words[--unscanned.count] : NULL;
            continue;
        }
        size_t size = (ml_word)header >> 10;
        bool is_pointer_free = (header & 255) >= ML_ABSTRACT_TAG;
        value *old = old_block_for(size, is_pointer_free) + 1;
        old[-1] = header;
        *field = (value)old;
        field = NULL;
        for (size_t i = 0; i < size; i++) {
            value content = old[i] = young[i];
            if (is_young_block(content) && !is_pointer_free) {
                if (field != NULL)
                    ml_words_push(&unscanned, (value)field);
                field = &old[i];
            }
        }
        young[-1] = 0;
        young[0] = (value)old;
        if (field == NULL && unscanned.count > 0)
            field = (value *)unscanned.words[--unscanned.count];
    }
}

void ml_promote_roots(value *roots, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (is_young_block(roots[i]))
            promote_from(&roots[i]);
}

static void promote_through(const ml_words *addresses) {
    for (size_t i = 0; i < addresses->count; i++)
        ml_promote_roots((value *)addresses->words[i], 1);
}

static void collect_nursery(value *extra) {
    ml_promote_roots(extra, extra != NULL);
    ml_promote_fibers();
    promote_through(&remembered_fields);
    promote_through(&global_roots);
    for (size_t i = 0; i < fresh_old_blocks.count; i++) {
        value block = fresh_old_blocks.words[i];
        if (ML_TAG(block) < ML_ABSTRACT_TAG)
            ml_promote_roots((value *)block, ML_SIZE(block));
    }
    for (const ml_roots *roots = ml_local_roots; roots != NULL; roots = roots->next)
        for (intptr_t i = 0; i < roots->table_count; i++)
            ml_promote_roots(roots->tables[i], (size_t)roots->item_count);
    for (size_t i = 0; i < settling.count; i += 2)
        ml_promote_roots(&settling.words[i + 1], 1);
    for (size_t i = 0; i < settling.count; i += 2)
        ((void (*)(value))settling.words[i])(settling.words[i + 1]);
    remembered_fields.count = fresh_old_blocks.count = settling.count = 0;
    remembered_limit = NURSERY_REMEMBERED_LIMIT;
    collected_words += (double)(nursery_top - ml_hp);
    reset_nursery();
}

/* A global root may lie in memory that Boehm GC does not scan, so it is shown a copy of each. */
static void collect_old_heap(void) {
    static value *volatile shown_roots;
    shown_roots = ml_old_allocate((global_roots.count + 1) * sizeof(value), false);
    for (size_t i = 0; i < global_roots.count; i++)
        shown_roots[i] = *(value *)global_roots.words[i];
    ml_trim_fibers();
    ml_old_collect();
    shown_roots = NULL;
}

void ml_collect(value *extra, bool whole_heap) {
    collect_nursery(extra);
    if (whole_heap || ml_old_is_due())
        collect_old_heap();
}
