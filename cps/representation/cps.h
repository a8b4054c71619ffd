/* The program in continuation-passing style (CPS). Every pass from conversion to frames reads and
 * changes this one representation.
 *
 * A continuation says what happens next. Here it is never a value, but a block of its function:
 * parameters, straight-line instructions, and one exit. A call names the block that takes its
 * result, and perhaps another that takes its exception. `let y = f x in y + 1` is
 *
 *       apply(f, x) then k1
 *     k1(y):
 *       z = int_add(y, 1)
 *       return(z)
 *
 * Only a jump passes arguments to a block. Each target of a switch or a call has no other way in,
 * so a pass can put code on any edge. A variable is bound once, and every path to a use of it goes
 * through its binding: the binding dominates the use. Until closure conversion, functions nest, and
 * may use those variables around them that hold OCaml values (REP_VALUE).
 *
 * A boxed float or int64 is an ordinary heap block, made by OP_BLOCK and read by OP_FIELD. So the
 * rules that remove tuples remove those boxes too. */
#ifndef MLCC_CPS_REPRESENTATION_CPS_H
#define MLCC_CPS_REPRESENTATION_CPS_H

#include "frontend/core/core.h"
#include "frontend/core/target.h"

typedef struct Var Var;
typedef struct Instr Instr;
typedef struct Block Block;
typedef struct Function Function;
typedef VECTOR(Var *) VarList;
typedef VECTOR(Instr *) InstrList;
typedef VECTOR(Block *) BlockList;
typedef VECTOR(Function *) FunctionList;

/* How often something ran, by a profile. With none, everything is HEAT_USUAL. */
typedef enum { HEAT_USUAL, HEAT_NEVER, HEAT_HOT } Heat;

/* Which of its two targets a switch mostly took, by a profile. */
typedef enum { BIAS_NONE, BIAS_FIRST, BIAS_LAST } Bias;

/* A position in a source function, and the call through which that function was inlined. */
typedef struct Place {
    const Name *function;
    Span span;
    const struct Place *caller;
    Heat heat; /* of a call, wherever its function was called from */
} Place;

/* An expression of the source, and the origin of the call that it was inlined for; see origins.h.
 */
typedef struct {
    Span span;
    int call;
} Origin;

typedef VECTOR(Origin) OriginList;

typedef enum {
    REP_VALUE,
    REP_WORD, /* an int64 on any target, which the collector must not look at; or an address */
    REP_FLOAT
} Rep;

/* Every kind but the first is a constant, which is bound nowhere and may be used anywhere. */
typedef enum {
    VAR_LOCAL,
    VAR_INT,
    VAR_WORD,
    VAR_FLOAT,
    VAR_STRING,
    VAR_EXCEPTION, /* `integer` is an ml_predefined_exception */
    VAR_SYMBOL,    /* the address of the runtime's variable `text` */
    VAR_DATA,      /* a static block, described by `definition` */
    VAR_CODE       /* the address of the code of `function` */
} VarKind;

struct Var {
    VarKind kind;
    Rep rep;
    Holds holds;
    int key;          /* by which the simplifier's facts know it; 0 until they need one */
    const Name *name; /* or NULL */
    union {
        int64_t integer;
        double real;
        const Name *text;
    };
    Instr *definition;  /* NULL for a parameter */
    Function *function; /* the function that it names, or NULL */
    Block *block;       /* where it is bound */
    Var *cell;          /* after closure conversion: the static block that holds it, or NULL */
    bool is_called;     /* the simplifier saw it applied, so knowing it would pay */
    bool is_used;       /* the simplifier has found a use of it in the code that it wrote */
    bool is_root;       /* its value may live for ever; see roots.h */

    /* From the census. */
    bool is_captured; /* used in a function other than its own */
    int index; /* from 1, among the program's variables; 0 for a constant or a newer variable */
    int uses;
    int calls; /* the uses that apply its function to as many arguments as it takes */
};

/* What a raise does to the backtrace. */
typedef enum {
    RAISE_FIRST,
    RAISE_AGAIN, /* the program raises what it has caught */
    RAISE_ONWARD /* a handler has no case for it; this has no place, and leaves no trace */
} RaiseKind;

typedef enum {
    OP_MOVE,
    OP_PRIMITIVE, /* one that cannot raise */
    OP_EXTERNAL,  /* a user's [@@noalloc] stub */
    OP_BLOCK,
    OP_FIELD,     /* of args[0] */
    OP_SET_FIELD, /* of args[0], to args[1] */
    OP_FUNCTIONS, /* mutually recursive */
    OP_KEEP,      /* does nothing, but its operands are alive until here; see keeps.c */
    OP_TRACE      /* notes for backtraces a raise that became a jump */
} Op;

struct Instr {
    Op op;
    int origin;
    Var *result; /* or NULL */
    VarList args;
    union {
        Primitive primitive;
        const External *external;
        struct {
            int tag;
            bool is_mutable;
        } block;
        Field field;
        FunctionList functions;
        struct {
            const Place *place;
            RaiseKind kind;
        } trace;
    };
};

typedef enum {
    CALL_CLOSURE,   /* args[0], to the other arguments, whatever its arity */
    CALL_DIRECT,    /* the code of `function`; only after closure conversion */
    CALL_PRIMITIVE, /* one that may raise */
    CALL_BLOCKING,  /* a primitive that may let other threads run */
    CALL_EXTERNAL,
    /* The runtime's ml_control_NAME. Besides the control primitives there are:
     *   handle   runs a closure on a new fiber, under the closures of a handler
     *   capture  performs an effect without trying the handler's shortcut
     *   aside    runs a closure outside the innermost handler, without leaving the fiber's C stack
     *   poll     runs any finalisers and signal handlers that are due */
    CALL_CONTROL
} CallKind;

typedef struct {
    CallKind kind;
    union {
        Function *function;
        Primitive primitive;
        const External *external;
        const Name *control;
    };
} Callee;

typedef struct {
    int64_t label;
    int target; /* an index into `targets` */
} SwitchCase;

typedef VECTOR(SwitchCase) SwitchCaseList;

typedef enum {
    EXIT_UNREACHABLE,
    EXIT_JUMP,   /* to its one target */
    EXIT_SWITCH, /* on args[0], an integer; the last target is taken if no case is */
    EXIT_CALL,   /* no target: a tail call; the first takes the result, a second the exception */
    EXIT_RETURN,
    EXIT_RAISE /* to the caller; a raise to a handler in the same function is a jump */
} ExitKind;

typedef struct {
    ExitKind kind;
    int origin;
    VarList args;
    BlockList targets;
    const Place *place; /* of a call or a raise */
    bool holds_closure; /* ocamlopt's code holds the caller's own closure during this call */
    union {
        struct {
            SwitchCaseList cases; /* in increasing order */
            bool is_boolean;      /* the one case is true, and anything else is false */
            Bias bias;
        };
        Callee callee;
        RaiseKind raise_kind;
    };
} Exit;

struct Block {
    VarList params;
    InstrList instrs;
    Exit exit;
    Function *function;

    /* From graph_analyse. */
    int index; /* in the function's `blocks` */
    int last;  /* the index of the last block that it dominates */
    BlockList predecessors;
    Block *dominator; /* the immediate one */
    Block *far_dominator;
    int depth;         /* in the tree of dominators */
    Block *loop;       /* the head of the innermost loop that holds it, perhaps itself; or NULL */
    Block *outer_loop; /* for a head: that of the loop around its own, or NULL */
    bool loop_calls;   /* for a head: its loop makes a call that may stop */
    bool is_visited;   /* only during graph_analyse */

    const Block *era; /* from graph_find_eras */
};

struct Function {
    const Name *name;
    Span span;
    int origin;
    Var *var;     /* its name in the program; NULL for main, and after closure conversion */
    Block *entry; /* takes the parameters, and nothing jumps to it */
    Rep result;
    InlineHint hint;
    Heat heat;            /* of its busiest block */
    bool runs_once;       /* at most; so what it binds outside loops can be global */
    bool is_enormous;     /* it is, or was cut from, far more code than anyone writes by hand */
    bool is_wrapper;      /* only adapts its arguments for a worker, and is always inlined */
    bool is_dissolved;    /* ocamlopt makes no closure for it: its one use is a call beside it */
    bool takes_closure;   /* after closure conversion: its last parameter is its own closure */
    bool is_closure_code; /* called through a closure, which is its last parameter */

    /* From graph_analyse: a block comes before all that it dominates, and before the target of each
     * of its edges but those that go back to the head of a loop. */
    BlockList blocks;

    /* From the census. */
    Function *parent;
    int index; /* in the program's `functions` */
};

/* What limits the copying of functions. The main budget grows with the program. The spare one is
 * for copies that promise little: it covers a small program, and a large one soon uses it up. */
typedef enum { BUDGET_MAIN, BUDGET_SPARE, BUDGET_COUNT } Budget;

typedef struct {
    Function *main;
    FunctionList functions;    /* each before those nested in it; the census keeps it up to date */
    int var_count;             /* from the census: more than any variable's index */
    bool is_closed;            /* closure conversion has run, and `functions` no longer nest */
    bool can_clone;            /* a continuation may be resumed twice */
    bool has_threads;          /* another thread may want it to stop */
    bool has_domains;          /* other code may read and write its mutable fields at any time */
    bool sees_deaths;          /* it has weak references or finalisers */
    int key_count;             /* how many variables have a key */
    int budgets[BUDGET_COUNT]; /* how much more code each may add */
    OriginList origins;        /* empty, unless they were asked for */
} Program;

#endif
