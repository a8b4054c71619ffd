/* The constructors and labels of a type, described when they are first asked for. */
#include "frontend/typing/types/entry.h"

#include "support/memory.h"

const ConstructorList *entry_constructors(const Entry *type) {
    if (type->type.constructors == NULL)
        ((Entry *)type)->type.constructors = describe_constructors(type->path, type->type.decl);
    return type->type.constructors;
}

const LabelList *entry_labels(const Entry *type) {
    if (type->type.labels == NULL)
        ((Entry *)type)->type.labels = describe_labels(type->path, type->type.decl);
    return type->type.labels;
}

static const void *find_member(const Entry *type, const Name *name) {
    if (type->type.members == NULL) {
        Table *members = NEW(Table);
        EACH (const Constructor *, constructor, *entry_constructors(type))
            table_put(members, constructor->name, (void *)constructor);
        EACH (const Label *, label, *entry_labels(type))
            table_put(members, label->name, (void *)label);
        ((Entry *)type)->type.members = members;
    }
    return table_get(type->type.members, name);
}

const Constructor *entry_find_constructor(const Entry *type, const Name *name) {
    return type->type.decl->kind == DECL_VARIANT ? find_member(type, name) : NULL;
}

const Label *entry_find_label(const Entry *type, const Name *name) {
    return type->type.decl->kind == DECL_RECORD ? find_member(type, name) : NULL;
}
