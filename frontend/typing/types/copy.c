/* Copying types and declarations, node by node. */
#include "frontend/typing/types/copy.h"

#include "support/memory.h"

Copier copier_at(TypeStore *store, int level) {
    return (Copier){.stamp = type_new_stamp(store), .level = level};
}

void copier_bind(Copier *copier, Type *type, Type *copy) {
    type = type_resolve(type);
    type->copy_stamp = copier->stamp;
    type->copy = copy;
}

TypeList copier_copy_list(Copier *copier, TypeList types) {
    if (types.count == 0)
        return (TypeList){0};
    TypeList copies = {NEW_ARRAY(Type *, types.count), types.count, types.count};
    for (int i = 0; i < types.count; i++)
        copies.items[i] = copier_copy(copier, types.items[i]);
    return copies;
}

/* A possible tag belongs to its row variable: its fate is shared exactly when that is. */
static Tag *copy_tag(Copier *copier, Tag *tag, bool keeps_variable) {
    bool is_shared = tag->kind == TAG_POSSIBLE ? keeps_variable : tag->types.count == 0;
    if (is_shared && (copier->replace == NULL || tag->types.count == 0))
        return tag;
    if (tag->copy_stamp == copier->stamp)
        return tag->copy;
    if (is_shared && tag->original == NULL)
        tag->original = tag;
    Tag *copy = MAKE(Tag, .kind = tag->kind, .is_constant = tag->is_constant,
                     .is_matched = tag->is_matched, .original = is_shared ? tag->original : NULL);
    tag->copy_stamp = copier->stamp;
    tag->copy = copy;
    copy->types = copier_copy_list(copier, tag->types);
    return copy;
}

static const Row *copy_row(Copier *copier, const Type *variant) {
    Row row = row_of(variant);
    bool loosens = copier->loosens && row.is_closed && !row_is_fixed(&row) && !row_is_static(&row);
    Row *copy = MAKE(Row, .more = copier_copy(copier, row.more),
                     .is_closed = row.is_closed && !loosens, .is_fixed = row.is_fixed);
    EACH (RowField, field, row.fields) {
        Tag *tag = tag_resolve(field.tag);
        if (!loosens || tag->kind == TAG_PRESENT)
            PUSH(copy->fields,
                 (RowField){field.name, copy_tag(copier, tag, copy->more == row.more)});
    }
    return copy;
}

static void copy_children(Copier *copier, const Type *type, Type *copy) {
    switch (type->kind) {
    case TYPE_VARIABLE: copy->name = copier->level == LEVEL_GENERIC ? type->name : NULL; break;
    case TYPE_UNIVERSAL: copy->name = type->name; break;
    case TYPE_NIL:
    case TYPE_LINK: break;
    case TYPE_ARROW:
        copy->is_guessed = type->is_guessed;
        copy->arrow.label = type->arrow.label;
        copy->arrow.parameter = copier_copy(copier, type->arrow.parameter);
        copy->arrow.result = copier_copy(copier, type->arrow.result);
        break;
    case TYPE_TUPLE:
        copy->labels = type->labels;
        copy->tuple = copier_copy_list(copier, type->tuple);
        break;
    case TYPE_CONSTRUCTOR:
        copy->constructor.path = type->constructor.path;
        copy->constructor.expansion = copier->origin;
        copy->constructor.args = copier_copy_list(copier, type->constructor.args);
        break;
    case TYPE_OBJECT:
        copy->fields = copier_copy(copier, type->fields);
        copy->origin = type->origin != NULL && copier->rename != NULL
                           ? copier->rename(copier, type->origin)
                           : type->origin;
        break;
    case TYPE_METHOD: {
        Presence *presence = presence_resolve(type->method.presence);
        bool is_renewed = presence->kind == PRESENCE_UNDECIDED && type->level == LEVEL_GENERIC;
        copy->method.name = type->method.name;
        copy->method.presence = is_renewed ? presence_new(PRESENCE_UNDECIDED) : presence;
        copy->method.type = copier_copy(copier, type->method.type);
        copy->method.rest = copier_copy(copier, type->method.rest);
        break;
    }
    case TYPE_VARIANT: copy->row = copy_row(copier, type); break;
    case TYPE_POLY:
        copy->poly.variables = copier_copy_list(copier, type->poly.variables);
        copy->poly.body = copier_copy(copier, type->poly.body);
        break;
    case TYPE_PACKAGE:
        copy->package.path = type->package.path;
        EACH (PackageField, field, type->package.fields) {
            field.type = copier_copy(copier, field.type);
            PUSH(copy->package.fields, field);
        }
        break;
    }
}

static bool is_copied(const Copier *copier, const Type *type) {
    if (type->level == LEVEL_GENERIC || copier->copies_all)
        return true;
    return copier->copies_structure && type->kind != TYPE_VARIABLE;
}

Type *copier_copy(Copier *copier, Type *type) {
    type = type_resolve(type);
    if (type->copy_stamp == copier->stamp)
        return type->copy;
    if (!is_copied(copier, type))
        return type;
    /* On a cycle the copy is reached before it is filled, and must not look like a method then. */
    Type *copy = type_new(TYPE_NIL, copier->level);
    copy->scope = type->scope;
    type->copy_stamp = copier->stamp;
    type->copy = copy;
    copier->size++;
    /* The module that is put for M may give M.t more tags or methods than its expansion lists. */
    if (copier->rename != NULL)
        type = type_by_private_name(type);
    copy_children(copier, type, copy);
    copy->kind = type->kind;
    if (copier->replace == NULL || (type->kind != TYPE_CONSTRUCTOR && type->kind != TYPE_PACKAGE))
        return copy;
    Type *replacement = copier->replace(copier, copy);
    if (type_resolve(replacement) != copy) {
        copy->kind = TYPE_LINK;
        copy->link.target = replacement;
        copy->link.is_tentative = false;
    }
    return replacement;
}

static LabelDeclList copy_labels(Copier *copier, LabelDeclList labels) {
    LabelDeclList copies = {0};
    EACH (LabelDecl, label, labels) {
        label.type = copier_copy(copier, label.type);
        PUSH(copies, label);
    }
    return copies;
}

static ConstructorDecl copy_constructor(Copier *copier, ConstructorDecl decl) {
    decl.args = copier_copy_list(copier, decl.args);
    decl.labels = copy_labels(copier, decl.labels);
    if (decl.result != NULL)
        decl.result = copier_copy(copier, decl.result);
    return decl;
}

TypeDecl *copier_copy_decl(Copier *copier, const TypeDecl *decl) {
    TypeDecl *copy = memory_copy(decl, sizeof *decl);
    copy->params = copier_copy_list(copier, decl->params);
    if (decl->manifest != NULL)
        copy->manifest = copier_copy(copier, decl->manifest);
    copy->labels = copy_labels(copier, decl->labels);
    copy->constructors = (ConstructorDeclList){0};
    EACH (ConstructorDecl, constructor, decl->constructors)
        PUSH(copy->constructors, copy_constructor(copier, constructor));
    return copy;
}

ExtensionDecl *copier_copy_extension(Copier *copier, const ExtensionDecl *decl) {
    ExtensionDecl *copy = memory_copy(decl, sizeof *decl);
    copy->params = copier_copy_list(copier, decl->params);
    copy->constructor = copy_constructor(copier, decl->constructor);
    return copy;
}

Type *type_copy_structure(TypeStore *store, Type *type) {
    Copier copier = copier_at(store, LEVEL_GENERIC);
    copier.copies_structure = true;
    return copier_copy(&copier, type);
}

bool params_are_constrained(TypeList params) {
    EACH (Type *, param, params) {
        if (!type_is_variable(param) || type_resolve(param)->level != LEVEL_GENERIC)
            return true;
        for (int i = 0; i < param_index; i++)
            if (type_resolve(params.items[i]) == type_resolve(param))
                return true;
    }
    return false;
}
