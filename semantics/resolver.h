/* What the two halves of the translation from Core to Code share. */
#ifndef MLCC_SEMANTICS_RESOLVER_H
#define MLCC_SEMANTICS_RESOLVER_H

#include "semantics/code.h"
#include "support/table.h"

/* Links that will all point to the same code, once it exists. */
typedef VECTOR(Code **) Exits;

/* The state of one procedure's translation. Code is emitted in the order in which it runs. */
typedef struct Resolver {
    struct Resolver *enclosing;
    Table *globals;       /* from CoreVar to Operand, for the whole program */
    Table places;         /* the same for this procedure's slots and captured variables */
    OperandList captures; /* as the enclosing procedure reaches them */
    Procedure *procedure;
    const Name *name; /* of the function, or NULL at the top level */
    int free_slot;
    Exits exits; /* lead to the next code emitted */
    const Code *handler;
    const Core *top_level; /* the sequence or match that is next to hold the program's globals */
} Resolver;

int resolver_new_slot(Resolver *resolver);
Operand *resolver_slot(int slot);
Operand *resolver_constant(Constant constant);
Operand *resolver_primitive(Primitive op, Operand *left, Operand *right_or_null);

/* Emits whatever must run first, and gives an operand to be evaluated next. */
Operand *resolver_operand(Resolver *resolver, const Core *core);

/* An operand with the value that `operand` has now, which can be evaluated at any time. */
Operand *resolver_keep(Resolver *resolver, Operand *operand);

Operand *resolver_call(Resolver *resolver, Operand *callee, Operand *argument);
void resolver_bind(Resolver *resolver, const CoreVar *var, Operand *operand, bool is_global);

/* Goes on if the condition holds, and otherwise leaves by `failure`. */
void resolver_require(Resolver *resolver, Operand *condition, Exits *failure);

/* Moves the links of `from` to `into`. */
void resolver_merge(Exits *into, Exits *from);

/* Goes on, with the variables bound, if the subject matches, and otherwise leaves by `failure`. */
void resolver_match(Resolver *resolver, const CorePattern *pattern, Operand *subject,
                    bool is_global, Exits *failure);

#endif
