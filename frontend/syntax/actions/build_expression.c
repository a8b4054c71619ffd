/* Building the expressions that stand for others: operators, indexing, punning and annotations. */
#include "frontend/syntax/actions/build.h"

/* Bigarray has a module of its own for each rank up to this one. */
enum { LAST_FIXED_RANK = 3 };

static AstExpr *variable_of_path(AstPath *path) {
    return MAKE(AstExpr, AST_EXPR_VARIABLE, path->span, .path = path);
}

static AstExpr *start_call(Extent *at, AstPath *callee) {
    return EXPR(*at, APPLY, .apply.callee = variable_of_path(callee));
}

static AstExpr *pass(AstExpr *call, AstExpr *argument) {
    PUSH(call->apply.args, (AstArgument){.value = argument});
    return call;
}

AstExpr *build_variable(AstName name) {
    return variable_of_path(build_path(name));
}

AstExpr *build_unit(Extent at) {
    return EXPR(at, CONSTRUCT, .construct.path = build_path(build_name(at, "()")));
}

AstExpr *build_cons(Extent *at, AstExpr *head, Extent cons, AstExpr *tail) {
    AstExpr *pair = LEAF(AstExpr, *at, AST_EXPR_TUPLE);
    PUSH(pair->items, head);
    PUSH(pair->items, tail);
    return EXPR(*at, CONSTRUCT, .construct = {build_path(build_name(cons, "::")), pair});
}

AstExpr *build_prefix(Extent *at, AstName symbol, AstExpr *operand) {
    return pass(start_call(at, build_path(symbol)), operand);
}

AstExpr *build_infix(Extent *at, AstExpr *left, AstName symbol, AstExpr *right) {
    return pass(build_prefix(at, symbol, left), right);
}

/* `-` and `+` are part of any number that follows, and `-.` and `+.` of a float. */
static bool is_signed_by(const AstExpr *operand, const Name *sign) {
    if (operand->kind != AST_EXPR_CONSTANT)
        return false;
    AstConstantKind kind = operand->constant.kind;
    return kind == AST_CONSTANT_FLOAT ||
           (sign->length == 1 && kind != AST_CONSTANT_CHAR && kind != AST_CONSTANT_STRING);
}

AstExpr *build_signed(Extent *at, AstName sign, AstExpr *operand) {
    if (!is_signed_by(operand, sign.name)) {
        sign.name = name_of(text_format("~%s", sign.name->text));
        return build_prefix(at, sign, operand);
    }
    if (sign.name->text[0] == '-')
        operand->constant = literal_negate(operand->constant);
    operand->span = at->span;
    return operand;
}

Index *builtin_index(Extent at, const char *brackets, AstExpr *index) {
    Index *result = MAKE(Index, .span = at.span, .brackets = brackets);
    if (brackets[0] == '{' && index->kind == AST_EXPR_TUPLE && index->labels == NULL)
        result->indices = index->items;
    else
        PUSH(result->indices, index);
    return result;
}

/* `prefix.name`, or just `name` if there is no prefix. */
static AstPath *path_in(AstPath *prefix, const char *name, Span span) {
    AstPathKind kind = prefix == NULL ? AST_PATH_NAME : AST_PATH_DOT;
    return MAKE(AstPath, kind, span, name_of(name), .prefix = prefix);
}

static AstPath *builtin_index_module(const Index *index) {
    if (index->brackets[0] != '{')
        return path_in(NULL, index->brackets[0] == '(' ? "Array" : "String", index->span);
    int rank = index->indices.count;
    const char *name = rank <= LAST_FIXED_RANK ? text_format("Array%d", rank) : "Genarray";
    return path_in(path_in(NULL, "Bigarray", index->span), name, index->span);
}

static AstPath *index_function(Span whole, const Index *index, bool stores) {
    if (index->symbol.name == NULL)
        return path_in(builtin_index_module(index), stores ? "set" : "get", whole);
    const char *name =
        text_format("%s%c%s%c%s", index->symbol.name->text, index->brackets[0],
                    index->indices.count > 1 ? ";.." : "", index->brackets[1], stores ? "<-" : "");
    return path_in(index->module, name, whole);
}

AstExpr *build_index(Extent *at, AstExpr *subject, const Index *index, AstExpr *stored) {
    AstExpr *call = pass(start_call(at, index_function(at->span, index, stored != NULL)), subject);
    if (index->indices.count > (index->symbol.name == NULL ? LAST_FIXED_RANK : 1))
        pass(call, MAKE(AstExpr, AST_EXPR_ARRAY, at->span, .items = index->indices));
    else
        EACH (AstExpr *, position, index->indices)
            pass(call, position);
    return stored == NULL ? call : pass(call, stored);
}

AstExpr *coerce_expr(Extent *at, AstExpr *expr, Coercion coercion) {
    if (coercion.target != NULL)
        return EXPR(*at, COERCE, .coerce = {expr, coercion.type, coercion.target});
    if (coercion.type != NULL)
        return EXPR(*at, CONSTRAINT, .constraint = {expr, coercion.type});
    return expr;
}

AstExpr *build_body(Extent *at, AstExpr *body, Coercion coercion) {
    /* The span of an expression takes in the parentheses, or `begin`, around it. */
    bool is_bare_function =
        body->kind == AST_EXPR_FUNCTION && body->span.source->text[body->span.start] == 'f';
    body = coerce_expr(at, body, coercion);
    body->ends_parameters = !is_bare_function;
    return body;
}

AstFieldValue build_field_value(Extent *at, AstPath *field, Coercion coercion, AstExpr *value) {
    if (value == NULL)
        value = build_variable((AstName){field->name, field->span});
    return (AstFieldValue){field, coerce_expr(at, value, coercion)};
}

AstExpr *build_new_types(Extent *at, AstNameList names, AstExpr *body) {
    EACH_REVERSED (AstName, name, names)
        body = EXPR(*at, NEW_TYPE, .new_type = {name, body});
    return body;
}

AstExpr *widen_function(Extent at, AstExpr *function) {
    int start = function->span.start;
    for (AstExpr *part = function; part != NULL && part->span.start == start;
         part = part->kind == AST_EXPR_NEW_TYPE ? part->new_type.body : NULL)
        part->span = at.span;
    return function;
}

AstExpr *abstract_types(Extent *at, AstNameList names, AstType *type, AstExpr *body) {
    return build_new_types(at, names, coerce_expr(at, body, (Coercion){type, NULL}));
}
