/* Reading the functions and bindings of OCaml 5.2's Parsetree. Those keep their parameters and
 * annotations as they are written, and are expanded here as mlcc's parser expands the text. */
#include "frontend/parsetree/reader.h"

static Coercion read_coercion(Reader *reader, value form) {
    AstType *from = READ_OPTION(read_type, reader, AT(form, 0));
    return (Coercion){from, read_type(reader, AT(form, 1))};
}

/* Functions. */

static Coercion read_result_type(Reader *reader, value option) {
    value form = read_option(reader, option);
    if (form == 0)
        return (Coercion){0};
    if (FORM(reader, RESULT, Result, form) == RESULT_COERCE)
        return read_coercion(reader, form);
    return (Coercion){read_type(reader, AT(form, 0)), NULL};
}

static AstExpr *read_function_cases(Reader *reader, value form) {
    value location = AT(form, 1);
    AstExpr *function =
        MAKE(AstExpr, .kind = AST_EXPR_FUNCTION, .span = enter_node(reader, location));
    function->cases = read_cases(reader, AT(form, 0), location);
    function->attributes = leave_node(reader, &function->span, location, AT(form, 2));
    return function;
}

static AstExpr *read_function_body(Reader *reader, value function, value location) {
    Extent at = {open_span(reader, location), 0};
    Coercion coercion = read_result_type(reader, AT(function, 1));
    value form = AT(function, 2);
    bool has_cases = FORM(reader, FUNCTION_BODY, FunctionBody, form) == BODY_CASES;
    AstExpr *body = has_cases ? read_function_cases(reader, form) : read_expr(reader, AT(form, 0));
    close_span(reader, &at.span, location);
    body = coerce_expr(&at, body, coercion);
    body->ends_parameters = !has_cases;
    return body;
}

/* The function of the parameters from `index` on. */
static AstExpr *read_from_parameter(Reader *reader, value function, value location,
                                    ValueList parameters, int index) {
    if (index == parameters.count)
        return read_function_body(reader, function, location);
    value own_location = AT(parameters.items[index], 0), form = AT(parameters.items[index], 1);
    AstExpr *expr = MAKE(AstExpr, .span = enter_node(reader, own_location));
    if (FORM(reader, FUNCTION_PARAMETER, FunctionParameter, form) == PARAM_NEWTYPE) {
        expr->kind = AST_EXPR_NEW_TYPE;
        expr->new_type.name = read_name(reader, AT(form, 0));
        expr->new_type.body =
            read_from_parameter(reader, function, location, parameters, index + 1);
    } else {
        expr->kind = AST_EXPR_FUN;
        expr->fun.parameter_span = expr->span;
        expr->fun.parameter = read_parameter(reader, form);
        close_span(reader, &expr->fun.parameter_span, own_location);
        expr->fun.body = read_from_parameter(reader, function, location, parameters, index + 1);
    }
    leave_node(reader, &expr->span, location, ML_UNIT);
    return expr;
}

AstExprKind read_whole_function(Reader *reader, AstExpr *expr, value form, value location) {
    Span span = expr->span;
    reader->depth--; /* The first parameter is this very node. */
    *expr = *read_from_parameter(reader, form, location, read_list(reader, AT(form, 0)), 0);
    reader->depth++;
    expr->span = span;
    return expr->kind;
}

/* Bindings. */

AstBinding *read_typed_binding(Reader *reader, value node) {
    value location = AT(node, 4), form = read_option(reader, AT(node, 2));
    Extent at = {enter_node(reader, location), 0};
    reader->depth--; /* The parser counts no level for a binding. */
    AstPattern *pattern = read_pattern(reader, AT(node, 0));
    AstNameList abstract = {0};
    Coercion coercion = {0};
    if (form != 0 && FORM(reader, BINDING_TYPE, BindingType, form) == BINDING_COERCION) {
        coercion = read_coercion(reader, form);
    } else if (form != 0) {
        abstract = read_names(reader, AT(form, 0));
        coercion.type = read_type(reader, AT(form, 1));
    }
    AstExpr *bound = read_expr(reader, AT(node, 1));
    reader->depth++;
    AstAttributeList attributes = leave_node(reader, &at.span, location, AT(node, 3));

    AstType *type = coercion.target != NULL ? coercion.target : coercion.type;
    if (abstract.count > 0) {
        bound = abstract_types(&at, abstract, type, bound);
        type = generalize_type(abstract, type);
    } else if (coercion.target != NULL || (type != NULL && type->kind != AST_TYPE_POLY &&
                                           pattern->kind == AST_PATTERN_VARIABLE)) {
        bound = coerce_expr(&at, bound, coercion);
    }
    AstBinding *binding = type != NULL ? build_annotated_binding(&at, pattern, type, bound)
                                       : build_binding(&at, pattern, bound);
    binding->attributes = attributes;
    return binding;
}
