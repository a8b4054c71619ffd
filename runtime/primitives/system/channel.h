/* Buffered channels, for primitives that read or write them. */
#ifndef ML_CHANNEL_H
#define ML_CHANNEL_H

#include <signal.h>

#include "runtime/value.h"

/* The field of its block at which a channel starts. As in OCaml, field 1 holds its address. */
enum { ML_CHANNEL_FIELD = 2 };

/* Set while a signal may be waiting for its handler, which then interrupts a write. */
extern volatile sig_atomic_t ml_signal_waits;

/* Writes a string and flushes, whatever signals come. False means that it has raised. */
bool ml_channel_put(value channel, value string);

/* The same for memory from C, with or without the flush. */
bool ml_channel_put_bytes(value channel, const char *bytes, size_t length, bool flushes);

/* Flushes every channel, oldest first, and ignores failures and signals. */
void ml_flush_channels(void);

#endif
