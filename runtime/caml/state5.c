/* What a stub needs if it was compiled against the headers of OCaml 5.3. Those reach the local
 * roots through a variable of each thread, and at another offset than 4.13's do. */
#include "runtime/control/foreign.h"

#include <stdlib.h>

_Noreturn void caml_bad_caml_state(void);

/* tcc has no variables of threads, and cannot link such a stub either. */
#ifndef __TINYC__
enum { LOCAL_ROOTS_IN_5_3 = 160 };

extern _Thread_local void *caml_state;
_Thread_local void *caml_state = (char *)&ml_domain_state.local_roots - LOCAL_ROOTS_IN_5_3;
#endif

/* A stub calls this if the variable is null, which it never is. */
void caml_bad_caml_state(void) {
    abort();
}
