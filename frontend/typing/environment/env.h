/* Typing environments. They are persistent: adding to one gives another.
 *
 * An environment finds an entry by its name in the source, or by the path that the name resolved
 * to. What lies inside modules is found through members.h. Dotted names in the source, and the
 * errors for unbound ones, are in lookup/lookup.h. */
#ifndef MLCC_TYPING_ENVIRONMENT_ENV_H
#define MLCC_TYPING_ENVIRONMENT_ENV_H

#include "frontend/typing/environment/typer.h"
#include "frontend/typing/types/signature.h"

struct Env {
    Typer *typer;
    TypeStore *store;
    const Map *names;            /* bound since the last `open` */
    struct Opening *below;       /* that `open`, and what came before it */
    const Map *paths;            /* what identifiers mean, but for those of values */
    const Map *equations;        /* the types that enclosing GADT cases define, by path */
    Table *value_copies;         /* of the innermost match on a GADT: see value_instance */
    struct ObjectScope *object;  /* the innermost enclosing object, or NULL */
    const Map *object_variables; /* the names of those that it has declared so far */
};

/* The predefined types and exceptions, with a new Typer. Each unit starts from one. */
const Env *env_initial(struct Units *units);

/* Binds a name. If the entry's path is an identifier, and not a value's, it is found by path too.
 * With a NULL name it is found by path alone. */
const Env *env_add(const Env *env, const Name *name, Entry *entry);

const Env *env_add_value(const Env *env, const Ident *ident, const ValueDecl *decl);

/* Also binds its constructors or labels. */
const Env *env_add_type(const Env *env, const Ident *ident, const TypeDecl *decl);

const Env *env_add_extension(const Env *env, const Ident *ident, const ExtensionDecl *decl);

/* Binds the item's name, and those of its constructors or labels. */
const Env *env_add_item(const Env *env, const SignatureItem *item);

/* Makes the paths of the binders known, and binds no name. */
const Env *env_add_binders(const Env *env, SignatureItemList items);

const Env *env_add_module(const Env *env, const Ident *ident, const ModuleType *type, Span span);

const Env *env_add_parameter(const Env *env, const Ident *ident, const ModuleType *type, Span span);

/* From now on the type at `path` has this declaration, whatever it had. */
const Env *env_add_equation(const Env *env, const Path *path, const TypeDecl *decl);

/* The environment of a case of a match on a GADT. All its cases share one table, which starts
 * empty. */
const Env *env_with_value_copies(const Env *env, Table *copies);

/* Brings the members of a structure into scope, in constant time. */
const Env *env_open(const Env *env, const Path *module, bool is_through_alias);

/* Takes back the latest env_open, and keeps what has been bound since. */
const Env *env_close(const Env *env);

/* Whether the name means a member of a module that was opened through an alias. */
bool env_module_is_through_alias(const Env *env, const Name *name);

/* By name. */

/* NULL if it is unbound. Compilation units are not searched. */
const Entry *env_find_name(const Env *env, Namespace space, const Name *name);

/* Every constructor or label of that name, the latest first. There may be none. */
EntryList env_find_all(const Env *env, Namespace space, const Name *name);

/* Every name in scope, in no order. */
NameList env_names(const Env *env, Namespace space);

/* By path. These give NULL for a path that is not bound here. */

/* Not for the identifier of a value, nor for PATH_APPLY. */
const Entry *env_find(const Env *env, Namespace space, const Path *path);

/* Sees equations and inline records. */
const Entry *env_find_type_entry(const Env *env, const Path *path);
const TypeDecl *env_find_type(const Env *env, const Path *path);

/* The type of this name in the module that holds `path`, or in scope if no module does. */
const Entry *env_find_sibling(const Env *env, const Path *path, const Name *name);

#endif
