/* Editing lines on a terminal, with history and completion.
 *
 * libedit or readline is loaded only now, so mlcc builds and starts without either. Both keep their
 * state in globals, so there is one editor in a process. */
#ifndef MLCC_TOPLEVEL_EDITOR_H
#define MLCC_TOPLEVEL_EDITOR_H

#include "toplevel/session.h"

/* False if there is no library to be had. */
bool editor_start(Session *session);

typedef enum { LINE_READ, LINE_INTERRUPTED, LINE_NONE_LEFT } LineStatus;

/* The line is without its newline. */
LineStatus editor_read(const char *prompt, Text *line);

#endif
