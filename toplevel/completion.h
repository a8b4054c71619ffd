/* Completing the name that is being typed. */
#ifndef MLCC_TOPLEVEL_COMPLETION_H
#define MLCC_TOPLEVEL_COMPLETION_H

#include "toplevel/session.h"

/* The names that start with the word, each once. The word may be dotted, as "List.ma" is. */
StringList completion_names(Session *session, const char *word, bool is_directive);

#endif
