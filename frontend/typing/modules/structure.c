/* Typing structures, item by item. */
#include "frontend/typing/modules/infer_module.h"

#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/environment/unit.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/signature_printer.h"
#include "frontend/typing/modules/version_marks.h"
#include "frontend/typing/objects/class_definition.h"
#include "support/diagnostic.h"

typedef struct {
    const Env *env;
    ModulePlace place;
    SignatureBuilder builder;
    TypedItemList typed;
} Structure;

static void define(Structure *structure, SignatureItem item, Span span) {
    builder_define(&structure->builder, item, span);
    structure->env = env_add_item(structure->env, &item);
}

static void infer_evaluation(Structure *structure, const AstItem *syntax) {
    level_enter(structure->env);
    TypedExpr *expr = infer_expression(structure->env, syntax->expr);
    level_leave(structure->env);
    PUSH(structure->typed, (TypedItem){.kind = ITEM_EVALUATE, .span = syntax->span, .expr = expr});
}

static void infer_let(Structure *structure, const AstItem *syntax) {
    BoundVariableList bound = {0};
    TypedLet let = infer_let_item(&structure->env, &syntax->let, &bound);
    PUSH(structure->typed, (TypedItem){.kind = ITEM_LET, .span = syntax->span, .let = let});
    TypeList *weak = &structure->env->typer->weak_types;
    EACH (BoundVariable, variable, bound) {
        builder_define(&structure->builder, item_of_value(variable.ident, variable.decl),
                       syntax->span);
        if (type_has_weak_variable(structure->env->store, variable.decl->type))
            PUSH(*weak, variable.decl->type);
    }
}

static void infer_types(Structure *structure, const AstItem *syntax) {
    bool is_recursive = syntax->types.is_recursive;
    TypeDefinitionList group =
        define_types(&structure->env, syntax->types.declarations, is_recursive);
    builder_define_all(&structure->builder, items_of_types(group, is_recursive));
    if (structure->place.anchor == NULL)
        return;
    /* Inside a recursive module M, the type t is known to be M.t. */
    EACH (TypeDefinition, definition, group) {
        const Path *outside = path_dot(structure->place.anchor, definition.ident->name);
        const TypeDecl *decl =
            type_decl_anchor(structure->env, definition.ident, definition.decl, outside);
        structure->env = env_add_type(structure->env, definition.ident, decl);
    }
}

static void add_extension(Structure *structure, TypedExtension *definition, bool is_continued) {
    const Name *name = name_of(module_place_qualify(structure->place, definition->ident->name));
    Span span = definition->decl->constructor.span;
    SignatureItem item = item_of_extension(definition->ident, definition->decl);
    item.is_continued = is_continued;
    builder_define(&structure->builder, item, span);
    PUSH(structure->typed,
         (TypedItem){.kind = ITEM_EXTENSION, .span = span, .extension = {definition, name}});
}

static void infer_extensions(Structure *structure, const AstItem *syntax) {
    TypedExtensionList definitions =
        define_extensions(&structure->env, syntax->type_extension, false);
    EACH (TypedExtension *, definition, definitions)
        add_extension(structure, definition, definition_index > 0);
}

static void infer_submodule(Structure *structure, const AstModuleBinding *syntax) {
    ModulePlace place = module_place_inside(structure->place, syntax->name.name);
    Ident *ident = NULL;
    InferredModule bound =
        infer_module_binding(structure->env, syntax->module, place, syntax->name.name, &ident);
    if (bound.type->kind != MODULE_TYPE_ALIAS)
        PUSH(structure->typed, typed_bind(syntax->span, ident, bound.module));
    if (syntax->name.name == NULL)
        return;
    builder_define(&structure->builder, item_of_module(ident, bound.type, syntax->span),
                   syntax->span);
    if (place.anchor != NULL)
        bound.type = module_type_anchor(structure->env, bound.type, place.anchor);
    structure->env = env_add_module(structure->env, ident, bound.type, syntax->span);
}

static void infer_recursive_submodules(Structure *structure, const AstItem *syntax) {
    TypedItem typed = {.kind = ITEM_RECURSIVE_MODULES, .span = syntax->span};
    typed.recursive_modules = infer_recursive_modules(&structure->env, syntax->recursive_modules,
                                                      structure->place, &structure->builder);
    PUSH(structure->typed, typed);
}

static void infer_opening(Structure *structure, const AstItem *syntax) {
    TypedItem item = infer_open(&structure->env, syntax->open.module, structure->place);
    if (item.bind.ident == NULL)
        return;
    builder_hide(&structure->builder, item.bind.ident, syntax->span);
    PUSH(structure->typed, item);
}

static void infer_include(Structure *structure, const AstItem *syntax) {
    ModulePlace place = {.is_applicative = structure->place.is_applicative};
    InferredModule included = infer_module(structure->env, syntax->include, place);
    Signature *signature =
        module_type_signature(structure->env, included.type, syntax->include->span);
    SignatureItemList items =
        builder_include(&structure->builder, &structure->env, signature, syntax->span);
    TypedModule *block =
        typed_module_share(structure->env->store, included.module, &structure->typed);
    int position = 0;
    EACH (SignatureItem, item, items)
        if (item_has_field(&item))
            PUSH(structure->typed,
                 typed_bind(syntax->span, item.ident, typed_field(block, position++)));
}

static void infer_classes(Structure *structure, const AstItem *syntax) {
    ClassGroup group = define_classes(&structure->env, syntax);
    builder_define_all(&structure->builder, group.items);
    if (syntax->kind == AST_ITEM_CLASS)
        PUSH(structure->typed,
             (TypedItem){.kind = ITEM_CLASSES, .span = syntax->span, .classes = group.bindings});
}

static void infer_item(Structure *structure, const AstItem *syntax) {
    switch (syntax->kind) {
    case AST_ITEM_EVALUATE: infer_evaluation(structure, syntax); break;
    case AST_ITEM_LET: infer_let(structure, syntax); break;
    case AST_ITEM_INCLUDE: infer_include(structure, syntax); break;
    case AST_ITEM_EXTERNAL:
        define(structure, infer_value_item(structure->env, syntax), syntax->span);
        break;
    case AST_ITEM_TYPE: infer_types(structure, syntax); break;
    case AST_ITEM_TYPE_EXTENSION: infer_extensions(structure, syntax); break;
    case AST_ITEM_EXCEPTION:
        add_extension(structure, define_exception(&structure->env, syntax->exception), false);
        break;
    case AST_ITEM_MODULE: infer_submodule(structure, syntax->module); break;
    case AST_ITEM_RECURSIVE_MODULES: infer_recursive_submodules(structure, syntax); break;
    case AST_ITEM_MODULE_TYPE:
        define(structure, infer_module_type_item(structure->env, syntax), syntax->span);
        break;
    case AST_ITEM_OPEN: infer_opening(structure, syntax); break;
    case AST_ITEM_CLASS:
    case AST_ITEM_CLASS_TYPE: infer_classes(structure, syntax); break;
    case AST_ITEM_ATTRIBUTE:
        PUSH(structure->typed, (TypedItem){.kind = ITEM_ATTRIBUTE,
                                           .span = syntax->span,
                                           .attribute = syntax->attribute});
        break;
    case AST_ITEM_EXTENSION: ast_reject_extension(syntax->attribute);
    case AST_ITEM_VALUE:
        diagnostic_error(syntax->span,
                         "`val` belongs in a signature; a structure defines with `let`");
    case AST_ITEM_INCLUDE_TYPE:
    case AST_ITEM_TYPE_SUBSTITUTION:
    case AST_ITEM_MODULE_SUBSTITUTION:
    case AST_ITEM_MODULE_TYPE_SUBSTITUTION: UNREACHABLE();
    }
}

/* The type that it gives may mention the items that are hidden. */
static InferredModule infer_items(Structure *structure, AstItemList syntax, Span span) {
    const Env *env = structure->env;
    VariableScope outer = env->typer->named;
    EACH (const AstItem *, item, syntax) {
        variable_scope_begin(env);
        if (!version_skips_item(env->typer->units, item))
            infer_item(structure, item);
    }
    variable_scope_restore(env, outer);

    SignatureItemList items = builder_visible_items(&structure->builder);
    TypedModuleList fields = {0};
    EACH (SignatureItem, item, items)
        if (item_has_field(&item))
            PUSH(fields, typed_variable(item.ident));
    return (InferredModule){typed_sequence(span, structure->typed, typed_block(span, fields)),
                            module_type_of_items(items), NULL};
}

InferredModule infer_phrase(const Env **env, AstItemList syntax, Span span) {
    Structure structure = {.env = *env, .place.qualifier = ""};
    InferredModule phrase = infer_items(&structure, syntax, span);
    *env = structure.env;
    return phrase;
}

InferredModule infer_structure(const Env *env, AstItemList syntax, Span span, ModulePlace place) {
    Structure structure = {.env = env, .place = place};
    InferredModule whole = infer_items(&structure, syntax, span);
    TypedModule *module = whole.module;
    const ModuleType *open = whole.type;
    const ModuleType *closed = builder_close(&structure.builder, structure.env, open);
    if (structure.builder.elimination.has_expanded_alias) {
        MatchRequest request = {.span = span,
                                .headline = "this structure hides a module it needs",
                                .entered = open->signature};
        module = module_coerce(structure.env, module, open, closed, request);
    }
    return (InferredModule){module, closed, NULL};
}

static const SignatureItem *find_weak_item(const Env *env, const ModuleType *type) {
    while (type->kind == MODULE_TYPE_FUNCTOR)
        type = type->functor.result;
    if (type->kind != MODULE_TYPE_SIGNATURE)
        return NULL;
    SignatureItemList items = signature_items(type->signature);
    for (int i = 0; i < items.count; i++) {
        const SignatureItem *item = &items.items[i];
        if (item->kind == SIGNATURE_VALUE && type_has_weak_variable(env->store, item->value->type))
            return item;
        if (item->kind == SIGNATURE_MODULE && find_weak_item(env, item->module->type) != NULL)
            return item;
    }
    return NULL;
}

void check_no_weak_variable(const Env *env, const ModuleType *type, Span span) {
    const SignatureItem *item = env->typer->weak_types.count > 0 ? find_weak_item(env, type) : NULL;
    if (item == NULL)
        return;
    if (span.source == NULL)
        span = item_span(item);
    while (item->kind == SIGNATURE_MODULE)
        item = find_weak_item(env, item->module->type);
    diagnostic_begin_error(span, "a type variable cannot be generalised in `%s`",
                           item_summary(env, item));
    diagnostic_hint("give it a type without variables, or a parameter if it is a function");
    diagnostic_end_error();
}
