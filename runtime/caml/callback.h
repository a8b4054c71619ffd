/* OCaml's C interface: calling OCaml from C. Any value may move during a callback. */
#ifndef ML_CAML_CALLBACK_H
#define ML_CAML_CALLBACK_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

/* An exception passes through the C function, to the OCaml code that called it. */
value caml_callback(value closure, value argument);
value caml_callback2(value closure, value first, value second);
value caml_callback3(value closure, value first, value second, value third);
value caml_callbackN(value closure, int count, value *arguments);

/* An exception comes back as a result for which Is_exception_result holds. */
value caml_callback_exn(value closure, value argument);
value caml_callback2_exn(value closure, value first, value second);
value caml_callback3_exn(value closure, value first, value second, value third);
value caml_callbackN_exn(value closure, int count, value *arguments);

/* The root that holds what Callback.register gave this name, or NULL. Its address never changes. */
const value *caml_named_value(const char *name);

typedef void (*caml_named_action)(const value *root, char *name);
void caml_iterate_named_values(caml_named_action action);

/* For a `main` in C. The first two are the same: they run the OCaml program's top level, unless it
 * has run, and return. Each such call is matched by one of caml_shutdown, and the last of those
 * runs the at_exit functions and flushes. */
void caml_startup(char **argv);
void caml_main(char **argv);
void caml_shutdown(void);

/* Gives unit, or as a marked result the exception with which caml_startup would end the process. */
value caml_startup_exn(char **argv);

/* The same as without `_pooled`: caml_shutdown frees no memory. */
void caml_startup_pooled(char **argv);
value caml_startup_pooled_exn(char **argv);

ML_END_C

#endif
