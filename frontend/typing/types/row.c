/* The rows of polymorphic variant types and of object types. */
#include <stdlib.h>
#include <string.h>

#include "frontend/typing/types/type.h"
#include "support/memory.h"

static bool holds_node(TypeList types, Type *wanted) {
    EACH (Type *, type, types)
        if (type_resolve(type) == type_resolve(wanted))
            return true;
    return false;
}

/* What a tag with an original has become, in terms of its own types. */
static Tag *own_view(const Tag *tag, Tag *fate) {
    if (fate->types.count == 0)
        return fate;
    if (fate->kind == TAG_PRESENT)
        return tag_present(tag->types.items[0]);
    Tag *view = tag_possible(fate->is_constant, tag->types, fate->is_matched);
    view->types.capacity = view->types.count;
    EACH (Type *, type, fate->types)
        if (!holds_node(tag->original->linked_types, type))
            PUSH(view->types, type);
    if (fate->original == NULL)
        fate->original = fate;
    view->original = fate->original;
    return view;
}

Tag *tag_resolve(Tag *tag) {
    while (tag->original == NULL && tag->link != NULL)
        tag = tag->link;
    if (tag->original == NULL || tag->original->link == NULL)
        return tag;
    return own_view(tag, tag_resolve(tag->original->link));
}

Tag *tag_present(Type *argument) {
    if (argument == NULL)
        return MAKE(Tag, .kind = TAG_PRESENT, .is_constant = true);
    return MAKE(Tag, .kind = TAG_PRESENT, .types = type_list_of(argument));
}

Tag *tag_possible(bool is_constant, TypeList types, bool is_matched) {
    return MAKE(Tag, .kind = TAG_POSSIBLE, .is_constant = is_constant, .is_matched = is_matched,
                .types = types);
}

Tag *tag_absent(void) {
    return MAKE(Tag, .kind = TAG_ABSENT);
}

int64_t tag_hash(const Name *name) {
    uint32_t hash = 0;
    for (int i = 0; i < name->length; i++)
        hash = hash * 223U + (unsigned char)name->text[i];
    int64_t low_bits = hash & 0x7FFFFFFFU;
    return low_bits > 0x3FFFFFFF ? low_bits - 0x80000000LL : low_bits;
}

int tag_key(const Name *name) {
    return (int)(tag_hash(name) & INT32_MAX);
}

static int compare_fields(const void *left, const void *right) {
    return ((const RowField *)left)->name->id - ((const RowField *)right)->name->id;
}

void row_sort(RowFieldList fields) {
    for (int i = 1; i < fields.count; i++) {
        if (compare_fields(&fields.items[i - 1], &fields.items[i]) > 0) {
            qsort(fields.items, (size_t)fields.count, sizeof(RowField), compare_fields);
            return;
        }
    }
}

Row row_of(const Type *variant) {
    Row row = *variant->row;
    row.more = type_resolve(row.more);
    row.fields.capacity = row.fields.count; /* so that growing it makes a copy */
    bool has_grown = false;
    while (row.more->kind == TYPE_VARIANT) {
        const Row *extension = row.more->row;
        EACH (RowField, field, extension->fields) {
            PUSH(row.fields, field);
            has_grown = true;
        }
        row.is_closed = extension->is_closed;
        row.is_fixed = extension->is_fixed;
        row.more = type_resolve(extension->more);
    }
    if (has_grown)
        row_sort(row.fields);
    return row;
}

Tag *row_find(const Row *row, const Name *name) {
    if (row->fields.count == 0)
        return NULL;
    const RowField *field = bsearch(&(RowField){.name = name}, row->fields.items,
                                    (size_t)row->fields.count, sizeof(RowField), compare_fields);
    return field == NULL ? NULL : tag_resolve(field->tag);
}

RowSplit row_split(const Row *left, const Row *right) {
    RowSplit split = {0};
    int i = 0;
    int j = 0;
    while (i < left->fields.count || j < right->fields.count) {
        int order = i == left->fields.count ? 1
                    : j == right->fields.count
                        ? -1
                        : compare_fields(&left->fields.items[i], &right->fields.items[j]);
        if (order < 0) {
            PUSH(split.only_left, left->fields.items[i]);
        } else if (order > 0) {
            PUSH(split.only_right, right->fields.items[j]);
        } else {
            PUSH(split.left, left->fields.items[i]);
            PUSH(split.right, right->fields.items[j]);
        }
        i += order <= 0;
        j += order >= 0;
    }
    return split;
}

bool row_fields_are_absent(RowFieldList fields) {
    EACH (RowField, field, fields)
        if (tag_resolve(field.tag)->kind != TAG_ABSENT)
            return false;
    return true;
}

bool row_is_static(const Row *row) {
    if (!row->is_closed)
        return false;
    EACH (RowField, field, row->fields)
        if (tag_resolve(field.tag)->kind == TAG_POSSIBLE)
            return false;
    return true;
}

bool row_is_fixed(const Row *row) {
    return row->is_fixed || row->more->kind == TYPE_UNIVERSAL ||
           row->more->kind == TYPE_CONSTRUCTOR;
}

const Name *private_row_owner(const Name *row) {
    const char *suffix = strchr(row->text + 1, '#');
    return suffix != NULL ? name_of_bytes(row->text, (size_t)(suffix - row->text)) : NULL;
}

Type *type_by_private_name(Type *type) {
    if (type->kind != TYPE_VARIANT && type->kind != TYPE_OBJECT)
        return type;
    const Type *row = type_row_variable(type);
    if (row->kind != TYPE_CONSTRUCTOR || row->constructor.path->kind != PATH_DOT)
        return type;
    const Name *owner = private_row_owner(row->constructor.path->name);
    return owner == NULL
               ? type
               : type_constructor(type->level, path_dot(row->constructor.path->parent, owner),
                                  row->constructor.args);
}

Presence *presence_new(PresenceKind kind) {
    return MAKE(Presence, .kind = kind);
}

Presence *presence_resolve(Presence *presence) {
    while (presence->link != NULL)
        presence = presence->link;
    return presence;
}

static int compare_methods(const void *left, const void *right) {
    return name_compare(((const Method *)left)->name, ((const Method *)right)->name);
}

MethodList methods_of(Type *fields, Type **rest) {
    MethodList methods = {0};
    for (fields = type_resolve(fields); fields->kind == TYPE_METHOD;
         fields = type_resolve(fields->method.rest)) {
        Presence *presence = presence_resolve(fields->method.presence);
        PUSH(methods, (Method){fields->method.name, presence, fields->method.type});
    }
    if (methods.count > 1)
        qsort(methods.items, (size_t)methods.count, sizeof(Method), compare_methods);
    if (rest != NULL)
        *rest = fields;
    return methods;
}

Type *methods_chain(int level, MethodList methods, Type *rest) {
    EACH_REVERSED (Method, method, methods)
        rest = type_method(level, method.name, method.presence, method.type, rest);
    return rest;
}

MethodSplit methods_split(Type *left, Type *right) {
    MethodSplit split = {0};
    MethodList lefts = methods_of(left, &split.left_rest);
    MethodList rights = methods_of(right, &split.right_rest);
    int next = 0;
    EACH (Method, method, lefts) {
        for (; next < rights.count && compare_methods(&rights.items[next], &method) < 0; next++)
            PUSH(split.only_right, rights.items[next]);
        if (next < rights.count && rights.items[next].name == method.name) {
            PUSH(split.left, method);
            PUSH(split.right, rights.items[next]);
            next++;
        } else {
            PUSH(split.only_left, method);
        }
    }
    for (; next < rights.count; next++)
        PUSH(split.only_right, rights.items[next]);
    return split;
}

bool object_is_unfinished_self(Type *object) {
    MethodList methods = methods_of(object->fields, NULL);
    EACH (Method, method, methods)
        if (name_is(method.name, DUMMY_METHOD))
            return true;
    return false;
}
