/* From source text to the syntax tree. A syntax error is reported and ends the process. */
#ifndef MLCC_FRONTEND_SYNTAX_PARSE_H
#define MLCC_FRONTEND_SYNTAX_PARSE_H

#include "frontend/syntax/tree/ast.h"
#include "support/source.h"

/* An implementation: the text of an .ml file. */
AstItemList parse_structure(const Source *source);

/* An interface: the text of an .mli file. */
AstItemList parse_signature(const Source *source);

typedef struct {
    int kind; /* one of the grammar's TOKEN_ constants */
    int start, end;
} Lexeme;

/* All that a parse has read, in order. Only the outermost of nested comments is listed. */
typedef struct {
    VECTOR(Lexeme) tokens;
    SpanList comments;
} Transcript;

/* Either kind of file, with what a preprocessor needs to know beyond the tree. */
AstItemList parse_with_transcript(const Source *source, bool is_interface, Transcript *transcript);

#endif
