/* Whether two types are equal as they stand: no variable is bound. */
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/package.h"
#include "frontend/typing/relations/unifier.h"

typedef struct {
    const Env *env;
    Mismatch *mismatch;
    bool may_rename;
    Table forward, backward; /* the renaming of variables so far */
    int steps;
    Binders *binders;
    TypePairs assumed;
} Equality;

static bool equal(Equality *equality, Type *left, Type *right);

static bool equal_lists(Equality *equality, TypeList left, TypeList right) {
    EACH (Type *, type, left)
        if (!equal(equality, type, right.items[type_index]))
            return false;
    return true;
}

static bool equal_variables(Equality *equality, Type *left, Type *right) {
    if (!equality->may_rename)
        return left == right;
    const Type *partner = table_get(&equality->forward, left);
    if (partner != NULL || table_get(&equality->backward, right) != NULL)
        return partner == right;
    table_put(&equality->forward, left, right);
    table_put(&equality->backward, right, left);
    return true;
}

/* Matching against a signature puts the actual type in the place of the row of a private type. */
static Type *row_owner(const Env *env, Type *type) {
    Type *row = type_expand_head(env, type_row_variable(type));
    return row->kind == type->kind ? row : type;
}

/* Two of different lengths are equal if each only repeats one type. */
static bool equal_conjunctions(Equality *equality, TypeList left, TypeList right) {
    if (left.count == right.count)
        return equal_lists(equality, left, right);
    EACH (Type *, type, left)
        if (!equal(equality, type, right.items[0]))
            return false;
    EACH (Type *, type, right)
        if (!equal(equality, left.items[0], type))
            return false;
    return true;
}

static bool equal_variants(Equality *equality, Type *left, Type *right) {
    Row left_row = row_of(left);
    Row right_row = row_of(right);
    RowSplit split = row_split(&left_row, &right_row);
    if (left_row.is_closed != right_row.is_closed || !row_fields_are_absent(split.only_left) ||
        !row_fields_are_absent(split.only_right))
        return mismatch_clash(equality->mismatch, left, right);
    EACH (RowField, field, split.left) {
        const Tag *one = tag_resolve(field.tag);
        const Tag *other = tag_resolve(split.right.items[field_index].tag);
        if (one->kind != other->kind || one->is_constant != other->is_constant ||
            (one->types.count == 0) != (other->types.count == 0))
            return mismatch_clash(equality->mismatch, left, right);
        if (!equal_conjunctions(equality, one->types, other->types))
            return false;
    }
    return row_is_static(&left_row) || equal(equality, left_row.more, right_row.more);
}

static bool equal_methods(Equality *equality, Type *left, Type *right) {
    MethodSplit split = methods_split(left, right);
    if (split.only_left.count > 0 || split.only_right.count > 0)
        return mismatch_clash(equality->mismatch, left, right);
    EACH (Method, method, split.left) {
        Method other = split.right.items[method_index];
        if (method.presence->kind != other.presence->kind)
            return mismatch_clash(equality->mismatch, left, right);
        if (!equal(equality, method.type, other.type))
            return false;
    }
    return equal(equality, split.left_rest, split.right_rest);
}

static bool equal_polys(Equality *equality, const Type *left, const Type *right) {
    Binders binders = binders_of(left, right, equality->binders);
    equality->binders = &binders;
    bool holds = equal(equality, left->poly.body, right->poly.body);
    equality->binders = binders.outer;
    return holds;
}

static bool equal_packages(Equality *equality, const Type *left, const Type *right) {
    TypeList lefts = {0}, rights = {0};
    return package_pair_fields(equality->env, left, right, &lefts, &rights) &&
           equal_lists(equality, lefts, rights);
}

static bool equal_heads(Equality *equality, Type *left, Type *right) {
    if (left->kind != right->kind)
        return false;
    if (left->kind == TYPE_ARROW)
        return labels_agree(equality->env, left->arrow.label, right->arrow.label);
    if (left->kind == TYPE_TUPLE)
        return tuples_have_same_shape(left, right);
    if (left->kind == TYPE_CONSTRUCTOR)
        return left->constructor.path == right->constructor.path;
    if (left->kind == TYPE_VARIABLE)
        return equal_variables(equality, left, right);
    if (left->kind == TYPE_UNIVERSAL)
        return binders_match(equality->binders, left, right);
    return left->kind != TYPE_PACKAGE || packages_agree(equality->env, left, right);
}

static bool equal(Equality *equality, Type *left, Type *right) {
    const Env *env = equality->env;
    left = type_resolve(left);
    right = type_resolve(right);
    count_step(env, &equality->steps);
    /* With a renaming, an argument that is the same node on both sides still says something. */
    if (are_equal_by_arguments(env, left, right) &&
        (!equality->may_rename || left->constructor.args.count == 0))
        return comparison_recurs(&equality->assumed, equality->steps, left, right) ||
               equal_lists(equality, left->constructor.args, right->constructor.args);
    left = type_expand_head(env, left);
    right = type_expand_head(env, right);
    if (left == right && !equality->may_rename)
        return true;
    if (!equal_heads(equality, left, right))
        return mismatch_clash(equality->mismatch, left, right);
    if (left->kind == TYPE_VARIABLE || !type_pairs_add(&equality->assumed, left, right))
        return true;
    switch (left->kind) {
    case TYPE_ARROW:
        return equal(equality, left->arrow.parameter, right->arrow.parameter) &&
               equal(equality, left->arrow.result, right->arrow.result);
    case TYPE_TUPLE: return equal_lists(equality, left->tuple, right->tuple);
    case TYPE_CONSTRUCTOR:
        return equal_lists(equality, left->constructor.args, right->constructor.args);
    case TYPE_OBJECT:
        return equal_methods(equality, row_owner(env, left)->fields, row_owner(env, right)->fields);
    case TYPE_METHOD: return equal_methods(equality, left, right);
    case TYPE_VARIANT: return equal_variants(equality, row_owner(env, left), row_owner(env, right));
    case TYPE_POLY: return equal_polys(equality, left, right);
    case TYPE_PACKAGE: return equal_packages(equality, left, right);
    case TYPE_VARIABLE:
    case TYPE_UNIVERSAL:
    case TYPE_NIL:
    case TYPE_LINK: break;
    }
    return true;
}

bool types_equal(const Env *env, bool may_rename, TypeList left, TypeList right,
                 Mismatch *mismatch) {
    Equality equality = {.env = env, .mismatch = mismatch, .may_rename = may_rename};
    return left.count == right.count && equal_lists(&equality, left, right);
}
