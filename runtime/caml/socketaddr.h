/* OCaml's C interface: between Unix.sockaddr and the system's socket addresses. */
#ifndef ML_CAML_SOCKETADDR_H
#define ML_CAML_SOCKETADDR_H

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/types.h>
#include <sys/un.h>

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

union sock_addr_union {
    struct sockaddr s_gen;
    struct sockaddr_un s_unix;
    struct sockaddr_in s_inet;
    struct sockaddr_in6 s_inet6;
};

typedef socklen_t socklen_param_type;

/* Raises Unix_error for a path that no address can hold. */
void get_sockaddr(value sockaddr, union sock_addr_union *address, socklen_param_type *length);

/* Raises Unix_error for a family that Unix does not have, and first closes the descriptor, unless
 * that is -1. */
value alloc_sockaddr(union sock_addr_union *address, socklen_param_type length, int descriptor);

/* Between Unix.inet_addr and the system's types. */
value alloc_inet_addr(struct in_addr *host);
value alloc_inet6_addr(struct in6_addr *host);
#define GET_INET_ADDR(host) (*(struct in_addr *)(host))
#define GET_INET6_ADDR(host) (*(struct in6_addr *)(host))

/* The names of OCaml 5. */
#define caml_unix_get_sockaddr get_sockaddr
#define caml_unix_alloc_sockaddr alloc_sockaddr
#define caml_unix_alloc_inet_addr alloc_inet_addr
#define caml_unix_alloc_inet6_addr alloc_inet6_addr

ML_END_C

#endif
