/* Environments and closures, for the machines that do not substitute. NULL is the empty one. */
#ifndef MLCC_MACHINES_ENVIRONMENT_H
#define MLCC_MACHINES_ENVIRONMENT_H

#include "semantics/machines/view.h"

typedef struct Environment Environment;

/* A value, or a suspension if `let name` or `fix` bound the name. NULL if it is unbound. */
const Term *environment_find(const Environment *environment, const Name *name);

/* Binds the name that part `index` of `term` binds. */
const Environment *environment_bind(const Environment *environment, const Term *term, int index,
                                    const Term *value);

/* Binds each function of a letrec to a closure over the environment that results. */
const Environment *environment_bind_recursive(const Environment *environment, const Term *letrec);

const Term *closure_of(const Term *term, const Environment *environment);

/* Makes the view show, in a closure, the bindings that it uses. */
void view_show_closures(View *view);

/* Adds the register "environment", and returns its line. */
const char *view_environment(View *view, const Environment *environment);

/* The line alone. */
const char *environment_text(View *view, const Environment *environment);

#endif
