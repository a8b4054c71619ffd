/* The steps of the hash function, under the names that stubs call. */
#include "runtime/caml/hash.h"

#include "runtime/primitives/data/hash.h"

uint32_t caml_hash_mix_uint32(uint32_t state, uint32_t number) {
    return ml_mix(state, number);
}

uint32_t caml_hash_mix_intnat(uint32_t state, intnat number) {
    return ml_mix_integer(state, number);
}

uint32_t caml_hash_mix_int64(uint32_t state, int64_t number) {
    return ml_mix_64_bits(state, (uint64_t)number);
}

uint32_t caml_hash_mix_double(uint32_t state, double number) {
    return ml_mix_float(state, number);
}

/* The two zeros are mixed alike, and so are all NaNs. */
uint32_t caml_hash_mix_float(uint32_t state, float number) {
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    return ml_mix(state, number != number ? 0x7F800001U : number == 0 ? 0 : bits);
}

uint32_t caml_hash_mix_string(uint32_t state, value string) {
    return ml_mix_string(state, string);
}
