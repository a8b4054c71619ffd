/* Lending the bytes of a string to a system call that may block. */
#include "runtime/primitives/blocking.h"

#include <errno.h>
#include <stdlib.h>

#include "runtime/primitives/buffer.h"

const ml_blocking_hooks *ml_blocking;
int (*ml_fork_together)(void);

static void *loan_start(ml_loan *loan, value string, size_t start, size_t length, bool is_read) {
    void *bytes = ML_BYTES(string) + start;
    *loan = (ml_loan){string, start, NULL};
    if (ml_blocking != NULL && ml_blocking->may_move(string)) {
        ml_buffer own = {0};
        loan->copy = ml_buffer_room(&own, length + 1);
        bytes = is_read ? memcpy(loan->copy, bytes, length) : loan->copy;
    }
    ml_block_keeping(&loan->string, 1);
    return bytes;
}

const void *ml_lend(ml_loan *loan, value string, value start, value length) {
    return loan_start(loan, string, (size_t)ML_UNTAG(start), (size_t)ML_UNTAG(length), true);
}

const char *ml_lend_string(ml_loan *loan, value string) {
    return loan_start(loan, string, 0, ml_length(string) + 1, true);
}

void *ml_lend_room(ml_loan *loan, value string, value start, value length) {
    return loan_start(loan, string, (size_t)ML_UNTAG(start), (size_t)ML_UNTAG(length), false);
}

intptr_t ml_end_filling(ml_loan *loan, intptr_t filled) {
    ml_unblock();
    if (loan->copy != NULL) {
        int error = errno;
        if (filled > 0)
            memcpy(ML_BYTES(loan->string) + loan->start, loan->copy, (size_t)filled);
        free(loan->copy);
        errno = error;
    }
    return filled;
}

intptr_t ml_end_loan(ml_loan *loan, intptr_t result) {
    ml_end_filling(loan, 0);
    return result;
}
