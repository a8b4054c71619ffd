/* #show: the declarations that a name has. */
#ifndef MLCC_TOPLEVEL_SHOW_H
#define MLCC_TOPLEVEL_SHOW_H

#include "toplevel/session.h"

/* Looks in one name space, or in all for SPACE_COUNT. A name that means nothing is an error. */
void show_declarations(Session *session, const AstPath *name, Namespace space);

#endif
