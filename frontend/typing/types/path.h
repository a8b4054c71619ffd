/* Identifiers, which stand for one binding each, and the paths that reach into modules. */
#ifndef MLCC_TYPING_TYPES_PATH_H
#define MLCC_TYPING_TYPES_PATH_H

#include "frontend/typing/types/store.h"
#include "support/map.h"
#include "support/name.h"

typedef struct Path Path;
typedef struct Entry Entry;

/* Identified by its address. */
typedef struct {
    const Name *name;
    const Path *path; /* the path made of it alone */
    bool is_unit;     /* names a compilation unit */
    bool is_library;  /* and that unit is a member of Stdlib too */
    Entry *global;    /* what it means in every environment: for units and predefined names */
} Ident;

typedef VECTOR(Ident *) IdentList;

typedef enum { PATH_IDENT, PATH_DOT, PATH_APPLY } PathKind;

/* Paths are shared: two are spelled alike exactly when they are the same pointer. */
struct Path {
    PathKind kind;
    int id;           /* the key for a Map */
    int scope;        /* a type of a lower level may not mention this path */
    const Name *name; /* the last one; NULL under PATH_APPLY */
    TypeStore *store; /* that numbered it */
    union {
        Ident *ident;
        const Path *parent;
        struct {
            const Path *functor, *argument;
        } apply;
    };
    const Map *members, *applications; /* the paths made from this one so far */
};

typedef VECTOR(const Path *) PathList;

/* The scope of what can never escape: values, units and predefined types. */
enum { SCOPE_GLOBAL = 0 };

Ident *ident_new(TypeStore *store, const Name *name, int scope);

const Path *path_dot(const Path *parent, const Name *name);
const Path *path_apply(const Path *functor, const Path *argument);

/* The leftmost identifier. */
Ident *path_head(const Path *path);

/* Whether it is the `_` that stands for a module with no name. */
bool path_is_anonymous(const Path *path);

/* Whether the last name is that of a module or a constructor. An application counts as a
 * module, and so does `_`. */
bool path_is_capitalized(const Path *path);

/* As OCaml writes it. */
const char *path_text(const Path *path);

#endif
