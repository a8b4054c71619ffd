/* Starts the OCaml program and prints its exception. With an argument, it lets that escape. */
#include <caml/callback.h>
#include <caml/printexc.h>
#include <stdio.h>
int main(int argc, char **argv) {
    if (argc > 1)
        caml_startup(argv);
    value result = caml_startup_exn(argv);
    puts(Is_exception_result(result) ? caml_format_exception(Extract_exception(result)) : "none");
}
