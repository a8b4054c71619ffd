/* Buffered channels, for primitives that read or write them. */
#ifndef ML_CHANNEL_H
#define ML_CHANNEL_H

#include <signal.h>

#include "runtime/primitives/system/channel_record.h"

/* Set while a signal may be waiting for its handler, which then interrupts a write. */
extern volatile sig_atomic_t ml_signal_waits;

/* Asks for service if a signal waits that an earlier thread had blocked. */
void ml_signal_remind(void);

/* A host calls these around a primitive that LOCKS, and keeps its arguments meanwhile. */
void ml_channel_lock(value channel);
void ml_channel_unlock(value channel);

/* Whether a signal has left a write unfinished, which the service has not yet taken. */
bool ml_channel_is_interrupted(void);

/* Reads into memory of C. The result is that of the primitive channel_read. */
value ml_channel_get_bytes(value channel, char *bytes, size_t length);

/* Writes memory of C, whatever signals come. False means that it has raised. */
bool ml_channel_put_bytes(value channel, const char *bytes, size_t length, bool flushes);

/* Flushes every channel, oldest first, and ignores failures and signals. */
void ml_flush_channels(void);

#endif
