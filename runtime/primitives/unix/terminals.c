/* The primitives of Unix for terminals. */
#include "runtime/primitives/unix/unix.h"

#include <termios.h>

typedef enum {
    TERMINAL_INPUT_FLAG,
    TERMINAL_OUTPUT_FLAG,
    TERMINAL_CONTROL_FLAG,
    TERMINAL_LOCAL_FLAG,
    TERMINAL_CHARACTER,
    TERMINAL_OUTPUT_SPEED,
    TERMINAL_INPUT_SPEED,
    TERMINAL_SIZE,
    TERMINAL_STOP_BITS
} TerminalKind;

/* clang-format off */
/* The fields of Unix.terminal_io, each with its bit or its index. */
static const struct { TerminalKind kind; tcflag_t which; } terminal_fields[] = {
    {TERMINAL_INPUT_FLAG, IGNBRK}, {TERMINAL_INPUT_FLAG, BRKINT}, {TERMINAL_INPUT_FLAG, IGNPAR},
    {TERMINAL_INPUT_FLAG, PARMRK}, {TERMINAL_INPUT_FLAG, INPCK}, {TERMINAL_INPUT_FLAG, ISTRIP},
    {TERMINAL_INPUT_FLAG, INLCR}, {TERMINAL_INPUT_FLAG, IGNCR}, {TERMINAL_INPUT_FLAG, ICRNL},
    {TERMINAL_INPUT_FLAG, IXON}, {TERMINAL_INPUT_FLAG, IXOFF}, {TERMINAL_OUTPUT_FLAG, OPOST},
    {TERMINAL_OUTPUT_SPEED, 0}, {TERMINAL_INPUT_SPEED, 0}, {TERMINAL_SIZE, 0},
    {TERMINAL_STOP_BITS, 0}, {TERMINAL_CONTROL_FLAG, CREAD}, {TERMINAL_CONTROL_FLAG, PARENB},
    {TERMINAL_CONTROL_FLAG, PARODD}, {TERMINAL_CONTROL_FLAG, HUPCL},
    {TERMINAL_CONTROL_FLAG, CLOCAL}, {TERMINAL_LOCAL_FLAG, ISIG}, {TERMINAL_LOCAL_FLAG, ICANON},
    {TERMINAL_LOCAL_FLAG, NOFLSH}, {TERMINAL_LOCAL_FLAG, ECHO}, {TERMINAL_LOCAL_FLAG, ECHOE},
    {TERMINAL_LOCAL_FLAG, ECHOK}, {TERMINAL_LOCAL_FLAG, ECHONL}, {TERMINAL_CHARACTER, VINTR},
    {TERMINAL_CHARACTER, VQUIT}, {TERMINAL_CHARACTER, VERASE}, {TERMINAL_CHARACTER, VKILL},
    {TERMINAL_CHARACTER, VEOF}, {TERMINAL_CHARACTER, VEOL}, {TERMINAL_CHARACTER, VMIN},
    {TERMINAL_CHARACTER, VTIME}, {TERMINAL_CHARACTER, VSTART}, {TERMINAL_CHARACTER, VSTOP}};

typedef struct { int number; unsigned code; } TerminalCode;

#define TERMINAL_SPEED(baud) {baud, B##baud},
static const TerminalCode terminal_speeds[] = {
    TERMINAL_SPEED(9600) TERMINAL_SPEED(0) TERMINAL_SPEED(50) TERMINAL_SPEED(75)
    TERMINAL_SPEED(110) TERMINAL_SPEED(134) TERMINAL_SPEED(150) TERMINAL_SPEED(200)
    TERMINAL_SPEED(300) TERMINAL_SPEED(600) TERMINAL_SPEED(1200) TERMINAL_SPEED(1800)
    TERMINAL_SPEED(2400) TERMINAL_SPEED(4800) TERMINAL_SPEED(19200) TERMINAL_SPEED(38400)
#ifdef B230400
    TERMINAL_SPEED(57600) TERMINAL_SPEED(115200) TERMINAL_SPEED(230400)
#endif
#ifdef B921600
    TERMINAL_SPEED(460800) TERMINAL_SPEED(921600)
#endif
#ifdef B4000000
    TERMINAL_SPEED(500000) TERMINAL_SPEED(1000000) TERMINAL_SPEED(1500000) TERMINAL_SPEED(2000000)
    TERMINAL_SPEED(2500000) TERMINAL_SPEED(3000000) TERMINAL_SPEED(3500000) TERMINAL_SPEED(4000000)
#endif
#ifdef B1152000
    TERMINAL_SPEED(576000) TERMINAL_SPEED(1152000)
#endif
    {-1, 0}};
static const TerminalCode terminal_sizes[] = {{8, CS8}, {7, CS7}, {6, CS6}, {5, CS5}, {-1, 0}};
static const TerminalCode terminal_stop_bits[] = {{1, 0}, {2, CSTOPB}, {-1, 0}};
/* clang-format on */

enum { TERMINAL_FIELDS = sizeof terminal_fields / sizeof *terminal_fields };

/* A code that the table lacks counts as its first. */
static value terminal_decode(const TerminalCode *table, unsigned code) {
    const TerminalCode *entry = table;
    while (entry->number >= 0 && entry->code != code)
        entry++;
    return ML_INT(entry->number >= 0 ? entry->number : table->number);
}

static const TerminalCode *terminal_encode(const TerminalCode *table, value number) {
    while (table->number >= 0 && ML_INT(table->number) != number)
        table++;
    return table->number >= 0 ? table : NULL;
}

static tcflag_t *terminal_flags(struct termios *state, TerminalKind kind) {
    tcflag_t *words[] = {&state->c_iflag, &state->c_oflag, &state->c_cflag, &state->c_lflag};
    return words[kind];
}

static value terminal_get(struct termios *state, TerminalKind kind, tcflag_t which) {
    switch (kind) {
    case TERMINAL_CHARACTER: return ML_INT(state->c_cc[which]);
    case TERMINAL_OUTPUT_SPEED: return terminal_decode(terminal_speeds, cfgetospeed(state));
    case TERMINAL_INPUT_SPEED: return terminal_decode(terminal_speeds, cfgetispeed(state));
    case TERMINAL_SIZE: return terminal_decode(terminal_sizes, state->c_cflag & CSIZE);
    case TERMINAL_STOP_BITS: return terminal_decode(terminal_stop_bits, state->c_cflag & CSTOPB);
    default: return ML_BOOL(*terminal_flags(state, kind) & which);
    }
}

static bool terminal_set_bits(tcflag_t *flags, tcflag_t mask, const TerminalCode *bits) {
    if (bits != NULL)
        *flags = (*flags & ~mask) | bits->code;
    return bits != NULL;
}

/* False if the field cannot have that content. */
static bool terminal_set(struct termios *state, TerminalKind kind, tcflag_t which, value content) {
    const TerminalCode *speed = terminal_encode(terminal_speeds, content);
    switch (kind) {
    case TERMINAL_CHARACTER: state->c_cc[which] = (cc_t)ML_UNTAG(content); return true;
    case TERMINAL_OUTPUT_SPEED: return speed != NULL && cfsetospeed(state, speed->code) == 0;
    case TERMINAL_INPUT_SPEED: return speed != NULL && cfsetispeed(state, speed->code) == 0;
    case TERMINAL_SIZE:
        return terminal_set_bits(&state->c_cflag, CSIZE, terminal_encode(terminal_sizes, content));
    case TERMINAL_STOP_BITS:
        return terminal_set_bits(&state->c_cflag, CSTOPB,
                                 terminal_encode(terminal_stop_bits, content));
    default:
        return terminal_set_bits(terminal_flags(state, kind), which,
                                 &(TerminalCode){0, content == ML_TRUE ? which : 0});
    }
}

value ml_unix_terminal_get(value descriptor) {
    struct termios state;
    if (tcgetattr(ML_C_INT(descriptor), &state) < 0)
        return ml_unix_result(-1);
    value record = ml_alloc(TERMINAL_FIELDS, 0);
    for (int i = 0; i < TERMINAL_FIELDS; i++)
        ML_FIELD(record, i) =
            terminal_get(&state, terminal_fields[i].kind, terminal_fields[i].which);
    return record;
}

value ml_unix_terminal_set(value descriptor, value when, value record) {
    static const int moments[] = {TCSANOW, TCSADRAIN, TCSAFLUSH};
    struct termios state;
    if (tcgetattr(ML_C_INT(descriptor), &state) < 0)
        return ml_unix_result(-1);
    for (int i = 0; i < TERMINAL_FIELDS; i++)
        if (!terminal_set(&state, terminal_fields[i].kind, terminal_fields[i].which,
                          ML_FIELD(record, i)))
            return ML_INT(-EINVAL);
    ml_block();
    return ml_unix_result(
        ml_unblocked(tcsetattr(ML_C_INT(descriptor), moments[ML_UNTAG(when)], &state)));
}

value ml_unix_terminal_break(value descriptor, value duration) {
    ml_block();
    return ml_unix_result(ml_unblocked(tcsendbreak(ML_C_INT(descriptor), ML_C_INT(duration))));
}

value ml_unix_terminal_drain(value descriptor) {
    ml_block();
    return ml_unix_result(ml_unblocked(tcdrain(ML_C_INT(descriptor))));
}

value ml_unix_terminal_flush(value descriptor, value queue) {
    static const int queues[] = {TCIFLUSH, TCOFLUSH, TCIOFLUSH};
    return ml_unix_result(tcflush(ML_C_INT(descriptor), queues[ML_UNTAG(queue)]));
}

value ml_unix_terminal_flow(value descriptor, value action) {
    static const int actions[] = {TCOOFF, TCOON, TCIOFF, TCION};
    return ml_unix_result(tcflow(ML_C_INT(descriptor), actions[ML_UNTAG(action)]));
}
