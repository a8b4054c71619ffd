/* The mutable state of inference in one compilation unit: the current level, the type variables
 * that annotations have named, and the trail that lets a unification be undone. */
#ifndef MLCC_TYPING_ENVIRONMENT_TYPER_H
#define MLCC_TYPING_ENVIRONMENT_TYPER_H

#include "frontend/supply.h"
#include "frontend/typing/types/type.h"
#include "support/source.h"

/* The type variables that the annotations of one structure item share. */
typedef struct {
    const Map *variables; /* from names to types */
    int level;            /* of a new one */
} VariableScope;

typedef struct {
    Span span;
    const char *modules; /* as in "A -> B -> A"; NULL if there is no cycle */
} ModuleCycle;

typedef struct Typer {
    struct SourceUnit *unit; /* the one being typed */
    LanguageFlags flags;     /* of its file */
    IdentList used_modules;  /* where the paths start that it uses at run time, in order */
    Table *hidden_names;     /* while a signature is printed: see type_path_text */
    bool is_answering;   /* types are printed as the toplevel has them, and not to be read back */
    TypeList weak_types; /* of the values of its structures that are not fully generalised */
    Table chain_ends;    /* by TypeDecl: see expand.c */
    Table exposures;     /* by TypeDecl: see abbreviation_check.c */
    int level;
    IntList outer_levels;
    VariableScope named;
    VECTOR(struct Change *) trail;
    int open_snapshots;
    int weak_count;                          /* the weak variables that have been printed */
    VECTOR(const struct AstLet *) open_lets; /* for hints: the enclosing ones without `rec` */
    Span position;                /* of what is being typed, for a limit that is exceeded */
    const Path *escaped_answer;   /* the latest EFFECT_ANSWER to leave its case, or NULL */
    ModuleCycle unsafe_recursion; /* the first: see report_unsafe_recursion */
    struct Units *units;          /* how other compilation units are found */
} Typer;

/* The name of the local type that the continuations of a handler are resumed with. */
#define EFFECT_ANSWER "%eff"

/* The level of a unit's first item. */
enum { LEVEL_OUTERMOST = 1 };

/* The most nodes in one type. A few nested `let`s can square the size of a type again and again;
 * the types of real programs have some hundreds of nodes. */
enum { TYPE_MAX_SIZE = 100000 };

_Noreturn void typer_report_size(const Env *env);

int level_current(const Env *env);

/* What is inferred between these two can then be generalised. */
void level_enter(const Env *env);
void level_leave(const Env *env);

/* Raises the level until the next level_leave, and returns it as the scope for a new type or
 * module. So no variable that exists already can come to mention it. */
int level_new_scope(const Env *env);

Type *fresh_variable(const Env *env);
TypeList fresh_variables(const Env *env, int count);

/* Starts a scope with no named variable; new ones are made one level above the current. Returns
 * the scope to restore. */
VariableScope variable_scope_begin(const Env *env);
void variable_scope_restore(const Env *env, VariableScope outer);

/* Every snapshot is undone or ended exactly once, the latest first. */
typedef struct {
    int trail_length;
} Snapshot;

Snapshot snapshot_take(const Env *env);
void snapshot_undo(const Env *env, Snapshot snapshot);

/* Keeps the changes if `holds`, and else undoes them. Returns `holds`. */
bool snapshot_end(const Env *env, Snapshot snapshot, bool holds);

/* After an error has ended inference midway: puts the typer back where it was when `before` was
 * copied from it, and undoes the snapshots that have been taken since. */
void typer_recover(const Env *env, const Typer *before);

/* Call before changing an object, so that an open snapshot can restore it. */
void trail_save(const Env *env, void *object, size_t size);

/* Changes that a snapshot can undo. They check nothing. */
void type_link(const Env *env, Type *type, Type *target);
void type_set_level(const Env *env, Type *type, int level);
void tag_link(const Env *env, Tag *tag, Tag *target);
void presence_link(const Env *env, Presence *presence, Presence *target);

#endif
