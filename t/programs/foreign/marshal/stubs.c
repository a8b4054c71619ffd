/* Two kinds of custom block that Marshal can write and read: one states its size, and one not. */
#include <caml/alloc.h>
#include <caml/custom.h>
#include <caml/hash.h>
#include <caml/intext.h>
#include <caml/mlvalues.h>

typedef struct {
    int64_t serial;
    double weight;
    int16_t corners[2];
    int32_t spare; /* so that the size is the same on every target */
} Parcel;

#define PARCEL(block) ((Parcel *)Data_custom_val(block))

static void write_parcel(value block, uintnat *size_32, uintnat *size_64) {
    caml_serialize_int_1(-1);
    caml_serialize_int_8(PARCEL(block)->serial);
    caml_serialize_float_8(PARCEL(block)->weight);
    caml_serialize_block_2(PARCEL(block)->corners, 2);
    *size_32 = *size_64 = sizeof(Parcel);
}

static uintnat read_parcel(void *data) {
    Parcel *parcel = data;
    if (caml_deserialize_sint_1() != -1)
        caml_deserialize_error("no such version");
    parcel->serial = caml_deserialize_sint_8();
    parcel->weight = caml_deserialize_float_8();
    caml_deserialize_block_2(parcel->corners, 2);
    return sizeof(Parcel);
}

static intnat hash_parcel(value block) {
    return caml_hash_mix_double(caml_hash_mix_int64(7, PARCEL(block)->serial),
                                PARCEL(block)->weight);
}

static const struct custom_fixed_length parcel_length = {sizeof(Parcel), sizeof(Parcel)};

static struct custom_operations parcel_operations[] = {
    {"sized", NULL, NULL, hash_parcel, write_parcel, read_parcel, NULL, NULL},
    {"fixed", NULL, NULL, hash_parcel, write_parcel, read_parcel, NULL, &parcel_length}};

value test_parcel(value is_fixed) {
    struct custom_operations *operations = &parcel_operations[Bool_val(is_fixed)];
    caml_register_custom_operations(operations);
    value block = caml_alloc_custom(operations, sizeof(Parcel), 0, 1);
    *PARCEL(block) = (Parcel){-5, 2.5, {258, -2}, 0};
    return block;
}

value test_show(value block) {
    Parcel parcel = *PARCEL(block);
    return caml_alloc_sprintf("%d %g %d %d", (int)parcel.serial, parcel.weight, parcel.corners[0],
                              parcel.corners[1]);
}
