/* OCaml's C interface: stubs include this header for Caml_state. */
#ifndef ML_CAML_DOMAIN_STATE_H
#define ML_CAML_DOMAIN_STATE_H

#include "runtime/caml/mlvalues.h"

#endif
