/* Between C constants and constructors of Unix. No header of OCaml's has these, so stubs declare
 * them themselves. */
#include "runtime/primitives/posix.h"

#include <sys/socket.h>

#include "runtime/value.h"

/* By the constructors of Unix.socket_domain and Unix.socket_type. */
extern const int socket_domain_table[], socket_type_table[];
const int socket_domain_table[] = {AF_UNIX, AF_INET, AF_INET6};
const int socket_type_table[] = {SOCK_STREAM, SOCK_DGRAM, SOCK_RAW, SOCK_SEQPACKET};

/* The constructor at which the table has that constant, or else the constructor `otherwise`. */
value cst_to_constr(int constant, const int *table, int size, int otherwise);

value cst_to_constr(int constant, const int *table, int size, int otherwise) {
    for (int i = 0; i < size; i++)
        if (table[i] == constant)
            return ML_INT(i);
    return ML_INT(otherwise);
}
