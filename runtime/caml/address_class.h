/* OCaml's C interface: where a block is. */
#ifndef ML_CAML_ADDRESS_CLASS_H
#define ML_CAML_ADDRESS_CLASS_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

int ml_caml_is_young(value block);

#define Is_young(block) ml_caml_is_young(block)

ML_END_C

#endif
