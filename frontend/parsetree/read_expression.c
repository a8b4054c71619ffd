/* Reading the expressions of a Parsetree. */
#include "frontend/parsetree/reader.h"

static AstBinding *read_binding(Reader *reader, value node) {
    if (reader->version >= TREE_OCAML_5_1)
        return read_typed_binding(reader, node);
    AstBinding *binding = MAKE(AstBinding, .span = enter_node(reader, AT(node, 3)));
    reader->depth--; /* The parser counts no level for a binding. */
    binding->pattern = read_pattern(reader, AT(node, 0));
    binding->value = read_expr(reader, AT(node, 1));
    reader->depth++;
    binding->attributes = leave_node(reader, &binding->span, AT(node, 3), AT(node, 2));
    return binding;
}

AstLet read_let(Reader *reader, value form, value location) {
    AstLet let = {.is_recursive = read_flag(reader, AT(form, 0), FLAG_RECURSIVE)};
    READ_EACH(let.bindings, read_binding, reader, AT(form, 1));
    reader_forbid(reader, let.bindings.count == 0, location, "a `let` with no binding");
    return let;
}

static AstBinding *read_operator_binding(Reader *reader, value node) {
    AstBinding *binding = MAKE(AstBinding, .span = open_span(reader, AT(node, 3)));
    binding->binder = read_name(reader, AT(node, 0));
    binding->pattern = read_pattern(reader, AT(node, 1));
    binding->value = read_expr(reader, AT(node, 2));
    close_span(reader, &binding->span, AT(node, 3));
    return binding;
}

static void read_let_operator(Reader *reader, AstExpr *expr, value node) {
    PUSH(expr->let_operator.bindings, read_operator_binding(reader, AT(node, 0)));
    READ_EACH(expr->let_operator.bindings, read_operator_binding, reader, AT(node, 1));
    nest(&(Extent){expr->span, expr->let_operator.bindings.count}); /* Each `and*` nests a pair. */
    expr->let_operator.body = read_expr(reader, AT(node, 2));
}

AstParameter read_parameter(Reader *reader, value form) {
    AstParameter parameter = {.label = read_label(reader, AT(form, 0))};
    parameter.pattern = read_pattern(reader, AT(form, 2));
    parameter.default_value = READ_OPTION(read_expr, reader, AT(form, 1));
    reader_forbid(reader, parameter.default_value != NULL && parameter.label.kind != LABEL_OPTIONAL,
                  AT(AT(form, 2), 1), "a default value for a parameter that is not optional");
    return parameter;
}

static AstArgument read_argument(Reader *reader, value pair) {
    return (AstArgument){read_label(reader, AT(pair, 0)), read_expr(reader, AT(pair, 1))};
}

AstArgumentList read_arguments(Reader *reader, value list, value location) {
    AstArgumentList args = {0};
    READ_EACH(args, read_argument, reader, list);
    reader_forbid(reader, args.count == 0, location, "an application with no argument");
    return args;
}

static AstCase read_case(Reader *reader, value node) {
    AstCase branch = {.pattern = read_pattern(reader, AT(node, 0))};
    branch.guard = READ_OPTION(read_expr, reader, AT(node, 1));
    branch.body = read_expr(reader, AT(node, 2));
    return branch;
}

/* No text has a match without cases, so it gets one: `_ when false -> assert false`. */
AstCaseList read_cases(Reader *reader, value list, value location) {
    AstCaseList cases = {0};
    READ_EACH(cases, read_case, reader, list);
    if (cases.count == 0) {
        Extent at = {read_span(reader, location), 0};
        AstExpr *never = EXPR(at, CONSTRUCT, .construct.path = build_path(build_name(at, "false")));
        PUSH(cases, (AstCase){LEAF(AstPattern, at, AST_PATTERN_ANY), never,
                              EXPR(at, ASSERT, .inner = never)});
    }
    return cases;
}

static AstFieldValue read_field_value(Reader *reader, value pair) {
    return (AstFieldValue){read_path(reader, AT(pair, 0)), read_expr(reader, AT(pair, 1))};
}

static AstFieldValue read_override(Reader *reader, value pair) {
    return (AstFieldValue){build_path(read_name(reader, AT(pair, 0))),
                           read_expr(reader, AT(pair, 1))};
}

/* Blocks. */

static bool is_statement(ExpressionForm kind) {
    return kind == EXP_SEQUENCE || kind == EXP_LET || kind == EXP_LETMODULE ||
           kind == EXP_LETEXCEPTION || kind == EXP_OPEN;
}

static AstStatement *read_statement(Reader *reader, value form, value location) {
    ExpressionForm kind = FORM(reader, EXPRESSION, Expression, form);
    value first = AT(form, 0);
    if (kind == EXP_SEQUENCE)
        return STATEMENT(EVALUATE, .expr = read_expr(reader, first));
    if (kind == EXP_LET)
        return STATEMENT(LET, .let = read_let(reader, form, location));
    if (kind == EXP_LETEXCEPTION)
        return STATEMENT(EXCEPTION, .exception = read_extension_constructor(reader, first));
    if (kind == EXP_OPEN)
        return STATEMENT(OPEN, .open = {read_module(reader, AT(first, 0)),
                                        read_flag(reader, AT(first, 1), FLAG_OVERRIDE)});
    AstName name = read_optional_name(reader, first);
    AstModule *module = read_module(reader, AT(form, 1));
    return STATEMENT(MODULE, .module = MAKE(AstModuleBinding, name,
                                            span_join(name.span, module->span), .module = module));
}

/* What follows a statement is the last field of its form. An attribute starts a new block. */
static void read_block(Reader *reader, AstExpr *block, value node) {
    ValueList locations = {0};
    do {
        value form = AT(node, 0), location = AT(node, 1);
        Span span = open_span(reader, location);
        PUSH(block->block.statements, read_statement(reader, form, location));
        LAST(block->block.statements)->span = span;
        PUSH(locations, location);
        node = AT(form, marshalled_size(form) - 1);
    } while (is_statement(FORM(reader, EXPRESSION, Expression, AT(node, 0))) &&
             AT(node, 3) == ML_UNIT);
    block->block.result = read_expr(reader, node);
    EACH_REVERSED (value, location, locations)
        close_span(reader, &block->block.statements.items[location_index]->span, location);
}

/* Expressions. */

static AstExprKind read_construction(Reader *reader, AstExpr *expr, value node) {
    ValueList items = read_list_literal(reader, SORT_EXPRESSION, node);
    EACH (value, item, items)
        PUSH(expr->items, read_expr(reader, item));
    if (items.count > 0)
        return AST_EXPR_LIST;
    expr->construct.path = read_path(reader, AT(AT(node, 0), 0));
    value argument = read_option(reader, AT(AT(node, 0), 1));
    if (argument != 0) {
        /* The tuple of a constructor's arguments is no level of its own. */
        bool is_tuple = FORM(reader, EXPRESSION, Expression, AT(argument, 0)) == EXP_TUPLE;
        reader->depth -= is_tuple;
        expr->construct.argument = read_expr(reader, argument);
        reader->depth += is_tuple;
    }
    return AST_EXPR_CONSTRUCT;
}

static void read_for_loop(Reader *reader, AstExpr *expr, value form) {
    expr->for_loop.index = read_pattern(reader, AT(form, 0));
    expr->for_loop.first = read_expr(reader, AT(form, 1));
    expr->for_loop.last = read_expr(reader, AT(form, 2));
    expr->for_loop.is_downward = read_flag(reader, AT(form, 3), FLAG_DOWNTO);
    expr->for_loop.body = read_expr(reader, AT(form, 4));
}

/* Fills in the union, and gives the kind. */
static AstExprKind read_expr_form(Reader *reader, AstExpr *expr, value node) {
    value form = AT(node, 0), location = AT(node, 1);
    value first = AT(form, 0), second = AT(form, 1), third = AT(form, 2);
    ExpressionForm kind = FORM(reader, EXPRESSION, Expression, form);
    switch (kind) {
    case EXP_IDENT: expr->path = read_path(reader, first); return AST_EXPR_VARIABLE;
    case EXP_CONSTANT: expr->constant = read_constant(reader, first); return AST_EXPR_CONSTANT;
    case EXP_LET:
    case EXP_SEQUENCE:
    case EXP_LETMODULE:
    case EXP_LETEXCEPTION:
    case EXP_OPEN: read_block(reader, expr, node); return AST_EXPR_BLOCK;
    case EXP_LETOP: read_let_operator(reader, expr, first); return AST_EXPR_LET_OPERATOR;
    case EXP_FUNCTION: expr->cases = read_cases(reader, first, location); return AST_EXPR_FUNCTION;
    case EXP_FUN:
        expr->fun.parameter = read_parameter(reader, form);
        expr->fun.body = read_expr(reader, AT(form, 3));
        return AST_EXPR_FUN;
    case EXP_WHOLE_FUNCTION: return read_whole_function(reader, expr, form, location);
    case EXP_NEWTYPE:
        expr->new_type.name = read_name(reader, first);
        expr->new_type.body = read_expr(reader, second);
        return AST_EXPR_NEW_TYPE;
    case EXP_APPLY:
        expr->apply.callee = read_expr(reader, first);
        expr->apply.args = read_arguments(reader, second, location);
        return AST_EXPR_APPLY;
    case EXP_MATCH:
    case EXP_TRY:
        expr->match.subject = read_expr(reader, first);
        expr->match.cases = read_cases(reader, second, location);
        return kind == EXP_TRY ? AST_EXPR_TRY : AST_EXPR_MATCH;
    case EXP_TUPLE:
        READ_EACH(expr->items, read_expr, reader, first);
        reader_forbid(reader, expr->items.count < 2, location, "a tuple of less than two parts");
        return AST_EXPR_TUPLE;
    case EXP_ARRAY: READ_EACH(expr->items, read_expr, reader, first); return AST_EXPR_ARRAY;
    case EXP_CONSTRUCT: return read_construction(reader, expr, node);
    case EXP_VARIANT:
        expr->variant.tag = (AstName){read_string(reader, first), read_span(reader, location)};
        expr->variant.argument = READ_OPTION(read_expr, reader, second);
        return AST_EXPR_VARIANT;
    case EXP_RECORD:
        expr->record.base = READ_OPTION(read_expr, reader, second);
        READ_EACH(expr->record.fields, read_field_value, reader, first);
        reader_forbid(reader, first == ML_UNIT, location, "a record with no field");
        return AST_EXPR_RECORD;
    case EXP_FIELD:
    case EXP_SETFIELD:
        expr->field.record = read_expr(reader, first);
        expr->field.path = read_path(reader, second);
        expr->field.value = kind == EXP_FIELD ? NULL : read_expr(reader, third);
        return kind == EXP_FIELD ? AST_EXPR_FIELD : AST_EXPR_SET_FIELD;
    case EXP_IFTHENELSE:
        expr->branch.condition = read_expr(reader, first);
        expr->branch.then = read_expr(reader, second);
        expr->branch.otherwise = READ_OPTION(read_expr, reader, third);
        return AST_EXPR_IF;
    case EXP_WHILE:
        expr->while_loop.condition = read_expr(reader, first);
        expr->while_loop.body = read_expr(reader, second);
        return AST_EXPR_WHILE;
    case EXP_FOR: read_for_loop(reader, expr, form); return AST_EXPR_FOR;
    case EXP_CONSTRAINT:
        expr->constraint.expr = read_expr(reader, first);
        expr->constraint.type = read_type(reader, second);
        return AST_EXPR_CONSTRAINT;
    case EXP_COERCE:
        expr->coerce.expr = read_expr(reader, first);
        expr->coerce.from = READ_OPTION(read_type, reader, second);
        expr->coerce.to = read_type(reader, third);
        return AST_EXPR_COERCE;
    case EXP_SEND:
        expr->send.object = read_expr(reader, first);
        expr->send.method = read_name(reader, second);
        return AST_EXPR_SEND;
    case EXP_NEW: expr->path = read_path(reader, first); return AST_EXPR_NEW;
    case EXP_SETINSTVAR:
        expr->set_variable.name = read_name(reader, first);
        expr->set_variable.value = read_expr(reader, second);
        return AST_EXPR_SET_VARIABLE;
    case EXP_OVERRIDE:
        READ_EACH(expr->override, read_override, reader, first);
        return AST_EXPR_OVERRIDE;
    case EXP_ASSERT: expr->inner = read_expr(reader, first); return AST_EXPR_ASSERT;
    case EXP_LAZY: expr->inner = read_expr(reader, first); return AST_EXPR_LAZY;
    case EXP_OBJECT:
        expr->object = read_class_body(reader, first, location);
        return AST_EXPR_OBJECT;
    case EXP_PACK: expr->pack = read_module(reader, first); return AST_EXPR_PACK;
    case EXP_EXTENSION: expr->extension = read_extension(reader, first); return AST_EXPR_EXTENSION;
    case EXP_POLY:
        reader_forbid(reader, true, location, "the body of a method outside any method");
        return AST_EXPR_UNREACHABLE;
    case EXP_UNREACHABLE: return AST_EXPR_UNREACHABLE;
    }
    reader_damaged(reader);
}

AstExpr *read_expr(Reader *reader, value node) {
    AstExpr *expr = MAKE(AstExpr, .span = enter_node(reader, AT(node, 1)));
    expr->kind = read_expr_form(reader, expr, node);
    expr->attributes = leave_node(reader, &expr->span, AT(node, 1), AT(node, 3));
    return expr;
}
