/* The name table: open addressing, at most half full. */
#include "support/name.h"

#include <string.h>

#include "support/memory.h"

static const Name **slots;
static size_t slot_count;
static int name_count;

/* FNV-1a. */
static uint32_t hash_bytes(const char *bytes, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 16777619U;
    return hash;
}

static const Name **find_slot(const char *bytes, size_t length, uint32_t hash) {
    for (size_t probe = hash;; probe++) {
        const Name **slot = &slots[probe & (slot_count - 1)];
        if (*slot == NULL || ((*slot)->hash == hash && (size_t)(*slot)->length == length &&
                              (length == 0 || memcmp((*slot)->text, bytes, length) == 0)))
            return slot;
    }
}

static void grow_table(void) {
    const Name **old_slots = slots;
    size_t old_count = slot_count;
    slot_count = old_count == 0 ? 4096 : 2 * old_count;
    slots = NEW_ARRAY(const Name *, slot_count);
    for (size_t i = 0; i < old_count; i++) {
        const Name *name = old_slots[i];
        if (name != NULL)
            *find_slot(name->text, (size_t)name->length, name->hash) = name;
    }
}

/* The text follows the Name, in memory that the collector does not scan. A hash and the padding
 * after it can look like a pointer, and would keep whole trees alive for as long as the name. */
static const Name *make_name(const char *bytes, size_t length, uint32_t hash) {
    Name *name = memory_allocate_bytes(sizeof(Name) + length + 1);
    char *text = (char *)(name + 1);
    if (length > 0)
        memcpy(text, bytes, length);
    *name = (Name){text, (int)length, name_count++, hash};
    return name;
}

const Name *name_of_bytes(const char *bytes, size_t length) {
    if (2 * (size_t)name_count >= slot_count)
        grow_table();
    uint32_t hash = hash_bytes(bytes, length);
    const Name **slot = find_slot(bytes, length, hash);
    if (*slot == NULL)
        *slot = make_name(bytes, length, hash);
    return *slot;
}

const Name *name_of(const char *text) {
    return name_of_bytes(text, strlen(text));
}

bool name_is(const Name *name, const char *text) {
    return strcmp(name->text, text) == 0 && strlen(text) == (size_t)name->length;
}

int name_compare(const Name *left, const Name *right) {
    int shared = left->length < right->length ? left->length : right->length;
    int order = memcmp(left->text, right->text, (size_t)shared);
    return order != 0 ? order : left->length - right->length;
}
