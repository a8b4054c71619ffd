/* Where the text of types and signatures may be broken. */
#ifndef MLCC_TOPLEVEL_SIGNATURE_LAYOUT_H
#define MLCC_TOPLEVEL_SIGNATURE_LAYOUT_H

#include "toplevel/layout.h"

/* Adds what signature_answers or expression_answer gave. Only its white space changes. */
void page_add_signature(Page *page, const char *lines);

#endif
