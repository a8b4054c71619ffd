/* The simplifier, which is the engine of the passes `shrink`, `inline` and `unroll`. This is what
 * its files share.
 *
 * It reads the old program from start to end, and writes a new one. A Scope says which new variable
 * or constant stands for each old variable. So a result that has been folded is at once known to
 * the code that follows, and one walk does the work of many. To inline a call is to read the
 * callee's body in the same way, with the arguments in its Scope and its returns sent to the call's
 * continuation.
 *
 * A function is simplified only when the new code first mentions it. So one that is never mentioned
 * costs nothing, and one that is called once is simplified only in the place of that call. */
#ifndef MLCC_CPS_OPTIMISATION_SIMPLIFIER_SIMPLIFIER_H
#define MLCC_CPS_OPTIMISATION_SIMPLIFIER_SIMPLIFIER_H

#include "cps/optimisation/simplifier/fold.h"
#include "support/table.h"

typedef struct Call Call;
typedef struct Definition Definition;

/* What tells the passes `shrink`, `inline` and `unroll` apart. They all move a function to its only
 * call, and copy one that is tiny or is a functor. Either function may be NULL. */
typedef struct {
    /* Whether to copy a callee besides those. It is simplified already, and not recursive. */
    bool (*should_copy)(const Call *call, const Function *callee);
    /* Whether to copy a function's old body into a call to itself. A pass with this moves nothing,
     * since code that is copied has more than one call. */
    bool (*should_unroll)(const Call *call, const Function *callee);
} Policy;

typedef struct {
    Program *program;
    Policy policy;
    VECTOR(Definition *) definitions; /* by the index of a new function */
    Table shapes;                     /* from a Function that has been read to its array of Shape */
} Simplifier;

/* From the variables that are read to those that are written. Any other stands for itself. */
typedef struct Scope {
    Table vars;
    const struct Scope *outer;
} Scope;

typedef enum { STATE_WAITING, STATE_ACTIVE, STATE_DONE } Progress;

/* What is known of a new function. */
struct Definition {
    const Function *source;
    const Scope *scope;
    Progress state;
    int generation;      /* how many of the functions around it, and itself, a copy has defined */
    bool is_called_once; /* and not otherwise used */
    bool is_recursive;   /* it was mentioned while active */
    bool has_loop;
    bool returns_block; /* one that it makes */
    int calls;          /* how many calls of functions are left in it */
    int size;           /* with the functions nested in it, once it is done */
};

/* Code that has reached a block, and has no exit yet. */
typedef struct {
    Point point;
    VarList args;
} Edge;

/* How edges to a block are treated. */
typedef struct {
    bool is_forwarder;  /* it only jumps, returns or raises, so each edge to it does that itself */
    bool is_threadable; /* a small test, which an edge that decides it goes around */
    VarList inputs;     /* its parameters, or the variables of the threadable block before it */
} Shape;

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
} Successors;

/* One reading of a function's body: as a function, or in the place of a call. */
struct Instance {
    Simplifier *simplifier;
    const Function *source;
    Scope *scope;
    Target *targets;     /* by the index of a block */
    const Shape *shapes; /* the same */
    Successors continuation;
    const Place *place; /* of the call that it replaces */
    int origin;         /* the same */
    int depth;          /* how many copies it is inside */
    int nesting;        /* how many calls it is inside, moved or copied */
    bool is_in_loop;
    bool holds_closure; /* as the call that it replaces does */
};

/* A call that is being simplified. */
struct Call {
    Instance *instance;
    const Block *source;
    Point point;
    Callee callee;
    VarList args; /* not mentioned yet */
    Successors continuation;
    const Place *place;
    int origin;
};

/* walk.c */

/* Runs the simplifier on a program whose census is fresh. */
void simplify(Program *program, Policy policy);

void simplify_define(Simplifier *simplifier, Function *function, Definition definition);
Definition *definition_of(const Simplifier *simplifier, const Function *function);

/* Notes that the code at `block` uses `var`, and so simplifies any function that it names. */
Var *simplify_mention(Simplifier *simplifier, const Block *block, Var *var);

void simplify_function(Simplifier *simplifier, Function *function);

/* Reads the source of `instance`, whose other members are set, and writes it at `point`. */
void simplify_body(Instance *instance, const Scope *outer, Point point, VarList args);

void simplify_return(Simplifier *simplifier, Point point, Var *result, Target *next);
void simplify_reach(Target *target, Point point, VarList args);

/* Joins the edges that have reached `target`, where `models` are like its parameters. */
Edge simplify_join(Target *target, VarList models);

/* calls.c. Sizes are as block_size counts them. */

enum {
    TINY = 7,       /* no larger than a call and its site */
    SMALL = 16,     /* worth inlining into any code that runs more than once */
    LOOP_BONUS = 16 /* more for a call in a loop */
};

void simplify_call(Call call);

/* The function that is being written, in which the call stands. */
Function *call_host(const Call *call);

const Definition *call_definition(const Call *call, const Function *function);
bool call_is_in_loop(const Call *call);
bool call_runs_once(const Call *call);

/* Whether the host stays within `room` if it grows by `size`. */
bool call_has_room(const Call *call, int size, int room);

/* Takes `size` out of a budget, if there is that much left. */
bool call_spend(const Call *call, Budget budget, int size);

/* shapes.c */

/* The Shape of each block, by its index. The graph must have been analysed. */
const Shape *shapes_find(const Function *function);

/* Removes unused instructions from a new function, and completes its Definition. */
void shapes_measure(const Simplifier *simplifier, Function *function);

#endif
