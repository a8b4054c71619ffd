/* A C program that embeds roman.ml, and prints each of its arguments as a Roman numeral. */
#include <stdio.h>
#include <stdlib.h>

#include <caml/callback.h>
#include <caml/mlvalues.h>

int main(int argc, char **argv) {
    caml_startup(argv);
    const value *roman = caml_named_value("roman");
    for (int i = 1; i < argc; i++) {
        value result = caml_callback_exn(*roman, Val_long(strtol(argv[i], NULL, 10)));
        if (Is_exception_result(result))
            printf("%s: %s\n", argv[i], String_val(Field(Extract_exception(result), 1)));
        else
            printf("%s: %s\n", argv[i], String_val(result));
    }
    caml_shutdown();
    return 0;
}
