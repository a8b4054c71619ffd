/* Running text that holds phrases and directives. */
#ifndef MLCC_TOPLEVEL_INPUT_H
#define MLCC_TOPLEVEL_INPUT_H

#include "toplevel/session.h"

/* Both stop at the first failure, and then give false. */

/* What was typed up to a `;;`, whose items make one phrase. */
bool run_typed_text(Session *session, Text text);

/* The text of a file, where each item is a phrase. */
bool run_file_text(Session *session, const char *path, Text text);

#endif
