/* From the bytes of a file to its items, whether they are text or the marshalled syntax tree that a
 * preprocessor writes. docs/internals/parsetree.md describes the format. */
#ifndef MLCC_FRONTEND_PARSETREE_PARSETREE_H
#define MLCC_FRONTEND_PARSETREE_PARSETREE_H

#include "frontend/syntax/tree/ast.h"
#include "runtime/value.h"
#include "support/text.h"

typedef struct {
    Source *source; /* its path is the one given; positions in a tree name the original files */
    AstItemList items;
} ParsedFile;

/* Whether the bytes start as a syntax tree does, of any version. */
bool parsetree_is_tree(Text bytes);

/* What the file of a tree holds, before any of the items is looked at. */
typedef struct {
    int version;
    const Name *input_name;
    value items;
} TreeFile;

/* A tree that is damaged, or of another version or kind, is an error. */
TreeFile parsetree_open(const char *path, Text bytes, bool is_interface);

/* An error is reported and ends the process, or the attempt. */
ParsedFile parse_bytes(const char *path, Text bytes, bool is_interface);

#endif
