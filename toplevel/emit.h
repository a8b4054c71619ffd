/* The program that #emit compiles. */
#ifndef MLCC_TOPLEVEL_EMIT_H
#define MLCC_TOPLEVEL_EMIT_H

#include "toplevel/session.h"

/* A closed program: the last definition, of which there must be one, after the phrases and the
 * units that it needs. */
const Core *emit_program(const Session *session);

#endif
