#include <sys/socket.h>

#include <caml/mlvalues.h>

extern int socket_domain_table[], socket_type_table[];
extern value cst_to_constr(int constant, int *table, int size, int otherwise);

value is_datagram_inet6(value domain, value type) {
    return Val_bool(socket_domain_table[Int_val(domain)] == AF_INET6 &&
                    socket_type_table[Int_val(type)] == SOCK_DGRAM);
}

value raw_among(value size) {
    return cst_to_constr(SOCK_RAW, socket_type_table, Int_val(size), 0);
}
