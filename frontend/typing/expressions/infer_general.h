/* Checking an expression against an explicitly polymorphic type. */
#ifndef MLCC_TYPING_EXPRESSIONS_INFER_GENERAL_H
#define MLCC_TYPING_EXPRESSIONS_INFER_GENERAL_H

#include "frontend/typing/messages/expectation.h"

/* An expression that was checked against an instance of the type that is expected of it. */
typedef struct {
    TypedExpr *expr;
    Span span;
    Expectation expected;
    Type *instance;
    TypeList rigid; /* what stands for the quantified variables in that instance */
} Definition;

typedef VECTOR(Definition) DefinitionList;

/* The expected type need not be quantified. */
Definition check_instance(const Env *env, const AstExpr *syntax, Expectation expected);

/* Call once the level of the instance is left, and the value restriction is applied. */
void require_general(const Env *env, const Definition *definition);

/* The value of a field whose expected type is a TYPE_POLY. */
TypedExpr *check_general_field(const Env *env, const AstExpr *syntax, const Expectation *expected);

#endif
