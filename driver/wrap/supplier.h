/* Gives the front end the units of a link: what each name means, and the sources. */
#ifndef MLCC_DRIVER_WRAP_SUPPLIER_H
#define MLCC_DRIVER_WRAP_SUPPLIER_H

#include "driver/ocaml/link.h"
#include "frontend/supply.h"

/* The line must be complete. */
Supplier *supplier_make(const LinkLine *line);

/* Goes on with a line that has more files. The units of the others stay what they are. */
void supplier_extend(Supplier *supplier, LinkLine *line);

#endif
