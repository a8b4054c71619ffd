/* Reading the modules, module types, structures and signatures of a Parsetree. */
#include "frontend/parsetree/reader.h"

static AstModuleType *read_module_type(Reader *reader, value node);

static AstFunctorParameter read_functor_parameter(Reader *reader, value form, value location) {
    if (FORM(reader, PARAMETER, Parameter, form) == FUNCTOR_UNIT)
        return (AstFunctorParameter){.name.span = read_span(reader, location)};
    AstName name = read_optional_name(reader, AT(form, 0));
    /* The missing name of `S -> T` has no location. */
    if (name.name == NULL && location_is_ghost(AT(AT(form, 0), 1)))
        name.span = read_span(reader, location);
    return (AstFunctorParameter){name, read_module_type(reader, AT(form, 1))};
}

/* Modules. */

static AstModuleKind read_module_form(Reader *reader, AstModule *module, value node) {
    value form = AT(node, 0), first = AT(form, 0), second = AT(form, 1);
    switch (FORM(reader, MODULE, Module, form)) {
    case MOD_IDENT: module->path = read_path(reader, first); return AST_MODULE_PATH;
    case MOD_STRUCTURE:
        module->structure = read_structure(reader, first);
        return AST_MODULE_STRUCTURE;
    case MOD_FUNCTOR:
        module->functor.parameter = read_functor_parameter(reader, first, AT(node, 1));
        module->functor.body = read_module(reader, second);
        return AST_MODULE_FUNCTOR;
    case MOD_APPLY:
        module->apply.callee = read_module(reader, first);
        module->apply.argument = read_module(reader, second);
        return AST_MODULE_APPLY;
    case MOD_APPLY_UNIT:
        module->apply.callee = read_module(reader, first);
        module->apply.argument =
            MAKE(AstModule, .kind = AST_MODULE_STRUCTURE, .span = read_span(reader, AT(node, 1)));
        return AST_MODULE_APPLY;
    case MOD_CONSTRAINT:
        module->constraint.module = read_module(reader, first);
        module->constraint.type = read_module_type(reader, second);
        return AST_MODULE_CONSTRAINT;
    case MOD_UNPACK: module->unpack = read_expr(reader, first); return AST_MODULE_UNPACK;
    case MOD_EXTENSION:
        module->extension = read_extension(reader, first);
        return AST_MODULE_EXTENSION;
    }
    reader_damaged(reader);
}

AstModule *read_module(Reader *reader, value node) {
    AstModule *module = MAKE(AstModule, .span = enter_node(reader, AT(node, 1)));
    module->kind = read_module_form(reader, module, node);
    module->attributes = leave_node(reader, &module->span, AT(node, 1), AT(node, 2));
    return module;
}

/* Module types. */

static AstWith *read_with(Reader *reader, value form) {
    WithForm kind = FORM(reader, WITH, With, form);
    AstWith *with = MAKE(AstWith, .path = read_path(reader, AT(form, 0)));
    with->is_substitution = kind == W_TYPESUBST || kind == W_MODSUBST || kind == W_MODTYPESUBST;
    switch (kind) {
    case W_TYPE:
    case W_TYPESUBST:
        with->kind = AST_WITH_TYPE;
        with->type = read_type_declaration(reader, AT(form, 1));
        with->span = with->type->span;
        reader_forbid(reader, with->type->manifest == NULL, AT(AT(form, 0), 1),
                      "a `with type` that gives no type");
        break;
    case W_MODULE:
    case W_MODSUBST:
        with->kind = AST_WITH_MODULE;
        with->module = read_extended_path(reader, AT(form, 1));
        with->span = span_join(with->path->span, with->module->span);
        break;
    case W_MODTYPE:
    case W_MODTYPESUBST:
        with->kind = AST_WITH_MODULE_TYPE;
        with->module_type = read_module_type(reader, AT(form, 1));
        with->span = span_join(with->path->span, with->module_type->span);
        break;
    }
    return with;
}

static AstModuleTypeKind read_module_type_form(Reader *reader, AstModuleType *type, value node) {
    value form = AT(node, 0), first = AT(form, 0), second = AT(form, 1);
    switch (FORM(reader, MODULE_TYPE, ModuleType, form)) {
    case MTY_IDENT: type->path = read_type_path(reader, first); return AST_MODULE_TYPE_PATH;
    case MTY_ALIAS: type->path = read_path(reader, first); return AST_MODULE_TYPE_ALIAS;
    case MTY_SIGNATURE:
        type->signature = read_signature(reader, first);
        return AST_MODULE_TYPE_SIGNATURE;
    case MTY_FUNCTOR:
        type->functor.parameter = read_functor_parameter(reader, first, AT(node, 1));
        type->functor.result = read_module_type(reader, second);
        return AST_MODULE_TYPE_FUNCTOR;
    case MTY_WITH:
        type->with.base = read_module_type(reader, first);
        READ_EACH(type->with.constraints, read_with, reader, second);
        return AST_MODULE_TYPE_WITH;
    case MTY_TYPEOF: type->of = read_module(reader, first); return AST_MODULE_TYPE_OF;
    case MTY_EXTENSION:
        type->extension = read_extension(reader, first);
        return AST_MODULE_TYPE_EXTENSION;
    }
    reader_damaged(reader);
}

static AstModuleType *read_module_type(Reader *reader, value node) {
    AstModuleType *type = MAKE(AstModuleType, .span = enter_node(reader, AT(node, 1)));
    type->kind = read_module_type_form(reader, type, node);
    type->attributes = leave_node(reader, &type->span, AT(node, 1), AT(node, 2));
    return type;
}

/* The bindings of modules are records of one shape: name, content, attributes and location. */

static AstModuleBinding *enter_binding(Reader *reader, value node) {
    return MAKE(AstModuleBinding, .span = enter_node(reader, AT(node, 3)));
}

static AstModuleBinding *leave_binding(Reader *reader, AstModuleBinding *binding, value node) {
    binding->attributes = leave_node(reader, &binding->span, AT(node, 3), AT(node, 2));
    return binding;
}

static AstModuleBinding *read_module_binding(Reader *reader, value node) {
    AstModuleBinding *binding = enter_binding(reader, node);
    binding->name = read_optional_name(reader, AT(node, 0));
    binding->module = read_module(reader, AT(node, 1));
    return leave_binding(reader, binding, node);
}

static AstModuleBinding *read_module_declaration(Reader *reader, value node) {
    AstModuleBinding *binding = enter_binding(reader, node);
    binding->name = read_optional_name(reader, AT(node, 0));
    binding->type = read_module_type(reader, AT(node, 1));
    return leave_binding(reader, binding, node);
}

static AstModuleBinding *read_module_substitution(Reader *reader, value node) {
    AstModuleBinding *binding = enter_binding(reader, node);
    binding->name = read_name(reader, AT(node, 0));
    AstPath *path = read_extended_path(reader, AT(node, 1));
    binding->type = MAKE(AstModuleType, AST_MODULE_TYPE_ALIAS, path->span, .path = path);
    return leave_binding(reader, binding, node);
}

/* Items. Each function fills in the item, and gives the attributes that the item itself holds. */

static value read_value_item(Reader *reader, AstItem *item, value node) {
    item->value.name = read_name(reader, AT(node, 0));
    item->value.type = without_quantifier(read_type(reader, AT(node, 1)));
    READ_EACH(item->value.primitives, read_string, reader, AT(node, 2));
    item->kind = item->value.primitives.count > 0 ? AST_ITEM_EXTERNAL : AST_ITEM_VALUE;
    return AT(node, 3);
}

static value read_type_item(Reader *reader, AstItem *item, value flag, value list) {
    item->kind = flag == 0 ? AST_ITEM_TYPE_SUBSTITUTION : AST_ITEM_TYPE;
    item->types.is_recursive = flag != 0 && read_flag(reader, flag, FLAG_RECURSIVE);
    READ_EACH(item->types.declarations, read_type_declaration, reader, list);
    return ML_UNIT;
}

static value read_type_extension_item(Reader *reader, AstItem *item, value node) {
    AstTypeExtension *extension = MAKE(AstTypeExtension, .span = item->span);
    extension->parameters = read_type_parameters(reader, AT(node, 1));
    extension->path = read_type_path(reader, AT(node, 0));
    extension->is_private = read_flag(reader, AT(node, 3), FLAG_PRIVATE);
    READ_EACH(extension->constructors, read_extension_constructor, reader, AT(node, 2));
    item->kind = AST_ITEM_TYPE_EXTENSION;
    item->type_extension = extension;
    return AT(node, 5);
}

static value read_exception_item(Reader *reader, AstItem *item, value node) {
    item->kind = AST_ITEM_EXCEPTION;
    item->exception = read_extension_constructor(reader, AT(node, 0));
    return AT(node, 2);
}

static value read_module_type_item(Reader *reader, AstItem *item, AstItemKind kind, value node) {
    item->kind = kind;
    item->module_type.name = read_name(reader, AT(node, 0));
    item->module_type.type = READ_OPTION(read_module_type, reader, AT(node, 1));
    reader_forbid(reader, kind != AST_ITEM_MODULE_TYPE && item->module_type.type == NULL,
                  AT(node, 3), "a substitution that gives no module type");
    return AT(node, 2);
}

static value read_open_item(Reader *reader, AstItem *item, AstModule *module, value node) {
    item->kind = AST_ITEM_OPEN;
    item->open = (AstOpen){module, read_flag(reader, AT(node, 1), FLAG_OVERRIDE)};
    return AT(node, 3);
}

static value read_class_item(Reader *reader, AstItem *item, AstItemKind kind, value list,
                             AstClassDeclaration *(*read)(Reader *, value)) {
    item->kind = kind;
    READ_EACH(item->classes, read, reader, list);
    return ML_UNIT;
}

static value read_recursive_modules(Reader *reader, AstItem *item, value list,
                                    AstModuleBinding *(*read)(Reader *, value)) {
    item->kind = AST_ITEM_RECURSIVE_MODULES;
    READ_EACH(item->recursive_modules, read, reader, list);
    return ML_UNIT;
}

static value set_module(AstItem *item, AstItemKind kind, AstModuleBinding *binding) {
    item->kind = kind;
    item->module = binding;
    return ML_UNIT;
}

/* An extension node has attributes after it. */
static value read_attribute_item(Reader *reader, AstItem *item, value form, bool is_extension) {
    item->kind = is_extension ? AST_ITEM_EXTENSION : AST_ITEM_ATTRIBUTE;
    item->attribute = (is_extension ? read_extension : read_attribute)(reader, AT(form, 0));
    return is_extension ? AT(form, 1) : ML_UNIT;
}

static value read_structure_item(Reader *reader, AstItem *item, value node) {
    value form = AT(node, 0), first = AT(form, 0);
    switch (FORM(reader, STRUCTURE, Structure, form)) {
    case PSTR_EVAL:
        item->kind = AST_ITEM_EVALUATE;
        item->expr = read_expr(reader, first);
        return AT(form, 1);
    case PSTR_VALUE:
        item->kind = AST_ITEM_LET;
        item->let = read_let(reader, form, AT(node, 1));
        return ML_UNIT;
    case PSTR_PRIMITIVE: return read_value_item(reader, item, first);
    case PSTR_TYPE: return read_type_item(reader, item, first, AT(form, 1));
    case PSTR_TYPEXT: return read_type_extension_item(reader, item, first);
    case PSTR_EXCEPTION: return read_exception_item(reader, item, first);
    case PSTR_MODULE: return set_module(item, AST_ITEM_MODULE, read_module_binding(reader, first));
    case PSTR_RECMODULE: return read_recursive_modules(reader, item, first, read_module_binding);
    case PSTR_MODTYPE: return read_module_type_item(reader, item, AST_ITEM_MODULE_TYPE, first);
    case PSTR_OPEN: return read_open_item(reader, item, read_module(reader, AT(first, 0)), first);
    case PSTR_CLASS:
        return read_class_item(reader, item, AST_ITEM_CLASS, first, read_class_declaration);
    case PSTR_CLASS_TYPE:
        return read_class_item(reader, item, AST_ITEM_CLASS_TYPE, first, read_class_description);
    case PSTR_INCLUDE:
        item->kind = AST_ITEM_INCLUDE;
        item->include = read_module(reader, AT(first, 0));
        return AT(first, 2);
    case PSTR_ATTRIBUTE: return read_attribute_item(reader, item, form, false);
    case PSTR_EXTENSION: return read_attribute_item(reader, item, form, true);
    }
    reader_damaged(reader);
}

static value read_signature_item(Reader *reader, AstItem *item, value node) {
    value form = AT(node, 0), first = AT(form, 0);
    switch (FORM(reader, SIGNATURE, Signature, form)) {
    case PSIG_VALUE: return read_value_item(reader, item, first);
    case PSIG_TYPE: return read_type_item(reader, item, first, AT(form, 1));
    case PSIG_TYPESUBST: return read_type_item(reader, item, 0, first);
    case PSIG_TYPEXT: return read_type_extension_item(reader, item, first);
    case PSIG_EXCEPTION: return read_exception_item(reader, item, first);
    case PSIG_MODULE:
        return set_module(item, AST_ITEM_MODULE, read_module_declaration(reader, first));
    case PSIG_MODSUBST:
        return set_module(item, AST_ITEM_MODULE_SUBSTITUTION,
                          read_module_substitution(reader, first));
    case PSIG_RECMODULE:
        return read_recursive_modules(reader, item, first, read_module_declaration);
    case PSIG_MODTYPE: return read_module_type_item(reader, item, AST_ITEM_MODULE_TYPE, first);
    case PSIG_MODTYPESUBST:
        return read_module_type_item(reader, item, AST_ITEM_MODULE_TYPE_SUBSTITUTION, first);
    case PSIG_OPEN:
        return read_open_item(
            reader, item, build_module_of_path(read_extended_path(reader, AT(first, 0))), first);
    case PSIG_INCLUDE:
        item->kind = AST_ITEM_INCLUDE_TYPE;
        item->include_type = read_module_type(reader, AT(first, 0));
        return AT(first, 2);
    case PSIG_CLASS:
        return read_class_item(reader, item, AST_ITEM_CLASS, first, read_class_description);
    case PSIG_CLASS_TYPE:
        return read_class_item(reader, item, AST_ITEM_CLASS_TYPE, first, read_class_description);
    case PSIG_ATTRIBUTE: return read_attribute_item(reader, item, form, false);
    case PSIG_EXTENSION: return read_attribute_item(reader, item, form, true);
    }
    reader_damaged(reader);
}

/* A doc comment, or a group with no member. */
static bool is_empty(const AstItem *item) {
    AstItemKind kind = item->kind;
    return (kind == AST_ITEM_ATTRIBUTE && item->attribute == NULL) ||
           (kind == AST_ITEM_RECURSIVE_MODULES && item->recursive_modules.count == 0) ||
           ((kind == AST_ITEM_CLASS || kind == AST_ITEM_CLASS_TYPE) && item->classes.count == 0) ||
           ((kind == AST_ITEM_TYPE || kind == AST_ITEM_TYPE_SUBSTITUTION) &&
            item->types.declarations.count == 0);
}

static AstItemList read_items(Reader *reader, value list,
                              value (*fill)(Reader *, AstItem *, value node)) {
    AstItemList items = {0};
    ValueList nodes = read_list(reader, list);
    EACH (value, node, nodes) {
        AstItem *item = MAKE(AstItem, .span = enter_node(reader, AT(node, 1)));
        value attributes = fill(reader, item, node);
        item->attributes = leave_node(reader, &item->span, AT(node, 1), attributes);
        if (item->kind == AST_ITEM_TYPE_EXTENSION)
            item->type_extension->span = item->span;
        if (!is_empty(item))
            PUSH(items, item);
    }
    return items;
}

AstItemList read_structure(Reader *reader, value list) {
    AstItemList items = read_items(reader, list, read_structure_item);
    return items.count == 0 ? items : close_items((Extent){LAST(items)->span, 0}, items);
}

AstItemList read_signature(Reader *reader, value list) {
    AstItemList items = read_items(reader, list, read_signature_item);
    EACH (AstItem *, item, items)
        forbid_rebinding(item);
    return items;
}
