/* From the declaration of a type to descriptions of its constructors and labels. */
#include "frontend/typing/types/declaration.h"

#include "frontend/typing/types/entry.h"
#include "support/memory.h"

const ExternalDecl *value_as_external(const ValueDecl *decl) {
    if (decl->counterparts.count > 0)
        return decl->counterparts.items[0];
    return decl->kind == VALUE_EXTERNAL ? decl->external : NULL;
}

bool external_is_boxed(const ExternalDecl *external) {
    EACH (Passing, passing, external->arguments)
        if (passing != PASSED_BOXED)
            return false;
    return external->result == PASSED_BOXED;
}

TypeDecl *type_decl_abstract(int arity, Span span) {
    TypeDecl *decl = MAKE(TypeDecl, .kind = DECL_ABSTRACT, .span = span);
    for (int i = 0; i < arity; i++) {
        PUSH(decl->params, type_variable(LEVEL_GENERIC));
        PUSH(decl->variances, VARIANCE_UNKNOWN);
    }
    return decl;
}

Type *type_decl_unboxed_content(const TypeDecl *decl) {
    if (decl->kind == DECL_RECORD)
        return decl->labels.items[0].type;
    const ConstructorDecl *only = &decl->constructors.items[0];
    return only->labels.count > 0 ? only->labels.items[0].type : only->args.items[0];
}

void constructor_decl_each_type(const ConstructorDecl *decl, void (*visit)(Type *, void *),
                                void *context) {
    EACH (Type *, arg, decl->args)
        visit(arg, context);
    EACH (LabelDecl, label, decl->labels)
        visit(label.type, context);
    if (decl->result != NULL)
        visit(decl->result, context);
}

void type_decl_each_type(const TypeDecl *decl, void (*visit)(Type *, void *), void *context) {
    EACH (Type *, param, decl->params)
        visit(param, context);
    if (decl->manifest != NULL)
        visit(decl->manifest, context);
    EACH (LabelDecl, label, decl->labels)
        visit(label.type, context);
    EACH (ConstructorDecl, constructor, decl->constructors)
        constructor_decl_each_type(&constructor, visit, context);
}

/* The variables of the arguments that the result does not mention. */
static TypeList existentials_of(TypeStore *store, const Constructor *constructor) {
    return type_variables_beyond(store, constructor->args, type_list_of(constructor->result));
}

/* An inline record is a type of its own at `path`, whose parameters are its variables. */
static void attach_inline_record(Constructor *constructor, const Path *path, LabelDeclList labels) {
    TypeList types = {0};
    EACH (LabelDecl, label, labels)
        PUSH(types, label.type);
    TypeDecl *record = MAKE(TypeDecl, .kind = DECL_RECORD, .span = constructor->span,
                            .labels = labels, .params = type_variables(path->store, types),
                            .is_private = constructor->is_private, .inline_tag = constructor->tag,
                            .is_unboxed = constructor->kind == CONSTRUCTOR_UNBOXED);
    record->layout = constructor->kind == CONSTRUCTOR_EXTENSION ? RECORD_EXTENSION
                     : record->is_unboxed                       ? RECORD_UNBOXED
                                                                : RECORD_INLINE;
    for (int i = 0; i < record->params.count; i++)
        PUSH(record->variances, VARIANCE_INVARIANT);
    constructor->args = type_list_of(type_constructor(LEVEL_GENERIC, path, record->params));
    constructor->inline_record = record;
    constructor->inline_entry = MAKE(Entry, .space = SPACE_TYPE, .path = path, .type.decl = record);
}

static Constructor *describe(const ConstructorDecl *decl, Type *result, bool is_private) {
    return MAKE(Constructor, .name = decl->name, .span = decl->span, .args = decl->args,
                .result = decl->result != NULL ? decl->result : result,
                .is_generalized = decl->result != NULL, .is_private = is_private);
}

static bool has_argument(const ConstructorDecl *decl) {
    return decl->args.count > 0 || decl->labels.count > 0;
}

const ConstructorList *describe_constructors(const Path *path, const TypeDecl *decl) {
    ConstructorList *all = NEW(ConstructorList);
    Type *result = type_constructor(LEVEL_GENERIC, path, decl->params);
    int block_count = 0;
    EACH (ConstructorDecl, declared, decl->constructors)
        block_count += has_argument(&declared);
    int next_constant = 0;
    int next_block = 0;
    EACH (ConstructorDecl, declared, decl->constructors) {
        Constructor *constructor = describe(&declared, result, decl->is_private);
        constructor->kind = decl->is_unboxed          ? CONSTRUCTOR_UNBOXED
                            : has_argument(&declared) ? CONSTRUCTOR_BLOCK
                                                      : CONSTRUCTOR_CONSTANT;
        constructor->tag = has_argument(&declared) ? next_block++ : next_constant++;
        constructor->block_count = block_count;
        constructor->constant_count = decl->constructors.count - block_count;
        constructor->position = declared_index;
        constructor->siblings = all;
        if (declared.labels.count > 0)
            attach_inline_record(constructor, path_dot(path, declared.name), declared.labels);
        if (constructor->is_generalized)
            constructor->existentials = existentials_of(path->store, constructor);
        PUSH(*all, constructor);
    }
    return all;
}

const Constructor *describe_extension(const Path *path, const ExtensionDecl *decl) {
    Type *result = type_constructor(LEVEL_GENERIC, decl->type_path, decl->params);
    Constructor *constructor = describe(&decl->constructor, result, decl->is_private);
    constructor->kind = CONSTRUCTOR_EXTENSION;
    constructor->extension = path;
    constructor->extension_decl = decl;
    if (decl->constructor.labels.count > 0)
        attach_inline_record(constructor, path, decl->constructor.labels);
    if (constructor->is_generalized)
        constructor->existentials = existentials_of(path->store, constructor);
    return constructor;
}

const LabelList *describe_labels(const Path *path, const TypeDecl *decl) {
    LabelList *all = NEW(LabelList);
    Type *record = type_constructor(LEVEL_GENERIC, path, decl->params);
    EACH (LabelDecl, label, decl->labels)
        PUSH(*all,
             MAKE(Label, .name = label.name, .span = label.span, .record = record,
                  .type = label.type, .is_mutable = label.is_mutable, .is_atomic = label.is_atomic,
                  .is_private = decl->is_private, .position = label_index, .layout = decl->layout,
                  .tag = decl->inline_tag, .siblings = all));
    return all;
}

TypeDecl *type_decl_with_manifest(const TypeDecl *decl, const Path *path) {
    TypeDecl *copy = memory_copy(decl, sizeof *copy);
    copy->manifest = type_constructor(LEVEL_GENERIC, path, decl->params);
    return copy;
}
