/* The nursery, and allocation by primitives. Compiled code allocates by itself, with ML_NEW. */
#include "runtime/heap/nursery.h"

#include <stdlib.h>

enum {
    NURSERY_BYTES = 8 << 20,
    NURSERY_ALIGNMENT = 2 << 20, /* that of a huge page */
    /* A larger block starts in the old heap, because copying it would cost more than it saves. */
    NURSERY_LARGEST_WORDS = 32 << 10
};

value *ml_hp;
ml_word ml_limit;
ml_word ml_young_start, ml_young_size;
ml_words ml_fresh_old_blocks;

static value *nursery_end, *nursery_floor;
static value *nursery_top; /* where allocation started after the last collection */
static bool is_stressed;
static size_t charged_bytes;
static double collected_words;

/* The blocks of size zero: each word is the header of the block that starts at the next. */
value ml_empty_blocks[256 + 1];

bool ml_nursery_is_stressed(void) {
    return is_stressed;
}

size_t ml_nursery_used(void) {
    return (size_t)(nursery_top - ml_hp);
}

/* Under stress every allocation fails the next test. The nursery is then used round and round, and
 * what was collected is overwritten, so that a stale pointer cannot go unnoticed. */
void ml_nursery_reset(void) {
    collected_words += (double)ml_nursery_used();
    if (is_stressed) {
        memset(ml_hp, 0xAA, ml_nursery_used() * sizeof(value));
        nursery_top = ml_hp - nursery_floor > 2 * NURSERY_LARGEST_WORDS ? ml_hp : nursery_end;
    }
    ml_hp = nursery_top;
    ml_limit = (ml_word)(is_stressed ? nursery_top : nursery_floor);
    charged_bytes = 0;
}

void ml_nursery_start(void) {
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
    ml_nursery_reset();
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
    return collected_words + (double)ml_nursery_used();
}

/* Allocation. */

static value allocate_old(size_t size, int tag) {
    size_t bytes = (size + 1) * sizeof(value);
    value *header = size > ML_MAX_SIZE ? NULL : ml_old_try_block(size, tag >= ML_ABSTRACT_TAG);
    if (header == NULL)
        return ML_RAISED;
    *header = ML_HEADER(size, tag);
    if (tag < ML_ABSTRACT_TAG)
        ml_words_push(&ml_fresh_old_blocks, (value)(header + 1));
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

value ml_try_alloc_fixed(size_t size, int tag) {
    value block = allocate_old(size, tag);
    return block == ML_RAISED ? ml_raise(ML_EXCEPTION(Out_of_memory)) : block;
}
