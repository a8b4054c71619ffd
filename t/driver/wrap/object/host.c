/* A C program that is linked as if its OCaml part came from ocamlopt. */
#include <caml/callback.h>
#include <stdio.h>

int main(int argc, char **argv) {
    (void)argc;
    caml_startup(argv);
    printf("%ld\n", (long)Long_val(caml_callback(*caml_named_value("answer"), Val_long(1000000))));
    return 0;
}
