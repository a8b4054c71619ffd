/* Breaking an answer into lines, with boxes in the manner of OCaml's Format. */
#ifndef MLCC_TOPLEVEL_LAYOUT_H
#define MLCC_TOPLEVEL_LAYOUT_H

#include "support/text.h"

/* A zeroed one is empty. */
typedef VECTOR(struct Piece *) Page;

typedef enum {
    BOX_FILLED, /* a break starts a line if what follows it does not fit */
    BOX_LINES,  /* every break starts a line */
    BOX_ALL     /* every break starts a line if the box does not fit */
} BoxKind;

/* The lines that its breaks start are indented from where it opens. */
void page_open(Page *page, BoxKind kind, int indent);
void page_close(Page *page);

void page_add(Page *page, const char *text);

/* A space, or a new line with so much more indentation than the box has. */
void page_break(Page *page, int indent);

/* Every box must be closed. The text ends with a newline. */
const char *page_text(const Page *page);

#endif
