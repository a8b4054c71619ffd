/* Signal handlers and finalisers, while a stub runs. */
#include "runtime/caml/signals.h"

#include "runtime/caml/fail.h"
#include "runtime/primitives.h"
#include "runtime/primitives/blocking.h"
#include "runtime/program.h"

void caml_enter_blocking_section(void) {
    ml_block();
}

void caml_enter_blocking_section_no_pending(void) {
    ml_block();
}

void caml_leave_blocking_section(void) {
    ml_unblock();
}

int caml_check_pending_actions(void) {
    return ml_service_requested;
}

void caml_process_pending_actions(void) {
    ml_caml_checked(ml_foreign_serve());
}

value caml_process_pending_actions_exn(void) {
    return ml_caml_marked(ml_foreign_serve());
}

int caml_convert_signal_number(int signal) {
    return Int_val(ml_signal_to_host(Val_int(signal)));
}

int caml_rev_convert_signal_number(int number) {
    return Int_val(ml_signal_of_host(Val_int(number)));
}
