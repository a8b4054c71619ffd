/* OCaml's C interface: exceptions as text. */
#ifndef ML_CAML_PRINTEXC_H
#define ML_CAML_PRINTEXC_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

/* The caller frees the text with caml_stat_free. */
char *caml_format_exception(value exception);

ML_END_C

#endif
