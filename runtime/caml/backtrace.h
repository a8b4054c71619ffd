/* OCaml's C interface: backtraces. */
#ifndef ML_CAML_BACKTRACE_H
#define ML_CAML_BACKTRACE_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

/* As Printexc.record_backtrace. */
void caml_record_backtraces(int is_wanted);

ML_END_C

#endif
