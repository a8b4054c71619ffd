/* Outlines of module types: the names that they declare and the arities of their types. The types
 * of recursive modules are first read against their outlines. */
#include "frontend/typing/modules/infer_module.h"

#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/objects/class_definition.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"

typedef struct {
    const Env *env;
    SignatureItemList items;
} Outline;

static void add(Outline *outline, SignatureItem item) {
    PUSH(outline->items, item);
    outline->env = env_add_item(outline->env, &item);
}

static void add_all(Outline *outline, SignatureItemList items) {
    EACH (SignatureItem, item, items)
        add(outline, item);
}

static Ident *fresh_ident(const Outline *outline, const Name *name) {
    return ident_of_module(outline->env->store, name, level_new_scope(outline->env));
}

static void outline_types(Outline *outline, AstTypeDeclarationList declarations) {
    EACH (const AstTypeDeclaration *, declaration, declarations)
        add(outline,
            item_of_type(fresh_ident(outline, declaration->name.name),
                         type_decl_abstract(declaration->parameters.count, declaration->span)));
}

static SignatureItem outline_module(const Outline *outline, const AstModuleBinding *syntax) {
    const ModuleType *type = outline_module_type(outline->env, syntax->type);
    return item_of_module(fresh_ident(outline, syntax->name.name), type, syntax->span);
}

static void outline_recursive_modules(Outline *outline, AstModuleBindingList bindings) {
    SignatureItemList items = {0};
    EACH (const AstModuleBinding *, binding, bindings)
        PUSH(items, outline_module(outline, binding));
    add_all(outline, items);
}

static void outline_module_type_item(Outline *outline, const AstItem *syntax) {
    const AstModuleType *body = syntax->module_type.type;
    const ModuleType *type = body != NULL ? outline_module_type(outline->env, body) : NULL;
    add(outline, item_of_module_type(fresh_ident(outline, syntax->module_type.name.name), type,
                                     syntax->span));
}

static void outline_included(Outline *outline, const AstModuleType *syntax) {
    const Env *env = outline->env;
    Signature *signature =
        module_type_signature(env, outline_module_type(env, syntax), syntax->span);
    add_all(outline, signature_instance(signature, level_new_scope(env)));
}

static void outline_item(Outline *outline, const AstItem *syntax) {
    switch (syntax->kind) {
    case AST_ITEM_TYPE: outline_types(outline, syntax->types.declarations); break;
    case AST_ITEM_MODULE:
    case AST_ITEM_MODULE_SUBSTITUTION: add(outline, outline_module(outline, syntax->module)); break;
    case AST_ITEM_RECURSIVE_MODULES:
        outline_recursive_modules(outline, syntax->recursive_modules);
        break;
    case AST_ITEM_MODULE_TYPE:
    case AST_ITEM_MODULE_TYPE_SUBSTITUTION: outline_module_type_item(outline, syntax); break;
    case AST_ITEM_OPEN: outline->env = module_open(outline->env, syntax->open.module->path); break;
    case AST_ITEM_INCLUDE_TYPE: outline_included(outline, syntax->include_type); break;
    case AST_ITEM_CLASS:
    case AST_ITEM_CLASS_TYPE:
        add_all(outline, outline_classes(outline->env, syntax->classes));
        break;
    case AST_ITEM_EVALUATE:
    case AST_ITEM_LET:
    case AST_ITEM_INCLUDE:
    case AST_ITEM_VALUE:
    case AST_ITEM_EXTERNAL:
    case AST_ITEM_TYPE_SUBSTITUTION:
    case AST_ITEM_TYPE_EXTENSION:
    case AST_ITEM_EXCEPTION:
    case AST_ITEM_ATTRIBUTE:
    case AST_ITEM_EXTENSION: break;
    }
}

static const ModuleType *outline_functor(const Env *env, const AstModuleType *syntax) {
    const AstFunctorParameter *parameter = &syntax->functor.parameter;
    const ModuleType *argument =
        parameter->type != NULL ? outline_module_type(env, parameter->type) : NULL;
    Ident *ident = ident_of_module(env->store, parameter->name.name, level_new_scope(env));
    if (argument != NULL)
        env = env_add_parameter(env, ident, argument, syntax->span);
    return module_type_functor(ident, argument, outline_module_type(env, syntax->functor.result));
}

const ModuleType *outline_module_type(const Env *env, const AstModuleType *syntax) {
    switch (syntax->kind) {
    case AST_MODULE_TYPE_SIGNATURE: {
        Outline outline = {.env = env};
        EACH (const AstItem *, item, syntax->signature)
            outline_item(&outline, item);
        return module_type_of_items(outline.items);
    }
    case AST_MODULE_TYPE_FUNCTOR: return outline_functor(env, syntax);
    case AST_MODULE_TYPE_WITH:
        /* `with module` may add members, so its right side cannot be one of the group. */
        EACH (const AstWith *, constraint, syntax->with.constraints)
            if (constraint->kind == AST_WITH_MODULE)
                module_lookup(env, constraint->module);
        return outline_module_type(env, syntax->with.base);
    case AST_MODULE_TYPE_PATH:
    case AST_MODULE_TYPE_ALIAS:
    case AST_MODULE_TYPE_OF:
    case AST_MODULE_TYPE_EXTENSION: return infer_module_type(env, syntax);
    }
    UNREACHABLE();
}
