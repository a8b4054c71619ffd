/* OCaml's C interface: raising Sys_error for errno. */
#ifndef ML_CAML_SYS_H
#define ML_CAML_SYS_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

#define NO_ARG Val_int(0)

/* `subject` is a string to put before the text of errno, or NO_ARG. */
CAMLnoreturn_start void caml_sys_error(value subject);

/* The same, but it raises Sys_blocked_io if errno says that a descriptor is not ready. */
CAMLnoreturn_start void caml_sys_io_error(value subject);

ML_END_C

#endif
