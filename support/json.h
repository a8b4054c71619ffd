/* The pieces that all of mlcc's JSON has in common. */
#ifndef MLCC_SUPPORT_JSON_H
#define MLCC_SUPPORT_JSON_H

#include "support/source.h"
#include "support/text.h"

/* Adds the bytes, which a NUL follows, as a string. It is valid UTF-8 whatever they are. */
void json_quote_bytes(Text *out, const char *bytes, size_t length);
void json_quote(Text *out, const char *string);

/* Adds the members file, line, column, endLine and endColumn, with no braces around them. */
void json_locate(Text *out, Span span);

#endif
