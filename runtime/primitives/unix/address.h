/* Between Unix.sockaddr and the system's socket addresses. */
#ifndef ML_UNIX_ADDRESS_H
#define ML_UNIX_ADDRESS_H

#include "runtime/primitives/unix/unix.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/un.h>

typedef struct {
    union {
        struct sockaddr any;
        struct sockaddr_un local;
        struct sockaddr_in internet;
        struct sockaddr_in6 internet6;
    };
    socklen_t length;
} ml_socket_address;

/* Empty, for a system call to fill. */
ml_socket_address ml_address_room(void);

/* Gives 0, or the errno for a path that no address can hold. */
int ml_address_of_value(value sockaddr, ml_socket_address *address);

/* Gives the failure EAFNOSUPPORT for a family that Unix does not have. */
value ml_value_of_address(const ml_socket_address *address);

/* By the constructors of Unix.socket_domain and Unix.socket_type. */
enum { ML_SOCKET_DOMAINS = 3, ML_SOCKET_TYPES = 4 };
extern const int ml_socket_domains[ML_SOCKET_DOMAINS], ml_socket_types[ML_SOCKET_TYPES];

/* A Unix.inet_addr is a string of 4 or 16 bytes. */
ML_INLINE int ml_family_of_host(value host) {
    return ml_length(host) == sizeof(struct in6_addr) ? AF_INET6 : AF_INET;
}

#endif
