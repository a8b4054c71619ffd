/* The types of tuples and arrays as they are written, in expressions and in patterns. */
#ifndef MLCC_TYPING_LOOKUP_LITERAL_FORMS_H
#define MLCC_TYPING_LOOKUP_LITERAL_FORMS_H

#include "frontend/syntax/tree/ast.h"
#include "frontend/typing/environment/env.h"

/* Labels are an error in a version that lacks them, and so is one that is repeated. */
Type *tuple_as_written(const Env *env, TypeList items, const NameList *labels, Span span);

/* A tuple pattern with the components that the expected type has, in its order. Those that `..`
 * stands for are wildcards. */
const AstPattern *tuple_pattern_completed(const Env *env, const AstPattern *syntax, Type *expected);

/* An iarray or a floatarray if that is expected, and else an array. `item` is a fresh variable, and
 * becomes the type of the items. */
Type *array_literal_type(const Env *env, Type *expected, Type *item, Span span);

#endif
