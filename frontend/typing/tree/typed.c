/* Making and inspecting the typed tree. */
#include "frontend/typing/tree/typed.h"

#include "frontend/typing/tree/typed_object.h"
#include "support/memory.h"

TypedExpr *typed_expr(TypedExprKind kind, Span span, Type *type, const Env *env) {
    TypedExpr *expr = NEW(TypedExpr);
    expr->kind = kind;
    expr->span = expr->own_span = span;
    expr->type = type;
    expr->env = env;
    return expr;
}

TypedPattern *typed_pattern(TypedPatternKind kind, Span span, Type *type, const Env *env) {
    TypedPattern *pattern = NEW(TypedPattern);
    pattern->kind = kind;
    pattern->span = span;
    pattern->type = type;
    pattern->env = env;
    return pattern;
}

TypedExpr *typed_temporary(const Env *env, const char *name, Span span, Type *type,
                           TypedPattern **binder) {
    *binder = typed_pattern(PATTERN_BIND, span, type, env);
    (*binder)->bind.ident = ident_new(env->store, name_of(name), SCOPE_GLOBAL);
    TypedExpr *use = typed_expr(EXPR_VARIABLE, span, type, env);
    use->variable.path = (*binder)->bind.ident->path;
    use->variable.decl = MAKE(ValueDecl, .kind = VALUE_REGULAR, .type = type, .span = span);
    return use;
}

TypedExpr *typed_save(TypedExpr *block, TypedExpr *value) {
    TypedBinding binding = {.span = value->span, .value = value};
    TypedExpr *use =
        typed_temporary(value->env, "saved", value->span, value->type, &binding.pattern);
    TypedStatement statement = {.kind = STATEMENT_LET, .span = value->span};
    PUSH(statement.let.bindings, binding);
    PUSH(block->block.statements, statement);
    return use;
}

void typed_pattern_each_child(TypedPattern *pattern, void (*visit)(TypedPattern *, void *),
                              void *context) {
    switch (pattern->kind) {
    case PATTERN_ANY:
    case PATTERN_CONSTANT:
    case PATTERN_RANGE: break;
    case PATTERN_BIND:
        if (pattern->bind.inner != NULL)
            visit(pattern->bind.inner, context);
        break;
    case PATTERN_TUPLE:
    case PATTERN_LIST:
    case PATTERN_ARRAY:
    case PATTERN_OR:
        EACH (TypedPattern *, item, pattern->items)
            visit(item, context);
        break;
    case PATTERN_CONSTRUCT:
        EACH (TypedPattern *, arg, pattern->construct.args)
            visit(arg, context);
        break;
    case PATTERN_VARIANT:
        if (pattern->variant.argument != NULL)
            visit(pattern->variant.argument, context);
        break;
    case PATTERN_RECORD:
        EACH (TypedFieldPattern, field, pattern->fields)
            visit(field.pattern, context);
        break;
    case PATTERN_LAZY: visit(pattern->inner, context); break;
    }
}

static void collect_binders(TypedPattern *pattern, void *binders) {
    if (pattern->kind == PATTERN_OR)
        collect_binders(pattern->items.items[0], binders);
    else
        typed_pattern_each_child(pattern, collect_binders, binders);
    if (pattern->kind == PATTERN_BIND)
        PUSH(*(TypedPatternList *)binders, pattern);
}

TypedPatternList typed_pattern_binders(TypedPattern *pattern) {
    TypedPatternList binders = {0};
    collect_binders(pattern, &binders);
    return binders;
}

const TypedExpr *without_empty_blocks(const TypedExpr *expr) {
    while (expr->kind == EXPR_BLOCK && expr->block.statements.count == 0)
        expr = expr->block.result;
    return expr;
}

bool typed_is_primitive(const TypedExpr *expr, const char *name) {
    return expr->kind == EXPR_VARIABLE && expr->variable.decl->kind == VALUE_EXTERNAL &&
           name_is(expr->variable.decl->external->name, name);
}

/* The value restriction. An absent part is nonexpansive. */

static bool are_nonexpansive(TypedExprList exprs) {
    EACH (const TypedExpr *, expr, exprs)
        if (!typed_is_nonexpansive(expr))
            return false;
    return true;
}

/* What a discarded value allocates cannot be reached from the result. */
static bool block_is_nonexpansive(const TypedExpr *block) {
    EACH (TypedStatement, statement, block->block.statements) {
        if (statement.kind == STATEMENT_EXCEPTION ||
            (statement.kind == STATEMENT_MODULE &&
             !module_is_nonexpansive(statement.module.module)))
            return false;
        if (statement.kind == STATEMENT_LET)
            EACH (TypedBinding, binding, statement.let.bindings)
                if (!typed_is_nonexpansive(binding.value))
                    return false;
    }
    return typed_is_nonexpansive(block->block.result);
}

/* A call is, if it only raises, or if it cannot start because its first argument is omitted. */
static bool call_is_nonexpansive(const TypedExpr *call) {
    const TypedExpr *callee = call->apply.callee;
    bool raises = call->apply.args.count == 1 &&
                  (typed_is_primitive(callee, "%raise") || typed_is_primitive(callee, "%reraise") ||
                   typed_is_primitive(callee, "%raise_notrace"));
    if (!raises && call->apply.args.items[0].value != NULL)
        return false;
    EACH (TypedArgument, arg, call->apply.args)
        if (!typed_is_nonexpansive(arg.value))
            return false;
    return typed_is_nonexpansive(callee);
}

static bool cases_are_nonexpansive(TypedCaseList cases) {
    EACH (TypedCase, item, cases)
        if (!typed_is_nonexpansive(item.guard) || !typed_is_nonexpansive(item.body))
            return false;
    return true;
}

/* OCaml 5.3 overlooks the effect cases, which is unsound: one of them may give a new `ref`. */
static bool match_is_nonexpansive(const TypedExpr *match) {
    return !match->match.is_try && match->match.exceptions.count == 0 &&
           cases_are_nonexpansive(match->match.values) &&
           cases_are_nonexpansive(match->match.effects) &&
           typed_is_nonexpansive(match->match.subject);
}

static bool record_is_nonexpansive(const TypedExpr *record) {
    EACH (TypedField, field, record->record.fields)
        if (field.value != NULL && (field.label->is_mutable || !typed_is_nonexpansive(field.value)))
            return false;
    return typed_is_nonexpansive(record->record.base);
}

static bool form_is_nonexpansive(const TypedExpr *expr) {
    switch (expr->kind) {
    case EXPR_VARIABLE:
    case EXPR_CONSTANT:
    case EXPR_FORMAT:
    case EXPR_FUNCTION:
    case EXPR_UNREACHABLE: return true;
    case EXPR_BLOCK: return block_is_nonexpansive(expr);
    case EXPR_APPLY: return call_is_nonexpansive(expr);
    case EXPR_MATCH: return match_is_nonexpansive(expr);
    case EXPR_TUPLE:
    case EXPR_LIST: return are_nonexpansive(expr->items);
    case EXPR_ARRAY: return expr->items.count == 0;
    case EXPR_CONSTRUCT: return are_nonexpansive(expr->construct.args);
    case EXPR_VARIANT: return typed_is_nonexpansive(expr->variant.argument);
    case EXPR_RECORD: return record_is_nonexpansive(expr);
    case EXPR_FIELD: return typed_is_nonexpansive(expr->field.record);
    case EXPR_IF:
        return typed_is_nonexpansive(expr->branch.then) &&
               typed_is_nonexpansive(expr->branch.otherwise);
    case EXPR_ASSERT:
    case EXPR_LAZY: return typed_is_nonexpansive(expr->inner);
    case EXPR_PACK: return module_is_nonexpansive(expr->pack);
    case EXPR_OBJECT: return object_is_nonexpansive(expr->object);
    case EXPR_SET_FIELD:
    case EXPR_WHILE:
    case EXPR_FOR:
    case EXPR_SEND:
    case EXPR_EXTENSION_CONSTRUCTOR: break;
    }
    return false;
}

bool typed_is_nonexpansive(const TypedExpr *expr) {
    if (expr == NULL)
        return true;
    if (expr->expansiveness == EXPANSION_UNKNOWN)
        ((TypedExpr *)expr)->expansiveness =
            form_is_nonexpansive(expr) ? EXPANSION_NONE : EXPANSION_POSSIBLE;
    return expr->expansiveness == EXPANSION_NONE;
}
