/* mlcc's cache: the folder `mlcc` in XDG_CACHE_HOME, or in ~/.cache. It may be removed at any time
 * between two builds. An entry is a file, or a folder of files, in objects/, verified/ or wrap/.
 * Its time of modification says when it was last used. */
#ifndef MLCC_DRIVER_SYSTEM_CACHE_H
#define MLCC_DRIVER_SYSTEM_CACHE_H

#include <stdbool.h>

#include "support/name.h"
#include "support/text.h"

/* The MD5 digest of some bytes, as OCaml's Digest gives it. */
const Name *cache_digest(Text bytes);

/* The same in hexadecimal, as the name of an entry. */
const char *cache_key(Text bytes);

/* The absolute path of an entry, which need not exist. */
const char *cache_path(const char *name);

/* Makes an entry that is a folder, unless it exists, and gives its path. NULL if it cannot. */
const char *cache_folder(const char *name);

/* The same, and keeps cache_trim from removing it until this process, and each command that it
 * starts or becomes, has ended. */
const char *cache_hold_folder(const char *name);

/* Whether the entry exists. If so, it counts as used now. */
bool cache_use(const char *name);

/* The bytes of an entry that is a file, or as many as can be read. It counts as used now. */
Text cache_read(const char *name);

/* eviction.c. Removes old entries until the cache fits in MLCC_CACHE_SIZE. */
void cache_trim(void);

#endif
