/* OCaml's C interface: signal handlers and finalisers, while a stub runs. */
#ifndef ML_CAML_SIGNALS_H
#define ML_CAML_SIGNALS_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

/* These give up the runtime lock, and take it again. In between, other threads run and values may
 * move, and the stub touches none. They do nothing in a program without threads. */
void caml_enter_blocking_section(void);
void caml_enter_blocking_section_no_pending(void);
void caml_leave_blocking_section(void);

#define caml_release_runtime_system caml_enter_blocking_section
#define caml_acquire_runtime_system caml_leave_blocking_section

/* Whether a handler or a finaliser may be waiting to run. */
int caml_check_pending_actions(void);

/* These run them as a callback would, so values may move. */
void caml_process_pending_actions(void);
value caml_process_pending_actions_exn(void);

/* From the numbers of Sys to the system's, and back. */
int caml_convert_signal_number(int signal);
int caml_rev_convert_signal_number(int number);

ML_END_C

#endif
