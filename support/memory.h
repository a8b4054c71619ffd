/* The compiler's memory, which comes from Boehm GC and is never freed by hand.
 *
 * Only a pointer to the start of an object keeps it alive from the heap, because the reference
 * interpreter shares this heap and needs interior pointers turned off. */
#ifndef MLCC_SUPPORT_MEMORY_H
#define MLCC_SUPPORT_MEMORY_H

#include <stddef.h>

/* Starts the collector. Call it first in main. */
void memory_start(void);

/* Collects, if enough has been allocated. Half as much is alive here as within a pass, which holds
 * the program twice. So from now on other collections wait longer. */
void memory_between_passes(void);

/* Zeroed memory. Exhaustion ends the process with a message. */
void *memory_allocate(size_t size);

/* Zeroed memory that holds no pointer. */
void *memory_allocate_bytes(size_t size);

void *memory_copy(const void *original, size_t size);

/* A copy of `length` bytes, with a NUL after them. */
char *memory_copy_string(const char *bytes, size_t length);

#define NEW(Type) ((Type *)memory_allocate(sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)memory_allocate(sizeof(Type) * (size_t)(count)))

/* A new object with the given fields: MAKE(Core, .kind = CORE_IF, .span = span). */
#define MAKE(Type, ...) ((Type *)memory_copy(&(Type){__VA_ARGS__}, sizeof(Type)))

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

#endif
