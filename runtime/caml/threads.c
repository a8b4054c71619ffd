/* Threads that C code has made, and that call OCaml. */
#include "runtime/primitives/posix.h"

#include "runtime/caml/threads.h"

#include "runtime/threads/threads.h"

int caml_c_thread_register(void) {
    return ml_thread_adopt();
}

int caml_c_thread_unregister(void) {
    return ml_thread_disown();
}
