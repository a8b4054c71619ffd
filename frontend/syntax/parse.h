/* From source text to the syntax tree. A syntax error is reported and ends the process. */
#ifndef MLCC_FRONTEND_SYNTAX_PARSE_H
#define MLCC_FRONTEND_SYNTAX_PARSE_H

#include "frontend/syntax/tree/ast.h"
#include "support/source.h"

/* An implementation: the text of an .ml file. */
AstItemList parse_structure(const Source *source);

/* An interface: the text of an .mli file. */
AstItemList parse_signature(const Source *source);

#endif
