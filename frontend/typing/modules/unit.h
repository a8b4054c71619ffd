/* One compilation unit and the set of them, as the rest of this folder sees them. */
#ifndef MLCC_TYPING_MODULES_UNIT_H
#define MLCC_TYPING_MODULES_UNIT_H

#include "frontend/typing/modules/signature.h"
#include "frontend/typing/modules/units.h"
#include "support/table.h"

typedef struct Unit Unit;
typedef VECTOR(Unit *) UnitList;

struct Unit {
    TypedUnit typed; /* its module is NULL until the implementation is checked */
    const char *interface_path, *implementation_path; /* one may be NULL */
    bool is_named;                                    /* on the command line */
    int rank; /* its place among the named units, or that of the unit which first needed it */
    const ModuleType *inferred; /* of the implementation */
    const Env *env;             /* that it starts from */
    Table mentioned;            /* the units that it names, with the span of each */
    Table needed;               /* the user's units that it uses at run time */
};

struct Units {
    UnitsOptions options;
    Table library, own; /* from names to units */
    Table sought;       /* the names that have been looked for in the library */
    Table by_ident;
    UnitList named;
    UnitList implemented; /* in the order of their .ml files on the command line */
    UnitList sorted;      /* the result of units_sort */
    UnitList unfinished;  /* those whose interfaces are being found, each waiting for the next */
    Unit *stdlib;
    const Path *opened_stdlib; /* an alias of it; NULL until its interface is read */
    StringList files_read;
};

const Name *unit_name(const Unit *unit);

/* The unit that a name means in the unit being typed, with its interface read. NULL if none. */
const Entry *unit_find(const Env *env, const Name *name, Span span);

/* A library unit as a member of `module`, which holds the library. The Stdlib that every unit
 * starts with open has no such members, since the user's units come before them. */
const Entry *unit_find_in_stdlib(const Env *env, const Path *module, const Name *name);

/* The library unit of a source, unless that is the one being typed. */
const Entry *unit_of_source(const Env *env, const Source *source);

/* The file beside the source that a library module keeps from being found, or NULL. */
const char *unit_passed_over(const Env *env, const Path *module);

/* Adds the names that unit_find would find. */
void unit_names(const Env *env, NameList *names);

/* The implemented units of the user's, in the order in which they run. A cycle is an error. */
UnitList units_sort(const Units *units);

/* Reports that each of the units from `first` on needs the next, and the last needs `first`. */
_Noreturn void units_report_cycle(UnitList chain, const Unit *first);

#endif
