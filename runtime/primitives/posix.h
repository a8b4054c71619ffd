/* Asks a strict ISO C compiler for POSIX too, and for the system's own additions. It must come
 * before any other header.
 *
 * macOS and the BSDs ignore this macro and show everything. _XOPEN_SOURCE would make them hide what
 * is not in that standard, such as MAP_ANONYMOUS and SIGWINCH. */
#ifndef ML_POSIX_H
#define ML_POSIX_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE 1 /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

/* Put it first in a condition. Otherwise, at -O0, the link would miss what is absent there. */
#ifdef __wasm__
#define ML_IS_WASM 1
#else
#define ML_IS_WASM 0
#endif

/* On a 32-bit machine, these allow files of more than 2 GB, and dates after 2038. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#ifndef _TIME_BITS
#define _TIME_BITS 64
#endif
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#endif
