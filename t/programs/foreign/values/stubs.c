/* Stubs that take values apart and make them. */
#include <ctype.h>

#include <caml/alloc.h>
#include <caml/bigarray.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>

value test_describe(value shape) {
    if (Is_long(shape))
        return caml_copy_string("dot");
    if (Tag_val(shape) == 0)
        return caml_alloc_sprintf("circle %.2f", Double_val(Field(shape, 0)));
    return caml_alloc_sprintf("box %d %s", Int_val(Field(shape, 0)), String_val(Field(shape, 1)));
}

value test_range(value count) {
    CAMLparam1(count);
    CAMLlocal2(list, cell);
    list = Val_emptylist;
    for (intnat i = Long_val(count); i > 0; i--) {
        cell = caml_alloc_small(2, Tag_cons);
        Field(cell, 0) = Val_long(i);
        Field(cell, 1) = list;
        list = cell;
    }
    CAMLreturn(list);
}

value test_halve(value number) {
    return Long_val(number) % 2 == 0 ? caml_alloc_some(Val_long(Long_val(number) / 2)) : Val_none;
}

value test_swap(value point) {
    CAMLparam1(point);
    value swapped = caml_alloc((mlsize_t)2 * Double_wosize, Double_array_tag);
    Store_double_field(swapped, 0, Double_field(point, 1));
    Store_double_field(swapped, 1, Double_field(point, 0));
    CAMLreturn(swapped);
}

value test_scaled(value array, value factor) {
    CAMLparam2(array, factor);
    value result = caml_alloc_float_array(caml_array_length(array));
    for (mlsize_t i = 0; i < caml_array_length(array); i++)
        Store_double_flat_field(result, i, Double_flat_field(array, i) * Double_val(factor));
    CAMLreturn(result);
}

value test_words(value unit) {
    static const char *texts[] = {"", "seven..", "eight...", NULL};
    (void)unit;
    return caml_copy_string_array(texts);
}

value test_widen(value small, value large, value native) {
    CAMLparam3(small, large, native);
    CAMLlocal1(triple);
    CAMLlocalN(parts, 3);
    parts[0] = caml_copy_int32(Int32_val(small) - 1);
    parts[1] = caml_copy_int64(Int64_val(large) - 1);
    parts[2] = caml_copy_nativeint(Nativeint_val(native) - 1);
    caml_minor_collection();
    triple = caml_alloc_shr(3, 0);
    for (int i = 0; i < 3; i++)
        caml_initialize(&Field(triple, i), parts[i]);
    CAMLreturn(triple);
}

value test_mask(value flags) {
    static int bits[] = {4, 2, 1};
    return Val_int(caml_convert_flag_list(flags, bits));
}

value test_colour(value is_warm) {
    return caml_hash_variant(Bool_val(is_warm) ? "Red" : "Ultramarine_blue");
}

value test_shout(value text) {
    for (mlsize_t i = 0; i < caml_string_length(text); i++)
        Byte_u(text, i) = (unsigned char)toupper(Byte_u(text, i));
    return Val_unit;
}

value test_seven(value a, value b, value c, value d, value e, value f, value g) {
    CAMLparam5(a, b, c, d, e);
    CAMLxparam2(f, g);
    caml_minor_collection();
    CAMLreturn(caml_alloc_sprintf("%d%d%d%d%d %s %g", Int_val(a), Int_val(b), Int_val(c),
                                  Int_val(d), Int_val(e), String_val(f), Double_val(g)));
}

int64_t test_mixed(intnat whole, double fraction, value text, int32_t small) {
    return whole * 1000 + (int64_t)(fraction * 100) + (int64_t)caml_string_length(text) * small;
}

intnat test_negate(intnat number) {
    return -number;
}

value test_fill(value array, value count) {
    CAMLparam2(array, count);
    for (int i = 0; i < Int_val(count); i++)
        Store_field(array, i, caml_alloc_sprintf("<%d>", i));
    CAMLreturn(Val_unit);
}

value test_row_sums(value matrix) {
    CAMLparam1(matrix);
    intnat rows = Caml_ba_array_val(matrix)->dim[0], columns = Caml_ba_array_val(matrix)->dim[1];
    value sums = caml_ba_alloc_dims(CAML_BA_FLOAT64 | CAML_BA_C_LAYOUT, 1, NULL, rows);
    const int16_t *element = Caml_ba_data_val(matrix);
    double *sum = Caml_ba_data_val(sums);
    for (intnat row = 0; row < rows; row++) {
        sum[row] = 0;
        for (intnat column = 0; column < columns; column++)
            sum[row] += *element++;
    }
    CAMLreturn(sums);
}
