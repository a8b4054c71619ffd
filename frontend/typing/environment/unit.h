/* One compilation unit and the set of them, as the rest of this folder sees them. */
#ifndef MLCC_TYPING_ENVIRONMENT_UNIT_H
#define MLCC_TYPING_ENVIRONMENT_UNIT_H

#include "frontend/typing/environment/library_version.h"
#include "frontend/typing/program/units.h"
#include "frontend/typing/types/signature.h"
#include "support/table.h"

typedef struct Unit Unit;
typedef VECTOR(Unit *) UnitList;

struct Unit {
    TypedUnit typed; /* its module is NULL until the implementation is checked */
    const char *interface_path, *implementation_path; /* one may be NULL */
    bool is_named;                                    /* on the command line */
    /* Places on the command line: of its first file, of its last, and of the one being typed. A
     * unit that is found has the place of the file which first needed it. */
    int first_place, last_place, place;
    const ModuleType *declared; /* in its interface file */
    Entry *shown; /* the unit as the user's code sees it; NULL until its interface is known */
    const ModuleType *inferred; /* of the implementation */
    const Env *env;             /* that it starts from */
    Table mentioned;            /* the units that it names, with the span of each */
    Table needed;               /* the user's units that it uses at run time */
};

struct Units {
    UnitsOptions options;
    Edition edition;
    bool has_skipped;   /* an item of an interface, as the version for another edition */
    int progress;       /* how often the reading of a file of the user's has begun or ended */
    Table library, own; /* from names to units */
    Table sought;       /* the names that have been looked for in the library */
    Table by_ident;
    UnitList named;
    UnitList implemented; /* in the order of their .ml files on the command line */
    UnitList sorted;      /* the result of units_sort */
    UnitList unfinished;  /* those whose interfaces are being found, each waiting for the next */
    Unit *stdlib;
    /* Aliases of it, for the library and for the user; NULL until its interface is read. */
    const Path *stdlib_for_library, *stdlib_for_user;
    StringList files_read;
};

const Name *unit_name(const Unit *unit);

/* The unit that a name means in the unit being typed, with its interface read. NULL if none. */
const Entry *unit_find(const Env *env, const Name *name, Span span);

/* The unit that an identifier names, as the unit being typed sees it, with its interface read. */
const Entry *unit_of_ident(const Env *env, const Ident *ident);

/* Whether this is the Stdlib that the unit being typed starts with open. */
bool is_opened_stdlib(const Env *env, const Path *module);

/* Whether a unit of this name comes before the one being typed, on the command line. */
bool unit_is_named_earlier(const Env *env, const Name *name);

/* Whether the item is one of those by which Stdlib has the units of the library as members. */
bool item_is_library_unit(const SignatureItem *item);

/* The unit of a source, unless that is the one being typed. */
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
