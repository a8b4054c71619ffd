/* Whether two types may be equal, given that an abstract type can hide any other. */
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/refine.h"
#include "frontend/typing/relations/unifier.h"

bool type_is_known_distinct(const Path *path, const TypeDecl *decl) {
    return path->kind == PATH_IDENT && !decl->is_local;
}

bool type_may_hide_another(const Env *env, const Type *type) {
    if (type->kind != TYPE_CONSTRUCTOR)
        return false;
    const TypeDecl *decl = env_find_type(env, type->constructor.path);
    return decl == NULL ||
           (decl->kind == DECL_ABSTRACT && !type_is_known_distinct(type->constructor.path, decl));
}

bool labels_may_be_equal(ArgumentLabel left, ArgumentLabel right) {
    return label_equal(left, right) ||
           (left.kind != LABEL_OPTIONAL && right.kind != LABEL_OPTIONAL);
}

bool labels_agree(const Env *env, ArgumentLabel left, ArgumentLabel right) {
    return (env->typer->flags.ignores_labels ? labels_may_be_equal : label_equal)(left, right);
}

bool label_fits(const Env *env, ArgumentLabel written, ArgumentLabel parameter) {
    return written.kind == LABEL_NONE ? labels_agree(env, written, parameter)
                                      : label_equal(written, parameter);
}

typedef struct {
    const Env *env;
    int steps;
    TypePairs assumed;
} Comparison;

static bool are_compatible(Comparison *comparison, Type *left, Type *right);

static bool lists_are_compatible(Comparison *comparison, TypeList left, TypeList right) {
    if (left.count != right.count)
        return false;
    EACH (Type *, type, left)
        if (!are_compatible(comparison, type, right.items[type_index]))
            return false;
    return true;
}

static bool labels_are_alike(Comparison *comparison, LabelDeclList left, LabelDeclList right) {
    if (left.count != right.count)
        return false;
    EACH (LabelDecl, label, left)
        if (label.name != right.items[label_index].name ||
            label.is_mutable != right.items[label_index].is_mutable ||
            !are_compatible(comparison, label.type, right.items[label_index].type))
            return false;
    return true;
}

/* Two datatypes of one shape may be one type that was exported twice. */
static bool definitions_are_alike(Comparison *comparison, const TypeDecl *left,
                                  const TypeDecl *right) {
    if (left->kind != right->kind || left->kind == DECL_ABSTRACT ||
        left->constructors.count != right->constructors.count)
        return false;
    EACH (ConstructorDecl, constructor, left->constructors) {
        const ConstructorDecl *other = &right->constructors.items[constructor_index];
        if (constructor.name != other->name ||
            !lists_are_compatible(comparison, constructor.args, other->args) ||
            !labels_are_alike(comparison, constructor.labels, other->labels))
            return false;
    }
    return labels_are_alike(comparison, left->labels, right->labels);
}

/* OCaml can be configured to make these two one type, and so never tells them apart. */
static bool is_text(const Env *env, const Path *path) {
    return path == predefined_path(env, PREDEFINED_STRING) ||
           path == predefined_path(env, PREDEFINED_BYTES);
}

static bool constructors_are_compatible(Comparison *comparison, Type *left, Type *right) {
    const Path *left_path = left->constructor.path;
    const Path *right_path = right->constructor.path;
    const TypeDecl *left_decl = env_find_type(comparison->env, left_path);
    const TypeDecl *right_decl = env_find_type(comparison->env, right_path);
    if (left_decl == NULL || right_decl == NULL ||
        (is_text(comparison->env, left_path) && is_text(comparison->env, right_path)))
        return true;
    if (left_path == right_path) {
        EACH (Type *, arg, left->constructor.args)
            if ((left_decl->variances.items[arg_index] & VARIANCE_INJECTIVE) &&
                !are_compatible(comparison, arg, right->constructor.args.items[arg_index]))
                return false;
        return true;
    }
    if (type_may_hide_another(comparison->env, left) ||
        type_may_hide_another(comparison->env, right))
        return true;
    if (type_is_known_distinct(left_path, left_decl) &&
        type_is_known_distinct(right_path, right_decl))
        return false;
    return definitions_are_alike(comparison, left_decl, right_decl) &&
           lists_are_compatible(comparison, left->constructor.args, right->constructor.args);
}

static bool has_present_tag(RowFieldList fields) {
    EACH (RowField, field, fields)
        if (tag_resolve(field.tag)->kind == TAG_PRESENT)
            return true;
    return false;
}

static bool variants_are_compatible(Comparison *comparison, Type *left, Type *right) {
    Row left_row = row_of(left);
    Row right_row = row_of(right);
    RowSplit split = row_split(&left_row, &right_row);
    if ((left_row.is_closed && has_present_tag(split.only_right)) ||
        (right_row.is_closed && has_present_tag(split.only_left)))
        return false;
    EACH (RowField, field, split.left) {
        const Tag *one = tag_resolve(field.tag);
        const Tag *other = tag_resolve(split.right.items[field_index].tag);
        if (one->kind == TAG_PRESENT && other->kind == TAG_PRESENT &&
            !lists_are_compatible(comparison, one->types, other->types))
            return false;
    }
    return true;
}

static bool objects_are_compatible(Comparison *comparison, Type *left, Type *right) {
    MethodSplit split = methods_split(left->fields, right->fields);
    if ((split.only_right.count > 0 && split.left_rest->kind == TYPE_NIL) ||
        (split.only_left.count > 0 && split.right_rest->kind == TYPE_NIL))
        return false;
    EACH (Method, method, split.left)
        if (!are_compatible(comparison, method.type, split.right.items[method_index].type))
            return false;
    return true;
}

static bool are_compatible(Comparison *comparison, Type *left, Type *right) {
    count_step(comparison->env, &comparison->steps);
    left = type_reveal_head(comparison->env, left);
    right = type_reveal_head(comparison->env, right);
    if (left == right || left->kind == TYPE_VARIABLE || right->kind == TYPE_VARIABLE ||
        !type_pairs_add(&comparison->assumed, left, right))
        return true;
    if (left->kind != right->kind)
        return type_may_hide_another(comparison->env, left) ||
               type_may_hide_another(comparison->env, right);
    switch (left->kind) {
    case TYPE_ARROW:
        return labels_may_be_equal(left->arrow.label, right->arrow.label) &&
               are_compatible(comparison, left->arrow.parameter, right->arrow.parameter) &&
               are_compatible(comparison, left->arrow.result, right->arrow.result);
    case TYPE_TUPLE:
        return tuples_have_same_shape(left, right) &&
               lists_are_compatible(comparison, left->tuple, right->tuple);
    case TYPE_CONSTRUCTOR: return constructors_are_compatible(comparison, left, right);
    case TYPE_OBJECT: return objects_are_compatible(comparison, left, right);
    case TYPE_VARIANT: return variants_are_compatible(comparison, left, right);
    case TYPE_POLY: return are_compatible(comparison, left->poly.body, right->poly.body);
    case TYPE_VARIABLE:
    case TYPE_METHOD:
    case TYPE_NIL:
    case TYPE_UNIVERSAL:
    case TYPE_PACKAGE:
    case TYPE_LINK: break;
    }
    return true;
}

bool types_are_compatible(const Env *env, Type *left, Type *right) {
    return are_compatible(&(Comparison){.env = env}, left, right);
}
