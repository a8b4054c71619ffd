/* What the files of the conversion from Core share.
 *
 * Conversion walks an expression in the order of evaluation, and appends instructions to the
 * current block. After a jump, a return or a raise, the current block is a new one that nothing
 * leads to. So the walk can always go on appending, and pruning removes what cannot run. */
#ifndef MLCC_CPS_CONVERSION_CONVERTER_H
#define MLCC_CPS_CONVERSION_CONVERTER_H

#include "cps/representation/build.h"
#include "support/table.h"

typedef struct {
    Table variables;   /* from a CoreVar to its Var */
    Table failures;    /* from a message to the constant exception that carries it */
    bool has_threads;  /* the program can start threads */
    bool has_domains;  /* and domains */
    bool polls;        /* every loop and function looks for signals and finalisers */
    bool sees_deaths;  /* the program has weak references or finalisers */
    Table use_counts;  /* if so: from a CoreVar to how often it is used, an int */
    Table holders;     /* if so: from a CoreVar of a pattern to the Var that is kept for it */
    bool is_top_level; /* the next run of steps binds the program's top-level values */
    Var *closure;      /* of the current function, if the source defines it */
    Block *block;      /* the current one */
    Block *handler;    /* takes the exceptions raised here; NULL if they leave the function */
    OriginList origins;
    int origin; /* of the current expression */
} Converter;

/* Where the value of an expression goes: to a block with one parameter, or else to the caller. */
typedef Block *Destination;
#define TO_CALLER ((Destination)NULL)

/* convert.c */

Var *convert_value(Converter *converter, const Core *core);
void convert_to(Converter *converter, const Core *core, Destination destination);

/* Converts `core` as a function of its own, and calls that. Only code from which there is no way
 * back to a handler, a loop or a join can be split into pieces. */
Var *convert_apart(Converter *converter, const Core *core, bool runs_once);

/* Goes to one of two blocks that take no parameter. */
void convert_test(Converter *converter, const Core *core, Block *then, Block *otherwise);

void convert_bind(Converter *converter, const CoreVar *name, Var *var);
Var *convert_constant(Constant constant);

/* Makes `function` the current one, and gives the state that convert_leave needs. */
Converter convert_enter(Converter *converter, Function *function);
void convert_leave(Converter *converter, Converter outer);

Block *convert_new_block(const Converter *converter);
void convert_give(Converter *converter, Var *result, Destination destination);
void convert_jump(Converter *converter, Block *target, VarList args);

/* Ends the current block with a test, and goes on in the branch where it holds. */
void convert_require(Converter *converter, Var *condition, Block *otherwise);

/* convert_call.c. A call gives its result, or NULL if `is_tail` let it end the block. */

Var *convert_call(Converter *converter, Callee callee, VarList args, Span span, bool is_tail);
Var *convert_control(Converter *converter, const char *name, VarList args, Span span, bool is_tail);
Var *convert_apply(Converter *converter, const Core *core, bool is_tail);
Var *convert_primitive(Converter *converter, const Core *core, bool is_tail);
Var *convert_external(Converter *converter, const Core *core);
void convert_raise(Converter *converter, Var *exception, Span span, RaiseKind kind);

/* From right to left. */
VarList convert_operands(Converter *converter, CoreList operands);

/* Reads a field, and boxes it if it is a float. */
Var *convert_field(Converter *converter, Var *block, Field field);

/* lifetimes.c. The first four serve a program that can see a value die. */

void convert_count_uses(Converter *converter, const Core *program);
bool convert_is_used_once(const Converter *converter, const CoreVar *name);

/* Keeps the value alive until here. */
void convert_keep(Converter *converter, Var *var);

/* The same for whatever ocamlopt would read the variable from. */
void convert_keep_holder(Converter *converter, const CoreVar *name, const Var *var);

/* Makes roots of what a top-level step has bound. */
void convert_make_roots(Converter *converter, CoreStep step);

/* Marks the calls after which the source reads a free variable. It needs a fresh census. */
void convert_find_held_closures(const Program *program);

/* convert_match.c */

void convert_match(Converter *converter, const Core *core, Destination destination);
void convert_pattern_step(Converter *converter, const CoreStep *step);

/* match.c */

/* Where a case's body starts: a block whose parameters are the variables of its pattern. */
typedef struct {
    Block *body; /* NULL if no value selects the case */
    CoreVarList variables;
} Arm;

/* Ends the current block with a decision tree, and gives an arm for each case. A subject that
 * matches none goes to `failure`, which is NULL if there is no such subject. */
Arm *match_compile(Converter *converter, Var *subject, CoreCaseList cases, Block *failure);

/* Makes the arm's body current and binds its variables. False if it has no body. */
bool match_enter(Converter *converter, const Arm *arm);

#endif
