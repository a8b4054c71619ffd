/* Writing the expressions of a Parsetree. */
#include "frontend/parsetree/writer.h"

#include "support/diagnostic.h"

static value write_expr_at(Writer *writer, const AstExpr *expr, value location);

static LIST_WRITER(write_exprs, AstExprList, write_expr);

/* Bindings. */

/* In `let p : t = e` the constraint is a ghost, and on a variable its type is made polymorphic.
 */
static value write_bound_pattern(Writer *writer, const AstBinding *binding) {
    const AstPattern *pattern = binding->pattern;
    if (pattern->kind != AST_PATTERN_CONSTRAINT ||
        pattern->span.start != pattern->constraint.pattern->span.start ||
        pattern->span.end != pattern->constraint.type->span.end)
        return write_pattern(writer, pattern);
    const AstType *type = pattern->constraint.type;
    value written;
    if (type->kind == AST_TYPE_POLY)
        written = write_type_at(writer, type,
                                GHOST(binding->value->span.start == pattern->span.start
                                          ? binding->value->span
                                          : type->span));
    else if (binding->value->span.start == pattern->span.start)
        written = RECORD(NEW_FORM(TYPE, TYP_POLY, ML_UNIT, write_type(writer, type)),
                         GHOST(type->span), ML_UNIT, ML_UNIT);
    else
        written = write_type(writer, type);
    value inner = write_pattern(writer, pattern->constraint.pattern);
    return RECORD(NEW_FORM(PATTERN, PAT_CONSTRAINT, inner, written), GHOST(pattern->span), ML_UNIT,
                  ML_UNIT);
}

value write_bindings(Writer *writer, AstBindingList bindings, bool is_item) {
    ValueList list = {0};
    EACH (const AstBinding *, binding, bindings) {
        value pattern = write_bound_pattern(writer, binding);
        value bound = write_expr(writer, binding->value);
        value attributes = is_item
                               ? write_joined_attributes(writer, binding->span, binding->attributes)
                               : write_attributes(writer, binding->attributes);
        PUSH(list, RECORD(pattern, bound, attributes, LOCATION(binding->span)));
    }
    return make_list(list, ML_UNIT);
}

/* The location of the first binding is that of the whole, and each other starts after `let*`. */
static value write_let_operator(Writer *writer, const AstExpr *expr) {
    AstBindingList bindings = expr->let_operator.bindings;
    ValueList list = {0};
    EACH (const AstBinding *, binding, bindings) {
        Span span = binding_index == 0
                        ? span_join(binding->binder.span, expr->let_operator.body->span)
                        : span_join(bindings.items[0]->span, binding->span);
        PUSH(list, RECORD(write_name(writer, binding->binder), write_bound_pattern(writer, binding),
                          write_expr(writer, binding->value), LOCATION(span)));
    }
    value all = make_list(list, ML_UNIT);
    return NEW_FORM(
        EXPRESSION, EXP_LETOP,
        RECORD(ML_FIELD(all, 0), ML_FIELD(all, 1), write_expr(writer, expr->let_operator.body)));
}

value write_function(Writer *writer, Sort sort, int form, AstParameter parameter, value body) {
    return form_make(writer->version, sort, form,
                     (value[]){write_label(writer, parameter.label),
                               WRITE_OPTION(write_expr, parameter.default_value),
                               write_pattern(writer, parameter.pattern), body});
}

static value write_case(Writer *writer, AstCase branch) {
    return RECORD(write_pattern(writer, branch.pattern), WRITE_OPTION(write_expr, branch.guard),
                  write_expr(writer, branch.body));
}

static value write_argument(Writer *writer, AstArgument argument) {
    return RECORD(write_label(writer, argument.label), write_expr(writer, argument.value));
}

static value write_ghost_variable(Writer *writer, const AstPath *path, Span span) {
    value form = NEW_FORM(EXPRESSION, EXP_IDENT, write_path_at(writer, path, GHOST(path->span)));
    return RECORD(form, GHOST(span), ML_UNIT, ML_UNIT);
}

/* In `{x}` and `{x : t}`, the variable is a ghost that covers all of the field. */
static value write_field(Writer *writer, AstFieldValue field) {
    const AstExpr *expr = field.value;
    const AstExpr *inner = expr->kind == AST_EXPR_CONSTRAINT ? expr->constraint.expr
                           : expr->kind == AST_EXPR_COERCE   ? expr->coerce.expr
                                                             : expr;
    value written = write_expr(writer, expr);
    if (inner->span.start == field.field->span.start)
        *(inner == expr ? &written : &ML_FIELD(ML_FIELD(written, 0), 0)) =
            write_ghost_variable(writer, inner->path, expr->span);
    return RECORD(write_path(writer, field.field), written);
}

static value write_override(Writer *writer, AstFieldValue field) {
    return RECORD(write_name(writer, (AstName){field.field->name, field.field->span}),
                  write_expr(writer, field.value));
}

static LIST_WRITER(write_cases, AstCaseList, write_case);
static LIST_WRITER(write_fields, AstFieldValueList, write_field);
static LIST_WRITER(write_overrides, AstFieldValueList, write_override);
LIST_WRITER(write_arguments, AstArgumentList, write_argument);

/* Blocks. */

static value write_statement(Writer *writer, const AstStatement *statement, value rest) {
    switch (statement->kind) {
    case AST_STATEMENT_EVALUATE:
        return NEW_FORM(EXPRESSION, EXP_SEQUENCE, write_expr(writer, statement->expr), rest);
    case AST_STATEMENT_LET:
        return NEW_FORM(EXPRESSION, EXP_LET,
                        WRITE_FLAG(statement->let.is_recursive, FLAG_RECURSIVE),
                        write_bindings(writer, statement->let.bindings, false), rest);
    case AST_STATEMENT_MODULE:
        return NEW_FORM(EXPRESSION, EXP_LETMODULE,
                        write_optional_name(writer, statement->module->name),
                        write_module(writer, statement->module->module), rest);
    case AST_STATEMENT_EXCEPTION:
        return NEW_FORM(EXPRESSION, EXP_LETEXCEPTION,
                        write_extension_constructor(writer, statement->exception), rest);
    case AST_STATEMENT_OPEN: {
        const AstModule *module = statement->open.module;
        value opened = write_local_open(writer, write_module(writer, module), module->span,
                                        statement->span.start);
        return NEW_FORM(EXPRESSION, EXP_OPEN, opened, rest);
    }
    }
    UNREACHABLE();
}

/* A block is flat, so the parentheses around its later part are found again here. Those of `M.( )`
 * belong to the statement before. */
static Span with_parentheses(const Writer *writer, Span span) {
    int first = find_token(writer, span.start) - 1, last = find_token(writer, span.end);
    for (; first > 0 && writer->partners[first] == last &&
           token_at(writer, first - 1).kind != TOKEN_DOT;
         first--, last++)
        span = (Span){span.source, token_at(writer, first).start, token_at(writer, last).end};
    return span;
}

static value write_block(Writer *writer, const AstExpr *block) {
    value rest = write_expr(writer, block->block.result);
    for (int i = block->block.statements.count - 1;; i--) {
        const AstStatement *statement = block->block.statements.items[i];
        value form = write_statement(writer, statement, rest);
        if (i == 0)
            return form;
        rest = RECORD(form, LOCATION(with_parentheses(writer, statement->span)), ML_UNIT, ML_UNIT);
    }
}

/* Expressions. */

static value write_list(Writer *writer, const AstExpr *expr) {
    ValueList items = {0};
    SpanList spans = {0};
    EACH (const AstExpr *, item, expr->items) {
        PUSH(items, write_expr(writer, item));
        PUSH(spans, item->span);
    }
    return write_list_literal(writer, SORT_EXPRESSION, items, spans,
                              without_parentheses(writer, expr->span));
}

/* The function of `a.(i)` is a ghost, which covers its arguments. */
static value write_callee(Writer *writer, const AstExpr *call) {
    const AstExpr *callee = call->apply.callee;
    if (callee->kind != AST_EXPR_VARIABLE ||
        callee->span.start != call->apply.args.items[0].value->span.start)
        return write_expr(writer, callee);
    return write_ghost_variable(writer, callee->path, callee->span);
}

static value write_construction(Writer *writer, const AstExpr *expr) {
    const AstExpr *argument = expr->construct.argument;
    bool is_infix = argument != NULL && argument->span.start < expr->construct.path->span.start;
    return NEW_FORM(EXPRESSION, EXP_CONSTRUCT, write_path(writer, expr->construct.path),
                    is_infix ? SOME(write_expr_at(writer, argument, GHOST(argument->span)))
                             : WRITE_OPTION(write_expr, argument));
}

static value write_constraint(Writer *writer, const AstExpr *expr) {
    const AstExpr *inner = expr->constraint.expr;
    bool is_package = inner->span.end > expr->constraint.type->span.start &&
                      inner->span.start < expr->constraint.type->span.start &&
                      inner->kind == AST_EXPR_PACK;
    return NEW_FORM(EXPRESSION, EXP_CONSTRAINT,
                    is_package ? write_expr_at(writer, inner, GHOST(inner->span))
                               : write_expr(writer, inner),
                    write_type(writer, expr->constraint.type));
}

/* The constraint of `let f : type a. t = e` starts before the `a`, and is no ghost. */
static value write_new_type(Writer *writer, const AstExpr *expr) {
    const AstExpr *body = expr->new_type.body;
    return NEW_FORM(EXPRESSION, EXP_NEWTYPE, write_name(writer, expr->new_type.name),
                    body->span.start < expr->new_type.name.span.start
                        ? write_expr_at(writer, body, LOCATION(body->span))
                        : write_expr(writer, body));
}

#define EXPR_FORM(form, ...) NEW_FORM(EXPRESSION, EXP_##form, __VA_ARGS__)

static value write_expr_form(Writer *writer, const AstExpr *expr) {
    switch (expr->kind) {
    case AST_EXPR_VARIABLE: return EXPR_FORM(IDENT, write_path(writer, expr->path));
    case AST_EXPR_CONSTANT:
        return EXPR_FORM(CONSTANT, write_constant(writer, expr->constant, expr->span.start));
    case AST_EXPR_BLOCK: return write_block(writer, expr);
    case AST_EXPR_LET_OPERATOR: return write_let_operator(writer, expr);
    case AST_EXPR_FUN:
        return write_function(writer, SORT_EXPRESSION, EXP_FUN, expr->fun.parameter,
                              write_expr(writer, expr->fun.body));
    case AST_EXPR_FUNCTION: return EXPR_FORM(FUNCTION, write_cases(writer, expr->cases));
    case AST_EXPR_NEW_TYPE: return write_new_type(writer, expr);
    case AST_EXPR_APPLY:
        return EXPR_FORM(APPLY, write_callee(writer, expr),
                         write_arguments(writer, expr->apply.args));
    case AST_EXPR_MATCH:
    case AST_EXPR_TRY:
        return NEW_FORM(EXPRESSION, expr->kind == AST_EXPR_TRY ? EXP_TRY : EXP_MATCH,
                        write_expr(writer, expr->match.subject),
                        write_cases(writer, expr->match.cases));
    case AST_EXPR_TUPLE:
        refuse_tuple_labels(expr->labels != NULL, expr->span);
        return EXPR_FORM(TUPLE, write_exprs(writer, expr->items));
    case AST_EXPR_LIST: return write_list(writer, expr);
    case AST_EXPR_ARRAY: return EXPR_FORM(ARRAY, write_exprs(writer, expr->items));
    case AST_EXPR_CONSTRUCT: return write_construction(writer, expr);
    case AST_EXPR_VARIANT:
        return EXPR_FORM(VARIANT, write_string(writer, expr->variant.tag.name),
                         WRITE_OPTION(write_expr, expr->variant.argument));
    case AST_EXPR_RECORD:
        return EXPR_FORM(RECORD, write_fields(writer, expr->record.fields),
                         WRITE_OPTION(write_expr, expr->record.base));
    case AST_EXPR_FIELD:
        return EXPR_FORM(FIELD, write_expr(writer, expr->field.record),
                         write_path(writer, expr->field.path));
    case AST_EXPR_SET_FIELD:
        return EXPR_FORM(SETFIELD, write_expr(writer, expr->field.record),
                         write_path(writer, expr->field.path),
                         write_expr(writer, expr->field.value));
    case AST_EXPR_IF:
        return EXPR_FORM(IFTHENELSE, write_expr(writer, expr->branch.condition),
                         write_expr(writer, expr->branch.then),
                         WRITE_OPTION(write_expr, expr->branch.otherwise));
    case AST_EXPR_WHILE:
        return EXPR_FORM(WHILE, write_expr(writer, expr->while_loop.condition),
                         write_expr(writer, expr->while_loop.body));
    case AST_EXPR_FOR:
        return EXPR_FORM(FOR, write_pattern(writer, expr->for_loop.index),
                         write_expr(writer, expr->for_loop.first),
                         write_expr(writer, expr->for_loop.last),
                         WRITE_FLAG(expr->for_loop.is_downward, FLAG_DOWNTO),
                         write_expr(writer, expr->for_loop.body));
    case AST_EXPR_CONSTRAINT: return write_constraint(writer, expr);
    case AST_EXPR_COERCE:
        return EXPR_FORM(COERCE, write_expr(writer, expr->coerce.expr),
                         WRITE_OPTION(write_type, expr->coerce.from),
                         write_type(writer, expr->coerce.to));
    case AST_EXPR_ASSERT: return EXPR_FORM(ASSERT, write_expr(writer, expr->inner));
    case AST_EXPR_LAZY: return EXPR_FORM(LAZY, write_expr(writer, expr->inner));
    case AST_EXPR_PACK: return EXPR_FORM(PACK, write_module(writer, expr->pack));
    case AST_EXPR_OBJECT: return EXPR_FORM(OBJECT, write_class_body(writer, expr->object));
    case AST_EXPR_NEW: return EXPR_FORM(NEW, write_path(writer, expr->path));
    case AST_EXPR_SEND:
        return EXPR_FORM(SEND, write_expr(writer, expr->send.object),
                         write_name(writer, expr->send.method));
    case AST_EXPR_SET_VARIABLE:
        return EXPR_FORM(SETINSTVAR, write_name(writer, expr->set_variable.name),
                         write_expr(writer, expr->set_variable.value));
    case AST_EXPR_OVERRIDE: return EXPR_FORM(OVERRIDE, write_overrides(writer, expr->override));
    case AST_EXPR_UNREACHABLE: return EXPR_FORM(UNREACHABLE, 0);
    case AST_EXPR_EXTENSION: return EXPR_FORM(EXTENSION, write_extension(writer, expr->extension));
    }
    UNREACHABLE();
}

static value write_expr_at(Writer *writer, const AstExpr *expr, value location) {
    return RECORD(write_expr_form(writer, expr), location, ML_UNIT,
                  write_attributes(writer, expr->attributes));
}

static bool has_token(const Writer *writer, int start, int end, int kind) {
    for (int i = find_token(writer, start); token_at(writer, i).start < end; i++)
        if (token_at(writer, i).kind == kind)
            return true;
    return false;
}

/* The kind of the token that is `distance` tokens before the offset. */
static int kind_before(const Writer *writer, int offset, int distance) {
    return token_at(writer, find_token(writer, offset) - distance).kind;
}

/* All are ghosts but those of `fun x : t -> e`, of `(module M : S)` and of `((e : t))`. */
static bool is_ghost_annotation(const Writer *writer, Span span, const AstExpr *inner) {
    int first = find_token(writer, span.start), last = find_token(writer, span.end) - 1;
    if (kind_before(writer, inner->span.start, 1) == TOKEN_ARROW)
        return false;
    return writer->partners[first] != last || (writer->partners[first + 1] != last - 1 &&
                                               token_at(writer, first + 1).kind != TOKEN_MODULE);
}

/* A node that the parser adds is a ghost, unless it has been put in parentheses since. */
static bool is_ghost(const Writer *writer, const AstExpr *expr) {
    int start = expr->span.start;
    if (expr->kind == AST_EXPR_FUN)
        return !has_token(writer, start, expr->fun.parameter.pattern->span.start, TOKEN_FUN);
    if (expr->kind == AST_EXPR_ARRAY &&
        expr->items.count > 0) /* The indices of `a.{i, j, k, l}`. */
        return kind_before(writer, expr->items.items[0]->span.start, 1) == TOKEN_LEFT_BRACE &&
               kind_before(writer, expr->items.items[0]->span.start, 2) == TOKEN_DOT;
    if (expr->kind == AST_EXPR_EXTENSION && expr->extension->is_infix)
        return start == expr->extension->whole_payload->items.items[0]->span.start &&
               kind_before(writer, expr->extension->written_name.span.start, 2) != TOKEN_SEMICOLON;
    if (expr->kind == AST_EXPR_COERCE)
        return is_ghost_annotation(writer, expr->span, expr->coerce.expr);
    return expr->kind == AST_EXPR_CONSTRAINT &&
           is_ghost_annotation(writer, expr->span, expr->constraint.expr);
}

value write_expr(Writer *writer, const AstExpr *expr) {
    return write_expr_at(writer, expr, write_location(writer, expr->span, is_ghost(writer, expr)));
}
