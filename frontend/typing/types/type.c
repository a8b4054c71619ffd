/* Making types and walking over them. */
#include "frontend/typing/types/type.h"

#include "support/memory.h"

Type *type_resolve_chain(Type *type) {
    for (;;) {
        if (type->kind == TYPE_LINK) {
            /* Skipping a link is safe only if no snapshot can take that link back. */
            Type *next = type->link.target;
            if (next->kind == TYPE_LINK && !next->link.is_tentative)
                type->link.target = next->link.target;
            type = type->link.target;
        } else if (type->kind == TYPE_METHOD &&
                   presence_resolve(type->method.presence)->kind == PRESENCE_ABSENT) {
            type = type->method.rest;
        } else {
            return type;
        }
    }
}

Type *type_new(TypeKind kind, int level) {
    Type *type = NEW(Type);
    type->kind = kind;
    type->level = level;
    return type;
}

Type *type_variable(int level) {
    return type_new(TYPE_VARIABLE, level);
}

Type *type_arrow(int level, ArgumentLabel label, Type *parameter, Type *result) {
    Type *type = type_new(TYPE_ARROW, level);
    type->arrow.label = label;
    type->arrow.parameter = parameter;
    type->arrow.result = result;
    return type;
}

Type *type_tuple(int level, TypeList items) {
    Type *type = type_new(TYPE_TUPLE, level);
    type->tuple = items;
    return type;
}

Type *type_labelled_tuple(int level, TypeList items, const NameList *labels) {
    Type *type = type_tuple(level, items);
    type->labels = labels;
    return type;
}

Type *type_constructor(int level, const Path *path, TypeList args) {
    Type *type = type_new(TYPE_CONSTRUCTOR, level);
    type->constructor.path = path;
    type->constructor.args = args;
    return type;
}

Type *type_object(int level, Type *fields) {
    Type *type = type_new(TYPE_OBJECT, level);
    type->fields = fields;
    return type;
}

Type *type_method(int level, const Name *name, Presence *presence, Type *type, Type *rest) {
    Type *method = type_new(TYPE_METHOD, level);
    method->method.name = name;
    method->method.presence = presence;
    method->method.type = type;
    method->method.rest = rest;
    return method;
}

Type *type_variant(int level, Row row) {
    Type *type = type_new(TYPE_VARIANT, level);
    type->row = memory_copy(&row, sizeof row);
    return type;
}

Type *type_poly(int level, Type *body, TypeList variables) {
    Type *type = type_new(TYPE_POLY, level);
    type->poly.body = body;
    type->poly.variables = variables;
    return type;
}

Type *type_package(int level, const Path *path, PackageFieldList fields) {
    Type *type = type_new(TYPE_PACKAGE, level);
    type->package.path = path;
    type->package.fields = fields;
    return type;
}

TypeList type_list_of(Type *only) {
    TypeList list = {NEW_ARRAY(Type *, 1), 1, 1};
    list.items[0] = only;
    return list;
}

bool type_has_path(Type *type, const Path *path) {
    type = type_resolve(type);
    return type->kind == TYPE_CONSTRUCTOR && type->constructor.path == path;
}

static void each_of(TypeList types, void (*visit)(Type *, void *), void *context) {
    EACH (Type *, type, types)
        visit(type, context);
}

void type_each_child(Type *type, void (*visit)(Type *child, void *context), void *context) {
    switch (type->kind) {
    case TYPE_VARIABLE:
    case TYPE_NIL:
    case TYPE_UNIVERSAL: break;
    case TYPE_ARROW: {
        Type *result = type->arrow.result;
        visit(type->arrow.parameter, context);
        visit(result, context);
        break;
    }
    case TYPE_TUPLE: each_of(type->tuple, visit, context); break;
    case TYPE_CONSTRUCTOR: each_of(type->constructor.args, visit, context); break;
    case TYPE_OBJECT: visit(type->fields, context); break;
    case TYPE_METHOD:
        visit(type->method.type, context);
        visit(type->method.rest, context);
        break;
    case TYPE_VARIANT: {
        const Row *row = type->row;
        EACH (RowField, field, row->fields)
            each_of(tag_resolve(field.tag)->types, visit, context);
        visit(row->more, context);
        break;
    }
    case TYPE_POLY:
        visit(type->poly.body, context);
        each_of(type->poly.variables, visit, context);
        break;
    case TYPE_PACKAGE:
        EACH (PackageField, field, type->package.fields)
            visit(field.type, context);
        break;
    case TYPE_LINK: visit(type->link.target, context); break;
    }
}

typedef struct {
    unsigned stamp;
    void (*visit)(Type *, void *);
    void *context;
} Walk;

static void walk_node(Type *type, void *context) {
    const Walk *walk = context;
    type = type_resolve(type);
    if (type->mark == walk->stamp)
        return;
    type->mark = walk->stamp;
    walk->visit(type, walk->context);
    if (type->kind != TYPE_VARIANT) {
        type_each_child(type, walk_node, context);
        return;
    }
    for (; type->kind == TYPE_VARIANT; type = type_resolve(type->row->more))
        EACH (RowField, field, type->row->fields)
            each_of(tag_resolve(field.tag)->types, walk_node, context);
    walk_node(type, context);
}

void type_each_node(TypeStore *store, Type *type, void (*visit)(Type *node, void *context),
                    void *context) {
    walk_node(type, &(Walk){type_new_stamp(store), visit, context});
}

typedef struct {
    unsigned stamp;
    TypeList found;
} VariableSearch;

static void find_variables(Type *type, void *context) {
    VariableSearch *search = context;
    type = type_resolve(type);
    if (type->mark == search->stamp)
        return;
    type->mark = search->stamp;
    if (type->kind == TYPE_VARIABLE) {
        PUSH(search->found, type);
    } else if (type->kind == TYPE_VARIANT) {
        Row row = row_of(type);
        EACH (RowField, field, row.fields)
            each_of(tag_resolve(field.tag)->types, find_variables, context);
        if (!row_is_static(&row))
            find_variables(row.more, context);
    } else {
        type_each_child(type, find_variables, context);
    }
}

TypeList type_variables(TypeStore *store, TypeList types) {
    return type_variables_beyond(store, types, (TypeList){0});
}

TypeList type_variables_beyond(TypeStore *store, TypeList types, TypeList known) {
    VariableSearch search = {.stamp = type_new_stamp(store)};
    each_of(known, find_variables, &search);
    search.found.count = 0;
    each_of(types, find_variables, &search);
    return search.found;
}

static void list_constructor(Type *node, void *nodes) {
    if (node->kind == TYPE_CONSTRUCTOR)
        PUSH(*(TypeList *)nodes, node);
}

TypeList type_constructor_nodes(TypeStore *store, Type *type) {
    TypeList nodes = {0};
    type_each_node(store, type, list_constructor, &nodes);
    return nodes;
}

Type *type_row_variable(Type *type) {
    type = type_resolve(type);
    if (type->kind == TYPE_OBJECT)
        type = type_resolve(type->fields);
    while (type->kind == TYPE_METHOD || type->kind == TYPE_VARIANT)
        type = type_resolve(type->kind == TYPE_METHOD ? type->method.rest : type->row->more);
    return type;
}

bool type_pairs_add(TypePairs *pairs, Type *left, Type *right) {
    Table *partners = table_get(&pairs->partners, left);
    if (partners == NULL) {
        partners = NEW(Table);
        table_put(&pairs->partners, left, partners);
    } else if (table_get(partners, right) != NULL) {
        return false;
    }
    table_put(partners, right, right);
    return true;
}
