/* Operations on a word that no other thread can come between. All threads see them in one order. */
#ifndef ML_ATOMIC_H
#define ML_ATOMIC_H

#include "runtime/value.h"

#if ML_PARALLEL

/* OCaml's memory model also keeps an earlier plain read from passing an atomic one. */
ML_INLINE value ml_word_load(const value *word) {
    __atomic_thread_fence(__ATOMIC_ACQUIRE);
    return __atomic_load_n(word, __ATOMIC_SEQ_CST);
}

ML_INLINE value ml_word_exchange(value *word, value next) {
    return __atomic_exchange_n(word, next, __ATOMIC_SEQ_CST);
}

ML_INLINE bool ml_word_replace(value *word, value expected, value next) {
    return __atomic_compare_exchange_n(word, &expected, next, false, __ATOMIC_SEQ_CST,
                                       __ATOMIC_SEQ_CST);
}

#else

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

#endif
