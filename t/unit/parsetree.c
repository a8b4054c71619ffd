/* The tool of t/syntax/parsetree.t. Without arguments, it checks that text is not taken for a tree.
 *
 *     parsetree print FILE     prints the items of a file, text or tree, and then their places
 *     parsetree damage FILE    reads a tree with each byte changed in turn
 *     parsetree run FILE PP PPX...   prints the same after these preprocessors; PP may be empty */
#include <stdio.h>
#include <string.h>

#include "driver/system/stack.h"
#include "frontend/parsetree/preprocess.h"
#include "frontend/syntax/tree/ast_print.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

static void print(ParsedFile file) {
    Text text = {0};
    ast_print_items(&text, file.items);
    SpanList spans = ast_printed_spans(file.items);
    EACH (Span, span, spans)
        text_printf(&text, "%s\n", span_trace_line("place", span));
    fwrite(text_string(&text), 1, text.length, stdout);
}

static void read_and_print(void *bytes) {
    ast_print_items(&(Text){0}, parse_bytes("a.ml", *(Text *)bytes, false).items);
}

/* Gives the number of changes that were refused. */
static int damage(Text bytes) {
    int refused = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        for (int bit = 1; bit < 256; bit *= 2) {
            bytes.bytes[i] = (char)(bytes.bytes[i] ^ bit);
            refused += diagnostic_attempt(read_and_print, &bytes)->has_failed;
            bytes.bytes[i] = (char)(bytes.bytes[i] ^ bit);
        }
    }
    return refused;
}

static bool is_tree(const char *start) {
    Text bytes = {0};
    text_add(&bytes, start);
    return parsetree_is_tree(bytes);
}

static int run(int argc, char **argv) {
    diagnostic_set_warning_policy(WARNINGS_SILENT);
    if (argc < 3)
        return !is_tree("Caml1999N030") || is_tree("Caml1999M03") || is_tree("Caml1999Module.f ()");
    const char *path = argv[2];
    if (strcmp(argv[1], "damage") == 0)
        return damage(path_read(path)) == 0;
    Preprocessors preprocessors = {.pp = argc > 3 && argv[3][0] != '\0' ? argv[3] : NULL};
    for (int i = 4; i < argc; i++)
        PUSH(preprocessors.ppx, argv[i]);
    print(parse_preprocessed(path, path_has_suffix(path, ".mli"), preprocessors));
    return 0;
}

int main(int argc, char **argv) {
    stack_run(run, argc, argv);
}
