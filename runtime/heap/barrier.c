/* The write barrier. A minor collection does not look at old blocks, so each field of one that is
 * given a young value is remembered, and is a root of the next. */
#include "runtime/heap/nursery.h"

enum {
    /* This many remembered fields bring on a collection. */
    BARRIER_FIELD_LIMIT = 256 << 10,
    /* A run of this many fields is remembered as a whole, as long as there are few such runs. */
    BARRIER_RANGE_FIELDS = 256,
    BARRIER_RANGE_LIMIT = 4 << 10
};

ML_LOCAL ml_field_set ml_remembered;
ML_LOCAL ml_words ml_remembered_ranges, ml_range_lengths;

/* Drops the fields that hold nothing young any more, and the repeats. A field that has been seen is
 * told by its content, which looks like an integer until the second loop. */
static void field_set_weed(ml_words *fields) {
    size_t kept = 0;
    for (size_t i = 0; i < fields->count; i++) {
        value *field = (value *)fields->words[i];
        if (ml_is_young_block(*field)) {
            *field += 1;
            fields->words[kept++] = (value)field;
        }
    }
    for (size_t i = 0; i < kept; i++)
        *(value *)fields->words[i] -= 1;
    fields->count = kept;
}

static void field_set_plan(ml_field_set *set) {
    size_t next_weeding = 2 * set->weeded + BARRIER_FIELD_LIMIT;
    set->limit = set->fields.capacity < next_weeding ? set->fields.capacity : next_weeding;
}

/* A loop that does not allocate never stops, so the set must not grow with its turns. Other
 * domains must not see a field being weeded, but with them every loop tests the heap. */
void ml_field_set_add_slowly(ml_field_set *set, value *field) {
    ml_words_push(&set->fields, (value)field);
    if (set->fields.count > 2 * set->weeded + BARRIER_FIELD_LIMIT) {
        ml_request_stop();
        if (!ML_PARALLEL)
            field_set_weed(&set->fields);
        set->weeded = set->fields.count;
    }
    field_set_plan(set);
}

void ml_field_set_clear(ml_field_set *set) {
    set->fields.count = set->weeded = 0;
    field_set_plan(set);
}

ML_INLINE void barrier_note(value *field, value before, value content) {
    /* A field that held a young block is remembered already. */
    if (!ml_is_young_block(before) && ml_is_young_block(content) && !ML_IS_YOUNG(field))
        ml_field_set_add(&ml_remembered, field);
}

void ml_store(value *field, value content) {
    value before = ML_LOAD(*field);
    ML_SET(*field, content);
    barrier_note(field, before, content);
}

void ml_stored_over(value *field, value before, value content) {
    barrier_note(field, before, content);
}

/* False if the fields must be remembered one by one after all. */
static bool remember_range(value *fields, size_t count) {
    size_t known = ml_remembered_ranges.count;
    if (count < BARRIER_RANGE_FIELDS || known == BARRIER_RANGE_LIMIT)
        return false;
    if (known > 0 && ml_remembered_ranges.words[known - 1] == (value)fields &&
        (size_t)ml_range_lengths.words[known - 1] >= count)
        return true;
    ml_words_push(&ml_remembered_ranges, (value)fields);
    ml_words_push(&ml_range_lengths, (value)count);
    ml_charge(count);
    return true;
}

void ml_stored_range(value *fields, size_t count) {
    if (ML_IS_YOUNG(fields))
        return;
    size_t first = 0;
    while (first < count && !ml_is_young_block(ML_LOAD(fields[first])))
        first++;
    if (remember_range(fields + first, count - first))
        return;
    for (size_t i = first; i < count; i++)
        if (ml_is_young_block(ML_LOAD(fields[i])))
            ml_field_set_add(&ml_remembered, &fields[i]);
}
