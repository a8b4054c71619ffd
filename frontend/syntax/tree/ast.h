/* The syntax tree of OCaml, as the parser builds it. Include this header for all of it.
 *
 *     ast_common.h       names, labels, constants, attributes
 *     ast_type.h         type expressions and type declarations
 *     ast_expression.h   patterns and expressions
 *     ast_class.h        classes and class types
 *     ast_module.h       modules, structures and signatures
 *
 * A part that may be absent is NULL, and its comment says so. Lists are in source order. A tree is
 * at most AST_MAX_DEPTH deep, so a pass may recurse on it; runs of `let` and `;` and the items of
 * a list literal are flat, and do not count as depth. Parentheses leave no node, but widen the
 * span of what they hold. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_AST_H
#define MLCC_FRONTEND_SYNTAX_TREE_AST_H

#include "frontend/syntax/tree/ast_class.h"
#include "frontend/syntax/tree/ast_common.h"
#include "frontend/syntax/tree/ast_expression.h"
#include "frontend/syntax/tree/ast_module.h"
#include "frontend/syntax/tree/ast_type.h"

/* The longest chain of `else if`, `^` or `::`, and the deepest nesting of anything else. */
enum { AST_MAX_DEPTH = 25000 };

#endif
