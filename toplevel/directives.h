/* The directives, such as #use. */
#ifndef MLCC_TOPLEVEL_DIRECTIVES_H
#define MLCC_TOPLEVEL_DIRECTIVES_H

#include "toplevel/reader.h"
#include "toplevel/session.h"

/* A file that a directive leaves to be run. */
typedef struct {
    const char *file; /* NULL if there is none */
    Text text;
    bool is_module;
} Sequel;

/* False if it ends in an error. */
bool directive_run(Session *session, const Directive *directive, Sequel *sequel);

StringList directive_names(void);

#endif
