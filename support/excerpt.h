/* The source line of a diagnostic, with its span marked. */
#ifndef MLCC_SUPPORT_EXCERPT_H
#define MLCC_SUPPORT_EXCERPT_H

#include "support/source.h"

/* All three are printable UTF-8. Under `line`, `indentation` and then `marks` point at the span. */
typedef struct {
    const char *line, *indentation, *marks;
} Excerpt;

/* Shows the line where the span starts, or that part of a very long line. */
Excerpt excerpt_of(Span span);

#endif
