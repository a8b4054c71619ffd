/* The growth of vectors. */
#include "support/vector.h"

#include <limits.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/memory.h"

void *vector_grow(const void *items, int count, int *capacity, size_t item_size) {
    if (count > INT_MAX / 2)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "a list has passed the limit of %d items", count);
    *capacity = count == 0 ? 2 : 2 * count;
    void *grown = memory_allocate((size_t)*capacity * item_size);
    return count == 0 ? grown : memcpy(grown, items, (size_t)count * item_size);
}
