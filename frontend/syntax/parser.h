/* The state that the lexer, the grammar and the builders of nodes share while a file is parsed. */
#ifndef MLCC_FRONTEND_SYNTAX_PARSER_H
#define MLCC_FRONTEND_SYNTAX_PARSER_H

#include "frontend/syntax/parse.h"
#include "frontend/syntax/tree/ast.h"
#include "support/source.h"

/* The most symbols that may wait for the end of their construct. Each `let ... in` and each `;` of
 * a run holds two until the run ends. */
enum { PARSER_MAX_PENDING = 4000000 };

typedef struct Lexer Lexer;

typedef struct {
    const Source *source;
    Lexer *lexer;
    int start_token;    /* read before the file's own tokens; 0 once it has been */
    AstExprList blocks; /* built from the last statement back, and reversed when the file ends */
    AstItemList items;  /* the result */
    Transcript *transcript; /* may be NULL */
} Parser;

/* Bison's location of a symbol: where it is written, and how deep its tree is. */
typedef struct {
    Span span;
    int depth;
} Extent;

/* The extent of a rule whose symbols have the extents parts[1] to parts[count]. An empty rule
 * stands at the end of parts[0], the symbol before it. */
static inline Extent extent_cover(const Extent *parts, int count) {
    if (count == 0)
        return (Extent){{parts[0].span.source, parts[0].span.end, parts[0].span.end}, 0};
    Extent whole = parts[1];
    for (int i = 2; i <= count; i++) {
        if (whole.span.start == whole.span.end)
            whole.span.start = parts[i].span.start;
        whole.span.end = parts[i].span.end;
        if (parts[i].depth > whole.depth)
            whole.depth = parts[i].depth;
    }
    return whole;
}

/* Counts one more level of tree in `extent`, refusing more than AST_MAX_DEPTH. Gives its span. */
Span nest(Extent *extent);

/* Counts one level above `part` in `whole`, when a part joins a flat node that already exists. */
void nest_part(Extent *whole, Extent part);

#endif
