/* The nursery, and allocation by primitives. Compiled code allocates by itself, with ML_NEW. */
#include "runtime/heap/nursery.h"

#include <stdlib.h>

enum {
    NURSERY_BYTES = sizeof(value) << 20,
    NURSERY_LEAST_BYTES = 1 << 20,
    NURSERY_ALIGNMENT = 2 << 20, /* that of a huge page */
    /* A larger block starts in the old heap, because copying it would cost more than it saves. */
    NURSERY_LARGEST_WORDS = 32 << 10
};

ML_LOCAL value *ml_hp;
ML_LOCAL ml_word ml_limit;
ml_word ml_young_start, ml_young_size;
ML_LOCAL ml_words ml_fresh_old_blocks;
ML_LOCAL ml_nursery_state ml_nursery;

static size_t nursery_bytes; /* of each domain's */
static bool is_stressed, has_fixed_size;

/* The blocks of size zero: each word is the header of the block that starts at the next. */
value ml_empty_blocks[256 + 1];

bool ml_nursery_is_stressed(void) {
    return is_stressed;
}

size_t ml_nursery_used(void) {
    return (size_t)(ml_nursery.top - ml_hp);
}

/* Domains wait for one another at each collection, so their nurseries stay whole. */
static void nursery_resize(void) {
    bool is_full = ml_hp < ml_nursery.floor + NURSERY_LARGEST_WORDS;
    if (has_fixed_size || ml_collect_together != NULL)
        ml_nursery.top = ml_nursery.end;
    else if (is_full)
        ml_nursery.top =
            ml_sizing_wants_small(ml_nursery.top != ml_nursery.end, ml_nursery.survivors)
                ? ml_nursery.recent_end
                : ml_nursery.end;
    ml_nursery.survivors = (ml_survivors){0};
}

/* Under stress every allocation fails the next test. The nursery is then used round and round, and
 * what was collected is overwritten, so that a stale pointer cannot go unnoticed. */
void ml_nursery_reset(void) {
    ml_nursery.collected_words += (double)ml_nursery_used();
    if (is_stressed) {
        memset(ml_hp, 0xAA, ml_nursery_used() * sizeof(value));
        ml_nursery.top =
            ml_hp - ml_nursery.floor > 2 * NURSERY_LARGEST_WORDS ? ml_hp : ml_nursery.end;
    } else {
        nursery_resize();
    }
    ml_hp = ml_nursery.top;
    ml_nursery.limit = (ml_word)(is_stressed ? ml_nursery.top : ml_nursery.floor);
    ML_POKE(ml_limit, ml_nursery.limit);
    ml_nursery.charged_bytes = 0;
}

void ml_nursery_open(size_t index) {
    char *memory = (char *)ml_young_start + index * nursery_bytes;
    if (ML_PARALLEL)
        ml_commit_memory(memory, nursery_bytes);
    /* The part that is used first keeps small pages, so that a short program stays small. */
    if (nursery_bytes > NURSERY_ALIGNMENT)
        ml_advise_huge_pages(memory, nursery_bytes - NURSERY_ALIGNMENT);
    ml_nursery.floor = (value *)(void *)memory + ML_SLACK + 2 * ML_FREE_WORDS;
    ml_nursery.recent_end = (value *)(void *)(memory + nursery_bytes / ML_NURSERY_PARTS);
    ml_hp = ml_nursery.top = ml_nursery.end = (value *)(void *)(memory + nursery_bytes);
    ml_nursery_reset();
}

void ml_nursery_start(void) {
    size_t bytes = ml_size_setting("MLCC_NURSERY", NURSERY_BYTES);
    has_fixed_size = getenv("MLCC_NURSERY") != NULL;
    size_t unit = ML_PARALLEL ? NURSERY_LEAST_BYTES : sizeof(value);
    nursery_bytes = bytes < NURSERY_LEAST_BYTES ? NURSERY_LEAST_BYTES : bytes / unit * unit;
    if (nursery_bytes > SIZE_MAX / 2 / ML_MOST_DOMAINS)
        ml_out_of_memory();
    ml_young_size = ML_MOST_DOMAINS * nursery_bytes;
    char *memory = ML_PARALLEL ? ml_reserve_memory(ml_young_size + NURSERY_ALIGNMENT)
                               : malloc(ml_young_size + NURSERY_ALIGNMENT);
    if (memory == NULL)
        ml_out_of_memory();
    ml_young_start = (ml_word)memory + -(ml_word)memory % NURSERY_ALIGNMENT;
    is_stressed = ml_size_setting("MLCC_GC_STRESS", 0) != 0;
    for (int tag = 0; tag < 256; tag++)
        ml_empty_blocks[tag] = ML_HEADER(0, tag);
    ml_nursery_open(0);
}

void ml_request_stop(void) {
    ml_nursery.limit = UINTPTR_MAX;
    ML_POKE(ml_limit, UINTPTR_MAX);
}

void ml_charge(size_t bytes) {
    ml_nursery.charged_bytes += bytes;
    if (ml_nursery.charged_bytes > nursery_bytes)
        ml_request_stop();
}

double ml_allocated_words(void) {
    return ml_nursery.collected_words + (double)ml_nursery_used();
}

/* Allocation. */

static value allocate_old(size_t size, int tag) {
    size_t bytes = (size + 1) * sizeof(value);
    size_t most = tag == ML_ABSTRACT_TAG ? ML_MAX_ABSTRACT_SIZE : ML_MAX_SIZE;
    value *header = size > most ? NULL : ml_old_try_block(size, tag >= ML_ABSTRACT_TAG);
    if (header == NULL)
        return ML_RAISED;
    *header = ML_HEADER(size, tag);
    if (tag < ML_ABSTRACT_TAG)
        ml_words_push(&ml_fresh_old_blocks, (value)(header + 1));
    ml_nursery.collected_words += (double)size + 1;
    ml_charge(bytes);
    return (value)(header + 1);
}

/* A primitive never takes from the slack, which belongs to the code that called it. */
ML_INLINE value allocate_anywhere(size_t size, int tag) {
    if (ML_UNLIKELY(size - 1 >= NURSERY_LARGEST_WORDS))
        return size == 0 ? (value)&ml_empty_blocks[tag + 1] : allocate_old(size, tag);
    value *hp = ml_hp;
    if (ML_UNLIKELY(hp - ml_nursery.floor <= (ptrdiff_t)size)) {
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

value ml_try_alloc_fixed(size_t size, int tag) {
    value block = allocate_old(size, tag);
    return block == ML_RAISED ? ml_raise(ML_EXCEPTION(Out_of_memory)) : block;
}
