/* Compilation units, and which of them a name means.
 *
 * A name that no binding explains is, in this order: a unit given earlier on the command line, a
 * unit of the library, one given later, or a file beside the source or in a -I folder. A unit that
 * the driver supplies hides the library's, and in such a unit the driver decides alone.
 *
 * Naming a unit reads its interface only. The implementation of a library unit is typed when it is
 * asked for. */
#ifndef MLCC_TYPING_ENVIRONMENT_UNIT_H
#define MLCC_TYPING_ENVIRONMENT_UNIT_H

#include "frontend/typing/environment/env.h"
#include "frontend/typing/environment/library_version.h"
#include "frontend/typing/environment/unit_files.h"
#include "support/table.h"

typedef struct Units Units;

typedef struct UnitsOptions {
    StringList files;           /* .ml and .mli, as on the command line */
    StringList include_folders; /* -I */
    const char *library_folder;
    bool allows_weak_variables; /* at top level, as when signatures are only printed */
    LanguageFlags flags;        /* of the user's files */
    const struct Preprocessors *preprocessors; /* for the same */
    Supplier *supplier;                        /* or NULL */
} UnitsOptions;

typedef struct {
    Ident *ident;               /* its `is_unit` is set */
    struct TypedModule *module; /* coerced to the interface */
    LanguageFlags flags;        /* of its implementation */
} TypedUnit;

typedef VECTOR(const TypedUnit *) TypedUnitList;

typedef struct SourceUnit SourceUnit;
typedef VECTOR(SourceUnit *) SourceUnitList;

struct SourceUnit {
    TypedUnit typed; /* its module is NULL until the implementation is checked */
    const char *interface_path, *implementation_path; /* one may be NULL */
    SuppliedUnit *supplied; /* NULL unless the driver supplies it; then it has no paths */
    bool is_linked;         /* of a supplied unit: the driver has listed it among those that run */
    bool is_named;          /* on the command line */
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

/* An item of a library's interface that only --ocaml could give, or that it has taken away. */
typedef struct {
    const Name *unit, *name;
    Lifetime lifetime;
} AbsentItem;

struct Units {
    /* The only two places where a low layer needs a higher one. A unit is read when it is first
     * named, and two package types are compared by matching their signatures. */
    void (*read_interface)(Units *units, SourceUnit *unit);
    bool (*module_type_fits)(const Env *env, const ModuleType *actual, const ModuleType *wanted);

    TypeStore store;
    const struct Prelude *prelude; /* the predefined types and exceptions: see predefined.c */
    UnitsOptions options;
    LibraryVersion version;
    bool has_skipped;   /* some item was left out as belonging to another version */
    int progress;       /* how often the reading of a file of the user's has begun or ended */
    Table library, own; /* from names to units */
    Table sought;       /* the names that have been looked for in the library */
    Table supplied;     /* from a SuppliedUnit to its unit */
    Table by_ident;
    SourceUnitList named;
    SourceUnitList implemented; /* in the order of their .ml files on the command line */
    SourceUnitList sorted;      /* those that run, in order, but for the library's */
    SourceUnitList unfinished;  /* those being read, each waiting for the next */
    SourceUnit *stdlib;
    /* Aliases of it, for the library and for the user; NULL until its interface is read. */
    const Path *stdlib_for_library, *stdlib_for_user;
    StringList files_read;
    VECTOR(AbsentItem) absent_items;
};

SourceUnit *unit_new(Units *units, const Name *name, UnitFiles files, bool is_library);

const Name *unit_name(const SourceUnit *unit);

SourceUnit *supplied_unit(Units *units, SuppliedUnit *supplied);

/* NULL if the library has no unit of that name. Nothing is read. */
SourceUnit *library_unit(Units *units, const Name *name);

/* The unit as a module, with its interface read. It is an error if that needs the unit itself. */
const Entry *unit_interface(Units *units, SourceUnit *unit);

/* Where `from` first names `to`. Zeroed if it does not. */
Span mention_span(const SourceUnit *from, const SourceUnit *to);

/* The unit that a name means in the unit being typed, with its interface read. NULL if none. */
const Entry *unit_find(const Env *env, const Name *name, Span span);

/* In a supplied unit, an alias does not read the unit that it names, which may even be absent. This
 * gives that unit if it is not read yet, and otherwise NULL. */
const Path *unit_find_unread(const Env *env, const Name *name);

/* Whether the user's unit of this name is the one being typed, or may be needed by that. */
bool unit_is_or_follows(const Env *env, const Name *name);

/* The unit that an identifier names, as the unit being typed sees it, with its interface read. */
const Entry *unit_of_ident(const Env *env, const Ident *ident);

/* Whether this is the Stdlib that the unit being typed starts with open. */
bool is_opened_stdlib(const Env *env, const Path *module);

/* Whether a unit of this name is supplied, or comes before the one being typed on the command line.
 */
bool unit_hides_library(const Env *env, const Name *name);

/* Whether the item is one of those by which Stdlib has the units of the library as members. */
bool item_is_library_unit(const SignatureItem *item);

/* Whether the unit being typed has named this unit of the library so far. */
bool unit_has_named(const Env *env, const char *library_unit);

/* Stdlib, if the identifier is that of a unit which OCaml has as a member of it. Else NULL. */
const Ident *unit_holder(const Env *env, const Ident *ident);

/* The unit of a source, unless that is the one being typed. */
const Entry *unit_of_source(const Env *env, const Source *source);

/* The file beside the source that a library module keeps from being found, or NULL. */
const char *unit_passed_over(const Env *env, const Path *module);

/* Adds the names that unit_find would find. */
void unit_names(const Env *env, NameList *names);

/* Reports that each of the units from `first` on needs the next, and the last needs `first`. */
_Noreturn void units_report_cycle(SourceUnitList chain, const SourceUnit *first);

#endif
