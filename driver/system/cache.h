/* mlcc's cache: the folder `mlcc` in XDG_CACHE_HOME, or in ~/.cache. It may be removed at any time
 * between two builds. */
#ifndef MLCC_DRIVER_SYSTEM_CACHE_H
#define MLCC_DRIVER_SYSTEM_CACHE_H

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

#endif
