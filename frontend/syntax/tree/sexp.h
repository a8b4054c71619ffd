/* S-expressions, laid out to fit a page. Wherever a part is NULL, it is left out. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_SEXP_H
#define MLCC_FRONTEND_SYNTAX_TREE_SEXP_H

#include "support/source.h"
#include "support/text.h"

typedef struct Sexp Sexp;

Sexp *sexp_atom(const char *text);

/* `(head parts...)`. The head may be NULL. */
Sexp *sexp_form(const char *head, Sexp *const *parts, size_t count);

#define FORM(head, ...) \
    sexp_form(head, (Sexp *[]){__VA_ARGS__}, sizeof((Sexp *[]){__VA_ARGS__}) / sizeof(Sexp *))

/* Adds a last part to a form, and gives the form. */
Sexp *sexp_add(Sexp *form, Sexp *part);

/* Records where the thing that it shows is written, and gives it. */
Sexp *sexp_place(Sexp *sexp, Span span);

/* Adds the recorded spans, in the order of printing. */
void sexp_collect_spans(SpanList *spans, const Sexp *sexp);

/* Adds whole lines. */
void sexp_print(Text *text, const Sexp *sexp);

#endif
