/* OCaml's C interface: stubs include this header for caml_minor_collection and Is_young. */
#ifndef ML_CAML_MINOR_GC_H
#define ML_CAML_MINOR_GC_H

#include "runtime/caml/address_class.h"
#include "runtime/caml/memory.h"

#endif
