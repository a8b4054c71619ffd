/* The type that a context expects of an expression, and why: what an error tells the user. */
#ifndef MLCC_TYPING_MESSAGES_EXPECTATION_H
#define MLCC_TYPING_MESSAGES_EXPECTATION_H

#include "frontend/typing/tree/typed.h"

typedef enum {
    BECAUSE_UNKNOWN,
    BECAUSE_CONDITION,
    BECAUSE_GUARD,
    BECAUSE_LOOP_BOUND,
    BECAUSE_NO_ELSE,
    BECAUSE_STATEMENT,
    BECAUSE_ANNOTATION,      /* at `origin` */
    BECAUSE_PATTERN,         /* of a `let` or a parameter, at `origin` */
    BECAUSE_SUBJECT,         /* of a match, at `origin` */
    BECAUSE_EARLIER_PATTERN, /* at `origin` */
    BECAUSE_EARLIER_BRANCH,  /* at `origin` */
    BECAUSE_EARLIER_ITEM,    /* at `origin` */
    BECAUSE_ARGUMENT,        /* of `callee` */
    BECAUSE_CALLBACK,        /* the result of a function that is an argument of `callee` */
    BECAUSE_ACCESS,          /* to the field called `name` */
    BECAUSE_FIELD,           /* called `name` */
    BECAUSE_CONSTRUCTOR      /* called `name` */
} Reason;

typedef struct {
    Type *type;
    Reason reason;
    bool is_part; /* the reason is that of an enclosing tuple, list or constructor */
    Span origin;
    const Name *name;
    const TypedExpr *callee;
    const TypedExpr *earlier; /* the argument of the same call that settled the type, or NULL */
    const AstExpr *function;  /* the outermost `fun` of which the expression is directly the body */
    Type *function_type;
} Expectation;

/* The expectation for a branch or an item after `first`, which may have settled the type. */
Expectation expectation_after(const Expectation *expected, bool was_open, Reason reason,
                              Span first);

/* A part is expected to have its type for the same reason as the whole. */
Expectation expectation_part(const Expectation *whole, Type *type);

/* Unifies the type of an expression with what is expected, and returns the expression. */
TypedExpr *expectation_meet(const Expectation *expected, TypedExpr *expr);

/* The same for a type that an annotation or a rule gives to the expression at `span`. */
void expectation_meet_type(const Env *env, const Expectation *expected, Span span, Type *type);

/* Adds to the current error where the expectation came from. */
void expectation_explain(const Expectation *expected);

#endif
