/* Running a preprocessor's command through the shell. Its files are in a temporary folder, which
 * is gone before a function returns, reports an error, or the process dies of an interrupt. */
#ifndef MLCC_FRONTEND_PARSETREE_FILTER_H
#define MLCC_FRONTEND_PARSETREE_FILTER_H

#include "support/text.h"

/* What `COMMAND path` prints. */
Text filter_file(const char *command, const char *path);

/* What `COMMAND input output` writes. `path` names the file in messages. */
Text filter_bytes(const char *command, const char *path, Text input);

#endif
