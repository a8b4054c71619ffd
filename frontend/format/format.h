/* Format literals: their types and their values. A literal that is not a valid format is an error
 * at `span`. */
#ifndef MLCC_FORMAT_FORMAT_H
#define MLCC_FORMAT_FORMAT_H

#include "frontend/core/core.h"

/* The arguments that a literal asks for, spelled as a format without flags or text, such as
 * "%i%s%a". */
const char *format_signature(Span span, const Name *literal);

/* The immutable constant that stands for a literal at run time, laid out as
 * runtime/primitives/text/format.h says. */
Core *format_constant(Span span, const Name *literal);

#endif
