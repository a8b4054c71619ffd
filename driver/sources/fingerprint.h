/* What two objects share if ocamlopt made them from one source. */
#ifndef MLCC_DRIVER_SOURCES_FINGERPRINT_H
#define MLCC_DRIVER_SOURCES_FINGERPRINT_H

#include "support/name.h"

/* A digest of the object's code and constants, or NULL if objdump cannot read it. */
const Name *object_fingerprint(const char *path);

#endif
