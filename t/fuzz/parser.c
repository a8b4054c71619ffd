/* Fuzzes OCaml's lexer, grammar and printer of trees. A text that starts with a comment, as those
 * of the library do, is read as an interface if its length is odd. */
#include "frontend/syntax/parse.h"
#include "frontend/syntax/tree/ast_print.h"
#include "t/fuzz/fuzz.h"

void fuzz_text(const char *text, size_t length) {
    Text printed = {0};
    const Source *source = source_of_text("input.ml", text, length);
    bool is_interface = length % 2 == 1 && text[0] == '(';
    ast_print_items(&printed, is_interface ? parse_signature(source) : parse_structure(source));
}
