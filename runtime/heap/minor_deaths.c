/* Ephemerons and finalisers in a minor collection. See deaths.h for the steps.
 *
 * Ephemerons are never young, so only the slots that were given a young value need a look. An old
 * key counts as alive. */
#include "runtime/heap/deaths.h"
#include "runtime/heap/nursery.h"

enum {
    /* Data that waits on a longer chain of ephemerons is kept, and left to a major collection. */
    MINOR_EPHEMERON_ROUNDS = 8,
    /* A weak table grows with the dead values that it does not know of yet. So each young value in
     * a slot brings the next collection nearer, as an allocation of this size would. */
    MINOR_SLOT_BYTES = 512
};

/* The data is the first slot, so its address is also the ephemeron. */
static ml_field_set young_keys, young_data;

void ml_store_weak(value ephemeron, size_t slot, value content) {
    value *field = &ML_FIELD(ephemeron, slot), before = *field;
    *field = content;
    if (ml_is_young_block(content) && !ml_is_young_block(before)) {
        ml_field_set_add(slot == ML_WEAK_DATA ? &young_data : &young_keys, field);
        ml_charge(MINOR_SLOT_BYTES);
    }
}

static bool minor_survives(value *held) {
    if (!ml_is_young_block(*held))
        return true;
    if (!ML_HAS_MOVED(*held))
        return false;
    *held = ML_NEW_ADDRESS(*held);
    return true;
}

static void minor_keep(value *held) {
    ml_promote_roots(held, 1);
}

static bool minor_keeps_anyway(value *held) {
    minor_keep(held);
    return true;
}

static bool minor_keys_survive(value ephemeron) {
    for (size_t key = ML_WEAK_FIRST_KEY; key < ML_SIZE(ephemeron); key++)
        if (ML_FIELD(ephemeron, key) == ML_WEAK_DEAD || !minor_survives(&ML_FIELD(ephemeron, key)))
            return false;
    return true;
}

static void minor_keep_data(void) {
    bool has_kept = true;
    for (int round = 0; has_kept; round++) {
        has_kept = false;
        for (size_t i = 0; i < young_data.fields.count; i++) {
            value ephemeron = young_data.fields.words[i], *data = (value *)ephemeron;
            if (!minor_survives(data) &&
                (round == MINOR_EPHEMERON_ROUNDS || minor_keys_survive(ephemeron))) {
                minor_keep(data);
                has_kept = true;
            }
        }
    }
}

static void minor_clear(ml_field_set *set, value replacement) {
    for (size_t i = 0; i < set->fields.count; i++) {
        value *slot = (value *)set->fields.words[i];
        if (!minor_survives(slot))
            *slot = replacement;
    }
    ml_field_set_clear(set);
}

/* As in OCaml, a value with Gc.finalise outlives a minor collection that the program asks for.
 * Nothing dies in one that only the stress mode makes, so that the mode changes no result. */
static void minor_settle(ml_occasion occasion) {
    static const ml_tracer strict = {true, minor_survives, minor_keep};
    static const ml_tracer lenient = {true, minor_keeps_anyway, minor_keep};
    if (occasion == ML_STRESSED) {
        ml_promote_through(&young_keys.fields);
        ml_promote_through(&young_data.fields);
    }
    ml_finalisers_keep_actions(&strict);
    minor_keep_data();
    ml_finalisers_revive(occasion == ML_NURSERY_FULL ? &strict : &lenient);
    minor_keep_data();
    ml_finalisers_finish(occasion == ML_STRESSED ? &lenient : &strict);
    minor_clear(&young_keys, ML_WEAK_DEAD);
    minor_clear(&young_data, ML_WEAK_EMPTY);
}

static void minor_show_slots(void) {
    ml_show_owners(&young_keys.fields);
    ml_show_owners(&young_data.fields);
}

void ml_watch_young_deaths(void) {
    static const ml_death_hooks hooks = {minor_settle, minor_show_slots};
    ml_young_deaths = &hooks;
    ml_await_deaths();
}
