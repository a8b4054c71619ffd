/* The typing rule of format literals. */
#ifndef MLCC_FORMAT_FORMAT_TYPE_H
#define MLCC_FORMAT_FORMAT_TYPE_H

#include "frontend/typing/environment/env.h"

/* The type of a literal, at the current level. `format6` is the path of that abstract type. A
 * literal that is not a valid format is an error at `span`. */
Type *format_type(const Env *env, const Path *format6, Span span, const Name *literal);

#endif
