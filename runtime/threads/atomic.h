/* Operations on a word that no other thread can come between. One thread runs at a time, so they
 * are plain C. */
#ifndef ML_ATOMIC_H
#define ML_ATOMIC_H

#include "runtime/value.h"

ML_INLINE value ml_word_load(const value *word) {
    return *word;
}

/* Gives what it held. */
ML_INLINE value ml_word_exchange(value *word, value next) {
    value previous = *word;
    *word = next;
    return previous;
}

/* False, with nothing changed, unless it holds `expected`. */
ML_INLINE bool ml_word_replace(value *word, value expected, value next) {
    bool matches = *word == expected;
    if (matches)
        *word = next;
    return matches;
}

#endif
