/* The primitives of Unix for the databases of hosts, protocols and services. A search gives an
 * option or a list. */
#include "runtime/primitives/unix/address.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <stdlib.h>

enum { HOST_ENTRY_BYTES = 16 << 10, HOST_NAME_BYTES = 1025, HOST_SERVICE_BYTES = 32 };

/* The constructor whose entry in a table is `number`, or else the first. */
static value host_constructor(const int *table, int count, int number) {
    while (count > 1 && table[count - 1] != number)
        count--;
    return ML_INT(count - 1);
}

static value host_names(char *const *names) {
    return names != NULL ? ml_copy_strings(names) : ml_alloc(0, 0);
}

static value host_entry_value(const struct hostent *entry) {
    if (entry == NULL)
        return ML_UNIT;
    size_t count = 0;
    while (entry->h_addr_list[count] != NULL)
        count++;
    value addresses = ml_alloc(count, 0);
    for (size_t i = 0; i < count; i++)
        ML_FIELD(addresses, i) = ml_copy_bytes(entry->h_addr_list[i], (size_t)entry->h_length);
    const value fields[] = {
        ml_copy_string(entry->h_name), host_names(entry->h_aliases),
        host_constructor(ml_socket_domains, ML_SOCKET_DOMAINS, entry->h_addrtype), addresses};
    return ml_some(ml_copy_words(fields, sizeof fields, 0));
}

/* The key is a name, or a Unix.inet_addr. Only Linux has functions that several threads may call.
 */
value ml_unix_host(value key, value is_address) {
    int family = ml_family_of_host(key);
    socklen_t length = (socklen_t)ml_length(key);
#ifdef __linux__
    struct hostent entry, *found = NULL;
    char room[HOST_ENTRY_BYTES];
    int error;
    ml_loan loan;
    const char *text = ml_lend_string(&loan, key);
    ml_end_loan(&loan, is_address == ML_TRUE
                           ? gethostbyaddr_r(text, length, family, &entry, room, sizeof room,
                                             &found, &error)
                           : gethostbyname_r(text, &entry, room, sizeof room, &found, &error));
    return host_entry_value(found);
#else
    return host_entry_value(is_address == ML_TRUE ? gethostbyaddr(ML_TEXT(key), length, family)
                                                  : gethostbyname(ML_TEXT(key)));
#endif
}

value ml_unix_protocol(value key) {
    const struct protoent *entry =
        ML_IS_INT(key) ? getprotobynumber(ML_C_INT(key)) : getprotobyname(ML_TEXT(key));
    if (entry == NULL)
        return ML_UNIT;
    const value fields[] = {ml_copy_string(entry->p_name), host_names(entry->p_aliases),
                            ML_INT(entry->p_proto)};
    return ml_some(ml_copy_words(fields, sizeof fields, 0));
}

value ml_unix_service(value key, value protocol) {
    const struct servent *entry =
        ML_IS_INT(key) ? getservbyport(htons((uint16_t)ML_UNTAG(key)), ML_TEXT(protocol))
                       : getservbyname(ML_TEXT(key), ML_TEXT(protocol));
    if (entry == NULL)
        return ML_UNIT;
    const value fields[] = {ml_copy_string(entry->s_name), host_names(entry->s_aliases),
                            ML_INT(ntohs((uint16_t)entry->s_port)), ml_copy_string(entry->s_proto)};
    return ml_some(ml_copy_words(fields, sizeof fields, 0));
}

static struct addrinfo host_hints(value options) {
    enum { HINT_FAMILY, HINT_TYPE, HINT_PROTOCOL };
    static const int flags[] = {AI_NUMERICHOST, AI_CANONNAME, AI_PASSIVE};
    struct addrinfo hints = {.ai_family = AF_UNSPEC};
    for (; !ML_IS_INT(options); options = ML_FIELD(options, 1)) {
        value option = ML_FIELD(options, 0);
        if (ML_IS_INT(option))
            hints.ai_flags |= flags[ML_UNTAG(option)];
        else if (ML_TAG(option) == HINT_FAMILY)
            hints.ai_family = ml_socket_domains[ML_UNTAG(ML_FIELD(option, 0))];
        else if (ML_TAG(option) == HINT_TYPE)
            hints.ai_socktype = ml_socket_types[ML_UNTAG(ML_FIELD(option, 0))];
        else
            hints.ai_protocol = ML_C_INT(ML_FIELD(option, 0));
    }
    return hints;
}

/* Adds an answer to a list, unless Unix does not have its family. */
static value host_add_answer(const struct addrinfo *answer, value list) {
    ml_socket_address address = ml_address_room();
    if (answer->ai_addrlen < address.length)
        address.length = answer->ai_addrlen;
    memcpy(&address.any, answer->ai_addr, address.length);
    value sockaddr = ml_value_of_address(&address);
    if (ML_IS_INT(sockaddr))
        return list;
    const value fields[] = {
        host_constructor(ml_socket_domains, ML_SOCKET_DOMAINS, answer->ai_family),
        host_constructor(ml_socket_types, ML_SOCKET_TYPES, answer->ai_socktype),
        ML_INT(answer->ai_protocol), sockaddr,
        ml_copy_string(answer->ai_canonname != NULL ? answer->ai_canonname : "")};
    return ml_pair(ml_copy_words(fields, sizeof fields, 0), list);
}

/* The answers, from the last to the first. An empty name stands for none. */
value ml_unix_resolve(value host, value service, value options) {
    struct addrinfo hints = host_hints(options), *answers = NULL;
    char *port = ml_length(service) > 0 ? strdup(ML_TEXT(service)) : NULL;
    ml_loan loan;
    const char *name = ml_lend_string(&loan, host);
    intptr_t error = ml_end_loan(&loan, getaddrinfo(*name ? name : NULL, port, &hints, &answers));
    free(port);
    value list = ML_UNIT;
    if (error != 0)
        return list;
    for (const struct addrinfo *answer = answers; answer != NULL; answer = answer->ai_next)
        list = host_add_answer(answer, list);
    freeaddrinfo(answers);
    return list;
}

value ml_unix_name_address(value sockaddr, value options) {
    static const int flags[] = {NI_NOFQDN, NI_NUMERICHOST, NI_NAMEREQD, NI_NUMERICSERV, NI_DGRAM};
    char host[HOST_NAME_BYTES], service[HOST_SERVICE_BYTES];
    int mode = ml_flags_of_list(options, flags);
    ml_socket_address address;
    ml_address_of_value(sockaddr, &address);
    ml_block();
    if (ml_unblocked(getnameinfo(&address.any, address.length, host, sizeof host, service,
                                 sizeof service, mode)) != 0)
        return ML_UNIT;
    return ml_some(ml_pair(ml_copy_string(host), ml_copy_string(service)));
}
