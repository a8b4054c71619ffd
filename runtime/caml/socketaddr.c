/* Socket addresses, for the stubs of system calls. */
#include "runtime/primitives/unix/address.h"

#include "runtime/caml/socketaddr.h"
#include "runtime/caml/unixsupport.h"

void get_sockaddr(value sockaddr, union sock_addr_union *address, socklen_param_type *length) {
    ml_socket_address made;
    int error = ml_address_of_value(sockaddr, &made);
    if (error != 0)
        caml_unix_error(error, "", Field(sockaddr, 0));
    memcpy(address, &made, sizeof *address);
    *length = made.length;
}

value alloc_sockaddr(union sock_addr_union *address, socklen_param_type length, int descriptor) {
    ml_socket_address given = ml_address_room();
    given.length = length < sizeof *address ? length : sizeof *address;
    memcpy(&given, address, given.length);
    value sockaddr = ml_value_of_address(&given);
    if (Is_block(sockaddr))
        return sockaddr;
    if (descriptor != -1)
        close(descriptor);
    caml_unix_error(-Int_val(sockaddr), "", Nothing);
}

value alloc_inet_addr(struct in_addr *host) {
    return ml_copy_bytes(host, sizeof *host);
}

value alloc_inet6_addr(struct in6_addr *host) {
    return ml_copy_bytes(host, sizeof *host);
}
