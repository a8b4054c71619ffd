/* The printers that the user has installed. */
#ifndef MLCC_TOPLEVEL_PRINTERS_H
#define MLCC_TOPLEVEL_PRINTERS_H

#include "toplevel/session.h"

/* Both take the name of a value, and may end in an error. A printer has the type
 * `Format.formatter -> t -> unit`, after one such parameter for each variable if t is `('a, 'b) u`.
 */
void printers_install(Session *session, const AstPath *name);
void printers_remove(Session *session, const AstPath *name);

/* Text, and then a value that is left to be printed by its own type, unless that is NULL. */
typedef struct {
    const char *text;
    value any;
    Type *type;
} PrintedPiece;

typedef struct {
    const char *printer_name;
    value exception; /* that the printer raised, or 0 */
    VECTOR(PrintedPiece) pieces;
} PrintedValue;

/* Runs the latest printer that takes a value of this resolved type. NULL if there is none. */
const PrintedValue *printers_apply(Session *session, value any, Type *type);

#endif
