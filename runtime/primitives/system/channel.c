/* Buffered channels on file descriptors. A channel is a custom block that never moves and holds
 * its own buffer. */
#include "runtime/primitives/posix.h"

#include "runtime/primitives/system/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "runtime/primitives/blocking.h"
#include "runtime/primitives/common.h"

/* Results of reading. After an interruption the library calls again, once handlers have run. */
enum { CHANNEL_END_OF_FILE = -1, CHANNEL_INTERRUPTED = -2, CHANNEL_FAILED = -3 };

enum { CHANNEL_WORDS = ML_CHANNEL_FIELD + sizeof(ml_channel) / sizeof(value) };

/* The blocks of the channels that hold output. Each is a root, so that what it holds is written at
 * exit even if the program has dropped it. Any other channel dies like an ordinary block. */
static ml_buffer channel_unflushed;

#define CHANNEL_UNFLUSHED(place) ML_FIELD(channel_unflushed.bytes, place)

static int channel_compare(value left, value right) {
    return (left > right) - (left < right);
}

static intptr_t channel_hash(value channel) {
    return channel;
}

static const ml_custom_operations channel_operations = {
    .identifier = "_chan", .compare = channel_compare, .hash = channel_hash};

static value channel_result(bool succeeded) {
    return succeeded ? ML_UNIT : ML_RAISED;
}

static bool channel_fail(void) {
    if (errno == EAGAIN)
        ml_raise(ML_EXCEPTION(Sys_blocked_io));
    else
        ml_sys_error();
    return false;
}

static void channel_keep(value block) {
    ml_channel *channel = ML_CHANNEL(block);
    channel->end = channel->is_unbuffered ? 0 : ML_CHANNEL_CAPACITY;
    if (channel->root != 0)
        return;
    ml_lock_shared();
    channel->root = block;
    ml_add_root(&channel->root);
    channel->place = channel_unflushed.length / sizeof(value);
    ml_buffer_add_value(&channel_unflushed, block);
    ml_unlock_shared();
}

static void channel_let_go(ml_channel *channel) {
    channel->next = channel->end = 0;
    if (channel->root == 0)
        return;
    ml_lock_shared();
    ml_remove_root(&channel->root);
    channel->root = 0;
    channel_unflushed.length -= sizeof(value);
    value last = CHANNEL_UNFLUSHED(channel_unflushed.length / sizeof(value));
    CHANNEL_UNFLUSHED(channel->place) = last;
    ML_CHANNEL(last)->place = channel->place;
    ml_unlock_shared();
}

/* Locks. A thread holds one while it blocks, when another could otherwise change the buffer. */

static bool channel_take(value block, bool may_wait) {
    return ml_blocking == NULL || ml_blocking->lock(&ML_CHANNEL(block)->lock, may_wait, &block, 1);
}

void ml_channel_lock(value channel) {
    channel_take(channel, true);
}

void ml_channel_unlock(value channel) {
    if (ml_blocking != NULL)
        ml_blocking->unlock(&ML_CHANNEL(channel)->lock);
}

/* Opening and closing. */

static void channel_start(value block, int descriptor, bool is_output) {
    static size_t opened;
    ML_FIELD(block, 0) = (value)&channel_operations;
    ml_channel *channel = ML_CHANNEL(block);
    ML_FIELD(block, 1) = (value)channel;
    memset(channel, 0, offsetof(ml_channel, buffer));
    channel->descriptor = descriptor;
    channel->is_output = is_output;
    channel->offset = lseek(descriptor, 0, SEEK_CUR);
    channel->serial = opened++;
}

value ml_channel_standard(value descriptor) {
    static struct {
        _Alignas(int64_t) value header;
        value fields[ML_CHANNEL_FIELD];
        ml_channel channel;
    } standard[3];
    for (int i = standard[0].header ? 3 : 0; i < 3; i++) {
        standard[i].header = ML_HEADER(CHANNEL_WORDS, ML_CUSTOM_TAG);
        channel_start((value)&standard[i] + (value)sizeof(value), i, i != STDIN_FILENO);
    }
    return (value)&standard[ML_UNTAG(descriptor)] + (value)sizeof(value);
}

value ml_channel_of_descriptor(value descriptor, value is_output) {
    value block = ml_alloc_fixed(CHANNEL_WORDS, ML_CUSTOM_TAG);
    channel_start(block, (int)ML_UNTAG(descriptor), is_output == ML_TRUE);
    return block;
}

value ml_channel_descriptor(value channel) {
    if (ML_CHANNEL(channel)->descriptor >= 0)
        return ML_INT(ML_CHANNEL(channel)->descriptor);
    errno = EBADF;
    return ml_sys_error();
}

value ml_descriptor_open(value path, value flags, value permissions) {
    /* In the order of Stdlib.open_flag. */
    static const int meanings[] = {
        O_RDONLY, O_WRONLY, O_APPEND | O_WRONLY, O_CREAT, O_TRUNC, O_EXCL, 0, 0, O_NONBLOCK};
    int mode = O_CLOEXEC | ml_flags_of_list(flags, meanings), descriptor = -1;
    errno = ENOENT;
    if (ml_is_c_string(path)) {
        ml_loan loan;
        const char *name = ml_lend_string(&loan, path);
        descriptor = (int)ml_end_loan(&loan, open(name, mode, (mode_t)ML_UNTAG(permissions)));
        path = loan.string;
    }
    return descriptor < 0 && errno != EINTR ? ml_sys_error_about(path) : ML_INT(descriptor);
}

/* It does not wait for a thread that is blocked on the channel, which may be for ever. */
value ml_channel_close(value block) {
    ml_channel *channel = ML_CHANNEL(block);
    ml_lock_shared();
    int descriptor = channel->descriptor;
    ML_SET(channel->descriptor, -1);
    ml_unlock_shared();
    if (descriptor < 0)
        return ML_UNIT;
    if (channel_take(block, false)) {
        channel_let_go(channel);
        ml_channel_unlock(block);
    }
    ml_block();
    return ml_unblocked(close(descriptor)) == 0 || errno == EINTR ? ML_UNIT : ml_sys_error();
}

/* Output.
 *
 * A primitive cannot run a signal handler, and a write may block for ever. So when a signal waits,
 * the primitive notes what it has still to do, and returns. The library follows each such primitive
 * with a safe point, at which the service takes the note, runs the handlers, and resumes the write
 * unless one of them raised. A program without handlers thus has no code to try a write again. */

/* What follows the text of a write. */
enum { CHANNEL_THEN_NOTHING, CHANNEL_THEN_FLUSH, CHANNEL_THEN_END_LINE };

/* Every field is a value. */
typedef struct {
    value channel; /* unit to flush every channel */
    value text;    /* a string, or the integer of one byte */
    value start, length, then;
} ChannelWrite;

/* The write that a signal has interrupted, until the service takes it. Otherwise all zeros. */
static ML_LOCAL ChannelWrite channel_unfinished;

volatile sig_atomic_t ml_signal_waits;

typedef enum { DRAIN_DONE, DRAIN_INTERRUPTED, DRAIN_FAILED } ChannelDrain;

bool ml_channel_is_interrupted(void) {
    return channel_unfinished.channel != 0;
}

/* What could not be written stays in the buffer. `*text` is the caller's, and may move. */
static ChannelDrain channel_drain(ml_channel *channel, bool may_interrupt, value *text) {
    ChannelDrain outcome = DRAIN_DONE;
    size_t done = 0;
    while (done < channel->next && outcome == DRAIN_DONE) {
        if (may_interrupt && ML_PEEK(ml_signal_waits) && channel_unfinished.channel == 0) {
            outcome = DRAIN_INTERRUPTED;
            continue;
        }
        int descriptor = channel->descriptor;
        ml_block_keeping(text, text != NULL);
        intptr_t written =
            ml_unblocked(write(descriptor, channel->buffer + done, channel->next - done));
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            outcome = DRAIN_FAILED;
    }
    channel->offset += (int64_t)done;
    channel->next -= done;
    memmove(channel->buffer, channel->buffer + done, channel->next);
    if (channel->next == 0)
        channel_let_go(channel);
    return outcome;
}

static value channel_note(ChannelWrite rest) {
    channel_unfinished = rest;
    ml_add_root(&channel_unfinished.channel);
    ml_add_root(&channel_unfinished.text);
    ml_request_service();
    return ML_UNIT;
}

/* Moves as much of the text as fits into the buffer. */
static void channel_fill(ChannelWrite *rest) {
    ml_channel *channel = ML_CHANNEL(rest->channel);
    size_t room = ML_CHANNEL_CAPACITY - channel->next, length = (size_t)ML_UNTAG(rest->length);
    size_t count = length < room ? length : room;
    unsigned char byte = (unsigned char)ML_UNTAG(rest->text);
    channel_keep(rest->channel);
    memcpy(channel->buffer + channel->next,
           ML_IS_INT(rest->text) ? &byte : ML_BYTES(rest->text) + ML_UNTAG(rest->start), count);
    channel->next += count;
    rest->start = ML_INT((size_t)ML_UNTAG(rest->start) + count);
    rest->length = ML_INT(length - count);
}

static value channel_write_slowly(ChannelWrite rest, bool may_interrupt) {
    ml_channel *channel = ML_CHANNEL(rest.channel);
    for (;;) {
        if (rest.length == ML_INT(0) && rest.then == ML_INT(CHANNEL_THEN_END_LINE))
            rest = (ChannelWrite){rest.channel, ML_INT('\n'), ML_INT(0), ML_INT(1),
                                  ML_INT(CHANNEL_THEN_FLUSH)};
        if (rest.length > ML_INT(0)) {
            if (ml_channel_descriptor(rest.channel) == ML_RAISED)
                return ML_RAISED;
            channel_fill(&rest);
        }
        bool ends_line = rest.then == ML_INT(CHANNEL_THEN_END_LINE);
        bool must_drain = channel->next == ML_CHANNEL_CAPACITY ||
                          rest.then == ML_INT(CHANNEL_THEN_FLUSH) ||
                          (channel->is_unbuffered && !ends_line);
        switch (must_drain ? channel_drain(channel, may_interrupt, &rest.text) : DRAIN_DONE) {
        case DRAIN_INTERRUPTED: return channel_note(rest);
        case DRAIN_FAILED: return channel_result(channel_fail());
        case DRAIN_DONE: break;
        }
        if (rest.length == ML_INT(0) && !ends_line)
            return ML_UNIT;
    }
}

/* Where the thread cannot wait for the lock, the channel is as good as blocked. */
static value channel_write_locking(ChannelWrite rest, bool may_interrupt) {
    value kept[] = {rest.channel, rest.text};
    if (ml_blocking != NULL && !ml_blocking->lock(&ML_CHANNEL(rest.channel)->lock, true, kept, 2))
        return ml_raise(ML_EXCEPTION(Sys_blocked_io));
    rest.text = kept[1];
    value result = channel_write_slowly(rest, may_interrupt);
    ml_channel_unlock(rest.channel);
    return result;
}

static value channel_write_then(value channel, value text, value start, value length, int then) {
    return channel_write_slowly((ChannelWrite){channel, text, start, length, ML_INT(then)}, true);
}

value ml_channel_write(value block, value bytes, value start, value length) {
    ml_channel *channel = ML_CHANNEL(block);
    size_t count = (size_t)ML_UNTAG(length);
    if (ML_UNLIKELY(channel->next + count >= channel->end))
        return channel_write_then(block, bytes, start, length, CHANNEL_THEN_NOTHING);
    memcpy(channel->buffer + channel->next, ML_BYTES(bytes) + ML_UNTAG(start), count);
    channel->next += count;
    return ML_UNIT;
}

value ml_channel_write_byte(value block, value byte) {
    ml_channel *channel = ML_CHANNEL(block);
    if (ML_UNLIKELY(channel->next >= channel->end))
        return channel_write_then(block, byte, ML_INT(0), ML_INT(1), CHANNEL_THEN_NOTHING);
    channel->buffer[channel->next++] = (unsigned char)ML_UNTAG(byte);
    return ML_UNIT;
}

value ml_channel_write_string(value channel, value string) {
    return ml_channel_write(channel, string, ML_INT(0), ML_INT(ml_length(string)));
}

value ml_channel_write_line(value channel, value string) {
    return channel_write_then(channel, string, ML_INT(0), ML_INT(ml_length(string)),
                              CHANNEL_THEN_END_LINE);
}

value ml_channel_flush(value channel) {
    return channel_write_then(channel, ML_UNIT, ML_INT(0), ML_INT(0), CHANNEL_THEN_FLUSH);
}

/* An odd address would pass for an integer, so the text starts at an even one. With threads it is a
 * copy, in case the bytes are those of a string that moves. */
bool ml_channel_put_bytes(value channel, const char *bytes, size_t length, bool flushes) {
    ml_buffer copy = {0};
    if (ml_blocking != NULL)
        bytes = memcpy(ml_buffer_room(&copy, length), bytes, length);
    value start = (value)bytes & 1;
    ChannelWrite whole = {channel, (value)bytes - start, ML_INT(start), ML_INT(length),
                          ML_INT(flushes ? CHANNEL_THEN_FLUSH : CHANNEL_THEN_NOTHING)};
    value result = channel_write_locking(whole, false);
    free(copy.bytes);
    return result != ML_RAISED;
}

static int channel_newest_first(const void *left, const void *right) {
    size_t first = ML_CHANNEL(*(const value *)left)->serial;
    size_t second = ML_CHANNEL(*(const value *)right)->serial;
    return (first < second) - (first > second);
}

/* Flushes the channel at a place in the list, if there is one. */
static ChannelDrain channel_drain_place(size_t place, bool may_interrupt) {
    ml_lock_shared();
    value block = place < channel_unflushed.length / sizeof(value) ? CHANNEL_UNFLUSHED(place) : 0;
    ml_unlock_shared();
    if (block == 0 || !channel_take(block, true))
        return DRAIN_DONE;
    ChannelDrain outcome = channel_drain(ML_CHANNEL(block), may_interrupt, NULL);
    ml_channel_unlock(block);
    return outcome;
}

/* It goes from the end of the list, so a channel that leaves the list hides none that is to come.
 */
static void channel_drain_all(bool may_interrupt) {
    ml_lock_shared();
    size_t count = channel_unflushed.length / sizeof(value);
    if (count > 1)
        qsort(channel_unflushed.bytes, count, sizeof(value), channel_newest_first);
    for (size_t place = 0; place < count; place++)
        ML_CHANNEL(CHANNEL_UNFLUSHED(place))->place = place;
    ml_unlock_shared();
    while (count-- > 0)
        if (channel_drain_place(count, may_interrupt) == DRAIN_INTERRUPTED) {
            channel_note((ChannelWrite){ML_UNIT, ML_UNIT, ML_UNIT, ML_UNIT, ML_UNIT});
            return;
        }
}

void ml_flush_channels(void) {
    channel_drain_all(false);
}

value ml_channel_flush_all(value unit) {
    channel_drain_all(true);
    return unit;
}

value ml_channel_take_unfinished(value unit) {
    if (channel_unfinished.channel == 0)
        return unit;
    value note = ml_copy_words(&channel_unfinished, sizeof channel_unfinished, 0);
    ml_remove_root(&channel_unfinished.text);
    ml_remove_root(&channel_unfinished.channel);
    channel_unfinished = (ChannelWrite){0};
    return ml_some(note);
}

value ml_channel_resume(value note) {
    ChannelWrite rest;
    memcpy(&rest, &ML_FIELD(note, 0), sizeof rest);
    return rest.channel == ML_UNIT ? ml_channel_flush_all(ML_UNIT)
                                   : channel_write_locking(rest, true);
}

value ml_channel_set_buffered(value block, value is_buffered) {
    ML_CHANNEL(block)->is_unbuffered = is_buffered == ML_FALSE;
    ML_CHANNEL(block)->end = 0;
    return ML_UNIT;
}

value ml_channel_is_buffered(value channel) {
    return ML_BOOL(!ML_CHANNEL(channel)->is_unbuffered);
}

/* Input. */

/* Reads more after what the buffer holds, and gives the count or a negative result. */
static ptrdiff_t channel_refill(ml_channel *channel, value *kept) {
    channel->end -= channel->next;
    memmove(channel->buffer, channel->buffer + channel->next, channel->end);
    channel->next = 0;
    int descriptor = channel->descriptor;
    ml_block_keeping(kept, kept != NULL);
    intptr_t count = ml_unblocked(
        read(descriptor, channel->buffer + channel->end, ML_CHANNEL_CAPACITY - channel->end));
    if (count == 0)
        return CHANNEL_END_OF_FILE;
    if (count < 0 && errno == EINTR)
        return CHANNEL_INTERRUPTED;
    if (count < 0) {
        channel_fail();
        return CHANNEL_FAILED;
    }
    channel->end += (size_t)count;
    channel->offset += count;
    return count;
}

static value channel_count(ptrdiff_t count) {
    return count == CHANNEL_FAILED ? ML_RAISED : ML_INT(count);
}

/* How many of `length` bytes the buffer holds, after a refill if need be, or a negative result. */
static ptrdiff_t channel_available(ml_channel *channel, size_t length, value *kept) {
    ptrdiff_t available = (ptrdiff_t)(channel->end - channel->next);
    if (available == 0 && length > 0)
        available = channel_refill(channel, kept);
    if (available < 0)
        return available == CHANNEL_END_OF_FILE ? 0 : available;
    return length < (size_t)available ? (ptrdiff_t)length : available;
}

static value channel_take_bytes(ml_channel *channel, void *bytes, ptrdiff_t count) {
    if (count > 0) {
        memcpy(bytes, channel->buffer + channel->next, (size_t)count);
        channel->next += (size_t)count;
    }
    return channel_count(count);
}

value ml_channel_read(value channel, value bytes, value start, value length) {
    ptrdiff_t count = channel_available(ML_CHANNEL(channel), (size_t)ML_UNTAG(length), &bytes);
    return channel_take_bytes(ML_CHANNEL(channel), ML_BYTES(bytes) + ML_UNTAG(start), count);
}

value ml_channel_get_bytes(value channel, char *bytes, size_t length) {
    if (!channel_take(channel, true))
        return ml_raise(ML_EXCEPTION(Sys_blocked_io));
    ptrdiff_t count = channel_available(ML_CHANNEL(channel), length, &channel);
    value result = channel_take_bytes(ML_CHANNEL(channel), bytes, count);
    ml_channel_unlock(channel);
    return result;
}

value ml_channel_read_byte(value block) {
    ml_channel *channel = ML_CHANNEL(block);
    if (ML_UNLIKELY(channel->next == channel->end)) {
        ptrdiff_t count = channel_refill(channel, NULL);
        if (count < 0)
            return channel_count(count);
    }
    return ML_INT(channel->buffer[channel->next++]);
}

/* The constructors of Stdlib's type `line`. */
enum { CHANNEL_LINE_END_OF_FILE, CHANNEL_LINE_INTERRUPTED };
enum { CHANNEL_LINE_WHOLE, CHANNEL_LINE_PART };

static value channel_take_line(ml_channel *channel, int kind, size_t length, size_t taken) {
    value text = ml_copy_bytes(channel->buffer + channel->next, length);
    value line = ml_alloc(1, kind);
    ML_FIELD(line, 0) = text;
    channel->next += taken;
    return line;
}

value ml_channel_read_line(value block) {
    ml_channel *channel = ML_CHANNEL(block);
    for (size_t searched = 0;;) {
        const unsigned char *start = channel->buffer + channel->next;
        size_t available = channel->end - channel->next;
        const unsigned char *newline = memchr(start + searched, '\n', available - searched);
        if (newline != NULL)
            return channel_take_line(channel, CHANNEL_LINE_WHOLE, (size_t)(newline - start),
                                     (size_t)(newline - start) + 1);
        if (available == ML_CHANNEL_CAPACITY)
            return channel_take_line(channel, CHANNEL_LINE_PART, available, available);
        searched = available;
        switch (channel_refill(channel, NULL)) {
        case CHANNEL_FAILED: return ML_RAISED;
        case CHANNEL_INTERRUPTED: return ML_INT(CHANNEL_LINE_INTERRUPTED);
        case CHANNEL_END_OF_FILE:
            return available > 0
                       ? channel_take_line(channel, CHANNEL_LINE_WHOLE, available, available)
                       : ML_INT(CHANNEL_LINE_END_OF_FILE);
        default: break;
        }
    }
}

/* Positions. */

int64_t ml_channel_position(value block) {
    const ml_channel *channel = ML_CHANNEL(block);
    return channel->offset + (int64_t)channel->next -
           (channel->is_output ? 0 : (int64_t)channel->end);
}

value ml_channel_seek(value block, value position) {
    ml_channel *channel = ML_CHANNEL(block);
    int64_t target = ML_INT64(position), start = channel->offset - (int64_t)channel->end;
    if (!channel->is_output && channel->descriptor >= 0 && start <= target &&
        target <= channel->offset) {
        channel->next = (size_t)(target - start);
        return ML_UNIT;
    }
    if ((channel->is_output && channel_drain(channel, false, NULL) != DRAIN_DONE) ||
        lseek(channel->descriptor, target, SEEK_SET) < 0)
        return channel_result(channel_fail());
    channel->offset = target;
    if (!channel->is_output)
        channel->next = channel->end = 0;
    return ML_UNIT;
}

value ml_channel_length(value block) {
    const ml_channel *channel = ML_CHANNEL(block);
    off_t length = lseek(channel->descriptor, 0, SEEK_END);
    if (length < 0 || lseek(channel->descriptor, channel->offset, SEEK_SET) < 0)
        return ml_sys_error();
    return ml_box_integer(&ml_int64_operations, length);
}

value ml_channel_narrow(int64_t position) {
    if (position <= ML_MAX_INT)
        return ML_INT(position);
    errno = EOVERFLOW;
    return ml_sys_error();
}

value ml_channel_is_terminal(value channel) {
    return ML_BOOL(isatty(ML_CHANNEL(channel)->descriptor));
}
