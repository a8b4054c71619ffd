/* Chooses among constructors or labels of one name, by the type that is known at that point. */
#ifndef MLCC_TYPING_LOOKUP_DISAMBIGUATE_H
#define MLCC_TYPING_LOOKUP_DISAMBIGUATE_H

#include "frontend/syntax/tree/ast_common.h"
#include "frontend/typing/environment/env.h"

typedef VECTOR(const AstPath *) AstPathList;

/* If none has the expected type, the latest of that name: the caller's unification then fails. */
const Constructor *choose_constructor(const Env *env, const AstPath *path, Type *expected);

/* Where to report a constructor that does not have the expected type: at its name if that is
 * another variant type, else at the `whole` expression or pattern. */
Span constructor_clash_span(const Env *env, const Constructor *constructor, Type *expected,
                            Span name, Span whole);

/* Reports a wrong number of arguments, and exits. */
_Noreturn void report_constructor_arity(const Constructor *constructor, int given, Span span);

/* The labels of one record expression or pattern, or the one of a field access.
 * `is_complete` says that no other field is meant to exist. */
LabelList choose_labels(const Env *env, AstPathList paths, Type *expected, bool is_complete);

/* The indexes of the labels, in order of their positions in the record. */
IntList label_order(LabelList labels);

/* Labels are of several types if no record has them all. Call it for each, in that order. */
void require_same_record(const Env *env, const Label *label, const Label *first, Span span);

void require_distinct_labels(LabelList labels, Span span);

/* Whether the type is known to be a record. */
bool type_is_record(const Env *env, Type *type);

/* The outermost constructor of a list literal of `count` items, which may be none. It is placed at
 * the `first` item. NULL if the literal is an ordinary list that has items. */
AstPath *own_list_constructor(const Env *env, Type *expected, Span list, Span first, int count);

/* Whether a tuple after the constructor is its several arguments, rather than its one. */
bool splits_tuple(const Constructor *constructor, AstAttributeList attributes);

#endif
