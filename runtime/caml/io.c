/* Channels and Sys_error for stubs. */
#include "runtime/caml/io.h"

#include <errno.h>
#include <limits.h>

#include "runtime/caml/fail.h"
#include "runtime/caml/sys.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/system/channel.h"

void caml_sys_error(value subject) {
    (void)(subject == NO_ARG ? ml_sys_error() : ml_sys_error_about(subject));
    caml_raise(ml_foreign_take_exception());
}

void caml_sys_io_error(value subject) {
    if (errno == EAGAIN)
        caml_raise_sys_blocked_io();
    caml_sys_error(subject);
}

void (*caml_channel_mutex_lock)(struct channel *channel);
void (*caml_channel_mutex_unlock)(struct channel *channel);

static value block_of_channel(struct channel *channel) {
    return (value)((value *)channel - ML_CHANNEL_FIELD);
}

static void put_bytes(struct channel *channel, const char *bytes, intnat length, bool flushes) {
    if (!ml_channel_put_bytes(block_of_channel(channel), bytes, (size_t)length, flushes))
        caml_raise(ml_foreign_take_exception());
}

void caml_flush(struct channel *channel) {
    put_bytes(channel, "", 0, true);
}

void caml_really_putblock(struct channel *channel, const char *bytes, intnat length) {
    put_bytes(channel, bytes, length, false);
}

int caml_putblock(struct channel *channel, const char *bytes, intnat length) {
    int count = length < INT_MAX ? (int)length : INT_MAX;
    caml_really_putblock(channel, bytes, count);
    return count;
}

/* The count is negative after a signal, whose handler has to wait. */
int caml_getblock(struct channel *channel, char *bytes, intnat length) {
    int count;
    do
        count = Int_val(ml_caml_checked(
            ml_channel_get_bytes(block_of_channel(channel), bytes, (size_t)length)));
    while (count < 0);
    return count;
}

intnat caml_really_getblock(struct channel *channel, char *bytes, intnat length) {
    intnat done = 0;
    for (int count = 1; done < length && count > 0; done += count)
        count = caml_getblock(channel, bytes + done, length - done);
    return done;
}
