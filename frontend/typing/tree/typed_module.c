/* Building and walking the typed tree of modules. */
#include "frontend/typing/tree/typed_module.h"

#include "frontend/typing/tree/typed_object.h"
#include "support/diagnostic.h"
#include "support/memory.h"

TypedModule *typed_variable(Ident *ident) {
    return MAKE(TypedModule, .kind = MODULE_VARIABLE, .variable = ident);
}

TypedModule *typed_field(TypedModule *block, int position) {
    if (block->kind == MODULE_BLOCK)
        return block->fields.items[position];
    return MAKE(TypedModule, .kind = MODULE_FIELD, .span = block->span, .field = {block, position});
}

TypedModule *typed_block(Span span, TypedModuleList fields) {
    return MAKE(TypedModule, .kind = MODULE_BLOCK, .span = span, .fields = fields);
}

TypedModule *typed_sequence(Span span, TypedItemList items, TypedModule *result) {
    if (items.count == 0)
        return result;
    return MAKE(TypedModule, .kind = MODULE_SEQUENCE, .span = span, .sequence = {items, result});
}

TypedModule *typed_functor(Span span, Ident *parameter, TypedModule *body) {
    return MAKE(TypedModule, .kind = MODULE_FUNCTOR, .span = span, .functor = {parameter, body});
}

TypedModule *typed_application(Span span, TypedModule *functor, TypedModule *argument) {
    return MAKE(TypedModule, .kind = MODULE_APPLY, .span = span, .apply = {functor, argument});
}

TypedItem typed_bind(Span span, Ident *ident, TypedModule *module) {
    return (TypedItem){.kind = ITEM_BIND, .span = span, .bind = {ident, module}};
}

static bool is_address(const TypedModule *module) {
    while (module->kind == MODULE_FIELD)
        module = module->field.block;
    return module->kind == MODULE_VARIABLE;
}

static bool is_block_of_addresses(const TypedModule *module) {
    if (module->kind != MODULE_BLOCK)
        return false;
    EACH (TypedModule *, field, module->fields)
        if (!is_address(field))
            return false;
    return true;
}

TypedModule *typed_module_share(TypeStore *store, TypedModule *module, TypedItemList *items) {
    for (; module->kind == MODULE_SEQUENCE; module = module->sequence.result)
        EACH (TypedItem, item, module->sequence.items)
            PUSH(*items, item);
    if (is_address(module) || is_block_of_addresses(module))
        return module;
    Ident *ident = ident_new(store, name_of("module"), SCOPE_GLOBAL);
    PUSH(*items, typed_bind(module->span, ident, module));
    return typed_variable(ident);
}

void typed_let_visit(const TypedLet *let, const ModuleVisitor *visitor) {
    if (visitor->let != NULL)
        visitor->let(let, visitor->context);
    EACH (TypedBinding, binding, let->bindings)
        visitor->expression(binding.value, visitor->context);
}

static void visit_item(const TypedItem *item, const ModuleVisitor *visitor) {
    switch (item->kind) {
    case ITEM_EVALUATE: visitor->expression(item->expr, visitor->context); break;
    case ITEM_LET: typed_let_visit(&item->let, visitor); break;
    case ITEM_EXTENSION: {
        const TypedExtension *definition = item->extension.definition;
        if (definition->rebinds != NULL)
            visitor->variable(path_head(definition->rebinds), visitor->context);
        break;
    }
    case ITEM_BIND: typed_module_visit(item->bind.module, visitor); break;
    case ITEM_RECURSIVE_MODULES:
        EACH (TypedRecursiveModule, binding, item->recursive_modules)
            typed_module_visit(binding.module, visitor);
        break;
    case ITEM_CLASSES:
        EACH (TypedClassBinding, binding, item->classes)
            typed_class_visit(binding.body, visitor);
        break;
    case ITEM_ATTRIBUTE: break;
    }
}

void typed_module_visit(const TypedModule *module, const ModuleVisitor *visitor) {
    switch (module->kind) {
    case MODULE_VARIABLE: visitor->variable(module->variable, visitor->context); break;
    case MODULE_FIELD: typed_module_visit(module->field.block, visitor); break;
    case MODULE_EXPRESSION: visitor->expression(module->expr, visitor->context); break;
    case MODULE_BLOCK:
        EACH (TypedModule *, field, module->fields)
            typed_module_visit(field, visitor);
        break;
    case MODULE_SEQUENCE:
        EACH (TypedItem, item, module->sequence.items)
            visit_item(&item, visitor);
        typed_module_visit(module->sequence.result, visitor);
        break;
    case MODULE_FUNCTOR: typed_module_visit(module->functor.body, visitor); break;
    case MODULE_APPLY:
        typed_module_visit(module->apply.functor, visitor);
        typed_module_visit(module->apply.argument, visitor);
        break;
    }
}

static void skip_expression(TypedExpr *expr, void *context) {
    (void)expr;
    (void)context;
}

static void clear_if_found(Ident *ident, void *context) {
    const Ident **sought = context;
    if (ident == *sought)
        *sought = NULL;
}

bool typed_module_mentions(const TypedModule *module, const Ident *ident) {
    typed_module_visit(module, &(ModuleVisitor){skip_expression, clear_if_found, &ident, NULL});
    return ident == NULL;
}

static bool let_is_nonexpansive(const TypedLet *let) {
    EACH (TypedBinding, binding, let->bindings)
        if (!typed_is_nonexpansive(binding.value))
            return false;
    return true;
}

static bool item_is_nonexpansive(const TypedItem *item) {
    switch (item->kind) {
    case ITEM_EVALUATE:
    case ITEM_ATTRIBUTE: return true;
    case ITEM_LET: return let_is_nonexpansive(&item->let);
    case ITEM_EXTENSION: return item->extension.definition->rebinds != NULL;
    case ITEM_BIND: return module_is_nonexpansive(item->bind.module);
    case ITEM_RECURSIVE_MODULES:
        EACH (TypedRecursiveModule, binding, item->recursive_modules)
            if (!module_is_nonexpansive(binding.module))
                return false;
        return true;
    case ITEM_CLASSES: return false;
    }
    UNREACHABLE();
}

bool module_is_nonexpansive(const TypedModule *module) {
    switch (module->kind) {
    case MODULE_VARIABLE:
    case MODULE_FIELD:
    case MODULE_BLOCK:
    case MODULE_FUNCTOR: return true;
    case MODULE_EXPRESSION: return typed_is_nonexpansive(module->expr);
    case MODULE_SEQUENCE:
        EACH (TypedItem, item, module->sequence.items)
            if (!item_is_nonexpansive(&item))
                return false;
        return module_is_nonexpansive(module->sequence.result);
    case MODULE_APPLY: return false;
    }
    UNREACHABLE();
}
