/* OCaml's C interface: stubs include this header for the runtime lock. */
#ifndef ML_CAML_THREADS_H
#define ML_CAML_THREADS_H

#include "runtime/caml/signals.h"

#endif
