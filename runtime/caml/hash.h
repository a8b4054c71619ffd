/* OCaml's C interface: steps for the `hash` function of a custom block. Each takes the state so far
 * and gives the next. */
#ifndef ML_CAML_HASH_H
#define ML_CAML_HASH_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

uint32_t caml_hash_mix_uint32(uint32_t state, uint32_t number);
uint32_t caml_hash_mix_intnat(uint32_t state, intnat number);
uint32_t caml_hash_mix_int64(uint32_t state, int64_t number);
uint32_t caml_hash_mix_double(uint32_t state, double number);
uint32_t caml_hash_mix_float(uint32_t state, float number);
uint32_t caml_hash_mix_string(uint32_t state, value string);

ML_END_C

#endif
