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

void ast_reject_extension(const AstAttribute *extension) {
    diagnostic_error(extension->span,
                     "the extension node [%%%s] is not supported: it needs a preprocessor",
                     extension->name->text);
}
