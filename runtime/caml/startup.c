/* Starting and ending an OCaml program that a C program embeds. */
#include "runtime/caml/callback.h"
#include "runtime/control/foreign.h"
#include "runtime/primitives/system/channel.h"

static bool embedded_has_started;
static int embedded_users; /* the calls of caml_startup that no caml_shutdown has matched */

value caml_startup_exn(char **argv) {
    static char *no_arguments[] = {"", NULL};
    embedded_users++;
    if (embedded_has_started)
        return Val_unit;
    embedded_has_started = true;
    /* What OCaml printed is not lost if the C program never calls caml_shutdown. */
    atexit(ml_flush_channels);
    ml_startup(argv != NULL ? argv : no_arguments);
    const value *failure = caml_named_value("Internal_exit.failure");
    return failure == NULL ? Val_unit : Make_exception_result(*failure);
}

void caml_startup(char **argv) {
    value result = caml_startup_exn(argv);
    if (Is_exception_result(result))
        caml_callback(*caml_named_value("Internal_exit.uncaught"), Extract_exception(result));
}

void caml_main(char **argv) {
    caml_startup(argv);
}

void caml_startup_pooled(char **argv) {
    caml_startup(argv);
}

value caml_startup_pooled_exn(char **argv) {
    return caml_startup_exn(argv);
}

void caml_shutdown(void) {
    if (embedded_users > 0 && --embedded_users > 0)
        return;
    const value *run_actions = caml_named_value("Internal_exit.run_actions");
    if (run_actions != NULL)
        caml_callback_exn(*run_actions, Val_unit);
    ml_flush_channels();
}
