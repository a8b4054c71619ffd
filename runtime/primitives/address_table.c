/* An open-addressed table of blocks, and a work list of fields. */
#include "runtime/primitives/address_table.h"

#include <stdlib.h>

enum { ADDRESS_TABLE_FIRST_CAPACITY = 64 };

static ml_address_entry *address_slot(const ml_address_table *table, value block) {
    size_t index = (size_t)((uint64_t)block * 0x9E3779B97F4A7C15U >> 24);
    for (;; index++) {
        ml_address_entry *entry = &table->entries[index & (table->capacity - 1)];
        if (entry->block == block || entry->block == 0)
            return entry;
    }
}

static void address_table_grow(ml_address_table *table) {
    ml_address_table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : ADDRESS_TABLE_FIRST_CAPACITY;
    size_t bytes = table->capacity * sizeof *table->entries;
    ml_buffer storage = {0};
    table->entries = memset(ml_buffer_room(&storage, bytes), 0, bytes);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].block != 0)
            *address_slot(table, old.entries[i].block) = old.entries[i];
    free(old.entries);
}

size_t ml_address_visit(ml_address_table *table, value block) {
    if (3 * table->count >= 2 * table->capacity)
        address_table_grow(table);
    ml_address_entry *entry = address_slot(table, block);
    if (entry->block == block)
        return table->count - entry->number;
    *entry = (ml_address_entry){block, table->count++};
    return 0;
}

void ml_address_table_release(ml_address_table *table) {
    free(table->entries);
    *table = (ml_address_table){0};
}

typedef struct {
    value *next, *end;
} WalkRange;

void ml_walk_push(ml_buffer *stack, value *fields, size_t count) {
    if (count == 0)
        return;
    WalkRange *range = (void *)ml_buffer_room(stack, sizeof *range);
    range->next = fields;
    range->end = fields + count;
    stack->length += sizeof *range;
}

/* A range leaves the stack with its last field, so walking a list takes no space. */
value *ml_walk_next(ml_buffer *stack) {
    if (stack->length == 0)
        return NULL;
    WalkRange *range = (void *)(stack->bytes + stack->length - sizeof *range);
    if (range->next + 1 == range->end)
        stack->length -= sizeof *range;
    return range->next++;
}
