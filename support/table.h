/* Mutable hash tables keyed by pointer identity. A zeroed Table is empty.
 *
 * Entries stay in order of insertion, so walking `entries` never depends on addresses. */
#ifndef MLCC_SUPPORT_TABLE_H
#define MLCC_SUPPORT_TABLE_H

#include "support/vector.h"

typedef struct {
    const void *key;
    void *value;
} TableEntry;

typedef struct {
    VECTOR(TableEntry) entries;
    int *slots; /* one more than an index into `entries`, or 0 for a free slot */
    int slot_count;
} Table;

/* NULL when the key is absent. */
void *table_get(const Table *table, const void *key);

void table_put(Table *table, const void *key, void *value);

#endif
