/* The functions of OCaml's runtime that programs declare as externals, and what does their work. */
#include "frontend/core/elaborate/builtin.h"

#include <string.h>

typedef struct {
    const char *symbol, *equivalent;
} Equivalence;

/* clang-format off */
#define MATHEMATICAL(name) {"caml_" #name "_float", "float_" #name}

static const Equivalence equivalences[] = {
    {"caml_compare", "compare"},
    {"caml_equal", "equal"},
    {"caml_notequal", "notequal"},
    {"caml_lessthan", "lessthan"},
    {"caml_lessequal", "lessequal"},
    {"caml_greaterthan", "greaterthan"},
    {"caml_greaterequal", "greaterequal"},
    {"caml_int_compare", "int_compare"},
    {"caml_float_compare", "float_compare"},
    {"caml_int32_compare", "int64_compare"},
    {"caml_int64_compare", "int64_compare"},
    {"caml_nativeint_compare", "int64_compare"},
    {"caml_string_compare", "string_compare"},
    {"caml_bytes_compare", "string_compare"},
    {"caml_string_equal", "string_equal"},
    {"caml_bytes_equal", "string_equal"},
    {"caml_hash", "hash"},

    {"caml_ml_string_length", "string_size"},
    {"caml_ml_bytes_length", "string_size"},
    {"caml_create_bytes", "bytes_create"},
    {"caml_create_string", "bytes_create"},
    {"caml_blit_bytes", "bytes_blit"},
    {"caml_blit_string", "bytes_blit"},
    {"caml_fill_bytes", "bytes_fill"},
    {"caml_fill_string", "bytes_fill"},
    {"caml_string_get", "string_safe_get"},
    {"caml_bytes_get", "bytes_safe_get"},
    {"caml_bytes_set", "bytes_safe_set"},
    {"caml_md5_string", "md5_string"},

    {"caml_make_vect", "array_make"},
    {"caml_array_make", "array_make"},
    {"caml_array_create_float", "floatarray_create"},
    {"caml_make_float_vect", "floatarray_create"},
    {"caml_floatarray_create", "floatarray_create"},
    {"caml_array_get", "array_safe_get"},
    {"caml_array_set", "array_safe_set"},
    {"caml_array_sub", "array_sub"},
    {"caml_array_append", "array_append"},
    {"caml_array_concat", "array_concat"},
    {"caml_array_blit", "array_blit"},
    {"caml_array_fill", "array_fill"},
    {"caml_obj_block", "block_make"},
    {"caml_obj_reachable_words", "reachable_words"},
    {"caml_fresh_oo_id", "fresh_id"},
    {"caml_lazy_make_forward", "makeforward"},

    {"caml_int_of_string", "int_of_string"},
    {"caml_int32_of_string", "int32_of_string"},
    {"caml_int64_of_string", "int64_of_string"},
    {"caml_nativeint_of_string", "nativeint_of_string"},
    {"caml_float_of_string", "float_of_string"},
    {"caml_int32_of_float", "int32_truncate"},
    {"caml_int64_of_float", "int64_of_float"},
    {"caml_nativeint_of_float", "nativeint_of_float"},
    {"caml_int32_to_float", "float_of_int64"},
    {"caml_int64_to_float", "float_of_int64"},
    {"caml_nativeint_to_float", "float_of_int64"},
    {"caml_int64_bits_of_float", "int64_of_bits"},
    {"caml_int64_float_of_bits", "float_of_bits"},
    {"caml_int32_bits_of_float", "single_bits_of_float"},
    {"caml_int32_float_of_bits", "float_of_single_bits"},

    MATHEMATICAL(sqrt), MATHEMATICAL(cbrt), MATHEMATICAL(hypot), MATHEMATICAL(fma),
    MATHEMATICAL(exp), MATHEMATICAL(exp2), MATHEMATICAL(expm1),
    MATHEMATICAL(log), MATHEMATICAL(log2), MATHEMATICAL(log10), MATHEMATICAL(log1p),
    MATHEMATICAL(cos), MATHEMATICAL(sin), MATHEMATICAL(tan),
    MATHEMATICAL(acos), MATHEMATICAL(asin), MATHEMATICAL(atan), MATHEMATICAL(atan2),
    MATHEMATICAL(cosh), MATHEMATICAL(sinh), MATHEMATICAL(tanh),
    MATHEMATICAL(acosh), MATHEMATICAL(asinh), MATHEMATICAL(atanh),
    MATHEMATICAL(erf), MATHEMATICAL(erfc), MATHEMATICAL(fmod),
    MATHEMATICAL(ceil), MATHEMATICAL(floor), MATHEMATICAL(trunc), MATHEMATICAL(round),
    MATHEMATICAL(copysign), MATHEMATICAL(nextafter),
    MATHEMATICAL(ldexp), MATHEMATICAL(frexp), MATHEMATICAL(modf),
    {"caml_power_float", "float_pow"},
    {"caml_classify_float", "float_classify"},

    {"caml_ml_flush", "channel_flush"},
    {"caml_ml_output_char", "channel_write_byte"},
    {"caml_ml_close_channel", "channel_close"},
    {"caml_channel_descriptor", "channel_descriptor"},
    {"caml_sys_isatty", "channel_is_terminal"},
    {"caml_sys_exit", "system_exit"},
    {"caml_sys_time", "system_time"},
    {"caml_sys_getcwd", "system_getcwd"},
    {"caml_sys_file_exists", "system_file_exists"},
    {"caml_sys_is_regular_file", "system_is_regular_file"},
    {"caml_sys_remove", "system_remove"},
    {"caml_sys_system_command", "system_command"},
};

#define INTERNAL(name) {"caml_" #name, "Internal_runtime", #name}
#define BIGSTRING(name)                                      \
    {"%caml_bigstring_" #name, "Internal_bigstring", #name}, \
    {"%caml_bigstring_" #name "u", "Internal_bigstring", #name}

static const LibraryEquivalent library_equivalents[] = {
    INTERNAL(format_int), INTERNAL(format_float), INTERNAL(string_notequal),
    INTERNAL(int32_format), INTERNAL(int64_format), INTERNAL(nativeint_format),
    {"%max_wosize", "Internal_runtime", "max_wosize"},
    {"%sys_argv", "Sys", "argv"},
    {"%raise_with_backtrace", "Printexc", "raise_with_backtrace"},
    {"caml_get_exception_raw_backtrace", "Printexc", "get_raw_backtrace"},
    {"caml_record_backtrace", "Printexc", "record_backtrace"},
    {"caml_register_named_value", "Callback", "register"},
    {"caml_obj_tag", "Obj", "tag"},
    {"caml_obj_dup", "Obj", "dup"},
    {"caml_obj_with_tag", "Obj", "with_tag"},
    {"caml_obj_set_tag", "Obj", "set_tag"},
    {"caml_gc_minor", "Gc", "minor"},
    {"caml_gc_major", "Gc", "major"},
    {"caml_gc_full_major", "Gc", "full_major"},
    {"caml_gc_compaction", "Gc", "compact"},
    {"caml_gc_minor_words", "Gc", "minor_words"},
    {"caml_final_register", "Gc", "finalise"},
    {"caml_weak_create", "Weak", "create"},
    {"caml_signbit_float", "Float", "sign_bit"},
    {"caml_gc_stat", "Gc", "stat"},
    {"caml_gc_quick_stat", "Gc", "quick_stat"},
    {"caml_gc_counters", "Gc", "counters"},
    {"caml_gc_get", "Gc", "get"},
    {"caml_gc_set", "Gc", "set"},
    {"caml_gc_major_slice", "Gc", "major_slice"},
    {"caml_get_minor_free", "Gc", "get_minor_free"},
    {"caml_get_major_bucket", "Gc", "get_bucket"},
    {"caml_get_major_credit", "Gc", "get_credit"},
    {"caml_gc_huge_fallback_count", "Gc", "huge_fallback_count"},
    {"caml_eventlog_pause", "Gc", "eventlog_pause"},
    {"caml_eventlog_resume", "Gc", "eventlog_resume"},
    {"caml_get_continuation_callstack", "Effect", "Deep.get_callstack"},
    {"%poll", "Sys", "poll_actions"},
    {"caml_output_value_to_bytes", "Marshal", "to_bytes"},
    {"caml_output_value_to_string", "Marshal", "to_string"},
    {"caml_obj_raw_field", "Obj", "raw_field"},
    {"caml_obj_set_raw_field", "Obj", "set_raw_field"},
    {"caml_obj_truncate", "Obj", "truncate"},
    {"caml_get_current_callstack", "Printexc", "get_callstack"},
    {"caml_sys_getenv", "Sys", "getenv"},
    {"caml_ml_input_char", "Stdlib", "input_char"},
    {"caml_sys_is_directory", "Sys", "is_directory"},
    {"caml_sys_rename", "Sys", "rename"},
    {"caml_sys_chdir", "Sys", "chdir"},
    {"caml_sys_mkdir", "Sys", "mkdir"},
    {"caml_sys_rmdir", "Sys", "rmdir"},
    {"caml_sys_read_directory", "Sys", "readdir"},
    {"caml_runtime_variant", "Sys", "runtime_variant"},
    {"caml_runtime_parameters", "Sys", "runtime_parameters"},
    {"caml_install_signal_handler", "Sys", "signal"},
    {"caml_ba_create", "Bigarray", "Genarray.create"},
    {"caml_ba_num_dims", "Bigarray", "Genarray.num_dims"},
    {"caml_ba_dim", "Bigarray", "Genarray.nth_dim"},
    {"caml_ba_kind", "Bigarray", "Genarray.kind"},
    {"caml_ba_layout", "Bigarray", "Genarray.layout"},
    {"caml_ba_change_layout", "Bigarray", "Genarray.change_layout"},
    {"caml_ba_get_generic", "Bigarray", "Genarray.get"},
    {"caml_ba_set_generic", "Bigarray", "Genarray.set"},
    {"caml_ba_sub", "Bigarray", "Genarray.sub_left"},
    {"caml_ba_slice", "Bigarray", "Genarray.slice_left"},
    {"caml_ba_blit", "Bigarray", "Genarray.blit"},
    {"caml_ba_fill", "Bigarray", "Genarray.fill"},
    {"%caml_ba_dim_1", "Bigarray", "Array3.dim1"},
    {"%caml_ba_dim_2", "Bigarray", "Array3.dim2"},
    {"%caml_ba_dim_3", "Bigarray", "Array3.dim3"},
    {"caml_md5_chan", "Digest", "channel"},
    {"%int_as_pointer", "Internal_runtime", "int_as_pointer"},
    BIGSTRING(get16), BIGSTRING(get32), BIGSTRING(get64),
    BIGSTRING(set16), BIGSTRING(set32), BIGSTRING(set64),
};
/* clang-format on */

const LibraryEquivalent *library_equivalent(const Name *symbol) {
    for (int i = 0; i < COUNT_OF(library_equivalents); i++)
        if (strcmp(library_equivalents[i].symbol, symbol->text) == 0)
            return &library_equivalents[i];
    return NULL;
}

const char *runtime_function_equivalent(const Name *symbol) {
    for (int i = 0; i < COUNT_OF(equivalences); i++)
        if (strcmp(equivalences[i].symbol, symbol->text) == 0)
            return equivalences[i].equivalent;
    return NULL;
}
