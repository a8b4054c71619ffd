/* Buffered channels, for primitives that read or write them. */
#ifndef ML_CHANNEL_H
#define ML_CHANNEL_H

#include <signal.h>

#include "runtime/value.h"

/* Set while a signal may be waiting for its handler, which then interrupts a write. */
extern volatile sig_atomic_t ml_signal_waits;

/* Writes a string and flushes, whatever signals come. False means that it has raised. */
bool ml_channel_put(value channel, value string);

/* Flushes every channel, oldest first, and ignores failures and signals. */
void ml_flush_channels(void);

#endif
