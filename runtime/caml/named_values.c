/* The values that Callback.register names for C. The interpreter has this primitive too. */
#include "runtime/caml/callback.h"
#include "runtime/primitives/common.h"

enum { NAMED_BUCKETS = 251 };

typedef struct NamedValue {
    value root;
    struct NamedValue *next;
    char name[];
} NamedValue;

static NamedValue *named_values[NAMED_BUCKETS];

/* The link that leads to the entry of this name, or else the NULL that ends its bucket. */
static NamedValue **find_named_value(const char *name) {
    size_t hash = 0;
    for (const char *letter = name; *letter != '\0'; letter++)
        hash = hash * 31 + (unsigned char)*letter;
    NamedValue **link = &named_values[hash % NAMED_BUCKETS];
    while (*link != NULL && strcmp((*link)->name, name) != 0)
        link = &(*link)->next;
    return link;
}

value ml_register_named_value(value name, value content) {
    NamedValue **link = find_named_value(ML_TEXT(name));
    if (*link == NULL) {
        *link = calloc(1, sizeof(NamedValue) + ml_length(name) + 1);
        if (*link == NULL)
            return ml_raise(ML_EXCEPTION(Out_of_memory));
        memcpy((*link)->name, ML_TEXT(name), ml_length(name));
        (*link)->root = ML_UNIT;
        ml_add_root(&(*link)->root);
    }
    (*link)->root = content;
    return ML_UNIT;
}

const value *caml_named_value(const char *name) {
    NamedValue *entry = *find_named_value(name);
    return entry == NULL ? NULL : &entry->root;
}

void caml_iterate_named_values(caml_named_action action) {
    for (int bucket = 0; bucket < NAMED_BUCKETS; bucket++)
        for (NamedValue *entry = named_values[bucket]; entry != NULL; entry = entry->next)
            action(&entry->root, entry->name);
}
