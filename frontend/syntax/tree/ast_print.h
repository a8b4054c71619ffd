/* The syntax tree as text, for --emit=ast. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_AST_PRINT_H
#define MLCC_FRONTEND_SYNTAX_TREE_AST_PRINT_H

#include "frontend/syntax/tree/ast.h"
#include "support/text.h"

/* Adds a structure or a signature, as indented S-expressions. */
void ast_print_items(Text *text, AstItemList items);

/* The spans of the outermost items, and of all expressions and patterns, in the same order. */
SpanList ast_printed_spans(AstItemList items);

#endif
