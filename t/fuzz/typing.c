/* Fuzzes OCaml's type checker, the checks after it, and the printer of signatures. It writes
 * input.ml in the current folder, and finds the library through $MLCC_LIBRARY. */
#include <stdio.h>
#include <stdlib.h>

#include "frontend/frontend.h"
#include "frontend/syntax/parse.h"
#include "support/diagnostic.h"
#include "t/fuzz/fuzz.h"

void fuzz_text(const char *text, size_t length) {
    /* Most inputs do not parse, and need not wait for the library to be read. */
    parse_structure(source_of_text("input.ml", text, length));

    FILE *file = fopen("input.ml", "wb");
    REQUIRE(file != NULL && fwrite(text, 1, length, file) == length && fclose(file) == 0);
    FrontendOptions options = {.library_folder = getenv("MLCC_LIBRARY")};
    REQUIRE(options.library_folder != NULL);
    PUSH(options.files, "input.ml");
    Text printed = {0};
    frontend_print_signature(&printed, frontend_check(&options));
}
