/* The numbers on which the compiler and the native runtime must agree. */
#ifndef ML_BOUNDS_H
#define ML_BOUNDS_H

enum {
    /* A closure holds its code, its arity, and from this field on its free variables. */
    ML_CLOSURE_START = 2,
    /* The most arguments that a closure takes at once. */
    ML_MAX_ARITY = 12,
    /* The runtime can resume a function of this many values. The program brings the means for
       others. */
    ML_MOST_INVOKED = 7,
    /* The most that any function takes, when it is called directly. */
    ML_MAX_PARAMETERS = 64,
    /* The most words that a call passes as C arguments, besides the allocation pointer. */
    ML_REGISTER_WORDS = 5,
    /* The words that code may allocate after one test of the heap. */
    ML_SLACK = 4096,
    /* The words that the runtime, or code that is about to raise, may allocate with no test. */
    ML_FREE_WORDS = 32,
    /* A larger block is allocated by a call. */
    ML_LARGEST_INLINE_BLOCK = 256,
    /* The form of the table of source positions, which control/backtrace.h gives. */
    ML_PLACES_PER_ROW = 16,
    ML_PLACE_BASE = 26
};

#endif
