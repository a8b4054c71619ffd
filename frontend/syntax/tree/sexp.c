/* Building and laying out S-expressions. */
#include "frontend/syntax/tree/sexp.h"

#include <stdbool.h>
#include <string.h>

#include "support/memory.h"
#include "support/vector.h"

/* Indentation stops growing, so that the output is linear in the size of a deep tree. */
enum { PAGE_WIDTH = 100, MAX_INDENTATION = 60 };

struct Sexp {
    const char *atom; /* NULL for a form */
    VECTOR(Sexp *) parts;
    size_t width; /* on one line */
    Span span;
};

Sexp *sexp_atom(const char *text) {
    return MAKE(Sexp, .atom = text, .width = strlen(text));
}

Sexp *sexp_add(Sexp *form, Sexp *part) {
    if (part != NULL) {
        PUSH(form->parts, part);
        form->width += part->width + 1;
    }
    return form;
}

Sexp *sexp_form(const char *head, Sexp *const *parts, size_t count) {
    Sexp *form = sexp_add(MAKE(Sexp, .width = 1), head == NULL ? NULL : sexp_atom(head));
    for (size_t i = 0; i < count; i++)
        sexp_add(form, parts[i]);
    return form;
}

/* A form that does not fit keeps its first two atoms together, and breaks before the rest. */
static void print(Text *text, const Sexp *sexp, int indentation) {
    if (sexp->atom != NULL) {
        text_add(text, sexp->atom);
        return;
    }
    bool fits = (size_t)indentation + sexp->width <= PAGE_WIDTH;
    int inner = indentation < MAX_INDENTATION ? indentation + 2 : indentation;
    text_add_char(text, '(');
    EACH (Sexp *, part, sexp->parts) {
        bool stays = fits || (part_index == 1 && part->atom != NULL);
        if (part_index > 0)
            text_printf(text, "%c%*s", stays ? ' ' : '\n', stays ? 0 : inner, "");
        print(text, part, fits ? indentation : inner);
    }
    text_add_char(text, ')');
}

Sexp *sexp_place(Sexp *sexp, Span span) {
    sexp->span = span;
    return sexp;
}

void sexp_collect_spans(SpanList *spans, const Sexp *sexp) {
    if (sexp->span.source != NULL)
        PUSH(*spans, sexp->span);
    EACH (const Sexp *, part, sexp->parts)
        sexp_collect_spans(spans, part);
}

void sexp_print(Text *text, const Sexp *sexp) {
    print(text, sexp, 0);
    text_add_char(text, '\n');
}
