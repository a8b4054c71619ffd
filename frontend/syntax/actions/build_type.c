/* Building type expressions and type declarations. */
#include "frontend/syntax/actions/build.h"

#include "support/diagnostic.h"

AstType *build_labelled_tuple_type(Extent *at, ArgumentLabel first, TypeComponents components) {
    if (first.kind == LABEL_OPTIONAL)
        diagnostic_error(at->span, "an optional label needs an arrow after its type");
    NameList *labels = add_tuple_label(NULL, 0, first.name);
    for (int i = 1; i < components.items.count; i++)
        PUSH(*labels, tuple_label(components.labels, i));
    return TYPE(*at, TUPLE, .tuple = components.items, .labels = labels);
}

AstType *build_row(Extent *at, AstRowKind kind, AstRowFieldList fields) {
    return TYPE(*at, VARIANT, .variant = {.kind = kind, .fields = fields});
}

AstType *build_poly_type(AstNameList variables, AstType *body) {
    Span span = span_join(variables.items[0].span, body->span);
    return MAKE(AstType, AST_TYPE_POLY, span, .poly = {variables, body});
}

AstType *without_quantifier(AstType *type) {
    return type->kind == AST_TYPE_POLY ? type->poly.body : type;
}

static AstPackageConstraint package_constraint(Span package, const AstWith *with) {
    bool is_equation = with->kind == AST_WITH_TYPE && !with->is_substitution;
    if (!is_equation || with->type->is_private || with->type->parameters.count > 0 ||
        with->type->constraints.count > 0)
        diagnostic_error(is_equation ? with->span : package,
                         "syntax error: the type of a first-class module takes only "
                         "constraints of the form `type t = ...`");
    return (AstPackageConstraint){with->path, with->type->manifest};
}

AstType *build_package_type(Extent *at, const AstModuleType *type) {
    AstPackageConstraintList constraints = {0};
    if (type->kind == AST_MODULE_TYPE_WITH) {
        EACH (AstWith *, with, type->with.constraints)
            PUSH(constraints, package_constraint(type->span, with));
        type = type->with.base;
    }
    forbid(type->kind != AST_MODULE_TYPE_PATH, *at,
           "the type of a first-class module must be the name of a module type");
    return TYPE(*at, PACKAGE, .package = {type->path, constraints});
}

static bool is_among(const Name *name, AstNameList names) {
    EACH (AstName, candidate, names)
        if (candidate.name == name)
            return true;
    return false;
}

static void forbid_reserved(AstName variable, AstNameList names) {
    if (is_among(variable.name, names))
        diagnostic_error(variable.span, "the variable '%s is reserved here for the local type %s",
                         variable.name->text, variable.name->text);
}

static AstType *with_variables(const AstType *type, AstNameList names);

static AstTypeList each_with_variables(AstTypeList types, AstNameList names) {
    AstTypeList copies = {0};
    EACH (AstType *, type, types)
        PUSH(copies, with_variables(type, names));
    return copies;
}

/* A copy of the type in which each of `names` is a variable. */
static AstType *with_variables(const AstType *type, AstNameList names) {
    AstType *copy = memory_copy(type, sizeof *type);
    switch (type->kind) {
    case AST_TYPE_ANY:
    case AST_TYPE_EXTENSION: break;
    case AST_TYPE_VARIABLE: forbid_reserved((AstName){type->variable, type->span}, names); break;
    case AST_TYPE_ARROW:
        copy->arrow.parameter = with_variables(type->arrow.parameter, names);
        copy->arrow.result = with_variables(type->arrow.result, names);
        break;
    case AST_TYPE_TUPLE: copy->tuple = each_with_variables(type->tuple, names); break;
    case AST_TYPE_CONSTRUCTOR:
    case AST_TYPE_CLASS: {
        const AstPath *path = type->constructor.path;
        if (type->kind == AST_TYPE_CONSTRUCTOR && type->constructor.args.count == 0 &&
            path->kind == AST_PATH_NAME && is_among(path->name, names))
            return MAKE(AstType, AST_TYPE_VARIABLE, type->span, .variable = path->name);
        copy->constructor.args = each_with_variables(type->constructor.args, names);
        break;
    }
    case AST_TYPE_OBJECT:
        CLEAR(copy->object.fields);
        EACH (AstObjectField, field, type->object.fields) {
            field.type = with_variables(field.type, names);
            PUSH(copy->object.fields, field);
        }
        break;
    case AST_TYPE_VARIANT:
        CLEAR(copy->variant.fields);
        EACH (AstRowField, field, type->variant.fields) {
            field.types = each_with_variables(field.types, names);
            PUSH(copy->variant.fields, field);
        }
        break;
    case AST_TYPE_ALIAS:
        forbid_reserved(type->alias.variable, names);
        copy->alias.type = with_variables(type->alias.type, names);
        break;
    case AST_TYPE_POLY:
        EACH (AstName, variable, type->poly.variables)
            forbid_reserved(variable, names);
        copy->poly.body = with_variables(type->poly.body, names);
        break;
    case AST_TYPE_OPEN: copy->open.body = with_variables(type->open.body, names); break;
    case AST_TYPE_PACKAGE:
        CLEAR(copy->package.constraints);
        EACH (AstPackageConstraint, constraint, type->package.constraints) {
            constraint.type = with_variables(constraint.type, names);
            PUSH(copy->package.constraints, constraint);
        }
        break;
    }
    return copy;
}

AstType *generalize_type(AstNameList names, const AstType *body) {
    return build_poly_type(names, with_variables(body, names));
}

AstTypeParameter build_variance(Extent at, const char *signs) {
    AstTypeParameter parameter = {.is_injective = strchr(signs, '!') != NULL};
    if (strchr(signs, '+') != NULL)
        parameter.variance = AST_VARIANCE_PLUS;
    else if (strchr(signs, '-') != NULL)
        parameter.variance = AST_VARIANCE_MINUS;
    size_t understood = parameter.is_injective + (parameter.variance != AST_VARIANCE_NONE);
    forbid(strlen(signs) != understood, at, "a variance is `+`, `-`, `!`, `+!` or `-!`");
    return parameter;
}

AstTypeDeclaration *name_type_declaration(Extent at, AstTypeParameterList parameters, AstName name,
                                          AstTypeDeclaration *definition,
                                          AstTypeConstraintList constraints) {
    definition->span = at.span;
    definition->parameters = parameters;
    definition->name = name;
    definition->constraints = constraints;
    return definition;
}

AstConstructorDeclaration *name_constructor(Extent at, AstName name,
                                            AstConstructorDeclaration *shape,
                                            AstAttributeList attributes) {
    shape->span = at.span;
    shape->name = name;
    shape->attributes = attributes;
    return shape;
}

AstWith *build_with_type(Extent at, AstTypeParameterList parameters, AstPath *path, AstType *type) {
    AstTypeDeclaration *declaration =
        DECLARATION(ABSTRACT, .name = {path->name, path->span}, .span = at.span,
                    .parameters = parameters, .manifest = type);
    return MAKE(AstWith, AST_WITH_TYPE, at.span, path, .type = declaration);
}
