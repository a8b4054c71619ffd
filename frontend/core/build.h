/* Constructors for Core.
 *
 * A function without a Span makes a node that is nowhere; core_at places one. Every node is new,
 * and a node must appear only once in a program, so make a new core_variable for each use. */
#ifndef MLCC_CORE_BUILD_H
#define MLCC_CORE_BUILD_H

#include "frontend/core/core.h"
#include "frontend/core/target.h"

/* Lists written out: CORE_LIST(left, right), CORE_VARS(x), CORE_PATTERNS(head, tail). */
#define CORE_COUNTED(Type, ...) \
    (Type[]){__VA_ARGS__}, (int)(sizeof((Type[]){__VA_ARGS__}) / sizeof(Type))
#define CORE_LIST(...) core_list(CORE_COUNTED(Core *, __VA_ARGS__))
#define CORE_VARS(...) core_vars(CORE_COUNTED(CoreVar *, __VA_ARGS__))
#define CORE_PATTERNS(...) core_patterns(CORE_COUNTED(CorePattern *, __VA_ARGS__))

CoreList core_list(Core *const *items, int count);
CoreVarList core_vars(CoreVar *const *items, int count);
CorePatternList core_patterns(CorePattern *const *items, int count);

/* Sets the span of `core`, and gives it back. */
Core *core_at(Span span, Core *core);

/* A new variable, distinct from all others whatever its name. */
CoreVar *core_var(const Name *name);
CoreVar *core_temporary(const char *name);

Core *core_variable(CoreVar *var);

Core *core_constant(Constant constant);
Core *core_int(int64_t integer);

/* The size in words of a block with this tag and so many fields. */
Core *core_block_size(int tag, int fields);

Core *core_bool(bool truth);
Core *core_unit(void);
Core *core_string(const char *text);
Core *core_exception(ml_predefined_exception exception);

Core *core_function(Span span, const Name *name, CoreVarList params, Core *body);
Core *core_apply(Span span, Core *callee, CoreList args);

/* CORE_PRIM(span, int_add, left, right). */
Core *core_primitive(Span span, Primitive op, CoreList args);
#define CORE_PRIM(span, op, ...) core_primitive(span, PRIM_##op, CORE_LIST(__VA_ARGS__))

/* Raises a predefined exception; `argument` is NULL if it takes none. */
Core *core_raise(Span span, ml_predefined_exception exception, Core *argument);

Core *core_block(int tag, CoreList fields);
Core *core_mutable_block(int tag, CoreList fields);

/* An immutable field that holds any value. */
Core *core_field(Core *block, int index);
Core *core_get_field(Core *block, Field field);
Core *core_set_field(Core *block, Field field, Core *content);

Core *core_if(Core *condition, Core *then, Core *otherwise);

/* A match on values alone. Add any cases for exceptions or effects to the result. */
Core *core_match(Span span, Core *subject, CoreCaseList values);
CoreCase core_case(CorePattern *pattern, Core *body);

/* `try body with exceptions`. Add any cases for effects to the result. */
Core *core_try(Span span, Core *body, CoreCaseList exceptions);

/* The steps, then the result. The steps of a result that is a sequence are not merged in: to keep a
 * long run flat, gather its steps in one list. */
Core *core_sequence(CoreStepList steps, Core *result);

/* A sequence of one step. With no `var`, it is `bound; body`. */
Core *core_let(CoreVar *var, Core *bound, Core *body);

void core_add_let(CoreStepList *steps, CoreVar *var, Core *bound);
void core_add_functions(CoreStepList *steps, CoreDefinitionList functions);
void core_add_match(CoreStepList *steps, CorePattern *pattern, Core *bound, Core *otherwise);
void core_add_steps(CoreStepList *steps, CoreStepList more);

/* A variable that holds the value of `bound`: its own if it is one, or else that of a new step. */
CoreVar *core_name(CoreStepList *steps, const char *name, Core *bound);

CorePattern *core_match_any(void);
CorePattern *core_match_var(CoreVar *var);
CorePattern *core_match_bind(CoreVar *var, CorePattern *inner);
CorePattern *core_match_constant(Constant constant);

/* Immutable value fields, from index `first` on. */
CorePattern *core_match_fields(int first, CorePatternList items);
CorePattern *core_match_constructor(int tag, int constant_count, int block_count,
                                    CorePattern *payload);

#endif
