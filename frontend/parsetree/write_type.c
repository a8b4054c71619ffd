/* Writing the type expressions and type declarations of a Parsetree. */
#include "frontend/parsetree/writer.h"

#include "support/diagnostic.h"

static value write_type_form(Writer *writer, const AstType *type);

LIST_WRITER(write_types, AstTypeList, write_type);

static value write_object_field(Writer *writer, AstObjectField field) {
    value type = write_type(writer, field.type);
    if (field.name.name == NULL)
        return RECORD(NEW_FORM(METHOD, O_INHERIT, type), LOCATION(field.type->span), ML_UNIT);
    return RECORD(
        NEW_FORM(METHOD, O_TAG, write_name(writer, field.name), type), LOCATION(field.span),
        write_field_attributes(writer, field.attributes, field.span.end, field.type->span.end));
}

static value write_row_field(Writer *writer, AstRowField field) {
    if (field.tag.name == NULL)
        return RECORD(NEW_FORM(ROW, R_INHERIT, write_type(writer, field.types.items[0])),
                      LOCATION(field.span), ML_UNIT);
    value form = NEW_FORM(ROW, R_TAG, write_name(writer, field.tag), ML_BOOL(field.is_constant),
                          write_types(writer, field.types));
    return RECORD(form, LOCATION(field.span),
                  write_field_attributes(writer, field.attributes, field.span.end, field.span.end));
}

static value write_tag(Writer *writer, AstName tag) {
    return write_string(writer, tag.name);
}

/* The location of a bound variable leaves out its quote. */
static value write_variable(Writer *writer, AstName variable) {
    variable.span.start = token_before(writer, variable.span.end).start;
    return write_name(writer, variable);
}

static value write_package_constraint(Writer *writer, AstPackageConstraint constraint) {
    return RECORD(write_path(writer, constraint.path), write_type(writer, constraint.type));
}

static LIST_WRITER(write_object_fields, AstObjectFieldList, write_object_field);
static LIST_WRITER(write_row_fields, AstRowFieldList, write_row_field);
static LIST_WRITER(write_tags, AstNameList, write_tag);
static LIST_WRITER(write_variables, AstNameList, write_variable);
static LIST_WRITER(write_package_constraints, AstPackageConstraintList, write_package_constraint);

/* A doc comment before the arrow describes the parameter. */
static value write_parameter_type(Writer *writer, const AstType *type) {
    int next = find_token(writer, type->span.end);
    while (token_at(writer, next).kind == TOKEN_RIGHT_PAREN)
        next++;
    int end = token_at(writer, next - 1).end;
    return RECORD(write_type_form(writer, type), LOCATION(type->span), ML_UNIT,
                  write_field_attributes(writer, type->attributes, end, end));
}

static value write_type_form(Writer *writer, const AstType *type) {
    switch (type->kind) {
    case AST_TYPE_ANY: return NEW_FORM(TYPE, TYP_ANY, 0);
    case AST_TYPE_VARIABLE: return NEW_FORM(TYPE, TYP_VAR, write_string(writer, type->variable));
    case AST_TYPE_ARROW:
        return NEW_FORM(TYPE, TYP_ARROW, write_label(writer, type->arrow.label),
                        write_parameter_type(writer, type->arrow.parameter),
                        write_type(writer, type->arrow.result));
    case AST_TYPE_TUPLE:
        refuse_tuple_labels(type->labels != NULL, type->span);
        return NEW_FORM(TYPE, TYP_TUPLE, write_types(writer, type->tuple));
    case AST_TYPE_CONSTRUCTOR:
    case AST_TYPE_CLASS:
        return NEW_FORM(TYPE, type->kind == AST_TYPE_CLASS ? TYP_CLASS : TYP_CONSTR,
                        write_path(writer, type->constructor.path),
                        write_types(writer, type->constructor.args));
    case AST_TYPE_OBJECT:
        return NEW_FORM(TYPE, TYP_OBJECT, write_object_fields(writer, type->object.fields),
                        WRITE_FLAG(type->object.is_open, FLAG_OPEN));
    case AST_TYPE_VARIANT:
        return NEW_FORM(TYPE, TYP_VARIANT, write_row_fields(writer, type->variant.fields),
                        WRITE_FLAG(type->variant.kind == AST_ROW_AT_LEAST, FLAG_OPEN),
                        type->variant.kind == AST_ROW_AT_MOST
                            ? SOME(write_tags(writer, type->variant.present))
                            : NONE);
    case AST_TYPE_ALIAS:
        return NEW_FORM(TYPE, TYP_ALIAS, write_type(writer, type->alias.type),
                        write_tag(writer, type->alias.variable));
    case AST_TYPE_POLY:
        return NEW_FORM(TYPE, TYP_POLY, write_variables(writer, type->poly.variables),
                        write_type(writer, type->poly.body));
    case AST_TYPE_PACKAGE:
        return NEW_FORM(TYPE, TYP_PACKAGE,
                        RECORD(write_path(writer, type->package.path),
                               write_package_constraints(writer, type->package.constraints)));
    case AST_TYPE_OPEN:
        diagnostic_error(type->span,
                         "a rewriter for OCaml 4.13 cannot take a module opened in a type");
    case AST_TYPE_EXTENSION:
        return NEW_FORM(TYPE, TYP_EXTENSION, write_extension(writer, type->extension));
    }
    UNREACHABLE();
}

value write_type_at(Writer *writer, const AstType *type, value location) {
    return RECORD(write_type_form(writer, type), location, ML_UNIT,
                  write_attributes(writer, type->attributes));
}

value write_type(Writer *writer, const AstType *type) {
    bool is_ghost = type->kind == AST_TYPE_EXTENSION && type->extension->is_infix;
    return write_type_at(writer, type, write_location(writer, type->span, is_ghost));
}

/* Declarations. */

static value write_type_parameter(Writer *writer, AstTypeParameter parameter) {
    VarianceForm variance = parameter.variance == AST_VARIANCE_PLUS    ? V_COVARIANT
                            : parameter.variance == AST_VARIANCE_MINUS ? V_CONTRAVARIANT
                                                                       : V_NONE;
    return RECORD(write_type(writer, parameter.type),
                  RECORD(NEW_FORM(VARIANCE, variance, 0),
                         WRITE_FLAG(parameter.is_injective, FLAG_INJECTIVE)));
}

LIST_WRITER(write_type_parameters, AstTypeParameterList, write_type_parameter);

static Span with_leading(const Writer *writer, Span span, int kind) {
    Lexeme before = token_before(writer, span.start);
    span.start = before.kind == kind ? before.start : span.start;
    return span;
}

/* A field reaches over its `;`, and the attributes after that. */
static value write_field(Writer *writer, const AstFieldDeclaration *field) {
    Span span = with_leading(writer, field->span, TOKEN_MUTABLE);
    Lexeme after = token_after(writer, span.end);
    if (after.kind == TOKEN_SEMICOLON)
        span.end = after.end;
    if (field->attributes.count > 0 && LAST(field->attributes)->span.end > span.end)
        span.end = LAST(field->attributes)->span.end;
    value type = write_type(writer, field->type);
    return RECORD(write_name(writer, field->name), WRITE_FLAG(field->is_mutable, FLAG_MUTABLE),
                  type, LOCATION(span),
                  write_field_attributes(writer, field->attributes, field->span.end, span.end));
}

static LIST_WRITER(write_fields, AstFieldDeclarationList, write_field);

static value write_constructor_arguments(Writer *writer, const AstConstructorDeclaration *shape) {
    return shape->fields.count > 0
               ? NEW_FORM(ARGUMENTS, CSTR_RECORD, write_fields(writer, shape->fields))
               : NEW_FORM(ARGUMENTS, CSTR_TUPLE, write_types(writer, shape->args));
}

static value write_constructor(Writer *writer, const AstConstructorDeclaration *constructor) {
    Span span = with_leading(writer, constructor->span, TOKEN_BAR);
    return RECORD(write_name(writer, constructor->name),
                  write_constructor_arguments(writer, constructor),
                  WRITE_OPTION(write_type, constructor->result), LOCATION(span),
                  write_field_attributes(writer, constructor->attributes, span.end, span.end));
}

/* That of an exception item starts with the keyword, and takes the item's comments. */
value write_extension_constructor(Writer *writer, const AstConstructorDeclaration *constructor) {
    Span span = with_leading(writer, constructor->span, TOKEN_BAR);
    value form =
        constructor->rebinds != NULL
            ? NEW_FORM(EXTENSION, EXT_REBIND, write_path(writer, constructor->rebinds))
            : NEW_FORM(EXTENSION, EXT_DECL, write_constructor_arguments(writer, constructor),
                       WRITE_OPTION(write_type, constructor->result));
    value attributes =
        token_after(writer, span.start).kind == TOKEN_EXCEPTION
            ? write_item_attributes(writer, span, constructor->attributes)
            : write_field_attributes(writer, constructor->attributes, span.end, span.end);
    return RECORD(write_name(writer, constructor->name), form, LOCATION(span), attributes);
}

static value write_constraint(Writer *writer, AstTypeConstraint constraint) {
    return RECORD(write_type(writer, constraint.left), write_type(writer, constraint.right),
                  LOCATION(constraint.span));
}

static LIST_WRITER(write_constructors, AstConstructorDeclarationList, write_constructor);
static LIST_WRITER(write_constraints, AstTypeConstraintList, write_constraint);

static value write_representation(Writer *writer, const AstTypeDeclaration *type) {
    switch (type->kind) {
    case AST_DECLARATION_ABSTRACT: return NEW_FORM(DECLARATION, KIND_ABSTRACT, 0);
    case AST_DECLARATION_VARIANT:
        return NEW_FORM(DECLARATION, KIND_VARIANT, write_constructors(writer, type->constructors));
    case AST_DECLARATION_RECORD:
        return NEW_FORM(DECLARATION, KIND_RECORD, write_fields(writer, type->fields));
    case AST_DECLARATION_OPEN: return NEW_FORM(DECLARATION, KIND_OPEN, 0);
    }
    UNREACHABLE();
}

value write_type_declaration(Writer *writer, const AstTypeDeclaration *type, bool is_item) {
    /* The last constructor takes its comment before the declaration can. */
    value representation = write_representation(writer, type);
    value manifest = WRITE_OPTION(write_type, type->manifest);
    return RECORD(write_name(writer, type->name), write_type_parameters(writer, type->parameters),
                  write_constraints(writer, type->constraints), representation,
                  WRITE_FLAG(type->is_private, FLAG_PRIVATE), manifest,
                  is_item ? write_joined_attributes(writer, type->span, type->attributes) : ML_UNIT,
                  LOCATION(type->span));
}
