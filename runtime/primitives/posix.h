/* Asks a strict ISO C compiler for POSIX too. It must come before any other header. */
#ifndef ML_POSIX_H
#define ML_POSIX_H

#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#endif
