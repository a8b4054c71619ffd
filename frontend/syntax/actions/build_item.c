/* Building the items of structures and signatures. */
#include "frontend/syntax/actions/build.h"

#include "support/diagnostic.h"

/* The attributes after a keyword go to the first declaration; this deals with the extension. */
static AstItem *extended(AstItem *item, AstAttribute *extension) {
    return modify_item((Modifiers){.extension = extension}, item, (AstAttributeList){0});
}

/* Widens the item over one more declaration. Gives the item that holds the declarations, which an
 * extension has taken as its payload. */
static AstItem *widen(AstItem *item, Extent at) {
    item->span = at.span;
    return item->kind == AST_ITEM_EXTENSION
               ? widen(item->attribute->whole_payload->items.items[0], at)
               : item;
}

AstItem *build_evaluation(Extent *at, Extent part, AstExpr *expr, AstAttributeList attributes) {
    nest_part(at, part);
    return modify_item((Modifiers){0}, ITEM(part, EVALUATE, .expr = expr), attributes);
}

AstItem *build_let_item(Extent *at, LetBindings bindings) {
    return extended(ITEM(*at, LET, .let = bindings.let), bindings.extension);
}

AstItem *build_type_item(Extent *at, AstItemKind kind, Modifiers modifiers, bool is_recursive,
                         AstTypeDeclaration *first) {
    AstItem *item = NODE(AstItem, *at, kind, .types.is_recursive = is_recursive);
    return extended(add_type_declaration(*at, item, *at, modifiers.attributes, first),
                    modifiers.extension);
}

AstItem *add_type_declaration(Extent at, AstItem *item, Extent keyword, AstAttributeList attributes,
                              AstTypeDeclaration *declaration) {
    declaration->span = span_join(keyword.span, at.span);
    attach_leading_attributes(declaration->span, &declaration->attributes, attributes);
    AstItem *group = widen(item, at);
    PUSH(group->types.declarations, declaration);
    return item;
}

AstItem *build_class_item(Extent *at, AstItemKind kind, Modifiers modifiers,
                          AstClassDeclaration *first) {
    AstItem *item = NODE(AstItem, *at, kind, .classes = {0});
    return extended(add_class_declaration(*at, item, *at, modifiers.attributes, first),
                    modifiers.extension);
}

AstItem *add_class_declaration(Extent at, AstItem *item, Extent keyword,
                               AstAttributeList attributes, AstClassDeclaration *declaration) {
    declaration->span = span_join(keyword.span, at.span);
    attach_leading_attributes(declaration->span, &declaration->attributes, attributes);
    AstItem *group = widen(item, at);
    PUSH(group->classes, declaration);
    return item;
}

AstItem *build_module_item(Extent *at, AstItemKind kind, Modifiers modifiers,
                           AstModuleBinding *binding) {
    binding->span = at->span;
    attach_leading_attributes(binding->span, &binding->attributes, modifiers.attributes);
    return extended(NODE(AstItem, *at, kind, .module = binding), modifiers.extension);
}

AstItem *build_recursive_modules(Extent *at, Modifiers modifiers, AstModuleBinding *first) {
    AstItem *item = ITEM(*at, RECURSIVE_MODULES, .recursive_modules = {0});
    return extended(add_recursive_module(*at, item, *at, modifiers.attributes, first),
                    modifiers.extension);
}

AstItem *add_recursive_module(Extent at, AstItem *item, Extent keyword, AstAttributeList attributes,
                              AstModuleBinding *binding) {
    binding->span = span_join(keyword.span, at.span);
    attach_leading_attributes(binding->span, &binding->attributes, attributes);
    AstItem *group = widen(item, at);
    PUSH(group->recursive_modules, binding);
    return item;
}

AstModuleBinding *declare_module(Extent at, AstName name, AstModuleType *type,
                                 AstAttributeList attributes) {
    return MAKE(AstModuleBinding, name, at.span, attributes, .type = type);
}

AstModule *build_module_of_path(AstPath *path) {
    return MAKE(AstModule, AST_MODULE_PATH, path->span, .path = path);
}

static void forbid_rebound(const AstConstructorDeclaration *constructor) {
    if (constructor->rebinds != NULL)
        diagnostic_error(constructor->span,
                         "syntax error: a signature cannot make one constructor equal another");
}

AstItem *forbid_rebinding(AstItem *item) {
    if (item->kind == AST_ITEM_EXCEPTION)
        forbid_rebound(item->exception);
    else if (item->kind == AST_ITEM_TYPE_EXTENSION)
        EACH (AstConstructorDeclaration *, constructor, item->type_extension->constructors)
            forbid_rebound(constructor);
    return item;
}

AstSlot override_slot(Extent bang, bool is_override, const AstSlot *slot) {
    forbid(is_override && slot->is_virtual, bang, "a virtual member overrides nothing");
    AstSlot result = *slot;
    result.is_override = is_override;
    return result;
}
