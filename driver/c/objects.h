/* The objects that earlier builds have compiled from generated C, kept in mlcc's cache.
 *
 * Nothing here fails. An entry that is absent, damaged or cannot be written only costs time. */
#ifndef MLCC_DRIVER_C_OBJECTS_H
#define MLCC_DRIVER_C_OBJECTS_H

#include <stdbool.h>

#include "backend/backend.h"
#include "driver/c/toolchain.h"

typedef struct ObjectCache ObjectCache;

/* NULL if this build does without: it is small or quick, its C compiler has flags that read or
 * write other files, or the cache cannot be made. */
ObjectCache *objects_open(const Toolchain *toolchain, CFileList files);

/* The entry for a file of C, whether it exists or not. */
const char *objects_entry(const ObjectCache *cache, CodeKind kind, const char *name, Text text);

/* Copies the entry to the path `object`. False if there is no sound one. */
bool objects_fetch(const char *entry, const char *object);

void objects_store(const char *entry, const char *object);

#endif
