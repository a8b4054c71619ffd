/* The primitives of Unix for sockets and their options. Unix has checked each address. */
#include "runtime/primitives/unix/address.h"

#include <netinet/tcp.h>
#include <sys/time.h>
#include <unistd.h>

static const int socket_message_flags[] = {MSG_OOB, MSG_DONTROUTE, MSG_PEEK};

value ml_unix_socket(value domain, value type, value protocol) {
    return ml_unix_result(socket(ml_socket_domains[ML_UNTAG(domain)],
                                 ml_socket_types[ML_UNTAG(type)], ML_C_INT(protocol)));
}

value ml_unix_socketpair(value domain, value type, value protocol) {
    int ends[2];
    int result = socketpair(ml_socket_domains[ML_UNTAG(domain)], ml_socket_types[ML_UNTAG(type)],
                            ML_C_INT(protocol), ends);
    return result < 0 ? ml_unix_result(result) : ml_pair(ML_INT(ends[0]), ML_INT(ends[1]));
}

value ml_unix_bind(value descriptor, value sockaddr) {
    ml_socket_address address;
    ml_address_of_value(sockaddr, &address);
    return ml_unix_result(bind(ML_C_INT(descriptor), &address.any, address.length));
}

value ml_unix_connect(value descriptor, value sockaddr) {
    ml_socket_address address;
    ml_address_of_value(sockaddr, &address);
    ml_block();
    return ml_unix_result(
        ml_unblocked(connect(ML_C_INT(descriptor), &address.any, address.length)));
}

value ml_unix_listen(value descriptor, value backlog) {
    return ml_unix_result(listen(ML_C_INT(descriptor), ML_C_INT(backlog)));
}

/* The result of a call paired with the address that it gave, or the failure of either. */
static value socket_with_address(intptr_t result, const ml_socket_address *address) {
    value sockaddr = result < 0 ? ml_unix_result(result) : ml_value_of_address(address);
    return ML_IS_INT(sockaddr) ? sockaddr : ml_pair(ML_INT(result), sockaddr);
}

value ml_unix_accept(value descriptor) {
    ml_socket_address peer = ml_address_room();
    ml_block();
    intptr_t client = ml_unblocked(accept(ML_C_INT(descriptor), &peer.any, &peer.length));
    value outcome = socket_with_address(client, &peer);
    if (ML_IS_INT(outcome) && client >= 0)
        close((int)client);
    return outcome;
}

value ml_unix_shutdown(value descriptor, value command) {
    static const int commands[] = {SHUT_RD, SHUT_WR, SHUT_RDWR};
    return ml_unix_result(shutdown(ML_C_INT(descriptor), commands[ML_UNTAG(command)]));
}

value ml_unix_socket_name(value descriptor, value of_peer) {
    ml_socket_address address = ml_address_room();
    int result = of_peer == ML_TRUE
                     ? getpeername(ML_C_INT(descriptor), &address.any, &address.length)
                     : getsockname(ML_C_INT(descriptor), &address.any, &address.length);
    return result < 0 ? ml_unix_result(result) : ml_value_of_address(&address);
}

/* Gives the count, paired with the sender if that is wanted. */
value ml_unix_receive(value descriptor, value bytes, value start, value length, value flags,
                      value wants_sender) {
    ml_socket_address sender = ml_address_room();
    int mode = ml_flags_of_list(flags, socket_message_flags);
    ml_loan loan;
    void *room = ml_lend_room(&loan, bytes, start, length);
    intptr_t count = ml_end_filling(&loan, recvfrom(ML_C_INT(descriptor), room, ML_C_SIZE(length),
                                                    mode, &sender.any, &sender.length));
    return wants_sender == ML_TRUE ? socket_with_address(count, &sender) : ml_unix_result(count);
}

/* The last argument is the option of an address. */
value ml_unix_send(value descriptor, value bytes, value start, value length, value flags,
                   value receiver) {
    ml_socket_address address = {.length = 0};
    if (!ML_IS_INT(receiver))
        ml_address_of_value(ML_FIELD(receiver, 0), &address);
    int mode = ml_flags_of_list(flags, socket_message_flags);
    ml_loan loan;
    const void *data = ml_lend(&loan, bytes, start, length);
    return ml_unix_result(
        ml_end_loan(&loan, sendto(ML_C_INT(descriptor), data, ML_C_SIZE(length), mode,
                                  address.length > 0 ? &address.any : NULL, address.length)));
}

/* Options. A `kind` is a constructor of Internal_unix.option_kind, and tells the type of `name` and
 * of the option's value. */

enum { OPTION_BOOL, OPTION_INT, OPTION_LINGER, OPTION_TIME };

typedef struct {
    int level, name;
} SocketOption;

typedef union {
    int number;
    struct linger linger;
    struct timeval time;
} SocketSetting;

#ifndef SO_REUSEPORT
#define SO_REUSEPORT (-1)
#endif

static SocketOption socket_option(value kind, value name) {
    static const SocketOption flags[] = {{SOL_SOCKET, SO_DEBUG},      {SOL_SOCKET, SO_BROADCAST},
                                         {SOL_SOCKET, SO_REUSEADDR},  {SOL_SOCKET, SO_KEEPALIVE},
                                         {SOL_SOCKET, SO_DONTROUTE},  {SOL_SOCKET, SO_OOBINLINE},
                                         {SOL_SOCKET, SO_ACCEPTCONN}, {IPPROTO_TCP, TCP_NODELAY},
                                         {IPPROTO_IPV6, IPV6_V6ONLY}, {SOL_SOCKET, SO_REUSEPORT}};
    static const int numbers[] = {SO_SNDBUF, SO_RCVBUF,   SO_ERROR,
                                  SO_TYPE,   SO_RCVLOWAT, SO_SNDLOWAT};
    static const int times[] = {SO_RCVTIMEO, SO_SNDTIMEO};
    switch (ML_UNTAG(kind)) {
    case OPTION_BOOL: return flags[ML_UNTAG(name)];
    case OPTION_INT: return (SocketOption){SOL_SOCKET, numbers[ML_UNTAG(name)]};
    case OPTION_LINGER: return (SocketOption){SOL_SOCKET, SO_LINGER};
    default: return (SocketOption){SOL_SOCKET, times[ML_UNTAG(name)]};
    }
}

static socklen_t socket_setting_size(value kind) {
    return kind == ML_INT(OPTION_LINGER) ? sizeof(struct linger)
           : kind == ML_INT(OPTION_TIME) ? sizeof(struct timeval)
                                         : sizeof(int);
}

/* An integer may be negative, so the value comes in an option. */
value ml_unix_get_option(value descriptor, value kind, value name) {
    SocketOption option = socket_option(kind, name);
    SocketSetting setting = {.time = {0, 0}};
    socklen_t size = socket_setting_size(kind);
    if (getsockopt(ML_C_INT(descriptor), option.level, option.name, &setting, &size) < 0)
        return ml_unix_result(-1);
    switch (ML_UNTAG(kind)) {
    case OPTION_BOOL: return ml_some(ML_BOOL(setting.number != 0));
    case OPTION_INT: return ml_some(ML_INT(setting.number));
    case OPTION_LINGER:
        return ml_some(setting.linger.l_onoff ? ml_some(ML_INT(setting.linger.l_linger)) : ML_UNIT);
    default: return ml_some(ml_box_float(ml_unix_seconds(setting.time)));
    }
}

value ml_unix_set_option(value descriptor, value kind, value name, value content) {
    SocketOption option = socket_option(kind, name);
    SocketSetting setting = {.time = {0, 0}};
    if (kind == ML_INT(OPTION_TIME))
        setting.time = ml_unix_timeval(ML_FLOAT(content));
    else if (kind != ML_INT(OPTION_LINGER))
        setting.number = ML_C_INT(content);
    else if (!ML_IS_INT(content))
        setting.linger = (struct linger){1, ML_C_INT(ML_FIELD(content, 0))};
    return ml_unix_result(setsockopt(ML_C_INT(descriptor), option.level, option.name, &setting,
                                     socket_setting_size(kind)));
}
