/* Reading data in OCaml's Marshal format inside the compiler.
 *
 * The data is not trusted, so it is taken apart only by the functions here. Each accepts any value,
 * and also 0, which stands for what is missing or damaged. They can therefore be chained, with one
 * check at the end:
 *
 *     const Name *name = marshalled_string(marshalled_field(marshalled_field(root, 2), 0));
 *     if (name == NULL) ...
 *
 * Values live in the compiler's heap and never move. They may share parts, and may be cyclic. */
#ifndef MLCC_FRONTEND_PARSETREE_MARSHALLED_H
#define MLCC_FRONTEND_PARSETREE_MARSHALLED_H

#include "runtime/value.h"
#include "support/name.h"
#include "support/text.h"

typedef VECTOR(value) ValueList;

/* The value that starts at `*offset`, which is moved past it. 0 if the data is damaged or
 * compressed. */
value marshalled_read(Text bytes, size_t *offset);

/* Moves `*offset` past a value without reading it. False if no whole value starts there. */
bool marshalled_skip(Text bytes, size_t *offset);

/* The tag of a block, or -1 for anything else. */
int marshalled_tag(value any);

/* The number of fields of a record, a tuple, an array or a constructor; 0 for anything else. */
size_t marshalled_size(value any);

/* 0 if there is no such field. */
value marshalled_field(value block, size_t index);

/* The bytes of a string, or NULL for anything else. */
const Name *marshalled_string(value any);

/* Each of these gives false, and leaves its result alone, for a value of another shape. */

/* An integer, a character, a boolean or a constructor without arguments. */
bool marshalled_int(value any, int64_t *number);

/* `*content` is 0 for None. */
bool marshalled_option(value any, value *content);

/* A list that never ends is of another shape. */
bool marshalled_list(value any, ValueList *items);

#endif
