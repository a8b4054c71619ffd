// A stub in C++. The test includes every header ahead of it.
#include <numeric>
#include <string>

static custom_operations counter_operations = {"counter",
                                               custom_finalize_default,
                                               custom_compare_default,
                                               custom_hash_default,
                                               custom_serialize_default,
                                               custom_deserialize_default,
                                               custom_compare_ext_default,
                                               custom_fixed_length_default};

extern "C" value summary(value array, value action) {
    CAMLparam2(array, action);
    CAMLlocal2(block, text);
    CAMLlocalN(parts, 2);
    block = caml_alloc_custom(&counter_operations, sizeof(int), 0, 1);
    caml_ba_array *description = Caml_ba_array_val(array);
    const double *items = static_cast<double *>(Caml_ba_data_val(array));
    *static_cast<int *>(Data_custom_val(block)) =
        int(std::accumulate(items, items + description->dim[0], 0.));
    parts[1] = caml_copy_string("sum ");
    Begin_root(text) text = caml_callback(action, parts[1]);
    End_roots();
    if (caml_string_length(text) == 0)
        caml_failwith("empty");
    std::string whole = String_val(text) + std::to_string(*(int *)Data_custom_val(block));
    CAMLreturn(caml_copy_string(whole.c_str()));
}
