/* A main of the user's, which starts the OCaml program and then calls into it. */
#include <caml/callback.h>
int main(void) {
    char *arguments[] = {"name", "top level", NULL};
    caml_main(arguments);
    printf("%d\n", Int_val(caml_callback(*caml_named_value("twice"), Val_int(21))));
    return 0;
}
