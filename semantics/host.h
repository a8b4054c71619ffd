/* The interpreter as a host of the shared primitives. It implements runtime/host.h straight on
 * Boehm GC, where nothing moves. */
#ifndef MLCC_SEMANTICS_HOST_H
#define MLCC_SEMANTICS_HOST_H

#include <signal.h>

#include "runtime/host.h"
#include "semantics/code.h"

/* Prepares to run a program. Allocating and raising work before it, for the compiler's own use. */
void host_start(char **argv);

value host_constant(Constant constant);

/* NULL for a control primitive. */
PrimitiveCall host_primitive(Primitive op);

/* The exception of the primitive that has just given ML_RAISED. */
value host_take_exception(void);

/* Set by ml_request_service, and when another thread wants its turn. */
extern volatile sig_atomic_t host_is_interrupted;

/* Clears that. Gives the closure to call, or else lets other threads run and gives unit. */
value host_take_service(void);

void host_collect(void);

#endif
