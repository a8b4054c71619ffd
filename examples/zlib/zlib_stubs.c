/* Stubs for three functions of zlib. They build under OCaml too. */
#include <zlib.h>

#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>

typedef int Transform(Bytef *output, uLongf *output_length, const Bytef *input, uLong length);

static value apply_zlib(Transform *transform, value input, uLongf room) {
    CAMLparam1(input);
    CAMLlocal1(output);
    Bytef *buffer = caml_stat_alloc(room);
    int status = transform(buffer, &room, Bytes_val(input), caml_string_length(input));
    if (status == Z_OK)
        output = caml_alloc_initialized_string(room, (const char *)buffer);
    caml_stat_free(buffer);
    if (status != Z_OK)
        caml_raise_with_string(*caml_named_value("Zlib_error"), zError(status));
    CAMLreturn(output);
}

value squeeze_compress(value text) {
    return apply_zlib(compress, text, compressBound(caml_string_length(text)));
}

value squeeze_uncompress(value packed, value length) {
    return apply_zlib(uncompress, packed, Long_val(length));
}

int32_t squeeze_crc32(value text) {
    return (int32_t)crc32_z(0, Bytes_val(text), caml_string_length(text));
}
