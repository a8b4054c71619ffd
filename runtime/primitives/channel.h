/* Buffered channels, for primitives that read or write them. */
#ifndef ML_CHANNEL_H
#define ML_CHANNEL_H

#include "runtime/value.h"

/* Writes all the bytes. False means that it has raised. */
bool ml_channel_put(value channel, const void *bytes, size_t length);

/* Reads `length` bytes, or fewer at the end of the file. -1 means that it has raised. */
ptrdiff_t ml_channel_get(value channel, void *bytes, size_t length);

/* Flushes every open channel, oldest first, and ignores failures. */
void ml_flush_channels(void);

#endif
