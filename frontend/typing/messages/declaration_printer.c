/* Prints the declarations of values, types and extensions as items of a signature. */
#include <ctype.h>

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/messages/type_printer.h"

const char *value_name_text(const Name *name) {
    static const char *const keywords[] = {"or", "mod", "land", "lor", "lxor", "lsl", "lsr", "asr"};
    bool is_operator = false;
    for (int i = 0; i < name->length; i++) {
        unsigned char character = (unsigned char)name->text[i];
        is_operator = is_operator || (ispunct(character) && character != '_' && character != '\'');
    }
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        is_operator = is_operator || name_is(name, keywords[i]);
    is_operator = is_operator && !name_is(name, "()") && !name_is(name, "[]");
    return is_operator ? text_format("( %s )", name->text) : name->text;
}

const char *value_decl_text(const Env *env, const Name *name, const ValueDecl *decl) {
    TypePrinter printer = signature_printer(env);
    env->typer->position = decl->span;
    const ExternalDecl *external = value_as_external(decl);
    if (external == NULL)
        return text_format("val %s : %s", value_name_text(name), type_text(&printer, decl->type));
    Text text = {0};
    text_printf(&text, "external %s : ", value_name_text(name));
    text_add(&text, external_type_text(&printer, external, decl->type));
    text_add(&text, " = ");
    text_add_quoted(&text, external->name->text, (size_t)external->name->length);
    if (external->native_name != NULL) {
        text_add(&text, " ");
        text_add_quoted(&text, external->native_name->text, (size_t)external->native_name->length);
    }
    text_add(&text, external->has_float_flag ? " \"float\""
                    : external->is_noalloc   ? " [@@noalloc]"
                                             : "");
    return text_string(&text);
}

static void add_labels(Text *text, TypePrinter *printer, LabelDeclList labels) {
    text_add(text, "{");
    EACH (LabelDecl, label, labels)
        text_printf(text, " %s%s : %s%s;", label.is_mutable ? "mutable " : "", label.name->text,
                    type_text(printer, label.type), label.is_atomic ? " [@atomic]" : "");
    text_add(text, " }");
}

static void list_type(Type *type, void *types) {
    PUSH(*(TypeList *)types, type);
}

static void add_constructor(Text *text, TypePrinter *printer, const ConstructorDecl *decl) {
    TypePrinter own = signature_printer(printer->env);
    if (decl->result != NULL) {
        TypeList types = {0};
        constructor_decl_each_type(decl, list_type, &types);
        printer = &own;
        type_printer_prepare(printer, types);
    }
    bool has_arguments = decl->args.count > 0 || decl->labels.count > 0;
    text_add(text, name_is(decl->name, "::") ? "(::)" : decl->name->text);
    text_add(text, decl->result != NULL ? " : " : has_arguments ? " of " : "");
    EACH (Type *, arg, decl->args)
        text_printf(text, "%s%s", arg_index > 0 ? " * " : "", type_argument_text(printer, arg));
    if (decl->labels.count > 0)
        add_labels(text, printer, decl->labels);
    if (decl->result != NULL)
        text_printf(text, "%s%s", has_arguments ? " -> " : "",
                    type_argument_text(printer, decl->result));
}

/* Variances are written where the definition does not imply them. */
static const char *variance_mark(const TypeDecl *decl, int position) {
    int variance = decl->variances.items[position];
    bool is_abstract = decl->kind == DECL_ABSTRACT && decl->manifest == NULL;
    bool is_stated = is_abstract || decl->is_private || decl->kind == DECL_OPEN ||
                     !type_is_variable(decl->params.items[position]);
    EACH (ConstructorDecl, constructor, decl->constructors)
        is_stated = is_stated || constructor.result != NULL;
    int sign = is_stated ? variance & VARIANCE_UNKNOWN : VARIANCE_UNKNOWN;
    return text_format("%s%s",
                       sign == VARIANCE_UNKNOWN        ? ""
                       : sign == VARIANCE_MAY_NEGATIVE ? "-"
                                                       : "+",
                       is_abstract && (variance & VARIANCE_INJECTIVE) ? "!" : "");
}

/* `decl` gives the variances, and may be NULL. */
static void add_parameters(Text *text, StringList names, const TypeDecl *decl) {
    text_add(text, names.count > 1 ? "(" : "");
    EACH (const char *, name, names)
        text_printf(text, "%s%s%s", name_index > 0 ? ", " : "",
                    decl == NULL ? "" : variance_mark(decl, name_index), name);
    text_add(text, names.count > 1 ? ") " : names.count == 1 ? " " : "");
}

/* An answer of the toplevel has `_` for a parameter that has no name and that no part mentions. */
static ParameterTexts parameter_texts(TypePrinter *printer, TypeList params, TypeList parts) {
    if (!printer->env->typer->is_answering)
        return type_parameter_texts(printer, params);
    TypeList unused = type_variables_beyond(printer->env->store, params, parts), named = {0};
    Table blank = {0};
    EACH (Type *, variable, unused)
        if (variable->name == NULL)
            table_put(&blank, variable, variable);
    EACH (Type *, param, params)
        if (table_get(&blank, type_resolve(param)) == NULL)
            PUSH(named, param);
    ParameterTexts texts = type_parameter_texts(printer, named);
    StringList names = {0};
    int next = 0;
    EACH (Type *, param, params)
        PUSH(names,
             table_get(&blank, type_resolve(param)) != NULL ? "_" : texts.names.items[next++]);
    texts.names = names;
    return texts;
}

static ParameterTexts extension_parameter_texts(TypePrinter *printer, const ExtensionDecl *decl) {
    TypeList parts = {0};
    constructor_decl_each_type(&decl->constructor, list_type, &parts);
    return parameter_texts(printer, decl->params, parts);
}

static void add_definition(Text *text, TypePrinter *printer, const TypeDecl *decl) {
    const char *equals = decl->is_private ? " = private " : " = ";
    if (decl->manifest != NULL)
        text_printf(text, "%s%s", decl->kind == DECL_ABSTRACT ? equals : " = ",
                    type_text(printer, decl->manifest));
    text_add(text, decl->kind == DECL_ABSTRACT ? "" : equals);
    switch (decl->kind) {
    case DECL_ABSTRACT: break;
    case DECL_OPEN: text_add(text, ".."); break;
    case DECL_RECORD: add_labels(text, printer, decl->labels); break;
    case DECL_VARIANT:
        text_add(text, decl->constructors.count == 0 ? "|" : "");
        EACH (ConstructorDecl, constructor, decl->constructors) {
            text_add(text, constructor_index > 0 ? " | " : "");
            add_constructor(text, printer, &constructor);
        }
        break;
    }
}

const char *type_decl_text(const Env *env, const char *keyword, const Name *name,
                           const TypeDecl *decl) {
    TypePrinter printer = signature_printer(env);
    TypeList types = {0};
    type_decl_each_type(decl, list_type, &types);
    type_printer_prepare(&printer, types);
    Text text = {0};
    text_printf(&text, "%s ", keyword);
    TypeDecl body = *decl;
    TypeList parts = body.params = (TypeList){0};
    type_decl_each_type(&body, list_type, &parts);
    ParameterTexts params = parameter_texts(&printer, decl->params, parts);
    add_parameters(&text, params.names, decl);
    text_add(&text, name->text);
    add_definition(&text, &printer, decl);
    EACH (const char *, constraint, params.constraints)
        text_printf(&text, " constraint %s", constraint);
    text_add(&text, decl->is_unboxed && decl->kind != DECL_ABSTRACT ? " [@@unboxed]" : "");
    if (decl->kind == DECL_ABSTRACT && decl->manifest == NULL)
        text_add(&text, decl->is_immediate     ? " [@@immediate]"
                        : decl->is_immediate64 ? " [@@immediate64]"
                                               : "");
    return text_string(&text);
}

const char *extension_decl_text(const Env *env, const ExtensionDecl *decl) {
    TypePrinter printer = signature_printer(env);
    Text text = {0};
    if (decl->type_path == predefined_path(env, PREDEFINED_EXN) && !decl->is_private) {
        text_add(&text, "exception ");
    } else {
        text_add(&text, "type ");
        add_parameters(&text, extension_parameter_texts(&printer, decl).names, NULL);
        text_printf(&text, "%s += %s", type_path_text(env, decl->type_path),
                    decl->is_private ? "private " : "");
    }
    add_constructor(&text, &printer, &decl->constructor);
    return text_string(&text);
}

const char *extension_constructor_text(const Env *env, const ExtensionDecl *decl) {
    TypePrinter printer = signature_printer(env);
    Text text = {0};
    extension_parameter_texts(&printer, decl);
    add_constructor(&text, &printer, &decl->constructor);
    return text_string(&text);
}
