/* Terms in concrete syntax. What is printed of a source term parses back to the same term. */
#ifndef MLCC_MINIML_PRINT_H
#define MLCC_MINIML_PRINT_H

#include "frontend/miniml/term.h"
#include "support/text.h"

/* No program can hold these outside a comment, so a trace can find them again in printed text. */
#define MARK_OPEN "«"
#define MARK_CLOSE "»"
#define ELLIPSIS "…"

typedef struct TermStyle TermStyle;

/* Zeroed, it prints the whole term plainly. */
struct TermStyle {
    int room;     /* after about this many bytes, subterms shrink to an ellipsis; 0 is no limit */
    bool as_atom; /* in parentheses unless it is an atom */
    bool stars;   /* the constructors of a TERM_VALUE get a star: s* z* */
    const Term *marked; /* the subterm, by address, to put between the marks */
    /* The text of a closure's environment. Without this function it is an ellipsis. */
    const char *(*show_environment)(const Term *closure, const TermStyle *style);
};

/* Returns whether the term had to be shortened. */
bool term_print(Text *out, const Term *term, const TermStyle *style);

#endif
