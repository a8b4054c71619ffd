/* Passing a file through -pp and -ppx. */
#include "frontend/parsetree/preprocess.h"

#include "frontend/parsetree/filter.h"
#include "frontend/parsetree/writer.h"
#include "runtime/primitives.h"
#include "runtime/primitives/common.h"
#include "support/diagnostic.h"
#include "support/path.h"

static value tree_of_text(const Source *source, bool is_interface, bool is_nowhere) {
    Transcript transcript = {0};
    AstItemList items = parse_with_transcript(source, is_interface, &transcript);
    Writer *writer = writer_start(source, transcript);
    writer->is_nowhere = is_nowhere;
    return write_items(writer, items, is_interface, source->length);
}

static void add_list_field(Text *text, const char *name, StringList strings) {
    text_printf(text, "%s = [", name);
    EACH (const char *, string, strings) {
        text_add_quoted(text, string, strlen(string));
        text_add(text, "; ");
    }
    text_add(text, "]; ");
}

/* The item with which the input of a rewriter starts. Rewriters leave out code that is not to be
 * compiled unless the tool is one that they know, so it is ocamlopt. */
static value context_item(Preprocessors preprocessors, bool is_interface) {
    StringList load_path = {0};
    PUSH(load_path, "");
    EACH (const char *, folder, preprocessors.include_folders)
        PUSH(load_path, folder);
    Text text = {0};
    text_add(&text, "[@@@ocaml.ppx.context {tool_name = \"ocamlopt\"; ");
    add_list_field(&text, "include_dirs", preprocessors.include_folders);
    add_list_field(&text, "load_path", load_path);
    add_list_field(&text, "open_modules", preprocessors.opened_modules);
    text_printf(&text,
                "for_package = None; debug = false; use_threads = false; use_vmthreads = false; "
                "recursive_types = %s; principal = false; transparent_modules = false; "
                "unboxed_types = false; unsafe_string = false; cookies = []}]",
                preprocessors.has_recursive_types ? "true" : "false");
    const Source *source = source_of_text("_none_", text_string(&text), text.length);
    return ML_FIELD(tree_of_text(source, is_interface, true), 0);
}

static void add_marshalled(Text *bytes, value any) {
    value string = ml_marshal_to_string(any, ML_UNIT);
    REQUIRE(string != ML_RAISED);
    text_add_bytes(bytes, (const char *)ML_BYTES(string), ml_length(string));
}

static Text rewriter_input(const char *path, Text bytes, bool is_interface,
                           Preprocessors preprocessors) {
    TreeFile file =
        parsetree_is_tree(bytes)
            ? parsetree_open(path, bytes, is_interface)
            : (TreeFile){TREE_OCAML_4_13, name_of(path),
                         tree_of_text(source_of_text(path, text_string(&bytes), bytes.length),
                                      is_interface, false)};
    Text input = {0};
    text_printf(&input, TREE_MAGIC "%c%03d", is_interface ? 'N' : 'M', file.version);
    add_marshalled(&input, ml_copy_string(file.input_name->text));
    add_marshalled(&input, RECORD(context_item(preprocessors, is_interface), file.items));
    return input;
}

ParsedFile parse_preprocessed(const char *path, bool is_interface, Preprocessors preprocessors) {
    path_require_readable(path);
    Text bytes = preprocessors.pp == NULL ? path_read_up_to(path, SOURCE_MAX_BYTES)
                                          : filter_file(preprocessors.pp, path);
    return parse_rewritten(path, bytes, is_interface, preprocessors);
}

ParsedFile parse_rewritten(const char *path, Text bytes, bool is_interface,
                           Preprocessors preprocessors) {
    if (preprocessors.ppx.count > 0)
        bytes = rewriter_input(path, bytes, is_interface, preprocessors);
    EACH (const char *, command, preprocessors.ppx) {
        bytes = filter_bytes(command, path, bytes);
        if (!parsetree_is_tree(bytes))
            diagnostic_error((Span){0}, "the preprocessor `%s` wrote no syntax tree for %s",
                             command, path);
    }
    return parse_bytes(path, bytes, is_interface);
}
