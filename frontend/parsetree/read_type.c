/* Reading the type expressions and type declarations of a Parsetree. */
#include "frontend/parsetree/reader.h"

AstTypeList read_types(Reader *reader, value list) {
    AstTypeList types = {0};
    READ_EACH(types, read_type, reader, list);
    return types;
}

static AstObjectField read_object_field(Reader *reader, value node) {
    value form = AT(node, 0);
    AstObjectField field = {.span = enter_node(reader, AT(node, 1))};
    bool is_method = FORM(reader, METHOD, Method, form) == O_TAG;
    if (is_method)
        field.name = read_name(reader, AT(form, 0));
    field.type = read_type(reader, AT(form, is_method));
    field.attributes = leave_node(reader, &field.span, AT(node, 1), AT(node, 2));
    return field;
}

static AstRowField read_row_field(Reader *reader, value node) {
    value form = AT(node, 0);
    AstRowField field = {.span = enter_node(reader, AT(node, 1))};
    if (FORM(reader, ROW, Row, form) == R_TAG) {
        field.tag = read_name(reader, AT(form, 0));
        field.types = read_types(reader, AT(form, 2));
        field.is_constant = read_flag(reader, AT(form, 1), ML_TRUE) || field.types.count == 0;
    } else {
        PUSH(field.types, read_type(reader, AT(form, 0)));
    }
    field.attributes = leave_node(reader, &field.span, AT(node, 1), AT(node, 2));
    return field;
}

static void read_variant_type(Reader *reader, AstType *type, value form, value location) {
    READ_EACH(type->variant.fields, read_row_field, reader, AT(form, 0));
    value present = read_option(reader, AT(form, 2));
    type->variant.kind = read_flag(reader, AT(form, 1), FLAG_OPEN) ? AST_ROW_AT_LEAST
                         : present == 0                            ? AST_ROW_EXACT
                                                                   : AST_ROW_AT_MOST;
    ValueList tags =
        type->variant.kind == AST_ROW_AT_MOST ? read_list(reader, present) : (ValueList){0};
    EACH (value, tag, tags)
        PUSH(type->variant.present,
             (AstName){read_string(reader, tag), read_span(reader, location)});
}

static AstPackageConstraint read_package_constraint(Reader *reader, value pair) {
    return (AstPackageConstraint){read_path(reader, AT(pair, 0)), read_type(reader, AT(pair, 1))};
}

/* Fills in the union, and gives the kind. */
static AstTypeKind read_type_form(Reader *reader, AstType *type, value form, value location) {
    value first = AT(form, 0), second = AT(form, 1);
    TypeForm kind = FORM(reader, TYPE, Type, form);
    switch (kind) {
    case TYP_ANY: return AST_TYPE_ANY;
    case TYP_VAR: type->variable = read_string(reader, first); return AST_TYPE_VARIABLE;
    case TYP_ARROW:
        type->arrow.label = read_label(reader, first);
        type->arrow.parameter = read_type(reader, second);
        type->arrow.result = read_type(reader, AT(form, 2));
        return AST_TYPE_ARROW;
    case TYP_TUPLE:
        type->tuple = read_types(reader, first);
        reader_forbid(reader, type->tuple.count < 2, location, "a tuple of less than two parts");
        return AST_TYPE_TUPLE;
    case TYP_CONSTR:
    case TYP_CLASS:
        type->constructor.args = read_types(reader, second);
        type->constructor.path = read_type_path(reader, first);
        return kind == TYP_CLASS ? AST_TYPE_CLASS : AST_TYPE_CONSTRUCTOR;
    case TYP_OBJECT:
        READ_EACH(type->object.fields, read_object_field, reader, first);
        type->object.is_open = read_flag(reader, second, FLAG_OPEN);
        return AST_TYPE_OBJECT;
    case TYP_ALIAS:
        type->alias.type = read_type(reader, first);
        type->alias.variable =
            reader->version >= TREE_OCAML_5_2
                ? read_name(reader, second)
                : (AstName){read_string(reader, second), read_span(reader, location)};
        return AST_TYPE_ALIAS;
    case TYP_VARIANT: read_variant_type(reader, type, form, location); return AST_TYPE_VARIANT;
    case TYP_POLY:
        type->poly.variables = read_names(reader, first);
        type->poly.body = read_type(reader, second);
        return AST_TYPE_POLY;
    case TYP_PACKAGE:
        type->package.path = read_type_path(reader, AT(first, 0));
        READ_EACH(type->package.constraints, read_package_constraint, reader, AT(first, 1));
        return AST_TYPE_PACKAGE;
    case TYP_OPEN:
        type->open.path = read_extended_path(reader, first);
        type->open.body = read_type(reader, second);
        return AST_TYPE_OPEN;
    case TYP_EXTENSION: type->extension = read_extension(reader, first); return AST_TYPE_EXTENSION;
    }
    reader_damaged(reader);
}

AstType *read_type(Reader *reader, value node) {
    AstType *type = MAKE(AstType, .span = enter_node(reader, AT(node, 1)));
    type->kind = read_type_form(reader, type, AT(node, 0), AT(node, 1));
    type->attributes = leave_node(reader, &type->span, AT(node, 1), AT(node, 3));
    return type->kind == AST_TYPE_POLY && type->poly.variables.count == 0 ? type->poly.body : type;
}

/* Declarations. */

static AstTypeParameter read_type_parameter(Reader *reader, value pair) {
    static const AstVariance variances[] = {[V_COVARIANT] = AST_VARIANCE_PLUS,
                                            [V_CONTRAVARIANT] = AST_VARIANCE_MINUS,
                                            [V_NONE] = AST_VARIANCE_NONE};
    AstType *type = read_type(reader, AT(pair, 0));
    reader_forbid(reader, type->kind != AST_TYPE_VARIABLE && type->kind != AST_TYPE_ANY,
                  AT(AT(pair, 0), 1), "a type parameter that is no variable");
    return (AstTypeParameter){type, variances[FORM(reader, VARIANCE, Variance, AT(AT(pair, 1), 0))],
                              read_flag(reader, AT(AT(pair, 1), 1), FLAG_INJECTIVE)};
}

AstTypeParameterList read_type_parameters(Reader *reader, value list) {
    AstTypeParameterList parameters = {0};
    READ_EACH(parameters, read_type_parameter, reader, list);
    return parameters;
}

AstTypeConstraint read_type_constraint(Reader *reader, value types, value location) {
    AstTypeConstraint constraint = {.span = open_span(reader, location)};
    constraint.left = read_type(reader, AT(types, 0));
    constraint.right = read_type(reader, AT(types, 1));
    close_span(reader, &constraint.span, location);
    return constraint;
}

static AstFieldDeclaration *read_field_declaration(Reader *reader, value node) {
    AstFieldDeclaration *field = MAKE(AstFieldDeclaration, .span = enter_node(reader, AT(node, 3)));
    field->name = read_name(reader, AT(node, 0));
    field->is_mutable = read_flag(reader, AT(node, 1), FLAG_MUTABLE);
    field->type = read_type(reader, AT(node, 2));
    field->attributes = leave_node(reader, &field->span, AT(node, 3), AT(node, 4));
    return field;
}

static AstFieldDeclarationList read_fields(Reader *reader, value list, value location) {
    AstFieldDeclarationList fields = {0};
    READ_EACH(fields, read_field_declaration, reader, list);
    reader_forbid(reader, fields.count == 0, location, "a record with no field");
    return fields;
}

static AstConstructorDeclaration *enter_constructor(Reader *reader, value name, value location) {
    Span span = enter_node(reader, location);
    return MAKE(AstConstructorDeclaration, .name = read_name(reader, name), .span = span);
}

static void read_constructor_type(Reader *reader, AstConstructorDeclaration *constructor,
                                  value arguments, value result, value location) {
    if (FORM(reader, ARGUMENTS, Arguments, arguments) == CSTR_TUPLE)
        constructor->args = read_types(reader, AT(arguments, 0));
    else
        constructor->fields = read_fields(reader, AT(arguments, 0), location);
    constructor->result = READ_OPTION(read_type, reader, result);
}

static AstConstructorDeclaration *read_constructor(Reader *reader, value node) {
    size_t shift = reader->version >= TREE_OCAML_4_14; /* Its variables follow its name. */
    value location = AT(node, 3 + shift);
    AstConstructorDeclaration *constructor = enter_constructor(reader, AT(node, 0), location);
    if (shift > 0)
        constructor->variables = read_names(reader, AT(node, 1));
    read_constructor_type(reader, constructor, AT(node, 1 + shift), AT(node, 2 + shift), location);
    constructor->attributes = leave_node(reader, &constructor->span, location, AT(node, 4 + shift));
    return constructor;
}

AstConstructorDeclaration *read_extension_constructor(Reader *reader, value node) {
    AstConstructorDeclaration *constructor = enter_constructor(reader, AT(node, 0), AT(node, 2));
    value form = AT(node, 1);
    ExtensionForm kind = FORM(reader, EXTENSION, Extension, form);
    size_t shift = kind == EXT_DECL_WITH_VARIABLES;
    if (shift > 0)
        constructor->variables = read_names(reader, AT(form, 0));
    if (kind != EXT_REBIND)
        read_constructor_type(reader, constructor, AT(form, shift), AT(form, 1 + shift),
                              AT(node, 2));
    else
        constructor->rebinds = read_path(reader, AT(form, 0));
    constructor->attributes = leave_node(reader, &constructor->span, AT(node, 2), AT(node, 3));
    return constructor;
}

static AstDeclarationKind read_representation(Reader *reader, AstTypeDeclaration *declaration,
                                              value form, value location) {
    switch (FORM(reader, DECLARATION, Declaration, form)) {
    case KIND_ABSTRACT: return AST_DECLARATION_ABSTRACT;
    case KIND_VARIANT:
        READ_EACH(declaration->constructors, read_constructor, reader, AT(form, 0));
        return AST_DECLARATION_VARIANT;
    case KIND_RECORD:
        declaration->fields = read_fields(reader, AT(form, 0), location);
        return AST_DECLARATION_RECORD;
    case KIND_OPEN: return AST_DECLARATION_OPEN;
    }
    reader_damaged(reader);
}

AstTypeDeclaration *read_type_declaration(Reader *reader, value node) {
    value location = AT(node, 7);
    AstTypeDeclaration *type = MAKE(AstTypeDeclaration, .span = enter_node(reader, location));
    type->parameters = read_type_parameters(reader, AT(node, 1));
    type->name = read_name(reader, AT(node, 0));
    type->manifest = READ_OPTION(read_type, reader, AT(node, 5));
    type->is_private = read_flag(reader, AT(node, 4), FLAG_PRIVATE);
    type->kind = read_representation(reader, type, AT(node, 3), location);
    ValueList constraints = read_list(reader, AT(node, 2));
    EACH (value, constraint, constraints)
        PUSH(type->constraints, read_type_constraint(reader, constraint, AT(constraint, 2)));
    type->attributes = leave_node(reader, &type->span, location, AT(node, 6));
    return type;
}
