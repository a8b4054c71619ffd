/* Making and measuring values for C stubs. */
#include "runtime/caml/alloc.h"

#include <stdarg.h>
#include <stdio.h>

#include "runtime/caml/fail.h"
#include "runtime/caml/memory.h"
#include "runtime/primitives/common.h"
#include "runtime/program.h"

header_t *caml_atom_table = (header_t *)ml_empty_blocks;

value ml_caml_atom(tag_t tag) {
    return Atom(tag);
}

value caml_alloc(mlsize_t size, tag_t tag) {
    if (size > ML_MAX_SIZE)
        caml_raise_out_of_memory();
    value block = ml_caml_checked(ml_try_alloc(size, (int)tag));
    for (size_t i = 0; tag < No_scan_tag && i < size; i++)
        Field(block, i) = Val_unit;
    return block;
}

value caml_alloc_small(mlsize_t size, tag_t tag) {
    return caml_alloc(size, tag);
}

value caml_alloc_shr(mlsize_t size, tag_t tag) {
    return caml_alloc(size, tag);
}

value caml_alloc_tuple(mlsize_t size) {
    return caml_alloc(size, 0);
}

value caml_alloc_float_array(mlsize_t length) {
    if (length > ML_MAX_SIZE / Double_wosize)
        caml_raise_out_of_memory();
    return caml_alloc(length * Double_wosize, length == 0 ? 0 : Double_array_tag);
}

value caml_alloc_some(value content) {
    return ml_some(content);
}

value caml_alloc_string(mlsize_t length) {
    if (length > ML_MAX_STRING_LENGTH)
        caml_raise_out_of_memory();
    return ml_caml_checked(ml_try_new_string(length));
}

value caml_alloc_initialized_string(mlsize_t length, const char *bytes) {
    value string = caml_alloc_string(length);
    if (length > 0)
        memcpy(Bytes_val(string), bytes, length);
    return string;
}

value caml_copy_string(const char *text) {
    return caml_alloc_initialized_string(strlen(text), text);
}

value caml_alloc_sprintf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0)
        caml_invalid_argument("caml_alloc_sprintf");
    /* The final NUL falls on the padding, which is zero there already. */
    value string = caml_alloc_string((mlsize_t)length);
    va_start(arguments, format);
    vsnprintf(Bp_val(string), (size_t)length + 1, format, arguments);
    va_end(arguments);
    return string;
}

value caml_alloc_array(value (*convert)(const char *item), const char *const *items) {
    CAMLparam0();
    CAMLlocal1(array);
    size_t count = 0;
    while (items[count] != NULL)
        count++;
    array = caml_alloc_tuple(count);
    for (size_t i = 0; i < count; i++)
        Store_field(array, i, convert(items[i]));
    CAMLreturn(array);
}

value caml_copy_string_array(const char *const *texts) {
    return caml_alloc_array(caml_copy_string, texts);
}

value caml_copy_double(double number) {
    return ml_box_float(number);
}

value caml_copy_int32(int32_t number) {
    return ml_box_integer(&ml_int32_operations, number);
}

value caml_copy_int64(int64_t number) {
    return ml_box_integer(&ml_int64_operations, number);
}

value caml_copy_nativeint(intnat number) {
    return ml_box_integer(&ml_nativeint_operations, number);
}

mlsize_t caml_string_length(value string) {
    return ml_length(string);
}

int caml_string_is_c_safe(value string) {
    return ml_is_c_string(string);
}

mlsize_t caml_array_length(value array) {
    return ML_ARRAY_LENGTH(array);
}

int caml_is_double_array(value array) {
    return ML_TAG(array) == Double_array_tag;
}

/* The name is read as digits of base 223, and the result is a signed number of 31 bits. */
value caml_hash_variant(const char *name) {
    const int64_t sign = 1 << 30;
    uint32_t hash = 0;
    for (; *name != '\0'; name++)
        hash = hash * 223 + (unsigned char)*name;
    return Val_long(((hash & (2 * sign - 1)) ^ sign) - sign);
}

int caml_convert_flag_list(value list, const int *flags) {
    return ml_flags_of_list(list, flags);
}

value caml_set_oo_id(value block) {
    Field(block, 1) = ml_fresh_id(Val_unit);
    return block;
}
