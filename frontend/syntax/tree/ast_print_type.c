/* Showing the leaves of the syntax tree, types and type declarations as S-expressions. */
#include "frontend/syntax/tree/ast_show.h"

#include <inttypes.h>

#include "support/diagnostic.h"

/* Leaves. */

Sexp *show_flag(bool is_set, const char *word) {
    return is_set ? sexp_atom(word) : NULL;
}

Sexp *show_tagged(const char *head, Sexp *part) {
    return part == NULL ? NULL : FORM(head, part);
}

Sexp *show_marked(const char *mark, const Name *name) {
    return sexp_atom(text_format("%s%s", mark, name == NULL ? "_" : name->text));
}

Sexp *show_name(AstName name) {
    return show_marked("", name.name);
}

Sexp *show_names(const char *head, AstNameList names) {
    if (names.count == 0)
        return NULL;
    RETURN_WITH_EACH(FORM(head, NULL), show_name, names);
}

Sexp *show_path(const AstPath *path) {
    return path == NULL ? NULL : sexp_atom(ast_path_text(path));
}

Sexp *show_labelled(ArgumentLabel label, Sexp *part) {
    if (label.kind == LABEL_NONE)
        return part;
    return FORM(NULL, show_marked(label.kind == LABEL_NAMED ? "~" : "?", label.name), part);
}

Sexp *show_tuple_labels(const NameList *labels) {
    if (labels == NULL)
        return NULL;
    Sexp *form = FORM("labels", NULL);
    EACH (const Name *, label, *labels)
        sexp_add(form, sexp_atom(label != NULL ? label->text : "_"));
    return form;
}

Sexp *show_string(const Name *string) {
    Text text = {0};
    text_add_quoted(&text, string->text, (size_t)string->length);
    return sexp_atom(text_string(&text));
}

static Sexp *show_integer(int64_t integer, const char *suffix) {
    return sexp_atom(text_format("%" PRId64 "%s", integer, suffix));
}

Sexp *show_constant(AstConstant constant) {
    switch (constant.kind) {
    case AST_CONSTANT_INT: return show_integer(constant.integer, "");
    case AST_CONSTANT_INT32: return show_integer(constant.integer, "l");
    case AST_CONSTANT_INT64: return show_integer(constant.integer, "L");
    case AST_CONSTANT_NATIVEINT: return show_integer(constant.integer, "n");
    case AST_CONSTANT_CHAR: return FORM("char", show_integer(constant.integer, ""));
    case AST_CONSTANT_FLOAT: return FORM("float", sexp_atom(text_format("%.17g", constant.real)));
    case AST_CONSTANT_STRING: return show_string(constant.string);
    }
    UNREACHABLE();
}

Sexp *show_items(Sexp *form, AstItemList items) {
    RETURN_WITH_EACH(form, show_item, items);
}

Sexp *show_attribute(const AstAttribute *attribute) {
    return show_items(FORM(NULL, show_marked("@", attribute->name)), attribute->payload);
}

Sexp *show_extension(const AstAttribute *extension) {
    return FORM(NULL, show_marked("%", extension->name));
}

Sexp *show_attributed(AstAttributeList attributes, Sexp *node) {
    if (attributes.count == 0)
        return node;
    RETURN_WITH_EACH(FORM("attributed", node), show_attribute, attributes);
}

/* Types. */

static Sexp *show_types(Sexp *form, AstTypeList types) {
    RETURN_WITH_EACH(form, show_type, types);
}

Sexp *show_applied(AstPath *path, AstTypeList args) {
    return args.count == 0 ? show_path(path) : show_types(FORM(NULL, show_path(path)), args);
}

static Sexp *show_object_field(AstObjectField field) {
    return FORM(field.name.name == NULL ? "inherit" : field.name.name->text, show_type(field.type));
}

static Sexp *show_row_field(AstRowField field) {
    Sexp *head = field.tag.name == NULL ? sexp_atom("inherit") : show_marked("`", field.tag.name);
    return show_types(FORM(NULL, head, show_flag(field.is_constant && field.types.count > 0, "&")),
                      field.types);
}

static Sexp *show_package_constraint(AstPackageConstraint constraint) {
    return FORM("with", show_path(constraint.path), show_type(constraint.type));
}

static Sexp *show_bare_type(const AstType *type) {
    static const char *const rows[] = {[AST_ROW_EXACT] = "exactly",
                                       [AST_ROW_AT_LEAST] = "at-least",
                                       [AST_ROW_AT_MOST] = "at-most"};
    switch (type->kind) {
    case AST_TYPE_ANY: return sexp_atom("_");
    case AST_TYPE_VARIABLE: return show_marked("'", type->variable);
    case AST_TYPE_ARROW:
        return FORM("->", show_labelled(type->arrow.label, show_type(type->arrow.parameter)),
                    show_type(type->arrow.result));
    case AST_TYPE_TUPLE:
        return sexp_add(show_types(FORM("tuple", NULL), type->tuple),
                        show_tuple_labels(type->labels));
    case AST_TYPE_CONSTRUCTOR: return show_applied(type->constructor.path, type->constructor.args);
    case AST_TYPE_CLASS:
        return FORM("#", show_applied(type->constructor.path, type->constructor.args));
    case AST_TYPE_OBJECT:
        RETURN_WITH_EACH(FORM("object", show_flag(type->object.is_open, "..")), show_object_field,
                         type->object.fields);
    case AST_TYPE_VARIANT:
        RETURN_WITH_EACH(FORM(rows[type->variant.kind], show_names(">", type->variant.present)),
                         show_row_field, type->variant.fields);
    case AST_TYPE_ALIAS:
        return FORM("as", show_type(type->alias.type), show_marked("'", type->alias.variable.name));
    case AST_TYPE_POLY:
        return FORM("forall", show_names(NULL, type->poly.variables), show_type(type->poly.body));
    case AST_TYPE_PACKAGE:
        RETURN_WITH_EACH(FORM("module", show_path(type->package.path)), show_package_constraint,
                         type->package.constraints);
    case AST_TYPE_OPEN: return FORM("open", show_path(type->open.path), show_type(type->open.body));
    case AST_TYPE_EXTENSION: return show_extension(type->extension);
    }
    UNREACHABLE();
}

Sexp *show_type(const AstType *type) {
    return type == NULL ? NULL : show_attributed(type->attributes, show_bare_type(type));
}

static Sexp *show_type_parameter(AstTypeParameter parameter) {
    return FORM("parameter", show_flag(parameter.variance == AST_VARIANCE_PLUS, "+"),
                show_flag(parameter.variance == AST_VARIANCE_MINUS, "-"),
                show_flag(parameter.is_injective, "!"), show_type(parameter.type));
}

Sexp *show_type_parameters(Sexp *form, AstTypeParameterList parameters) {
    RETURN_WITH_EACH(form, show_type_parameter, parameters);
}

static Sexp *show_field(const AstFieldDeclaration *field) {
    return show_attributed(field->attributes,
                           FORM("field", show_name(field->name),
                                show_flag(field->is_mutable, "mutable"), show_type(field->type)));
}

static Sexp *show_fields(Sexp *form, AstFieldDeclarationList fields) {
    RETURN_WITH_EACH(form, show_field, fields);
}

Sexp *show_constructor(const AstConstructorDeclaration *constructor) {
    Sexp *form = FORM("constructor", show_name(constructor->name),
                      show_names("forall", constructor->variables),
                      show_tagged("result", show_type(constructor->result)),
                      show_tagged("=", show_path(constructor->rebinds)));
    return show_attributed(constructor->attributes,
                           show_fields(show_types(form, constructor->args), constructor->fields));
}

static Sexp *show_constructors(Sexp *form, AstConstructorDeclarationList constructors) {
    RETURN_WITH_EACH(form, show_constructor, constructors);
}

Sexp *show_constraint(AstTypeConstraint constraint) {
    return FORM("constraint", show_type(constraint.left), show_type(constraint.right));
}

Sexp *show_type_declaration(const AstTypeDeclaration *type) {
    Sexp *form = show_type_parameters(FORM(NULL, show_name(type->name)), type->parameters);
    sexp_add(form, show_flag(type->is_private, "private"));
    sexp_add(form, show_tagged("=", show_type(type->manifest)));
    sexp_add(form, show_flag(type->kind == AST_DECLARATION_OPEN, ".."));
    if (type->kind == AST_DECLARATION_VARIANT)
        sexp_add(form, show_constructors(FORM("variant", NULL), type->constructors));
    show_fields(form, type->fields);
    EACH (AstTypeConstraint, constraint, type->constraints)
        sexp_add(form, show_constraint(constraint));
    return show_attributed(type->attributes, form);
}

Sexp *show_type_extension(const AstTypeExtension *extension) {
    Sexp *form =
        FORM("extend", show_path(extension->path), show_flag(extension->is_private, "private"));
    return show_constructors(show_type_parameters(form, extension->parameters),
                             extension->constructors);
}
