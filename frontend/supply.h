/* Units that come from a build system or from installed libraries, and not from files that mlcc
 * finds by name. The driver supplies them on demand, and says which of them run and in what order.
 */
#ifndef MLCC_FRONTEND_SUPPLY_H
#define MLCC_FRONTEND_SUPPLY_H

#include <stdbool.h>

#include "support/name.h"
#include "support/ocaml_version.h"
#include "support/text.h"

/* The options that change what a source means. */
typedef struct {
    StringList opened;           /* -open: module paths, in order */
    bool unsafe;                 /* -unsafe: no checks of bounds and divisors */
    bool no_assert;              /* -noassert: only `assert false` is kept */
    bool ignores_labels;         /* -nolabels: labels that are not optional do not count in types */
    bool allows_recursive_types; /* -rectypes */
    bool has_strict_sequence;    /* -strict-sequence: what precedes a `;` has the type unit */
    OcamlVersion version;        /* --ocaml: the same in every file */
} LanguageFlags;

typedef struct {
    const char *path; /* for positions; there may be no such file */
    Text bytes;       /* text, or a marshalled syntax tree */
    LanguageFlags flags;
} SuppliedFile;

typedef struct {
    const Name *name;
    const char *qualifier; /* what the names of its exceptions start with */
    /* Set by `load`. Either may be NULL. */
    const SuppliedFile *interface, *implementation;
} SuppliedUnit;

typedef VECTOR(SuppliedUnit *) SuppliedUnitList;

typedef struct Supplier Supplier;
struct Supplier {
    /* The unit that a name means in `from`, or in a file of the user's if that is NULL. It gives
     * NULL for a name that it leaves to mlcc's library. */
    SuppliedUnit *(*find)(Supplier *supplier, const SuppliedUnit *from, const Name *name);
    /* Finds the unit's sources. The implementation may be left out if it is not needed, and there
     * is an interface. It does not return if it fails. */
    void (*load)(Supplier *supplier, SuppliedUnit *unit, bool needs_implementation);
    /* The units that run before the user's files, in order, if those use these. */
    SuppliedUnitList (*link)(Supplier *supplier, SuppliedUnitList used);
    bool has_later_names; /* its units may use names that the library gained after 4.13 */
};

#endif
