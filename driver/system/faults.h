/* A message in place of a crash of the compiler. */
#ifndef MLCC_DRIVER_SYSTEM_FAULTS_H
#define MLCC_DRIVER_SYSTEM_FAULTS_H

#include <stddef.h>

/* From now on, an invalid access to memory is reported as a bug in mlcc. */
void faults_report(void);

/* But one in this guard means that a stack of `stack_bytes` has overflowed. */
void faults_watch_stack(const char *guard, size_t guard_bytes, size_t stack_bytes);

/* For an interpreted program, whose faults are its own. */
void faults_stop_reporting(void);

#endif
