/* Hash tables with open addressing, at most half full. */
#include "support/table.h"

#include <stdint.h>

#include "support/memory.h"

static int *find_slot(const Table *table, const void *key) {
    uint64_t hash = (uint64_t)(uintptr_t)key * UINT64_C(0x9E3779B97F4A7C15);
    for (uint64_t probe = hash >> 32;; probe++) {
        int *slot = &table->slots[probe & (uint64_t)(table->slot_count - 1)];
        if (*slot == 0 || table->entries.items[*slot - 1].key == key)
            return slot;
    }
}

static void grow_slots(Table *table) {
    table->slot_count = table->slot_count == 0 ? 8 : 2 * table->slot_count;
    table->slots = memory_allocate_bytes(sizeof(int) * (size_t)table->slot_count);
    EACH (TableEntry, entry, table->entries)
        *find_slot(table, entry.key) = entry_index + 1;
}

void *table_get(const Table *table, const void *key) {
    int position = table->slot_count == 0 ? 0 : *find_slot(table, key);
    return position == 0 ? NULL : table->entries.items[position - 1].value;
}

void table_put(Table *table, const void *key, void *value) {
    if (2 * table->entries.count >= table->slot_count)
        grow_slots(table);
    int *slot = find_slot(table, key);
    if (*slot == 0) {
        PUSH(table->entries, (TableEntry){key, NULL});
        *slot = table->entries.count;
    }
    table->entries.items[*slot - 1].value = value;
}
