/* Writing the modules, module types, structures and signatures of a Parsetree. */
#include "frontend/parsetree/writer.h"

#include "support/diagnostic.h"

static value write_module_type(Writer *writer, const AstModuleType *type);

value write_local_open(Writer *writer, value opened, Span span, int start) {
    int index = find_token(writer, start);
    bool is_override = false;
    if (start < span.start) { /* It starts with `let open`. */
        span.start = token_at(writer, index + 1).start;
        is_override = token_at(writer, index + 2).kind == TOKEN_BANG;
    }
    return RECORD(opened, WRITE_FLAG(is_override, FLAG_OVERRIDE), LOCATION(span), ML_UNIT);
}

static value write_functor_parameter(Writer *writer, AstFunctorParameter parameter) {
    if (parameter.type == NULL)
        return NEW_FORM(PARAMETER, FUNCTOR_UNIT, 0);
    if (parameter.name.span.end >= parameter.type->span.end) /* `S -> T` has no name. */
        parameter.name.span = (Span){0};
    return NEW_FORM(PARAMETER, FUNCTOR_NAMED, write_optional_name(writer, parameter.name),
                    write_module_type(writer, parameter.type));
}

static int before_last_token(const Writer *writer, Span span) {
    return token_before(writer, span.end).start;
}

/* Modules. */

static value write_module_form(Writer *writer, const AstModule *module) {
    switch (module->kind) {
    case AST_MODULE_PATH: return NEW_FORM(MODULE, MOD_IDENT, write_path(writer, module->path));
    case AST_MODULE_STRUCTURE:
        return NEW_FORM(
            MODULE, MOD_STRUCTURE,
            write_items(writer, module->structure, false, before_last_token(writer, module->span)));
    case AST_MODULE_FUNCTOR:
        return NEW_FORM(MODULE, MOD_FUNCTOR,
                        write_functor_parameter(writer, module->functor.parameter),
                        write_module(writer, module->functor.body));
    case AST_MODULE_APPLY:
        return NEW_FORM(MODULE, MOD_APPLY, write_module(writer, module->apply.callee),
                        write_module(writer, module->apply.argument));
    case AST_MODULE_CONSTRAINT:
        return NEW_FORM(MODULE, MOD_CONSTRAINT, write_module(writer, module->constraint.module),
                        write_module_type(writer, module->constraint.type));
    case AST_MODULE_UNPACK: return NEW_FORM(MODULE, MOD_UNPACK, write_expr(writer, module->unpack));
    case AST_MODULE_EXTENSION:
        return NEW_FORM(MODULE, MOD_EXTENSION, write_extension(writer, module->extension));
    }
    UNREACHABLE();
}

value write_module(Writer *writer, const AstModule *module) {
    return RECORD(write_module_form(writer, module), LOCATION(module->span),
                  write_attributes(writer, module->attributes));
}

/* Module types. */

static value write_with(Writer *writer, const AstWith *with) {
    value path = write_path(writer, with->path);
    switch (with->kind) {
    case AST_WITH_TYPE:
        return NEW_FORM(WITH, with->is_substitution ? W_TYPESUBST : W_TYPE, path,
                        write_type_declaration(writer, with->type, false));
    case AST_WITH_MODULE:
        return NEW_FORM(WITH, with->is_substitution ? W_MODSUBST : W_MODULE, path,
                        write_path(writer, with->module));
    case AST_WITH_MODULE_TYPE:
        return NEW_FORM(WITH, with->is_substitution ? W_MODTYPESUBST : W_MODTYPE, path,
                        write_module_type(writer, with->module_type));
    }
    UNREACHABLE();
}

static LIST_WRITER(write_withs, AstWithList, write_with);

static value write_module_type_form(Writer *writer, const AstModuleType *type) {
    switch (type->kind) {
    case AST_MODULE_TYPE_PATH:
        return NEW_FORM(MODULE_TYPE, MTY_IDENT, write_path(writer, type->path));
    case AST_MODULE_TYPE_ALIAS:
        return NEW_FORM(MODULE_TYPE, MTY_ALIAS, write_path(writer, type->path));
    case AST_MODULE_TYPE_SIGNATURE:
        return NEW_FORM(
            MODULE_TYPE, MTY_SIGNATURE,
            write_items(writer, type->signature, true, before_last_token(writer, type->span)));
    case AST_MODULE_TYPE_FUNCTOR:
        return NEW_FORM(MODULE_TYPE, MTY_FUNCTOR,
                        write_functor_parameter(writer, type->functor.parameter),
                        write_module_type(writer, type->functor.result));
    case AST_MODULE_TYPE_WITH:
        return NEW_FORM(MODULE_TYPE, MTY_WITH, write_module_type(writer, type->with.base),
                        write_withs(writer, type->with.constraints));
    case AST_MODULE_TYPE_OF:
        return NEW_FORM(MODULE_TYPE, MTY_TYPEOF, write_module(writer, type->of));
    case AST_MODULE_TYPE_EXTENSION:
        return NEW_FORM(MODULE_TYPE, MTY_EXTENSION, write_extension(writer, type->extension));
    }
    UNREACHABLE();
}

static value write_module_type(Writer *writer, const AstModuleType *type) {
    return RECORD(write_module_type_form(writer, type), LOCATION(type->span),
                  write_attributes(writer, type->attributes));
}

/* What items hold. */

static value write_module_binding(Writer *writer, const AstModuleBinding *binding) {
    value content = binding->module != NULL ? write_module(writer, binding->module)
                                            : write_module_type(writer, binding->type);
    return RECORD(write_optional_name(writer, binding->name), content,
                  write_joined_attributes(writer, binding->span, binding->attributes),
                  LOCATION(binding->span));
}

static value write_declaration(Writer *writer, const AstTypeDeclaration *type) {
    return write_type_declaration(writer, type, true);
}

static LIST_WRITER(write_module_bindings, AstModuleBindingList, write_module_binding);
static LIST_WRITER(write_declarations, AstTypeDeclarationList, write_declaration);
static LIST_WRITER(write_constructors, AstConstructorDeclarationList, write_extension_constructor);
static LIST_WRITER(write_strings, NameList, write_string);

/* It comes after what the item holds, since a last constructor takes its comment first. */
static value attributes_of(Writer *writer, const AstItem *item) {
    return write_item_attributes(writer, item->span, item->attributes);
}

static value write_value_description(Writer *writer, const AstItem *item) {
    value type = write_type(writer, item->value.type);
    return RECORD(write_name(writer, item->value.name), type,
                  write_strings(writer, item->value.primitives), attributes_of(writer, item),
                  LOCATION(item->span));
}

static value write_type_extension(Writer *writer, const AstItem *item) {
    const AstTypeExtension *extension = item->type_extension;
    value constructors = write_constructors(writer, extension->constructors);
    return RECORD(write_path(writer, extension->path),
                  write_type_parameters(writer, extension->parameters), constructors,
                  WRITE_FLAG(extension->is_private, FLAG_PRIVATE), LOCATION((Span){0}),
                  attributes_of(writer, item));
}

static value write_exception(Writer *writer, const AstItem *item) {
    AstConstructorDeclaration constructor = *item->exception;
    constructor.span.start = item->span.start;
    return RECORD(write_extension_constructor(writer, &constructor), LOCATION((Span){0}),
                  write_attributes(writer, item->attributes));
}

static value write_module_type_declaration(Writer *writer, const AstItem *item) {
    value type = WRITE_OPTION(write_module_type, item->module_type.type);
    return RECORD(write_name(writer, item->module_type.name), type, attributes_of(writer, item),
                  LOCATION(item->span));
}

static value write_module_substitution(Writer *writer, const AstModuleBinding *binding) {
    return RECORD(write_name(writer, binding->name), write_path(writer, binding->type->path),
                  write_item_attributes(writer, binding->span, binding->attributes),
                  LOCATION(binding->span));
}

static value write_open(Writer *writer, const AstItem *item) {
    const AstModule *module = item->open.module;
    return RECORD(writer->in_signature ? write_path(writer, module->path)
                                       : write_module(writer, module),
                  WRITE_FLAG(item->open.is_override, FLAG_OVERRIDE), LOCATION(item->span),
                  attributes_of(writer, item));
}

static value write_include(Writer *writer, const AstItem *item, value included) {
    return RECORD(included, LOCATION(item->span), attributes_of(writer, item));
}

/* Items. */

/* A form that structures and signatures both have. */
#define ITEM_FORM(structure, signature, ...)                                           \
    form_make(writer->version, writer->in_signature ? SORT_SIGNATURE : SORT_STRUCTURE, \
              writer->in_signature ? (int)PSIG_##signature : (int)PSTR_##structure,    \
              (value[]){__VA_ARGS__})
#define SHARED_FORM(form, ...) ITEM_FORM(form, form, __VA_ARGS__)

static value write_item_form(Writer *writer, const AstItem *item) {
    switch (item->kind) {
    case AST_ITEM_EVALUATE:
        return NEW_FORM(STRUCTURE, PSTR_EVAL, write_expr(writer, item->expr),
                        write_attributes(writer, item->attributes));
    case AST_ITEM_LET:
        return NEW_FORM(STRUCTURE, PSTR_VALUE, WRITE_FLAG(item->let.is_recursive, FLAG_RECURSIVE),
                        write_bindings(writer, item->let.bindings, true));
    case AST_ITEM_INCLUDE:
        return SHARED_FORM(INCLUDE,
                           write_include(writer, item, write_module(writer, item->include)));
    case AST_ITEM_INCLUDE_TYPE:
        return SHARED_FORM(
            INCLUDE, write_include(writer, item, write_module_type(writer, item->include_type)));
    case AST_ITEM_VALUE:
    case AST_ITEM_EXTERNAL:
        return ITEM_FORM(PRIMITIVE, VALUE, write_value_description(writer, item));
    case AST_ITEM_TYPE_SUBSTITUTION:
        return NEW_FORM(SIGNATURE, PSIG_TYPESUBST,
                        write_declarations(writer, item->types.declarations));
    case AST_ITEM_MODULE_SUBSTITUTION:
        return NEW_FORM(SIGNATURE, PSIG_MODSUBST, write_module_substitution(writer, item->module));
    case AST_ITEM_MODULE_TYPE_SUBSTITUTION:
        return NEW_FORM(SIGNATURE, PSIG_MODTYPESUBST, write_module_type_declaration(writer, item));
    case AST_ITEM_TYPE:
        return SHARED_FORM(TYPE, WRITE_FLAG(item->types.is_recursive, FLAG_RECURSIVE),
                           write_declarations(writer, item->types.declarations));
    case AST_ITEM_TYPE_EXTENSION: return SHARED_FORM(TYPEXT, write_type_extension(writer, item));
    case AST_ITEM_EXCEPTION: return SHARED_FORM(EXCEPTION, write_exception(writer, item));
    case AST_ITEM_MODULE: return SHARED_FORM(MODULE, write_module_binding(writer, item->module));
    case AST_ITEM_RECURSIVE_MODULES:
        return SHARED_FORM(RECMODULE, write_module_bindings(writer, item->recursive_modules));
    case AST_ITEM_MODULE_TYPE:
        return SHARED_FORM(MODTYPE, write_module_type_declaration(writer, item));
    case AST_ITEM_OPEN: return SHARED_FORM(OPEN, write_open(writer, item));
    case AST_ITEM_CLASS: return SHARED_FORM(CLASS, write_class_declarations(writer, item->classes));
    case AST_ITEM_CLASS_TYPE:
        return SHARED_FORM(CLASS_TYPE, write_class_declarations(writer, item->classes));
    case AST_ITEM_ATTRIBUTE:
        return SHARED_FORM(ATTRIBUTE, write_attribute(writer, item->attribute));
    case AST_ITEM_EXTENSION:
        return SHARED_FORM(EXTENSION, write_extension(writer, item->attribute),
                           item->attribute->is_infix ? ML_UNIT : attributes_of(writer, item));
    }
    UNREACHABLE();
}

value write_item(Writer *writer, const AstItem *item) {
    Span span = item->kind == AST_ITEM_EVALUATE ? item->expr->span : item->span;
    bool is_ghost = item->kind == AST_ITEM_EXTENSION && item->attribute->is_infix;
    value form = write_item_form(writer, item);
    /* An expression's location is its item's, ghost or not. */
    return RECORD(form, item->kind == AST_ITEM_EVALUATE ? ML_FIELD(ML_FIELD(form, 0), 1)
                                                        : write_location(writer, span, is_ghost));
}

static void add_text(Writer *writer, ValueList *list, int offset, TextPlace place) {
    ValueList texts = write_floating_docs(writer, offset, place);
    EACH (value, text, texts)
        PUSH(*list, RECORD(SHARED_FORM(ATTRIBUTE, text), ATTRIBUTE_LOCATION(text)));
}

/* Adds the floating comments before each `;;` from the offset on. Gives the end of the last. */
static int pass_separators(Writer *writer, ValueList *list, int offset) {
    for (Lexeme token; (token = token_after(writer, offset)).kind == TOKEN_SEMICOLONS;
         offset = token.end)
        add_text(writer, list, token.start, TEXT_BEFORE_ITEM);
    return offset;
}

value write_items(Writer *writer, AstItemList items, bool is_signature, int inside) {
    bool was_in_signature = writer->in_signature;
    writer->in_signature = is_signature;
    ValueList list = {0};
    int offset = items.count > 0 ? items.items[0]->span.start : inside;
    while (token_before(writer, offset).kind == TOKEN_SEMICOLONS)
        offset = token_before(writer, offset).start;
    if (items.count > 0)
        add_text(writer, &list, offset, TEXT_BEFORE_FIRST);
    offset = pass_separators(writer, &list, offset);
    EACH (const AstItem *, item, items) {
        add_text(writer, &list, item->span.start, TEXT_BEFORE_ITEM);
        PUSH(list, write_item(writer, item));
        bool has_later_attribute = item->kind == AST_ITEM_EVALUATE && item->attributes.count > 0;
        offset = pass_separators(
            writer, &list, (has_later_attribute ? LAST(item->attributes)->span : item->span).end);
    }
    add_text(writer, &list, offset, items.count > 0 ? TEXT_AFTER_LAST : TEXT_ALONE);
    writer->in_signature = was_in_signature;
    return make_list(list, ML_UNIT);
}
