/* OCaml's C interface: threads that C code has made. signals.h has the runtime lock. */
#ifndef ML_CAML_THREADS_H
#define ML_CAML_THREADS_H

#include "runtime/caml/signals.h"

ML_BEGIN_C

/* After the first, the calling thread may take the lock and call OCaml. It must not hold the lock
 * when it calls either. They give 1, or 0 if there was nothing to do. The first also gives 0 if the
 * program does not name Thread. */
int caml_c_thread_register(void);
int caml_c_thread_unregister(void);

ML_END_C

#endif
