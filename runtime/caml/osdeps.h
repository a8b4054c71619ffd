/* OCaml's C interface: stubs include this header for the names that end in `_os`. */
#ifndef ML_CAML_OSDEPS_H
#define ML_CAML_OSDEPS_H

#include "runtime/caml/alloc.h"
#include "runtime/caml/memory.h"

#endif
