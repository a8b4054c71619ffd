/* The budget of C stack: how deep calls may go before the program stops and saves its frames.
 *
 * It is 256 KB, or a quarter of the stack if that is less. MLCC_C_STACK sets another, which is cut
 * down to what the stack can spare. */
#ifndef ML_C_STACK_H
#define ML_C_STACK_H

#include <stdbool.h>

/* Reads MLCC_C_STACK. */
void ml_c_stack_start(void);

/* Sets ml_stack_floor and ml_stack_limit for a trampoline that starts in the caller's frame. A
 * nested one, which runs a callback from C, shares the budget of the outer one and gets only a
 * little more. False, with nothing set, if the stack has no room for a nested one. */
bool ml_c_stack_allot(bool is_nested);

#endif
