/* What a stub needs if it was compiled against the headers of OCaml 5. Those reach the local roots
 * through a variable of each thread, and at another offset than 4.13's do.
 *
 * The runtime has the offset of 5.0 and 5.3. For another, mlcc compiles this file again into the
 * link, and those definitions replace the runtime's weak ones. */
#include "runtime/control/foreign.h"

#include <stdlib.h>

#if defined(__GNUC__) && !defined(ML_LOCAL_ROOTS_OFFSET)
#define STATE_LINKAGE __attribute__((weak))
#else
#define STATE_LINKAGE
#endif

#ifndef ML_LOCAL_ROOTS_OFFSET
#define ML_LOCAL_ROOTS_OFFSET 160
#endif

_Noreturn void caml_bad_caml_state(void);

/* tcc has no variables of threads, and cannot link such a stub either. */
#ifndef __TINYC__
extern _Thread_local void *caml_state;
STATE_LINKAGE _Thread_local void *caml_state =
    (char *)&ml_domain_state.local_roots - ML_LOCAL_ROOTS_OFFSET;
#endif

/* A stub calls this if the variable is null, which it never is. */
STATE_LINKAGE void caml_bad_caml_state(void) {
    abort();
}
