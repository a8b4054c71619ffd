/* Printing a value by its type. */
#ifndef MLCC_TOPLEVEL_VALUES_H
#define MLCC_TOPLEVEL_VALUES_H

#include "toplevel/layout.h"
#include "toplevel/session.h"

/* The names are those of the session's environment. Call it under session_attempt. */
void page_add_value(Page *page, Session *session, value any, Type *type);

#endif
