/* Ephemerons and weak arrays as stubs see them. */
#include "runtime/caml/weak.h"

#include "runtime/caml/fail.h"
#include "runtime/heap/weak.h"
#include "runtime/primitives.h"

value caml_ephemeron_create(mlsize_t keys) {
    if (keys >= ML_MAX_SIZE - ML_WEAK_FIRST_KEY)
        caml_invalid_argument("Weak.create");
    return ml_caml_checked(ml_weak_create(keys));
}

mlsize_t caml_ephemeron_num_keys(value ephemeron) {
    return ML_WEAK_KEYS(ephemeron);
}

/* A custom block is never copied, since its finaliser would run twice. */
static int get_slot(value ephemeron, size_t slot, bool copies, value *result) {
    value content = ml_weak_load(ephemeron, slot);
    if (content == ML_WEAK_EMPTY)
        return 0;
    if (copies && Is_block(content) && Tag_val(content) != Custom_tag)
        content = ml_block_copy(Val_int(Tag_val(content)), content);
    *result = content;
    return 1;
}

int caml_ephemeron_key_is_set(value ephemeron, mlsize_t index) {
    return ml_weak_load(ephemeron, ML_WEAK_FIRST_KEY + index) != ML_WEAK_EMPTY;
}

int caml_ephemeron_get_key(value ephemeron, mlsize_t index, value *key) {
    return get_slot(ephemeron, ML_WEAK_FIRST_KEY + index, false, key);
}

int caml_ephemeron_get_key_copy(value ephemeron, mlsize_t index, value *key) {
    return get_slot(ephemeron, ML_WEAK_FIRST_KEY + index, true, key);
}

void caml_ephemeron_set_key(value ephemeron, mlsize_t index, value key) {
    ml_weak_store(ephemeron, ML_WEAK_FIRST_KEY + index, key);
}

void caml_ephemeron_unset_key(value ephemeron, mlsize_t index) {
    caml_ephemeron_set_key(ephemeron, index, ML_WEAK_EMPTY);
}

void caml_ephemeron_blit_key(value source, mlsize_t from, value target, mlsize_t onto,
                             mlsize_t count) {
    ml_weak_copy(source, ML_WEAK_FIRST_KEY + from, target, ML_WEAK_FIRST_KEY + onto, count);
}

int caml_ephemeron_data_is_set(value ephemeron) {
    return ml_weak_load(ephemeron, ML_WEAK_DATA) != ML_WEAK_EMPTY;
}

int caml_ephemeron_get_data(value ephemeron, value *data) {
    return get_slot(ephemeron, ML_WEAK_DATA, false, data);
}

int caml_ephemeron_get_data_copy(value ephemeron, value *data) {
    return get_slot(ephemeron, ML_WEAK_DATA, true, data);
}

void caml_ephemeron_set_data(value ephemeron, value data) {
    ml_weak_store(ephemeron, ML_WEAK_DATA, data);
}

void caml_ephemeron_unset_data(value ephemeron) {
    caml_ephemeron_set_data(ephemeron, ML_WEAK_EMPTY);
}

void caml_ephemeron_blit_data(value source, value target) {
    ml_weak_copy(source, ML_WEAK_DATA, target, ML_WEAK_DATA, 1);
}
