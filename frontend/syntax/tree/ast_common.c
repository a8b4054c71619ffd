/* Questions about paths and attributes. */
#include "frontend/syntax/tree/ast.h"

#include "support/diagnostic.h"
#include "support/text.h"

static void add_path(Text *text, const AstPath *path) {
    switch (path->kind) {
    case AST_PATH_NAME: text_add(text, path->name->text); break;
    case AST_PATH_DOT:
        add_path(text, path->prefix);
        text_printf(text, ".%s", path->name->text);
        break;
    case AST_PATH_APPLY:
        add_path(text, path->prefix);
        text_add_char(text, '(');
        add_path(text, path->argument);
        text_add_char(text, ')');
        break;
    }
}

const char *ast_path_text(const AstPath *path) {
    Text text = {0};
    add_path(&text, path);
    return text_string(&text);
}

const AstAttribute *ast_find_attribute(AstAttributeList attributes, const char *name) {
    EACH_REVERSED (AstAttribute *, attribute, attributes)
        if (name_is(attribute->name, name))
            return attribute;
    return NULL;
}

const Name *ast_attribute_word(const AstAttribute *attribute) {
    if (attribute->payload.count != 1 || attribute->payload.items[0]->kind != AST_ITEM_EVALUATE)
        return NULL;
    const AstExpr *word = attribute->payload.items[0]->expr;
    if (word->kind == AST_EXPR_CONSTANT && word->constant.kind == AST_CONSTANT_STRING)
        return word->constant.string;
    if (word->kind == AST_EXPR_VARIABLE && word->path->kind == AST_PATH_NAME)
        return word->path->name;
    return NULL;
}

Span ast_ignored_deriving(Span declaration) {
    if (declaration.source == NULL || declaration.source->notes->has_derived_code)
        return (Span){0};
    IntList ends = declaration.source->notes->deriving_attributes;
    for (int i = 0; i < ends.count; i += 2)
        if (declaration.start <= ends.items[i] && ends.items[i] < declaration.end)
            return (Span){declaration.source, ends.items[i], ends.items[i + 1]};
    return (Span){0};
}

void ast_hint_preprocessor(void) {
    diagnostic_hint("name the preprocessor's package with -package, or its command with -ppx");
}

/* The message of [%ocaml.error "message" ...], or NULL. */
static const char *embedded_error(const AstAttribute *extension) {
    AstAttribute head = *extension;
    head.payload.count = head.payload.count > 0;
    const Name *message = ast_attribute_word(&head);
    return name_is(extension->name, "error") && message != NULL ? message->text : NULL;
}

void ast_reject_extension(const AstAttribute *extension) {
    const char *message = embedded_error(extension);
    if (message == NULL) {
        diagnostic_begin_error(
            extension->span, "the extension node [%%%s] is not supported: it needs a preprocessor",
            extension->name->text);
        ast_hint_preprocessor();
        diagnostic_end_error();
    }
    diagnostic_begin_error(extension->span, "%s", message);
    EACH (const AstItem *, item, extension->payload)
        if (item->kind == AST_ITEM_EXTENSION && embedded_error(item->attribute) != NULL)
            diagnostic_note(item->attribute->span, "%s", embedded_error(item->attribute));
    diagnostic_end_error();
}
