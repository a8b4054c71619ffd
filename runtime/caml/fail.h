/* OCaml's C interface: raising exceptions. None of these returns. */
#ifndef ML_CAML_FAIL_H
#define ML_CAML_FAIL_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

CAMLnoreturn_start void caml_raise(value exception);

/* `constructor` is what caml_named_value gives for a name from Callback.register_exception. */
CAMLnoreturn_start void caml_raise_constant(value constructor);
CAMLnoreturn_start void caml_raise_with_arg(value constructor, value argument);
CAMLnoreturn_start void caml_raise_with_args(value constructor, int count, value *arguments);
CAMLnoreturn_start void caml_raise_with_string(value constructor, const char *message);

CAMLnoreturn_start void caml_failwith(const char *message);
CAMLnoreturn_start void caml_failwith_value(value message);
CAMLnoreturn_start void caml_invalid_argument(const char *message);
CAMLnoreturn_start void caml_invalid_argument_value(value message);
CAMLnoreturn_start void caml_raise_sys_error(value message);
CAMLnoreturn_start void caml_array_bound_error(void);
CAMLnoreturn_start void caml_raise_end_of_file(void);
CAMLnoreturn_start void caml_raise_not_found(void);
CAMLnoreturn_start void caml_raise_out_of_memory(void);
CAMLnoreturn_start void caml_raise_stack_overflow(void);
CAMLnoreturn_start void caml_raise_sys_blocked_io(void);
CAMLnoreturn_start void caml_raise_zero_divide(void);

/* Gives the result of a primitive or a callback, or raises the exception that it left pending. */
value ml_caml_checked(value result);

/* The same, but gives that exception as Make_exception_result does. */
value ml_caml_marked(value result);

ML_END_C

#endif
