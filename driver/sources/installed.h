/* Finding the sources of a unit: in its record, or else among the files of its library and of
 * MLCC_SOURCES.
 *
 * A file that is found by its name is taken in silence only if it is known to be the right one: its
 * digest is the one in the unit's .cmt, or ocamlopt turns it into the unit's object code. */
#ifndef MLCC_DRIVER_SOURCES_INSTALLED_H
#define MLCC_DRIVER_SOURCES_INSTALLED_H

#include "driver/ocaml/link.h"
#include "driver/ocaml/record.h"

typedef struct Installation Installation;

Installation *installation_make(const LinkLine *line);

/* Says which interfaces are meant by these names. */
void installation_expect(Installation *installation, ImportList imports);

/* Adds folders in which those may lie. */
void installation_add_folders(Installation *installation, StringList folders);

/* `compiled` is NULL for a unit that is not on the link line, and then the result has its imports.
 * If there are no sources, this gives up the link. */
const Record *installation_sources(Installation *installation, const Name *name,
                                   const CompiledUnit *compiled, bool needs_implementation);

/* Removes the temporary files of the calls above. */
void installation_rest(Installation *installation);

#endif
