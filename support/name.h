/* Interned byte strings: two names have the same text exactly when they are the same pointer. */
#ifndef MLCC_SUPPORT_NAME_H
#define MLCC_SUPPORT_NAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "support/vector.h"

typedef struct Name {
    const char *text; /* ends in NUL, and may hold NULs too */
    int length;
    int id; /* counts from 0 in order of interning; the key for a Map */
    uint32_t hash;
} Name;

typedef VECTOR(const Name *) NameList;

const Name *name_of(const char *text);
const Name *name_of_bytes(const char *bytes, size_t length);

bool name_is(const Name *name, const char *text);

/* Orders by bytes, as OCaml orders strings. */
int name_compare(const Name *left, const Name *right);

#endif
