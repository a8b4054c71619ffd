/* Marks the sizes past which the compiler treats a program in another way, such as by cutting a
 * function into pieces. Few tests are that large, so t/thresholds/run builds a compiler in which
 * they are all many times lower. No threshold may change what a program means. */
#ifndef MLCC_SUPPORT_THRESHOLD_H
#define MLCC_SUPPORT_THRESHOLD_H

#ifdef MLCC_THRESHOLD_DIVISOR
#define THRESHOLD(size) ((size) / MLCC_THRESHOLD_DIVISOR + 1)
#else
#define THRESHOLD(size) (size)
#endif

#endif
