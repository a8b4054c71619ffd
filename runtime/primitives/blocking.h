/* How a primitive lets the other threads run while it waits in a system call.
 *
 * Such a primitive has the effect BLOCKS. Between ml_block and ml_unblock it touches no value and
 * calls nothing of the host, and values may move or be freed. In a program without threads both
 * functions do nothing. Neither changes errno. */
#ifndef ML_BLOCKING_H
#define ML_BLOCKING_H

#include "runtime/value.h"

/* Set when threads are first used, so that no other program links their code. */
typedef struct {
    void (*block)(value *kept, size_t count);
    void (*unblock)(void);
    bool (*may_move)(value block);
    /* A lock is a word that never moves, and is zero at first. False if another thread holds it,
     * and this one may not or cannot wait. While it waits it keeps the values. */
    bool (*lock)(value *word, bool may_wait, value *kept, size_t count);
    void (*unlock)(value *word);
} ml_blocking_hooks;

extern const ml_blocking_hooks *ml_blocking;

/* Set if other domains may be running, which a fork must first stop. */
extern int (*ml_fork_together)(void);

/* The `count` values at `kept` stay alive, and are updated if they move. */
ML_INLINE void ml_block_keeping(value *kept, size_t count) {
    if (ml_blocking != NULL)
        ml_blocking->block(kept, count);
}

ML_INLINE void ml_block(void) {
    ml_block_keeping(NULL, 0);
}

ML_INLINE void ml_unblock(void) {
    if (ml_blocking != NULL)
        ml_blocking->unblock();
}

/* Ends a wait and gives its result, as in `ml_block(); return ml_unblocked(fsync(file));`. */
ML_INLINE intptr_t ml_unblocked(intptr_t result) {
    ml_unblock();
    return result;
}

/* Some bytes of a string, lent to a system call. If the string could move, they are a copy. */
typedef struct {
    value string;
    size_t start;
    void *copy;
} ml_loan;

/* These block, and give the address of the bytes, for a call that reads them or one that fills
 * them. A whole string is lent with the NUL that ends it. */
const void *ml_lend(ml_loan *loan, value string, value start, value length);
const char *ml_lend_string(ml_loan *loan, value string);
void *ml_lend_room(ml_loan *loan, value string, value start, value length);

/* These unblock, and give back the result of the call, which for the second is the number of bytes
 * that it filled, or negative. `loan->string` is then up to date. */
intptr_t ml_end_loan(ml_loan *loan, intptr_t result);
intptr_t ml_end_filling(ml_loan *loan, intptr_t filled);

#endif
