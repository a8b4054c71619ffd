/* Building module types, and finding the items of a signature by name. */
#include "frontend/typing/types/signature.h"

#include "frontend/typing/types/class_type.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/table.h"

/* From names to slots. No substitution changes it, so the copies of a signature share one. */
typedef struct {
    bool is_built;
    Table items[SIGNATURE_KIND_COUNT];
    Table constructors, labels;
    int field_count;
} Index;

struct Signature {
    SignatureItemList items;
    Signature *source; /* not NULL while `pending` has yet to be applied to it */
    const Substitution *pending;
    Index *index;
};

const ModuleType *module_type_named(const Path *path) {
    return MAKE(ModuleType, .kind = MODULE_TYPE_NAMED, .path = path);
}

const ModuleType *module_type_alias(const Path *path) {
    return MAKE(ModuleType, .kind = MODULE_TYPE_ALIAS, .path = path);
}

const ModuleType *module_type_of_signature(Signature *signature) {
    return MAKE(ModuleType, .kind = MODULE_TYPE_SIGNATURE, .signature = signature);
}

const ModuleType *module_type_of_items(SignatureItemList items) {
    return module_type_of_signature(signature_new(items));
}

const ModuleType *module_type_functor(Ident *parameter, const ModuleType *argument,
                                      const ModuleType *result) {
    return MAKE(ModuleType, .kind = MODULE_TYPE_FUNCTOR, .functor = {parameter, argument, result});
}

Signature *signature_new(SignatureItemList items) {
    return MAKE(Signature, .items = items, .index = NEW(Index));
}

Signature *signature_substituted(Signature *source, const Substitution *substitution) {
    return MAKE(Signature, .source = source, .pending = substitution, .index = source->index);
}

Signature *signature_like(Signature *model, SignatureItemList items) {
    return MAKE(Signature, .items = items, .index = model->index);
}

SignatureItemList signature_items(Signature *signature) {
    if (signature->source != NULL) {
        signature->items = substitute_items(signature->pending, signature_items(signature->source));
        signature->source = NULL;
        signature->pending = NULL;
    }
    return signature->items;
}

static void add_slot(Table *table, const Name *name, int item, int position) {
    table_put(table, name, MAKE(Slot, item, position, table_get(table, name)));
}

static void index_item(Index *index, const SignatureItem *item, int number) {
    const Name *name = item->ident->name;
    add_slot(&index->items[item->kind], name, number,
             item_has_field(item) ? index->field_count++ : -1);
    if (item->kind == SIGNATURE_EXTENSION)
        add_slot(&index->constructors, name, number, 0);
    if (item->kind != SIGNATURE_TYPE)
        return;
    EACH (ConstructorDecl, constructor, item->type->constructors)
        add_slot(&index->constructors, constructor.name, number, constructor_index);
    EACH (LabelDecl, label, item->type->labels)
        add_slot(&index->labels, label.name, number, label_index);
}

static const Index *index_of(Signature *signature) {
    Index *index = signature->index;
    if (!index->is_built) {
        SignatureItemList items = signature_items(signature);
        for (int i = 0; i < items.count; i++)
            index_item(index, &items.items[i], i);
        index->is_built = true;
    }
    return index;
}

static const Table *table_of_space(const Index *index, Namespace space) {
    switch (space) {
    case SPACE_VALUE: return &index->items[SIGNATURE_VALUE];
    case SPACE_TYPE: return &index->items[SIGNATURE_TYPE];
    case SPACE_CONSTRUCTOR: return &index->constructors;
    case SPACE_LABEL: return &index->labels;
    case SPACE_MODULE: return &index->items[SIGNATURE_MODULE];
    case SPACE_MODULE_TYPE: return &index->items[SIGNATURE_MODULE_TYPE];
    case SPACE_CLASS: return &index->items[SIGNATURE_CLASS];
    case SPACE_CLASS_TYPE: return &index->items[SIGNATURE_CLASS_TYPE];
    case SPACE_COUNT: break;
    }
    UNREACHABLE();
}

const Slot *signature_find(Signature *signature, SignatureItemKind kind, const Name *name) {
    return table_get(&index_of(signature)->items[kind], name);
}

const Slot *signature_find_in_space(Signature *signature, Namespace space, const Name *name) {
    return table_get(table_of_space(index_of(signature), space), name);
}

void signature_names(Signature *signature, Namespace space, NameList *names) {
    const Table *table = table_of_space(index_of(signature), space);
    EACH (TableEntry, entry, table->entries)
        PUSH(*names, entry.key);
}

int signature_field_count(Signature *signature) {
    return index_of(signature)->field_count;
}

SignatureItem item_of_value(Ident *ident, const ValueDecl *decl) {
    return (SignatureItem){.kind = SIGNATURE_VALUE, .ident = ident, .value = decl};
}

SignatureItem item_of_type(Ident *ident, const TypeDecl *decl) {
    return (SignatureItem){.kind = SIGNATURE_TYPE, .ident = ident, .type = decl};
}

SignatureItem item_of_extension(Ident *ident, const ExtensionDecl *decl) {
    return (SignatureItem){.kind = SIGNATURE_EXTENSION, .ident = ident, .extension = decl};
}

SignatureItem item_of_module(Ident *ident, const ModuleType *type, Span span) {
    return (SignatureItem){.kind = SIGNATURE_MODULE,
                           .ident = ident,
                           .is_absent = type->kind == MODULE_TYPE_ALIAS,
                           .module = MAKE(ModuleDecl, .type = type, .span = span)};
}

SignatureItem item_of_module_type(Ident *ident, const ModuleType *type, Span span) {
    return (SignatureItem){.kind = SIGNATURE_MODULE_TYPE,
                           .ident = ident,
                           .module_type = MAKE(ModuleTypeDecl, .type = type, .span = span)};
}

SignatureItem item_with_module_type(SignatureItem item, const ModuleType *type) {
    Span span = item_span(&item);
    if (item.kind == SIGNATURE_MODULE)
        item.module = MAKE(ModuleDecl, .type = type, .span = span);
    else
        item.module_type = MAKE(ModuleTypeDecl, .type = type, .span = span);
    return item;
}

bool item_has_field(const SignatureItem *item) {
    switch (item->kind) {
    case SIGNATURE_VALUE: return item->value->kind != VALUE_EXTERNAL;
    case SIGNATURE_MODULE: return !item->is_absent;
    case SIGNATURE_EXTENSION:
    case SIGNATURE_CLASS: return true;
    case SIGNATURE_TYPE:
    case SIGNATURE_MODULE_TYPE:
    case SIGNATURE_CLASS_TYPE: return false;
    }
    UNREACHABLE();
}

bool item_is_binder(const SignatureItem *item) {
    return item->kind == SIGNATURE_TYPE || item->kind == SIGNATURE_MODULE ||
           item->kind == SIGNATURE_MODULE_TYPE;
}

const Name *item_row_owner(const SignatureItem *item) {
    return item->kind == SIGNATURE_TYPE ? private_row_owner(item->ident->name) : NULL;
}

Span item_span(const SignatureItem *item) {
    switch (item->kind) {
    case SIGNATURE_VALUE: return item->value->span;
    case SIGNATURE_TYPE: return item->type->span;
    case SIGNATURE_EXTENSION: return item->extension->constructor.span;
    case SIGNATURE_MODULE: return item->module->span;
    case SIGNATURE_MODULE_TYPE: return item->module_type->span;
    case SIGNATURE_CLASS: return item->class_decl->span;
    case SIGNATURE_CLASS_TYPE: return item->class_type->span;
    }
    UNREACHABLE();
}

static const struct {
    Namespace space;
    const char *text;
} item_kinds[SIGNATURE_KIND_COUNT] = {
    [SIGNATURE_VALUE] = {SPACE_VALUE, "value"},
    [SIGNATURE_TYPE] = {SPACE_TYPE, "type"},
    [SIGNATURE_EXTENSION] = {SPACE_CONSTRUCTOR, "constructor"},
    [SIGNATURE_MODULE] = {SPACE_MODULE, "module"},
    [SIGNATURE_MODULE_TYPE] = {SPACE_MODULE_TYPE, "module type"},
    [SIGNATURE_CLASS] = {SPACE_CLASS, "class"},
    [SIGNATURE_CLASS_TYPE] = {SPACE_CLASS_TYPE, "class type"},
};

Namespace item_space(SignatureItemKind kind) {
    return item_kinds[kind].space;
}

const char *item_kind_text(SignatureItemKind kind) {
    return item_kinds[kind].text;
}

Entry *item_entry(const SignatureItem *item, const Path *path) {
    Entry *entry = MAKE(Entry, .space = item_space(item->kind), .path = path);
    switch (item->kind) {
    case SIGNATURE_VALUE: entry->value = item->value; break;
    case SIGNATURE_TYPE: entry->type.decl = item->type; break;
    case SIGNATURE_EXTENSION: entry->constructor = describe_extension(path, item->extension); break;
    case SIGNATURE_MODULE: entry->module.decl = item->module; break;
    case SIGNATURE_MODULE_TYPE: entry->module_type = item->module_type; break;
    case SIGNATURE_CLASS: entry->class_decl = item->class_decl; break;
    case SIGNATURE_CLASS_TYPE: entry->class_type = item->class_type; break;
    }
    return entry;
}

Ident *ident_anonymous(TypeStore *store, int scope) {
    return ident_new(store, name_of("_"), scope);
}

Ident *ident_of_module(TypeStore *store, const Name *name, int scope) {
    return name != NULL ? ident_new(store, name, scope) : ident_anonymous(store, scope);
}
