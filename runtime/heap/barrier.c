/* The write barrier. A minor collection does not look at old blocks, so each field of one that is
 * given a young value is remembered, and is a root of the next. */
#include "runtime/heap/nursery.h"

/* This many remembered fields bring on a collection. */
enum { BARRIER_FIELD_LIMIT = 256 << 10 };

ml_field_set ml_remembered;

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

/* A loop that does not allocate never stops, so the set must not grow with its turns. */
void ml_field_set_check(ml_field_set *set) {
    if (set->fields.count >= BARRIER_FIELD_LIMIT) {
        ml_request_stop();
        field_set_weed(&set->fields);
    }
    set->limit = 2 * set->fields.count + BARRIER_FIELD_LIMIT;
}

void ml_field_set_clear(ml_field_set *set) {
    set->fields.count = 0;
    set->limit = BARRIER_FIELD_LIMIT;
}

void ml_store(value *field, value content) {
    value before = *field;
    *field = content;
    /* A field that held a young block is remembered already. */
    if (ml_is_young_block(content) && !ML_IS_YOUNG(field) && !ml_is_young_block(before))
        ml_field_set_add(&ml_remembered, field);
}

void ml_stored_range(value *fields, size_t count) {
    if (ML_IS_YOUNG(fields))
        return;
    for (size_t i = 0; i < count; i++)
        if (ml_is_young_block(fields[i]))
            ml_field_set_add(&ml_remembered, &fields[i]);
}
