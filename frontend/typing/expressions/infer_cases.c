/* Typing what has cases: functions, `match` and `try`, with their exception and effect cases. */
#include "frontend/typing/coverage/matches.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/expressions/inference.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/refine.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* Patterns. */

/* One side of the outermost `|` of a case. */
typedef struct {
    AstPattern *pattern; /* without `exception` */
    bool is_exception;
} Side;

typedef VECTOR(Side) SideList;

/* `M.(p | q)` opens M for each side. An annotation around them is that of the subject. */
static void list_sides(PatternScope *scope, AstPattern *syntax, Type *subject, SideList *sides) {
    bool is_mixed = pattern_mentions(syntax, AST_PATTERN_EXCEPTION);
    if (syntax->kind == AST_PATTERN_EXCEPTION) {
        PUSH(*sides, (Side){syntax->inner, true});
    } else if (is_mixed && syntax->kind == AST_PATTERN_OR) {
        EACH (AstPattern *, item, syntax->items)
            list_sides(scope, item, subject, sides);
    } else if (is_mixed && syntax->kind == AST_PATTERN_CONSTRAINT) {
        Type *written = annotation_type(scope->env, syntax->constraint.type, VARIABLES_FREE);
        unify_or_report(scope->env, syntax->span, "pattern", written, subject);
        list_sides(scope, syntax->constraint.pattern, subject, sides);
    } else if (is_mixed && syntax->kind == AST_PATTERN_OPEN) {
        int first = sides->count;
        list_sides(scope, syntax->open.pattern, subject, sides);
        for (int i = first; i < sides->count; i++)
            sides->items[i].pattern =
                MAKE(AstPattern, .kind = AST_PATTERN_OPEN, .span = syntax->span,
                     .open = {syntax->open.path, sides->items[i].pattern});
    } else {
        PUSH(*sides, (Side){syntax, false});
    }
}

static TypedPattern *join_sides(TypedPatternList sides, Span span) {
    if (sides.count <= 1)
        return sides.count == 0 ? NULL : sides.items[0];
    TypedPattern *either =
        typed_pattern(PATTERN_OR, span, sides.items[0]->type, sides.items[0]->env);
    either->items = sides;
    return either;
}

/* A pattern in which some sides of the outermost `|` match exceptions. */
static void check_mixed_head(PatternScope *scope, AstPattern *syntax, Type *subject,
                             CaseHead *head) {
    Type *exn = predefined_type(scope->env, PREDEFINED_EXN);
    SideList sides = {0};
    list_sides(scope, syntax, subject, &sides);
    if (sides.count == 1 && sides.items[0].is_exception) {
        head->exception = check_pattern(scope, sides.items[0].pattern, exn);
        return;
    }
    AstPatternList patterns = {0};
    TypeList types = {0};
    EACH (Side, side, sides) {
        PUSH(patterns, side.pattern);
        PUSH(types, side.is_exception ? exn : subject);
    }
    TypedPatternList typed = check_alternatives(scope, patterns, types, syntax->span);
    TypedPatternList values = {0};
    TypedPatternList exceptions = {0};
    EACH (TypedPattern *, side, typed) {
        TypedPatternList *part = sides.items[side_index].is_exception ? &exceptions : &values;
        PUSH(*part, side);
    }
    head->value = join_sides(values, syntax->span);
    head->exception = join_sides(exceptions, syntax->span);
}

static void note_upper_bound(Type *node, void *is_found) {
    if (node->kind != TYPE_VARIANT)
        return;
    Row row = row_of(node);
    if (row.is_closed && !row_is_fixed(&row) && !row_is_static(&row))
        *(bool *)is_found = true;
}

static bool match_tags(AstCaseList cases) {
    EACH (AstCase, item, cases)
        if (pattern_mentions(item.pattern, AST_PATTERN_VARIANT))
            return true;
    return false;
}

/* The tags that a match allows depend on its patterns alone. So they are typed without the upper
 * bounds that earlier matches have put on the subject, and the two are intersected afterwards. */
static Type *loosen_for_tags(const Env *env, AstCaseList cases, Type *subject) {
    bool has_upper_bound = false;
    if (match_tags(cases))
        type_each_node(env->store, subject, note_upper_bound, &has_upper_bound);
    if (!has_upper_bound)
        return subject;
    Copier copier = copier_at(env->store, level_current(env));
    copier.copies_all = copier.loosens = true;
    return copier_copy(&copier, subject);
}

static void settle_tags(const CaseHead *heads, int count) {
    TypedPatternList values = {0};
    TypedPatternList exceptions = {0};
    for (int i = 0; i < count; i++) {
        if (heads[i].value != NULL)
            PUSH(values, heads[i].value);
        if (heads[i].exception != NULL)
            PUSH(exceptions, heads[i].exception);
    }
    settle_variant_patterns(values);
    settle_variant_patterns(exceptions);
}

/* The type that is matched must not come to mention what only one case knows. */
static void confine_to_case(const PatternScope *scope, Type *matched, Span span) {
    Copier copier = copier_at(scope->env->store, level_current(scope->env));
    copier.copies_all = copier.loosens = true;
    Type *copy = copier_copy(&copier, matched);
    Type *outside = type_variable(scope->scope - 1);
    unify_or_report(scope->env, span, "pattern", copy, outside);
}

CaseHead *check_heads(const Env *env, AstCaseList cases, Expectation expected,
                      bool allows_exceptions) {
    CaseHead *heads = NEW_ARRAY(CaseHead, cases.count + 1);
    int case_level = level_current(env);
    bool has_variants = false;
    Table *copies = NULL;
    NameLinkList links = {0};
    level_enter(env);
    Type *subject = type_instance(env, expected.type);
    Type *matched = expected.type = loosen_for_tags(env, cases, subject);
    EACH (AstCase, item, cases) {
        CaseHead *head = &heads[item_index];
        bool was_open = type_is_variable(matched);
        if (was_open)
            expected.reason = BECAUSE_UNKNOWN;
        PatternScope scope = {.env = env,
                              .scope = case_level,
                              .whole = expected,
                              .links = links,
                              .allows_existentials = true,
                              .allows_modules = true};
        if (allows_exceptions && pattern_mentions(item.pattern, AST_PATTERN_EXCEPTION))
            check_mixed_head(&scope, item.pattern, matched, head);
        else
            head->value = check_pattern(&scope, item.pattern, matched);
        if (scope.has_gadt && type_resolve(matched)->level > case_level)
            confine_to_case(&scope, matched, item.pattern->span);
        expected =
            expectation_after(&expected, was_open, BECAUSE_EARLIER_PATTERN, item.pattern->span);
        if (scope.has_gadt && copies == NULL)
            copies = NEW(Table);
        head->env = scope.has_gadt ? env_with_value_copies(scope.env, copies) : scope.env;
        head->variables = scope.variables;
        links = scope.links;
        head->has_gadt = scope.has_gadt;
        has_variants = has_variants || scope.has_variants;
    }
    if (has_variants)
        settle_tags(heads, cases.count);
    annotation_link(env, links);
    if (matched != subject)
        unify_or_report(env, cases.items[0].pattern->span, "pattern", matched, subject);
    level_leave(env);
    for (int i = 0; i < cases.count; i++)
        generalize_variables(env, heads[i].variables);
    return heads;
}

/* Bodies. */

/* The branches of one construct. The first may settle the type that the others must have. */
typedef struct {
    Expectation expected;
    bool was_open, is_open;
} Branches;

static Branches branches_of(const Expectation *expected) {
    bool is_open = type_is_variable(expected->type);
    return (Branches){*expected, is_open, is_open};
}

/* Whether some result of the expression is of a form that is read in the light of its type. */
static bool consults_type(const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_BLOCK)
        return consults_type(syntax->block.result);
    if (syntax->kind == AST_EXPR_IF)
        return syntax->branch.otherwise != NULL &&
               (consults_type(syntax->branch.then) || consults_type(syntax->branch.otherwise));
    return syntax->kind == AST_EXPR_CONSTRUCT || syntax->kind == AST_EXPR_LIST ||
           syntax->kind == AST_EXPR_RECORD || syntax->kind == AST_EXPR_VARIANT ||
           (syntax->kind == AST_EXPR_CONSTANT && syntax->constant.kind == AST_CONSTANT_STRING);
}

/* As in OCaml 4.13, such a form may not rely on an equation of its case to read a type that only an
 * earlier case has given. */
static void require_unambiguous(const Branches *branches, const Env *env, const AstExpr *syntax) {
    Type *settled = branches->expected.type;
    int scope = 0;
    Type *meaning = type_expand_head_tracing(env, settled, &scope);
    if (scope <= type_resolve(settled)->level || !consults_type(syntax) || follows_ocaml5(env))
        return;
    mismatch_begin_error(env, syntax->span, "expression", meaning, settled,
                         &(Mismatch){.kind = MISMATCH_AMBIGUOUS, .left = settled});
    expectation_explain(&branches->expected);
    diagnostic_end_error();
}

/* A case with a GADT pattern uses its equations on a copy of the type that is known so far. */
static TypedExpr *check_branch(Branches *branches, const Env *env, const AstExpr *syntax,
                               bool has_gadt) {
    Expectation own = branches->expected;
    if (has_gadt)
        own.type = type_separate_instance(env, own.type);
    TypedExpr *body = check(env, syntax, &own);
    if (has_gadt && branches->was_open && !branches->is_open)
        require_unambiguous(branches, env, syntax);
    if (branches->is_open && !type_is_variable(branches->expected.type)) {
        branches->expected =
            expectation_after(&branches->expected, true, BECAUSE_EARLIER_BRANCH, syntax->span);
        branches->is_open = false;
    }
    return body;
}

/* The guard does not see `for_body`. */
static TypedCase check_case(Branches *branches, AstCase syntax, const CaseHead *head,
                            BoundVariableList for_body) {
    TypedCase typed = {.pattern = head->value};
    const Env *env = bind_variables(head->env, head->variables);
    if (syntax.guard != NULL)
        typed.guard = check_condition(env, syntax.guard, BECAUSE_GUARD);
    typed.body = check_branch(branches, bind_variables(env, for_body), syntax.body, head->has_gadt);
    return typed;
}

/* Refutations are judged by the types as they are now, unless tags are matched: a later expression
 * may still rule some out. */
static TypedCaseList check_bodies(Branches *branches, AstCaseList cases, const CaseHead *heads) {
    TypedCaseList typed = {0};
    TypedCaseList values = {0};
    EACH (AstCase, item, cases) {
        PUSH(typed, check_case(branches, item, &heads[item_index], (BoundVariableList){0}));
        if (LAST(typed).pattern != NULL)
            PUSH(values, LAST(typed));
    }
    if (!match_tags(cases))
        matches_check_refutations(values);
    return typed;
}

TypedCaseList check_cases(const Env *env, AstCaseList cases, Type *subject,
                          const Expectation *expected) {
    Branches branches = branches_of(expected);
    level_enter(env);
    TypedCaseList typed = check_bodies(
        &branches, cases, check_heads(env, cases, (Expectation){.type = subject}, false));
    level_leave(env);
    return typed;
}

static void warn_of_escaped_answer(const Env *env, const Path *answer, Span span) {
    if (env->typer->escaped_answer != answer)
        return;
    env->typer->escaped_answer = NULL;
    diagnostic_warning(span, "OCaml 5.3 rejects this case as ambiguous: annotate what receives its "
                             "continuation, or what that is resumed with");
}

/* In `effect P, k -> e`, P matches a `t eff` for an unknown type t, and k resumes with a t. */
static TypedCaseList check_effect_cases(const Env *env, AstCaseList cases, Branches *branches) {
    level_enter(env);
    const Ident *unknown = local_type_new(&env, name_of(EFFECT_ANSWER), level_current(env), false);
    TypeList args =
        type_list_of(type_constructor(level_current(env), unknown->path, (TypeList){0}));
    Type *effect = predefined_apply(env, PREDEFINED_EFF, args.items[0]);
    PUSH(args, branches->expected.type);
    Type *continuation =
        type_constructor(level_current(env), predefined_path(env, PREDEFINED_CONTINUATION), args);
    AstCaseList operations = {0};
    EACH (AstCase, item, cases)
        PUSH(operations, (AstCase){item.pattern->effect.pattern, item.guard, item.body});
    level_enter(env);
    const CaseHead *heads = check_heads(env, operations, (Expectation){.type = effect}, false);
    TypedCaseList typed = {0};
    EACH (AstCase, item, cases) {
        const AstPattern *name = item.pattern->effect.continuation;
        if (name->kind != AST_PATTERN_VARIABLE && name->kind != AST_PATTERN_ANY)
            diagnostic_error(name->span, "a continuation is bound by a variable or `_`");
        const CaseHead *head = &heads[item_index];
        EACH (BoundVariable, variable, head->variables)
            if (name->kind == AST_PATTERN_VARIABLE && variable.ident->name == name->variable.name)
                diagnostic_error(variable.decl->span, "%s is bound twice in this pattern",
                                 variable.ident->name->text);
        BoundVariableList bound = {0};
        check_plain_pattern(head->env, name, continuation, &bound);
        PUSH(typed, check_case(branches, item, head, bound));
        LAST(typed).continuation = bound.count > 0 ? bound.items[0].ident : NULL;
        warn_of_escaped_answer(env, unknown->path, item.pattern->span);
    }
    level_leave(env);
    level_leave(env);
    return typed;
}

TypedExpr *infer_subject(const Env *env, const AstExpr *syntax) {
    level_enter(env);
    TypedExpr *subject = infer_expression(env, syntax);
    level_leave(env);
    if (!typed_is_nonexpansive(subject))
        type_lower_contravariant(env, subject->type);
    type_generalize(env, subject->type);
    return subject;
}

Expectation subject_expectation(const TypedExpr *subject) {
    return (Expectation){.type = subject->type, .reason = BECAUSE_SUBJECT, .origin = subject->span};
}

static void check_value_cases(const Env *env, AstCaseList cases, Branches *branches,
                              TypedExpr *match) {
    bool is_try = match->match.is_try;
    Expectation subject = is_try ? (Expectation){.type = predefined_type(env, PREDEFINED_EXN)}
                                 : subject_expectation(match->match.subject);
    level_enter(env);
    const CaseHead *heads = check_heads(env, cases, subject, !is_try);
    TypedCaseList typed = check_bodies(branches, cases, heads);
    level_leave(env);
    EACH (TypedCase, item, typed) {
        if (item.pattern != NULL && !is_try)
            PUSH(match->match.values, item);
        if (!is_try)
            item.pattern = heads[item_index].exception;
        if (item.pattern != NULL)
            PUSH(match->match.exceptions, item);
        if (!is_try && item.pattern != NULL && heads[item_index].value != NULL && item.guard)
            diagnostic_error(cases.items[item_index].pattern->span,
                             "a case that matches both values and exceptions cannot have a guard");
    }
    if (!is_try && match->match.values.count == 0)
        diagnostic_error(match->span, "none of the cases of this match is for a value");
}

TypedExpr *check_match(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    TypedExpr *expr = typed_expr(EXPR_MATCH, syntax->span, expected->type, env);
    Branches branches = branches_of(expected);
    branches.expected.function = NULL;
    expr->match.is_try = syntax->kind == AST_EXPR_TRY;
    expr->match.subject = expr->match.is_try
                              ? check_branch(&branches, env, syntax->match.subject, false)
                              : infer_subject(env, syntax->match.subject);
    AstCaseList ordinary = {0};
    AstCaseList effects = {0};
    EACH (AstCase, item, syntax->match.cases) {
        AstCaseList *part = item.pattern->kind == AST_PATTERN_EFFECT ? &effects : &ordinary;
        PUSH(*part, item);
    }
    check_value_cases(env, ordinary, &branches, expr);
    if (effects.count > 0)
        expr->match.effects = check_effect_cases(env, effects, &branches);
    return expr;
}

/* Functions. */

static _Noreturn void report_function(const Env *env, const AstExpr *syntax, ArgumentLabel label,
                                      const Expectation *expected) {
    TypePrinter printer = type_printer(env);
    const Type *head = type_expand_head(env, expected->type);
    Span outermost = expected->function != NULL ? expected->function->span : syntax->span;
    if (head->kind == TYPE_ARROW)
        diagnostic_begin_error(
            syntax->span, "this parameter has %s, but the expected type %s has %s",
            label_text(label), type_text(&printer, expected->type), label_text(head->arrow.label));
    else if (expected->function != NULL)
        diagnostic_begin_error(outermost, "this function has too many parameters: %s is expected",
                               type_text(&printer, expected->function_type));
    else
        diagnostic_begin_error(outermost, "this expression is a function, but %s is expected",
                               type_text(&printer, expected->type));
    expectation_explain(expected);
    diagnostic_end_error();
}

static Type *expected_arrow(const Env *env, const AstExpr *syntax, ArgumentLabel label,
                            const Expectation *expected) {
    Type *head = type_expand_head(env, expected->type);
    if (head->kind == TYPE_VARIABLE) {
        unify(env, head, fresh_arrow(env, level_current(env), label), NULL);
        return type_resolve(head);
    }
    if (head->kind != TYPE_ARROW || !label_fits(env, label, head->arrow.label))
        report_function(env, syntax, label, expected);
    return head;
}

/* The result is expected for the same reason as the function, but in words that still fit. */
static Expectation result_expectation(const AstExpr *syntax, const Expectation *expected,
                                      Type *result, int case_count) {
    Expectation inside = {.type = result, .origin = expected->origin};
    if (expected->reason == BECAUSE_ANNOTATION)
        inside.reason = BECAUSE_ANNOTATION;
    if (expected->reason == BECAUSE_ARGUMENT || expected->reason == BECAUSE_CALLBACK) {
        inside.reason = BECAUSE_CALLBACK;
        inside.callee = expected->callee;
    }
    if (case_count == 1) {
        inside.function = expected->function != NULL ? expected->function : syntax;
        inside.function_type =
            expected->function != NULL ? expected->function_type : expected->type;
    }
    return inside;
}

static bool has_last_parameter(const AstExpr *function) {
    if (function->kind != AST_EXPR_FUN)
        return true;
    const AstExpr *rest = function->fun.body;
    while (rest->kind == AST_EXPR_NEW_TYPE && !rest->ends_parameters)
        rest = rest->new_type.body;
    return rest->ends_parameters;
}

TypedExpr *check_function(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    AstParameter parameter = {.label = NO_LABEL};
    AstCase only = {0};
    AstCaseList cases = {&only, 1, 0};
    if (syntax->kind == AST_EXPR_FUN) {
        parameter = syntax->fun.parameter;
        only = (AstCase){.pattern = parameter.pattern, .body = syntax->fun.body};
    } else {
        cases = syntax->cases;
    }
    Type *arrow = expected_arrow(env, syntax, parameter.label, expected);
    Type *subject = arrow->arrow.parameter;
    Expectation result = result_expectation(syntax, expected, arrow->arrow.result, cases.count);
    TypedExpr *expr = typed_expr(EXPR_FUNCTION, syntax->span, expected->type, env);
    expr->function.label = parameter.label;
    expr->function.is_last = has_last_parameter(syntax);
    if (syntax->kind == AST_EXPR_FUN)
        expr->function.parameter_span = syntax->fun.parameter_span;
    if (parameter.default_value != NULL)
        subject = option_content(env, subject, syntax->span);
    level_enter(env);
    Expectation matched = {.type = subject};
    if (expected->reason == BECAUSE_ANNOTATION || expected->reason == BECAUSE_ARGUMENT)
        matched = expectation_part(expected, subject);
    /* As in a `let`, the value is typed before a pattern that has a constructor. */
    bool has_default = parameter.default_value != NULL;
    if (has_default && pattern_mentions(parameter.pattern, AST_PATTERN_CONSTRUCT))
        expr->function.default_value = check(env, parameter.default_value, &matched);
    const CaseHead *heads = check_heads(env, cases, matched, false);
    if (has_default && expr->function.default_value == NULL)
        expr->function.default_value = check(env, parameter.default_value,
                                             &(Expectation){.type = subject,
                                                            .reason = BECAUSE_PATTERN,
                                                            .origin = parameter.pattern->span});
    Branches branches = branches_of(&result);
    expr->function.cases = check_bodies(&branches, cases, heads);
    level_leave(env);
    return expr;
}
