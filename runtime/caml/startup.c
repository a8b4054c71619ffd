/* Starting and ending an OCaml program that a C program embeds. */
#include "runtime/caml/callback.h"
#include "runtime/foreign.h"
#include "runtime/primitives/channel.h"

static bool embedded_has_started;

void caml_startup(char **argv) {
    static char *no_arguments[] = {"", NULL};
    if (embedded_has_started)
        return;
    embedded_has_started = true;
    /* What OCaml printed is not lost if the C program never calls caml_shutdown. */
    atexit(ml_flush_channels);
    ml_startup(argv != NULL ? argv : no_arguments);
}

void caml_main(char **argv) {
    caml_startup(argv);
}

void caml_shutdown(void) {
    const value *run_actions = caml_named_value("Internal_exit.run_actions");
    if (run_actions != NULL)
        caml_callback_exn(*run_actions, Val_unit);
    ml_flush_channels();
}
