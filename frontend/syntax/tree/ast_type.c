/* Walking the syntax of types. */
#include "frontend/syntax/tree/ast_type.h"

static void visit_each(AstTypeList types, void (*visit)(const AstType *, void *), void *context) {
    EACH (const AstType *, type, types)
        visit(type, context);
}

void ast_type_each_child(const AstType *type, void (*visit)(const AstType *child, void *context),
                         void *context) {
    switch (type->kind) {
    case AST_TYPE_ANY:
    case AST_TYPE_VARIABLE:
    case AST_TYPE_EXTENSION: break;
    case AST_TYPE_ARROW:
        visit(type->arrow.parameter, context);
        visit(type->arrow.result, context);
        break;
    case AST_TYPE_TUPLE: visit_each(type->tuple, visit, context); break;
    case AST_TYPE_CONSTRUCTOR:
    case AST_TYPE_CLASS: visit_each(type->constructor.args, visit, context); break;
    case AST_TYPE_OBJECT:
        EACH (AstObjectField, field, type->object.fields)
            visit(field.type, context);
        break;
    case AST_TYPE_VARIANT:
        EACH (AstRowField, field, type->variant.fields)
            visit_each(field.types, visit, context);
        break;
    case AST_TYPE_ALIAS: visit(type->alias.type, context); break;
    case AST_TYPE_POLY: visit(type->poly.body, context); break;
    case AST_TYPE_PACKAGE:
        EACH (AstPackageConstraint, constraint, type->package.constraints)
            visit(constraint.type, context);
        break;
    case AST_TYPE_OPEN: visit(type->open.body, context); break;
    }
}
