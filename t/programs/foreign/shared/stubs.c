#define CAML_INTERNALS
#include <errno.h>
#include <stdlib.h>

#include <caml/alloc.h>
#include <caml/bigarray.h>
#include <caml/io.h>
#include <caml/md5.h>
#include <caml/memory.h>
#include <caml/sys.h>

value describe(value block) {
    struct caml_ba_array *array = Caml_ba_array_val(block);
    return caml_alloc_sprintf("rank %d, kind %d, layout %d, last %d, %d bytes",
                              (int)array->num_dims, (int)(array->flags & CAML_BA_KIND_MASK),
                              (int)(array->flags & CAML_BA_LAYOUT_MASK),
                              (int)array->dim[array->num_dims - 1], (int)caml_ba_byte_size(array));
}

value double_all(value block) {
    intnat *numbers = Caml_ba_data_val(block);
    for (intnat i = 0; i < Caml_ba_array_val(block)->dim[0]; i++)
        numbers[i] *= 2;
    return Val_unit;
}

value managed(value count) {
    double *numbers = malloc(Long_val(count) * sizeof(double));
    for (intnat i = 0; i < Long_val(count); i++)
        numbers[i] = i / 2.;
    return caml_ba_alloc_dims(CAML_BA_FLOAT64 | CAML_BA_MANAGED, 1, numbers, Long_val(count));
}

/* OCaml needs the root, since its view does not keep the elements alive. */
value tail(value block) {
    static value whole;
    whole = block;
    caml_register_global_root(&whole);
    return caml_ba_alloc_dims(CAML_BA_CAML_INT, 1, (intnat *)Caml_ba_data_val(block) + 1,
                              Caml_ba_array_val(block)->dim[0] - 1);
}

value descriptor(value channel) {
    return Val_int(Channel(channel)->fd);
}

value put_from_second(value block, value text) {
    struct channel *channel = Channel(block);
    Lock(channel);
    caml_really_putblock(channel, (char *)String_val(text) + 1, caml_string_length(text) - 1);
    caml_flush(channel);
    Unlock(channel);
    return Val_unit;
}

value get_bytes(value channel, value most) {
    char *bytes = malloc(Long_val(most));
    intnat count = caml_really_getblock(Channel(channel), bytes, Long_val(most));
    value text = caml_alloc_initialized_string(count, bytes);
    free(bytes);
    return text;
}

value md5_in_parts(value text, value step) {
    struct MD5Context context;
    unsigned char digest[16];
    intnat length = caml_string_length(text), most = Long_val(step);
    caml_MD5Init(&context);
    for (intnat at = 0; at < length; at += most)
        caml_MD5Update(&context, &Byte_u(text, at), length - at < most ? length - at : most);
    caml_MD5Final(digest, &context);
    return caml_alloc_initialized_string(sizeof digest, (char *)digest);
}

value missing(value subject) {
    errno = ENOENT;
    caml_sys_error(Is_block(subject) ? Field(subject, 0) : NO_ARG);
}
