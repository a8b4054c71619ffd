/* Fuzzes OCaml's lexer, grammar and printer of trees. */
#include "frontend/syntax/ast_print.h"
#include "frontend/syntax/parse.h"
#include "t/fuzz/fuzz.h"

void fuzz_text(const char *text, size_t length) {
    Text printed = {0};
    ast_print_items(&printed, parse_structure(source_of_text("input.ml", text, length)));
}
