/* The steps of OCaml's hash function, which is MurmurHash3 in 32 bits. Each takes the state so far
 * and gives the next. */
#ifndef ML_HASH_H
#define ML_HASH_H

#include "runtime/value.h"

ML_INLINE uint32_t ml_mix(uint32_t state, uint32_t word) {
    word *= 0xcc9e2d51U;
    state ^= (word << 15 | word >> 17) * 0x1b873593U;
    return (state << 13 | state >> 19) * 5 + 0xe6546b64U;
}

/* A number that fits in 32 bits is mixed as on a 32-bit machine. */
ML_INLINE uint32_t ml_mix_integer(uint32_t state, int64_t number) {
    return ml_mix(state, (uint32_t)(number >> 32 ^ number >> 63 ^ number));
}

ML_INLINE uint32_t ml_mix_64_bits(uint32_t state, uint64_t bits) {
    return ml_mix(ml_mix(state, (uint32_t)bits), (uint32_t)(bits >> 32));
}

/* Floats that `compare` finds equal are mixed alike: the two zeros, and all NaNs. */
uint32_t ml_mix_float(uint32_t state, double number);

/* Mixes bytes four at a time, with zeros after the last. */
uint32_t ml_mix_bytes(uint32_t state, const unsigned char *bytes, size_t length);

uint32_t ml_mix_string(uint32_t state, value string);

#endif
