/* The attributes by which the library says which versions have an item. They mean nothing in a file
 * of the user's. environment/library_version.h describes them. */
#ifndef MLCC_TYPING_MODULES_VERSION_MARKS_H
#define MLCC_TYPING_MODULES_VERSION_MARKS_H

#include "frontend/typing/environment/unit.h"
#include "frontend/typing/tree/typed.h"

/* Whether the user's code sees an item that is not skipped. */
bool version_has_item(LibraryVersion version, const AstItem *item);

/* Whether an item of a signature or a structure is meant for another version of the library. */
bool version_skips_item(const Units *units, const AstItem *item);

/* Remembers such an item of a signature, for a later reading or for a hint. */
void version_note_skipped(Units *units, const AstItem *item);

#endif
