/* Making, reading and writing ephemerons, and the primitives for that. */
#include "runtime/heap/deaths.h"
#include "runtime/primitives.h"

ml_words ml_ephemerons;

value ml_weak_create(size_t keys) {
    ml_deaths_watch(ML_UNIT);
    size_t size = ML_WEAK_FIRST_KEY + keys;
    value ephemeron = ml_try_alloc_fixed(size, ML_ABSTRACT_TAG);
    if (ephemeron != ML_RAISED) {
        ml_zero_memory(&ML_FIELD(ephemeron, 0), size * sizeof(value));
        ml_words_push(&ml_ephemerons, ephemeron);
    }
    return ephemeron;
}

/* Data that is alive for another reason must still go with a key that has died. */
ML_INLINE void weak_clean_key(value ephemeron, size_t slot) {
    if (ML_FIELD(ephemeron, slot) == ML_WEAK_DEAD)
        ML_FIELD(ephemeron, slot) = ML_FIELD(ephemeron, ML_WEAK_DATA) = ML_WEAK_EMPTY;
}

ML_INLINE void weak_clean(value ephemeron, size_t slot) {
    if (slot != ML_WEAK_DATA)
        weak_clean_key(ephemeron, slot);
    else
        for (size_t key = ML_WEAK_FIRST_KEY; key < ML_SIZE(ephemeron); key++)
            weak_clean_key(ephemeron, key);
}

value ml_weak_load(value ephemeron, size_t slot) {
    weak_clean(ephemeron, slot);
    return ML_FIELD(ephemeron, slot);
}

void ml_weak_store(value ephemeron, size_t slot, value content) {
    weak_clean(ephemeron, slot);
    ml_store_weak(ephemeron, slot, content);
}

void ml_weak_copy(value source, size_t from, value target, size_t onto, size_t count) {
    for (size_t done = 0; done < count; done++) {
        size_t offset = onto <= from ? done : count - 1 - done;
        ml_weak_store(target, onto + offset, ml_weak_load(source, from + offset));
    }
}

/* The primitives. */

value ml_weak_make(value keys) {
    return ml_weak_create((size_t)ML_UNTAG(keys));
}

value ml_weak_get(value ephemeron, value slot, value otherwise) {
    value content = ml_weak_load(ephemeron, (size_t)ML_UNTAG(slot));
    return content == ML_WEAK_EMPTY ? otherwise : content;
}

value ml_weak_set(value ephemeron, value slot, value content) {
    ml_weak_store(ephemeron, (size_t)ML_UNTAG(slot), content);
    return ML_UNIT;
}

value ml_weak_unset(value ephemeron, value slot) {
    return ml_weak_set(ephemeron, slot, ML_WEAK_EMPTY);
}

value ml_weak_blit(value source, value from, value target, value onto, value count) {
    ml_weak_copy(source, (size_t)ML_UNTAG(from), target, (size_t)ML_UNTAG(onto),
                 (size_t)ML_UNTAG(count));
    return ML_UNIT;
}
