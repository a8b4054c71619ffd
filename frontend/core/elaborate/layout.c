/* What types say of values at run time. */
#include "frontend/core/elaborate/elaborator.h"

#include "frontend/typing/relations/expand.h"

static Layout layout_of_named(const Env *env, const Path *path) {
    static const Layout layouts[PREDEFINED_COUNT] = {
        [PREDEFINED_FLOAT] = LAYOUT_FLOAT,  [PREDEFINED_STRING] = LAYOUT_STRING,
        [PREDEFINED_BYTES] = LAYOUT_STRING, [PREDEFINED_INT32] = LAYOUT_INT32,
        [PREDEFINED_INT64] = LAYOUT_INT64,  [PREDEFINED_NATIVEINT] = LAYOUT_NATIVEINT};
    for (int which = 0; which < PREDEFINED_COUNT; which++)
        if (path == predefined_path(env, (Predefined)which))
            return layouts[which] == LAYOUT_UNKNOWN ? LAYOUT_NOT_FLOAT : layouts[which];
    const TypeDecl *decl = env_find_type(env, path);
    bool is_opaque = decl == NULL || decl->kind == DECL_ABSTRACT || decl->is_unboxed;
    return is_opaque ? LAYOUT_UNKNOWN : LAYOUT_NOT_FLOAT;
}

Layout layout_of_type(const Env *env, Type *type) {
    if (type_is_immediate(env, type))
        return LAYOUT_INT;
    type = type_representation(env, type);
    switch (type->kind) {
    case TYPE_CONSTRUCTOR: return layout_of_named(env, type->constructor.path);
    case TYPE_POLY: return layout_of_type(env, type->poly.body);
    case TYPE_ARROW:
    case TYPE_TUPLE:
    case TYPE_OBJECT:
    case TYPE_VARIANT:
    case TYPE_PACKAGE: return LAYOUT_NOT_FLOAT;
    case TYPE_VARIABLE:
    case TYPE_UNIVERSAL:
    case TYPE_METHOD:
    case TYPE_NIL:
    case TYPE_LINK: return LAYOUT_UNKNOWN;
    }
    UNREACHABLE();
}

Holds holds_of_type(const Env *env, Type *type) {
    Layout layout = layout_of_type(env, type);
    if (layout == LAYOUT_INT)
        return HOLDS_INT;
    if (layout == LAYOUT_NOT_FLOAT)
        return HOLDS_NO_FLOAT;
    return layout == LAYOUT_FLOAT ? HOLDS_FLOAT : HOLDS_ANYTHING;
}

ArrayKind array_kind_of_type(const Env *env, Type *array) {
    array = type_reveal_head(env, array);
    if (type_has_path(array, predefined_path(env, PREDEFINED_FLOATARRAY)))
        return ARRAY_FLOATS;
    if (!type_has_path(array, predefined_path(env, PREDEFINED_ARRAY)) &&
        !type_has_path(array, predefined_path(env, PREDEFINED_IARRAY)))
        return ARRAY_UNKNOWN;
    switch (layout_of_type(env, array->constructor.args.items[0])) {
    case LAYOUT_UNKNOWN: return ARRAY_UNKNOWN;
    case LAYOUT_INT: return ARRAY_INTS;
    case LAYOUT_FLOAT: return ARRAY_FLOATS;
    case LAYOUT_NOT_FLOAT:
    case LAYOUT_STRING:
    case LAYOUT_INT32:
    case LAYOUT_INT64:
    case LAYOUT_NATIVEINT: return ARRAY_VALUES;
    }
    UNREACHABLE();
}

Field field_of_label(const Env *env, const Label *label, Type *content) {
    Field field = {label_field_index(label), FIELD_VALUE, label->is_mutable};
    if (label->layout == RECORD_FLOATS)
        field.kind = FIELD_FLOAT;
    else if (type_is_immediate(env, content))
        field.kind = FIELD_INT;
    return field;
}

bool constructor_is_format(const Constructor *constructor) {
    const Path *path = type_resolve(constructor->result)->constructor.path;
    return name_is(constructor->name, "Format") && constructor->args.count == 2 &&
           path_head(path)->is_library;
}

Type *result_type(const Env *env, Type *function, int parameters) {
    for (int i = 0; i < parameters; i++) {
        function = type_expand_head(env, function);
        if (function->kind != TYPE_ARROW)
            return type_variable(LEVEL_GENERIC);
        function = function->arrow.result;
    }
    return function;
}

Type *parameter_type(const Env *env, Type *function, int position) {
    function = type_expand_head(env, result_type(env, function, position));
    return function->kind == TYPE_ARROW ? function->arrow.parameter : type_variable(LEVEL_GENERIC);
}

Constant constant_of_literal(AstConstant literal) {
    switch (literal.kind) {
    case AST_CONSTANT_INT:
    case AST_CONSTANT_CHAR: return (Constant){CONSTANT_INT, .integer = literal.integer};
    case AST_CONSTANT_INT32: return (Constant){CONSTANT_INT32, .integer = literal.integer};
    case AST_CONSTANT_INT64: return (Constant){CONSTANT_INT64, .integer = literal.integer};
    case AST_CONSTANT_NATIVEINT: return (Constant){CONSTANT_NATIVEINT, .integer = literal.integer};
    case AST_CONSTANT_FLOAT: return (Constant){CONSTANT_FLOAT, .real = literal.real};
    case AST_CONSTANT_STRING: return (Constant){CONSTANT_STRING, .string = literal.string};
    }
    UNREACHABLE();
}
