/* What the files that infer the types of expressions share. Each check_ function takes an
 * expression of its own kind, and leaves its type unified with the expectation. */
#ifndef MLCC_TYPING_EXPRESSIONS_INFERENCE_H
#define MLCC_TYPING_EXPRESSIONS_INFERENCE_H

#include "frontend/typing/patterns/pattern.h"

/* infer.c */

TypedExpr *check(const Env *env, const AstExpr *syntax, const Expectation *expected);

/* A unit that uses effects is written for OCaml 5, whose inference differs in a few details. */
bool follows_ocaml5(const Env *env);

/* Where an inline record may stand: before a field, or as the argument of its constructor. */
TypedExpr *infer_record_operand(const Env *env, const AstExpr *syntax);

TypedExpr *check_condition(const Env *env, const AstExpr *syntax, Reason reason);

/* What precedes a `;`, or the body of a loop. */
TypedExpr *infer_statement(const Env *env, const AstExpr *syntax);

/* Checks against the `type` of an annotation. Under equations the inside works on a copy, so that
 * an annotation ends any ambiguity. */
TypedExpr *check_annotated(const Env *env, const AstExpr *syntax, const AstType *annotation,
                           Type *type);

/* infer_coercion.c */

TypedExpr *check_coercion(const Env *env, const AstExpr *syntax, const Expectation *expected);

/* infer_data.c */

TypedExpr *check_tuple_expr(const Env *env, const AstExpr *syntax, const Expectation *expected);
TypedExpr *check_list(const Env *env, const AstExpr *syntax, const Expectation *expected);
TypedExpr *check_array(const Env *env, const AstExpr *syntax, const Expectation *expected);
TypedExpr *check_construction(const Env *env, const AstExpr *syntax, const Expectation *expected);
TypedExpr *check_tagged(const Env *env, const AstExpr *syntax, const Expectation *expected);
TypedExpr *check_record_expr(const Env *env, const AstExpr *syntax, const Expectation *expected);
TypedExpr *infer_field(const Env *env, const AstExpr *syntax);
TypedExpr *infer_set_field(const Env *env, const AstExpr *syntax);

/* [%atomic.loc syntax], where `syntax` is NULL if the payload is no expression. */
TypedExpr *infer_atomic_location(const Env *env, const AstExpr *syntax, Span span);

/* infer_apply.c */

/* A function type of which only the label is known. */
Type *fresh_arrow(const Env *env, int level, ArgumentLabel label);

/* What the option holds that is the type of an optional parameter. That type is still unknown while
 * the first argument for it is typed, if nothing else has told of the parameter. */
Type *option_content(const Env *env, Type *parameter, Span span);

/* As in "the label ~x", or "no label". */
const char *label_text(ArgumentLabel label);

TypedExpr *infer_application(const Env *env, const AstExpr *syntax);
TypedExpr *check_operand(const Env *env, const AstExpr *syntax, const Expectation *expected);

/* infer_cases.c */

/* The pattern of a case, typed. It has a value part, an exception part, or both. */
typedef struct {
    const Env *env; /* with its types and equations, but not yet its variables */
    TypedPattern *value, *exception;
    BoundVariableList variables;
    bool has_gadt;
} CaseHead;

/* What is matched, generalised as the value of a `let` is. */
TypedExpr *infer_subject(const Env *env, const AstExpr *syntax);

/* What the patterns of a match on it are expected to be. */
Expectation subject_expectation(const TypedExpr *subject);

/* One head for each case. The caller has entered the level that is the scope of their types. */
CaseHead *check_heads(const Env *env, AstCaseList cases, Expectation expected,
                      bool allows_exceptions);

TypedCaseList check_cases(const Env *env, AstCaseList cases, Type *subject,
                          const Expectation *expected);
TypedExpr *check_match(const Env *env, const AstExpr *syntax, const Expectation *expected);
TypedExpr *check_function(const Env *env, const AstExpr *syntax, const Expectation *expected);

/* infer_let.c */

TypedExpr *check_block(const Env *env, const AstExpr *syntax, const Expectation *expected);
TypedExpr *infer_let_operator(const Env *env, const AstExpr *syntax);

#endif
