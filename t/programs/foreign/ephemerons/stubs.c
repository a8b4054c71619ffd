#include <caml/alloc.h>
#include <caml/minor_gc.h>
#include <caml/weak.h>

/* Two keys: the given one, and none. The data is a new string. */
value make(value key) {
    CAMLparam1(key);
    CAMLlocal2(ephemeron, data);
    ephemeron = caml_ephemeron_create(2);
    data = caml_copy_string("data");
    caml_ephemeron_set_key(ephemeron, 0, key);
    caml_ephemeron_set_data(ephemeron, data);
    CAMLreturn(ephemeron);
}

value describe(value ephemeron) {
    CAMLparam1(ephemeron);
    CAMLlocal3(key, copy, data);
    int has_key = caml_ephemeron_get_key(ephemeron, 0, &key);
    caml_ephemeron_get_key_copy(ephemeron, 0, &copy);
    int has_data = caml_ephemeron_get_data_copy(ephemeron, &data);
    CAMLreturn(caml_alloc_sprintf(
        "%d keys, %d %d, %s %s, %d %s", (int)caml_ephemeron_num_keys(ephemeron),
        caml_ephemeron_key_is_set(ephemeron, 0), caml_ephemeron_key_is_set(ephemeron, 1),
        has_key ? String_val(copy) : "-", key == copy ? "same" : "copied",
        caml_ephemeron_data_is_set(ephemeron), has_data ? String_val(data) : "-"));
}

/* Moves the first key and the data to the second key and the data of another. */
value move(value source, value target) {
    caml_ephemeron_blit_key(source, 0, target, 1, 1);
    caml_ephemeron_blit_data(source, target);
    caml_ephemeron_unset_key(source, 0);
    caml_ephemeron_unset_data(source);
    return Val_unit;
}

value young_key_dies(value table) {
    CAMLparam1(table);
    CAMLlocal1(key);
    key = caml_copy_string("young");
    caml_weak_array_set(table, 1, key);
    int before = caml_weak_array_check(table, 1);
    key = Val_unit;
    caml_minor_collection();
    CAMLreturn(Val_bool(before && !caml_weak_array_get(table, 1, &key)));
}
