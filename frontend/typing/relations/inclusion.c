/* Compares the declarations of values, types and extensions with those of a signature. */
#include "frontend/typing/relations/inclusion.h"

#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unify.h"
#include "support/text.h"

static bool externals_agree(const ExternalDecl *left, const ExternalDecl *right) {
    if (left->name != right->name || left->native_name != right->native_name ||
        left->arity != right->arity || left->is_noalloc != right->is_noalloc)
        return false;
    /* A built-in primitive calls no C. */
    if (left->name->text[0] == '%')
        return true;
    EACH (Passing, passing, left->arguments)
        if (passing != right->arguments.items[passing_index])
            return false;
    return left->result == right->result;
}

/* Whether the value is that external, to mlcc or to OCaml. */
static bool is_external(const ValueDecl *decl, const ExternalDecl *external) {
    EACH (const ExternalDecl *, counterpart, decl->counterparts)
        if (externals_agree(counterpart, external))
            return true;
    return decl->kind == VALUE_EXTERNAL && externals_agree(decl->external, external);
}

const char *value_inclusion(const Env *env, const ValueDecl *actual, const ValueDecl *wanted) {
    Mismatch mismatch;
    if (!type_is_more_general(env, actual->type, wanted->type, &mismatch))
        return mismatch.kind == MISMATCH_LESS_GENERAL ? "the actual type is not general enough"
                                                      : "";
    if (wanted->kind != VALUE_EXTERNAL)
        return NULL;
    EACH (const ExternalDecl *, counterpart, wanted->counterparts)
        if (is_external(actual, counterpart))
            return NULL;
    if (is_external(actual, wanted->external))
        return NULL;
    return value_as_external(actual) == NULL ? "the value is not an external"
                                             : "the two externals differ";
}

/* Types to compare side by side, up to a renaming of variables. */
typedef struct {
    const Env *env;
    TypeList actual, wanted;
} Comparison;

static void add_pair(Comparison *comparison, Type *actual, Type *wanted) {
    PUSH(comparison->actual, actual);
    PUSH(comparison->wanted, wanted);
}

static Comparison compare_under(const Env *env, TypeList actual_params, TypeList wanted_params) {
    Comparison comparison = {.env = env};
    EACH (Type *, param, actual_params)
        add_pair(&comparison, param, wanted_params.items[param_index]);
    return comparison;
}

static bool holds(const Comparison *comparison) {
    return types_equal(comparison->env, true, comparison->actual, comparison->wanted, NULL);
}

static bool equal_under(const Env *env, const TypeDecl *actual, const TypeDecl *wanted,
                        Type *actual_type, Type *wanted_type) {
    Comparison comparison = compare_under(env, actual->params, wanted->params);
    add_pair(&comparison, actual_type, wanted_type);
    return holds(&comparison);
}

/* Compares all but the types of the labels. */
static const char *label_shapes(LabelDeclList actual, LabelDeclList wanted) {
    for (int i = 0; i < actual.count || i < wanted.count; i++) {
        if (i >= actual.count || i >= wanted.count)
            return text_format("only one of them has the field %s",
                               (i < actual.count ? actual : wanted).items[i].name->text);
        const char *name = actual.items[i].name->text;
        if (actual.items[i].name != wanted.items[i].name)
            return text_format("field %d is %s in one and %s in the other", i + 1, name,
                               wanted.items[i].name->text);
        if (actual.items[i].is_mutable != wanted.items[i].is_mutable)
            return text_format("the field %s is mutable in only one of them", name);
        if (actual.items[i].is_atomic != wanted.items[i].is_atomic)
            return text_format("the field %s is atomic in only one of them", name);
    }
    return NULL;
}

static const char *record_inclusion(const Env *env, const TypeDecl *actual,
                                    const TypeDecl *wanted) {
    const char *reason = label_shapes(actual->labels, wanted->labels);
    if (reason != NULL)
        return reason;
    EACH (LabelDecl, label, actual->labels)
        if (!equal_under(env, actual, wanted, label.type, wanted->labels.items[label_index].type))
            return text_format("the field %s has different types", label.name->text);
    if (actual->layout != wanted->layout)
        return "only one of them holds its fields as unboxed floats";
    return NULL;
}

/* Adds the arguments to a comparison that holds the parameters or the results already. */
static const char *argument_inclusion(Comparison comparison, const ConstructorDecl *actual,
                                      const ConstructorDecl *wanted) {
    const char *name = actual->name->text;
    if (actual->args.count != wanted->args.count)
        return text_format("the constructor %s has different numbers of arguments", name);
    const char *reason = label_shapes(actual->labels, wanted->labels);
    if (reason != NULL)
        return reason;
    EACH (Type *, arg, actual->args)
        add_pair(&comparison, arg, wanted->args.items[arg_index]);
    EACH (LabelDecl, label, actual->labels)
        add_pair(&comparison, label.type, wanted->labels.items[label_index].type);
    return holds(&comparison) ? NULL : text_format("the constructor %s has different types", name);
}

static const char *variant_inclusion(const Env *env, const TypeDecl *actual,
                                     const TypeDecl *wanted) {
    ConstructorDeclList ours = actual->constructors;
    ConstructorDeclList theirs = wanted->constructors;
    for (int i = 0; i < ours.count || i < theirs.count; i++) {
        if (i >= ours.count || i >= theirs.count)
            return text_format("only one of them has the constructor %s",
                               (i < ours.count ? ours : theirs).items[i].name->text);
        const ConstructorDecl *one = &ours.items[i];
        const ConstructorDecl *other = &theirs.items[i];
        if (one->name != other->name)
            return text_format("constructor %d is %s in one and %s in the other", i + 1,
                               one->name->text, other->name->text);
        if ((one->result == NULL) != (other->result == NULL))
            return text_format("only one of them gives %s a result type", one->name->text);
        const char *reason = argument_inclusion(
            one->result == NULL
                ? compare_under(env, actual->params, wanted->params)
                : compare_under(env, type_list_of(one->result), type_list_of(other->result)),
            one, other);
        if (reason != NULL)
            return reason;
    }
    return NULL;
}

/* A private row type admits every type within its bounds. */

static bool within_variant_bounds(Comparison *comparison, const Type *actual, const Type *wanted) {
    Row row = row_of(actual);
    Row bounds = row_of(wanted);
    RowSplit split = row_split(&row, &bounds);
    if (bounds.is_closed && (!row.is_closed || !row_fields_are_absent(split.only_left)))
        return false;
    EACH (RowField, field, split.only_right)
        if (tag_resolve(field.tag)->kind == TAG_PRESENT)
            return false;
    EACH (RowField, field, split.left) {
        const Tag *tag = tag_resolve(field.tag);
        const Tag *bound = tag_resolve(split.right.items[field_index].tag);
        if (bound->kind != TAG_POSSIBLE && tag->kind != bound->kind)
            return false;
        if (tag->kind == TAG_ABSENT)
            continue;
        if (tag->is_constant != bound->is_constant || tag->types.count != bound->types.count)
            return false;
        EACH (Type *, type, tag->types)
            add_pair(comparison, type, bound->types.items[type_index]);
    }
    return true;
}

static bool within_object_bounds(Comparison *comparison, const Type *actual, const Type *wanted) {
    MethodSplit split = methods_split(actual->fields, wanted->fields);
    EACH (Method, method, split.left)
        add_pair(comparison, method.type, split.right.items[method_index].type);
    return split.only_right.count == 0;
}

static bool manifest_is_included(const Env *env, const TypeDecl *actual, const TypeDecl *wanted,
                                 Type *type) {
    Type *bounds = type_resolve(wanted->manifest);
    if (!wanted->is_private || wanted->kind != DECL_ABSTRACT)
        return equal_under(env, actual, wanted, type, bounds);
    bool has_row = bounds->kind == TYPE_VARIANT || bounds->kind == TYPE_OBJECT;
    if (has_row && type_row_variable(bounds)->kind == TYPE_CONSTRUCTOR) {
        Comparison comparison = compare_under(env, actual->params, wanted->params);
        type = type_expand_head(env, type);
        return type->kind == bounds->kind &&
               (type->kind == TYPE_VARIANT ? within_variant_bounds
                                           : within_object_bounds)(&comparison, type, bounds) &&
               holds(&comparison);
    }
    for (; type != NULL; type = type_reveal_once(env, type_expand_head(env, type)))
        if (equal_under(env, actual, wanted, type, bounds))
            return true;
    return false;
}

static const char *kind_inclusion(const Env *env, const TypeDecl *actual, const TypeDecl *wanted) {
    if (wanted->kind == DECL_ABSTRACT)
        return NULL;
    if (actual->kind != wanted->kind)
        return "they are different kinds of type";
    if (actual->is_private && !wanted->is_private)
        return "a private type would be revealed";
    if (actual->is_unboxed != wanted->is_unboxed)
        return "only one of them is unboxed";
    return wanted->kind == DECL_RECORD ? record_inclusion(env, actual, wanted)
                                       : variant_inclusion(env, actual, wanted);
}

/* Variances matter where the signature states them, rather than deriving them from a definition. */
static bool variances_are_included(const TypeDecl *actual, const TypeDecl *wanted) {
    bool is_abstract = wanted->kind == DECL_ABSTRACT && wanted->manifest == NULL;
    bool is_open = wanted->kind == DECL_OPEN && wanted->manifest == NULL;
    EACH (int, promised, wanted->variances) {
        int variance = actual->variances.items[promised_index];
        bool is_stated = is_abstract || wanted->is_private ||
                         !type_is_variable(wanted->params.items[promised_index]);
        if (is_open && !wanted->is_private && ((variance ^ promised) & VARIANCE_UNKNOWN))
            return false;
        if (is_stated && (variance & ~promised & VARIANCE_UNKNOWN))
            return false;
        if (is_abstract && (promised & ~variance & VARIANCE_INJECTIVE))
            return false;
    }
    return true;
}

static bool immediacy_is_included(const Env *env, const TypeDecl *actual, const TypeDecl *wanted,
                                  Type *self) {
    Type *type = actual->manifest != NULL ? actual->manifest : self;
    if (wanted->kind != DECL_ABSTRACT || actual->is_immediate)
        return true;
    if (wanted->is_immediate)
        return type_is_immediate(env, type);
    return !wanted->is_immediate64 || actual->is_immediate64 || type_is_immediate64(env, type);
}

/* Whether `wanted` may be compared with the manifest of `actual`, not only with its name. */
static bool may_see_manifest(const TypeDecl *actual, const TypeDecl *wanted) {
    if (actual->manifest == NULL)
        return false;
    if (decl_hides_manifest(actual))
        return decl_hides_manifest(wanted);
    bool is_private_row = actual->is_private && actual->kind == DECL_ABSTRACT;
    return !is_private_row || wanted->is_private;
}

const char *type_inclusion(const Env *env, const Path *path, const TypeDecl *actual,
                           const TypeDecl *wanted) {
    if (actual->params.count != wanted->params.count)
        return "they have different numbers of parameters";
    if (!types_equal(env, true, actual->params, wanted->params, NULL))
        return "their constraints differ";
    Type *self = type_constructor(LEVEL_GENERIC, path, actual->params);
    if (wanted->manifest != NULL) {
        bool is_public = may_see_manifest(actual, wanted);
        if (!(is_public && manifest_is_included(env, actual, wanted, actual->manifest)) &&
            !manifest_is_included(env, actual, wanted, self))
            return actual->is_private ? "a private type would be revealed" : "";
    }
    const char *reason = kind_inclusion(env, actual, wanted);
    if (reason != NULL)
        return reason;
    if (!immediacy_is_included(env, actual, wanted, self))
        return "the actual type is not immediate";
    return variances_are_included(actual, wanted) ? NULL : "their variances do not agree";
}

static Type *extension_result(const ExtensionDecl *decl) {
    if (decl->constructor.result != NULL)
        return decl->constructor.result;
    return type_constructor(LEVEL_GENERIC, decl->type_path, decl->params);
}

const char *extension_inclusion(const Env *env, const ExtensionDecl *actual,
                                const ExtensionDecl *wanted) {
    if (actual->is_private && !wanted->is_private)
        return "a private constructor would be revealed";
    return argument_inclusion(compare_under(env, type_list_of(extension_result(actual)),
                                            type_list_of(extension_result(wanted))),
                              &actual->constructor, &wanted->constructor);
}
