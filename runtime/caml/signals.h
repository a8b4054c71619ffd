/* OCaml's C interface: stubs include this header for the blocking sections. */
#ifndef ML_CAML_SIGNALS_H
#define ML_CAML_SIGNALS_H

#include "runtime/caml/threads.h"

#endif
