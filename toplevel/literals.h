/* Numbers, characters and strings as OCaml's toplevel writes them. */
#ifndef MLCC_TOPLEVEL_LITERALS_H
#define MLCC_TOPLEVEL_LITERALS_H

#include "frontend/typing/environment/predefined.h"
#include "runtime/value.h"

/* NULL if the type has no literals. A string is cut after `longest` bytes. The argument of a
 * constructor gets any parentheses that it needs. */
const char *literal_text(Predefined type, value any, int longest, bool is_argument);

#endif
