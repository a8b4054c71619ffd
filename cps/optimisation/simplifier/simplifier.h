/* What the parts of the simplifier share.
 *
 * The simplifier writes a new program while it reads the old one, so all that it learns is used in
 * the same walk. A function is simplified when it is first mentioned, so one that is not mentioned
 * costs nothing, and one that is called once is simplified only in the place of that call. */
#ifndef MLCC_CPS_OPTIMISATION_SIMPLIFIER_SIMPLIFIER_H
#define MLCC_CPS_OPTIMISATION_SIMPLIFIER_SIMPLIFIER_H

#include "cps/optimisation/simplifier/fold.h"
#include "support/table.h"

typedef enum {
    MODE_SHRINK, /* the program does not grow, except by applying functors */
    MODE_INLINE,
    MODE_UNROLL /* a small recursive function is inlined into itself, once */
} Mode;

typedef struct {
    Program *program;
    Mode mode;
} Simplifier;

/* From the variables that are read to those that are written. Any other stands for itself. */
typedef struct Scope {
    Table vars;
    const struct Scope *outer;
} Scope;

typedef enum { STATE_WAITING, STATE_ACTIVE, STATE_DONE } State;

/* The scratch of a new function. */
typedef struct {
    const Function *source;
    const Scope *scope;
    State state;
    bool is_called_once; /* and not otherwise used */
    bool is_recursive;   /* it was mentioned while active */
    bool has_loop;
    bool returns_block; /* one that it makes */
    int size;           /* with the functions nested in it, once it is done */
} Definition;

/* Code that has reached a block, and has no exit yet. */
typedef struct {
    Point point;
    VarList args;
} Edge;

typedef struct Instance Instance;

/* A block that is being read, with the edges that have reached it. */
typedef struct {
    const Block *source; /* NULL where there is only a list of edges */
    Instance *instance;
    VECTOR(Edge) edges;
    Block *head; /* the new block, once the head of a loop has been started */
} Target;

/* Where the results of a call go. NULL is to the caller. */
typedef struct {
    Target *next, *handler;
} Continuation;

/* One reading of a function's body: as a function, or in the place of a call. */
struct Instance {
    Simplifier *simplifier;
    const Function *source;
    Scope *scope;
    Target *targets; /* by the index of a block */
    Continuation continuation;
    const Place *place; /* of the call that it replaces */
    int depth;          /* how many copies it is inside */
    int nesting;        /* how many calls it is inside, moved or copied */
    bool is_in_loop;
    bool holds_closure; /* as the call that it replaces does */
};

/* A call that is being simplified. */
typedef struct {
    Instance *instance;
    const Block *source;
    Point point;
    Callee callee;
    VarList args; /* not mentioned yet */
    Continuation continuation;
    const Place *place;
} Call;

/* simplify.c */

Definition *definition_of(const Function *function);

/* Notes that the code at `block` uses `var`, and so simplifies any function that it names. */
Var *simplify_mention(Simplifier *simplifier, const Block *block, Var *var);

void simplify_function(Simplifier *simplifier, Function *function);

/* Reads the source of `instance`, whose other members are set, and writes it at `point`. */
void simplify_body(Instance *instance, const Scope *outer, Point point, VarList args);

void simplify_return(Simplifier *simplifier, Point point, Var *result, Target *next);
void simplify_reach(Target *target, Point point, VarList args);

/* Joins the edges that have reached `target`, where `models` are like its parameters. */
Edge simplify_join(Target *target, VarList models);

/* inline.c */

void simplify_call(Call call);

/* shapes.c */

typedef struct {
    bool is_forwarder;  /* it only jumps, returns or raises, so each edge to it does that itself */
    bool is_threadable; /* a small test, which an edge that decides it goes around */
    VarList inputs;     /* its parameters, or the variables of the threadable block before it */
} Shape;

/* Leaves the Shape of each block in its scratch. The graph must have been analysed. */
void shapes_find(const Function *function);
Shape *shape_of(const Block *block);

/* Removes unused instructions from a new function, and completes its Definition. */
void shapes_measure(Function *function);

#endif
