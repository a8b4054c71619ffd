/* Telling a syntax tree from text, and reading the file that holds one. */
#include "frontend/parsetree/parsetree.h"

#include <stdlib.h>

#include "frontend/parsetree/reader.h"
#include "frontend/syntax/parse.h"
#include "support/diagnostic.h"
#include "support/ocaml_version.h"

enum { KIND_INDEX = sizeof TREE_MAGIC - 1 };

/* A tree may share its parts, so it can have more nodes than bytes. */
enum { FREE_STEPS = 1 << 20, STEPS_PER_BYTE = 16, MAX_STEPS = 1 << 27 };

bool parsetree_is_tree(Text bytes) {
    if (bytes.length < TREE_MAGIC_LENGTH || memcmp(bytes.bytes, TREE_MAGIC, KIND_INDEX) != 0)
        return false;
    const char *rest = memory_copy_string(bytes.bytes + KIND_INDEX, TREE_MAGIC_LENGTH - KIND_INDEX);
    return (rest[0] == 'M' || rest[0] == 'N') && strspn(rest + 1, "0123456789") == 3;
}

static int checked_version(const char *path, Text bytes, bool is_interface) {
    const char *magic = memory_copy_string(bytes.bytes, TREE_MAGIC_LENGTH);
    int version = (int)strtol(magic + KIND_INDEX + 1, NULL, 10);
    if (ocaml_toolchain(version) == NULL) {
        diagnostic_begin_error((Span){0}, "the syntax tree of %s is not for OCaml %s (%s)", path,
                               ocaml_toolchain_names(), magic);
        diagnostic_hint("build the preprocessor with one of those, or have it print text");
        diagnostic_end_error();
    }
    if ((magic[KIND_INDEX] == 'N') != is_interface)
        diagnostic_error((Span){0}, "the syntax tree of %s is not that of an %s", path,
                         is_interface ? "interface" : "implementation");
    return version;
}

TreeFile parsetree_open(const char *path, Text bytes, bool is_interface) {
    TreeFile file = {.version = checked_version(path, bytes, is_interface)};
    size_t offset = TREE_MAGIC_LENGTH;
    file.input_name = marshalled_string(marshalled_read(bytes, &offset));
    file.items = marshalled_read(bytes, &offset);
    if (file.input_name == NULL || file.items == 0)
        reader_damaged(&(Reader){.source = &(Source){.path = path}});
    return file;
}

static ParsedFile read_tree(const char *path, Text bytes, bool is_interface) {
    TreeFile file = parsetree_open(path, bytes, is_interface);
    size_t steps = FREE_STEPS + STEPS_PER_BYTE * bytes.length;
    Source *source = MAKE(Source, .path = path, .notes = NEW(SourceNotes));
    Reader reader = {source, file.version, file.input_name,
                     .steps_left = steps < MAX_STEPS ? steps : MAX_STEPS};
    /* Offset 0 stands for the whole file. */
    PUSH(source->places,
         (OriginalPlace){MAKE(OriginalFile, .path = file.input_name->text), .line = 1});
    AstItemList items = (is_interface ? read_signature : read_structure)(&reader, file.items);
    source->length = source->places.count;
    source->text =
        memset(memory_allocate_bytes((size_t)source->length + 1), ' ', (size_t)source->length);
    return (ParsedFile){source, items};
}

ParsedFile parse_bytes(const char *path, Text bytes, bool is_interface) {
    if (parsetree_is_tree(bytes))
        return read_tree(path, bytes, is_interface);
    Source *source = source_of_text(path, text_string(&bytes), bytes.length);
    return (ParsedFile){source, is_interface ? parse_signature(source) : parse_structure(source)};
}
