/* Fuzzes Mini-ML's parser, type checker and printers. */
#include "frontend/miniml/miniml.h"
#include "t/fuzz/fuzz.h"

void fuzz_text(const char *text, size_t length) {
    const MiniProgram *program = miniml_load(source_of_text("input.mml", text, length), false);
    Text printed = {0};
    miniml_print(&printed, program);
    miniml_print_signature(&printed, program);
}
