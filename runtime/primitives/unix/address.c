/* Socket addresses and Internet addresses, as values and as text. */
#include "runtime/primitives/unix/address.h"

#include <arpa/inet.h>

enum { ADDRESS_UNIX_TAG, ADDRESS_INET_TAG };

#define ADDRESS_PATH_OFFSET offsetof(struct sockaddr_un, sun_path)

const int ml_socket_domains[ML_SOCKET_DOMAINS] = {AF_UNIX, AF_INET, AF_INET6};
const int ml_socket_types[ML_SOCKET_TYPES] = {SOCK_STREAM, SOCK_DGRAM, SOCK_RAW, SOCK_SEQPACKET};

ml_socket_address ml_address_room(void) {
    ml_socket_address address;
    memset(&address, 0, sizeof address);
    address.length = offsetof(ml_socket_address, length);
    return address;
}

/* On Linux a path that starts with NUL is a name outside the file system, and may hold more. */
static int address_of_path(value path, ml_socket_address *address) {
    size_t length = ml_length(path);
    if (length >= sizeof address->local.sun_path)
        return ENAMETOOLONG;
    if (ML_TEXT(path)[0] != '\0' && !ml_is_c_string(path))
        return ENOENT;
    address->local.sun_family = AF_UNIX;
    memcpy(address->local.sun_path, ML_TEXT(path), length);
    address->length = (socklen_t)(ADDRESS_PATH_OFFSET + length);
    return 0;
}

int ml_address_of_value(value sockaddr, ml_socket_address *address) {
    *address = ml_address_room();
    if (ML_TAG(sockaddr) == ADDRESS_UNIX_TAG)
        return address_of_path(ML_FIELD(sockaddr, 0), address);
    value host = ML_FIELD(sockaddr, 0);
    in_port_t port = htons((uint16_t)ML_UNTAG(ML_FIELD(sockaddr, 1)));
    if (ml_family_of_host(host) == AF_INET6) {
        address->internet6.sin6_family = AF_INET6;
        address->internet6.sin6_port = port;
        memcpy(&address->internet6.sin6_addr, ML_BYTES(host), sizeof(struct in6_addr));
        address->length = sizeof address->internet6;
    } else {
        address->internet.sin_family = AF_INET;
        address->internet.sin_port = port;
        memcpy(&address->internet.sin_addr, ML_BYTES(host), sizeof(struct in_addr));
        address->length = sizeof address->internet;
    }
    return 0;
}

static value address_local_value(const ml_socket_address *address) {
    const char *path = address->local.sun_path;
    size_t length =
        address->length > ADDRESS_PATH_OFFSET ? address->length - ADDRESS_PATH_OFFSET : 0;
    if (length > sizeof address->local.sun_path)
        length = sizeof address->local.sun_path;
    value name =
        ml_copy_bytes(path, length > 0 && path[0] != '\0' ? strnlen(path, length) : length);
    return ml_copy_words(&name, sizeof name, ADDRESS_UNIX_TAG);
}

static value address_internet_value(const void *host, size_t bytes, in_port_t port) {
    const value fields[] = {ml_copy_bytes(host, bytes), ML_INT(ntohs(port))};
    return ml_copy_words(fields, sizeof fields, ADDRESS_INET_TAG);
}

/* The system gives no family at all for a socket without a name. */
value ml_value_of_address(const ml_socket_address *address) {
    bool has_family = address->length >= offsetof(struct sockaddr, sa_data);
    switch (has_family ? address->any.sa_family : AF_UNIX) {
    case AF_UNIX: return address_local_value(address);
    case AF_INET:
        return address_internet_value(&address->internet.sin_addr, sizeof(struct in_addr),
                                      address->internet.sin_port);
    case AF_INET6:
        return address_internet_value(&address->internet6.sin6_addr, sizeof(struct in6_addr),
                                      address->internet6.sin6_port);
    default: return ML_INT(-EAFNOSUPPORT);
    }
}

value ml_unix_check_address(value sockaddr) {
    ml_socket_address address;
    return ML_INT(-ml_address_of_value(sockaddr, &address));
}

value ml_unix_parse_host(value text) {
    struct in6_addr host;
    if (ml_is_c_string(text) && inet_pton(AF_INET, ML_TEXT(text), &host) > 0)
        return ml_some(ml_copy_bytes(&host, sizeof(struct in_addr)));
    if (ml_is_c_string(text) && inet_pton(AF_INET6, ML_TEXT(text), &host) > 0)
        return ml_some(ml_copy_bytes(&host, sizeof host));
    return ML_UNIT;
}

value ml_unix_print_host(value host) {
    char text[INET6_ADDRSTRLEN] = "";
    inet_ntop(ml_family_of_host(host), ML_BYTES(host), text, sizeof text);
    return ml_copy_string(text);
}
