/* The lines that were typed in earlier sessions, in a file of plain lines. A file that cannot be
 * read or written means no history, and is no error. */
#ifndef MLCC_TOPLEVEL_HISTORY_H
#define MLCC_TOPLEVEL_HISTORY_H

#include "support/text.h"

/* The latest lines, oldest first. */
StringList history_load(void);

void history_add(const char *line);

#endif
