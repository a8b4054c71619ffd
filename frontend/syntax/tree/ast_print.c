/* Showing patterns, expressions, classes and modules as S-expressions. */
#include "frontend/syntax/tree/ast_print.h"

#include "frontend/syntax/tree/ast_show.h"
#include "support/diagnostic.h"

static Sexp *show_pattern(const AstPattern *pattern);
static Sexp *show_expr(const AstExpr *expr);
static Sexp *show_class(const AstClass *class);
static Sexp *show_class_type(const AstClassType *type);
static Sexp *show_class_body(const AstClassBody *body);
static Sexp *show_module(const AstModule *module);
static Sexp *show_module_type(const AstModuleType *type);

/* Patterns. */

static Sexp *show_patterns(const char *head, AstPatternList patterns) {
    RETURN_WITH_EACH(FORM(head, NULL), show_pattern, patterns);
}

static Sexp *show_field_pattern(AstFieldPattern field) {
    return FORM(NULL, show_path(field.field), show_pattern(field.pattern));
}

static Sexp *constructed(Sexp *constructor, Sexp *existentials, Sexp *argument) {
    return argument == NULL ? constructor : FORM("construct", constructor, existentials, argument);
}

static Sexp *show_bare_pattern(const AstPattern *pattern) {
    switch (pattern->kind) {
    case AST_PATTERN_ANY: return sexp_atom("_");
    case AST_PATTERN_VARIABLE: return show_name(pattern->variable);
    case AST_PATTERN_ALIAS:
        return FORM("as", show_pattern(pattern->alias.pattern), show_name(pattern->alias.name));
    case AST_PATTERN_CONSTANT: return show_constant(pattern->constant);
    case AST_PATTERN_RANGE:
        return FORM("range", show_constant(pattern->range.low), show_constant(pattern->range.high));
    case AST_PATTERN_TUPLE:
        return sexp_add(
            sexp_add(show_patterns("tuple", pattern->items), show_tuple_labels(pattern->labels)),
            show_flag(pattern->is_partial, ".."));
    case AST_PATTERN_LIST: return show_patterns("list", pattern->items);
    case AST_PATTERN_ARRAY: return show_patterns("array", pattern->items);
    case AST_PATTERN_OR: return show_patterns("or", pattern->items);
    case AST_PATTERN_CONSTRUCT:
        return constructed(show_path(pattern->construct.path),
                           show_names("type", pattern->construct.existentials),
                           show_pattern(pattern->construct.argument));
    case AST_PATTERN_VARIANT:
        return constructed(show_marked("`", pattern->variant.tag.name), NULL,
                           show_pattern(pattern->variant.argument));
    case AST_PATTERN_RECORD:
        RETURN_WITH_EACH(FORM("record", show_flag(pattern->record.is_open, "_")),
                         show_field_pattern, pattern->record.fields);
    case AST_PATTERN_CONSTRAINT:
        return FORM(":", show_pattern(pattern->constraint.pattern),
                    show_type(pattern->constraint.type));
    case AST_PATTERN_TYPE: return FORM("#", show_path(pattern->type));
    case AST_PATTERN_LAZY: return FORM("lazy", show_pattern(pattern->inner));
    case AST_PATTERN_EXCEPTION: return FORM("exception", show_pattern(pattern->inner));
    case AST_PATTERN_EFFECT:
        return FORM("effect", show_pattern(pattern->effect.pattern),
                    show_pattern(pattern->effect.continuation));
    case AST_PATTERN_UNPACK: return FORM("module", show_name(pattern->unpack));
    case AST_PATTERN_OPEN:
        return FORM("open", show_path(pattern->open.path), show_pattern(pattern->open.pattern));
    case AST_PATTERN_EXTENSION: return show_extension(pattern->extension);
    }
    UNREACHABLE();
}

static Sexp *show_pattern(const AstPattern *pattern) {
    return pattern == NULL ? NULL
                           : show_attributed(pattern->attributes,
                                             sexp_place(show_bare_pattern(pattern), pattern->span));
}

/* Expressions. */

static Sexp *show_exprs(const char *head, AstExprList exprs) {
    RETURN_WITH_EACH(FORM(head, NULL), show_expr, exprs);
}

static Sexp *show_case(AstCase branch) {
    return FORM("case", show_pattern(branch.pattern), show_tagged("when", show_expr(branch.guard)),
                show_expr(branch.body));
}

static Sexp *show_cases(Sexp *form, AstCaseList cases) {
    RETURN_WITH_EACH(form, show_case, cases);
}

static Sexp *show_binding(const AstBinding *binding) {
    const Name *binder = binding->binder.name;
    return show_attributed(binding->attributes,
                           FORM(binder == NULL ? NULL : binder->text,
                                show_pattern(binding->pattern), show_expr(binding->value)));
}

static Sexp *show_let(AstLet let) {
    RETURN_WITH_EACH(FORM("let", show_flag(let.is_recursive, "rec")), show_binding, let.bindings);
}

static Sexp *show_open(AstOpen open) {
    return FORM(open.is_override ? "open!" : "open", show_module(open.module));
}

static Sexp *show_module_binding(const AstModuleBinding *binding) {
    return show_attributed(binding->attributes,
                           FORM("module", show_name(binding->name), show_module(binding->module),
                                show_tagged(":", show_module_type(binding->type))));
}

static Sexp *show_statement(const AstStatement *statement) {
    switch (statement->kind) {
    case AST_STATEMENT_EVALUATE: return show_expr(statement->expr);
    case AST_STATEMENT_LET: return show_let(statement->let);
    case AST_STATEMENT_MODULE: return show_module_binding(statement->module);
    case AST_STATEMENT_EXCEPTION: return FORM("exception", show_constructor(statement->exception));
    case AST_STATEMENT_OPEN: return show_open(statement->open);
    }
    UNREACHABLE();
}

static Sexp *show_statements(AstStatementList statements) {
    RETURN_WITH_EACH(FORM("block", NULL), show_statement, statements);
}

static Sexp *show_parameter(AstParameter parameter) {
    Sexp *pattern = show_pattern(parameter.pattern);
    if (parameter.default_value != NULL)
        pattern = FORM("default", pattern, show_expr(parameter.default_value));
    return show_labelled(parameter.label, pattern);
}

static Sexp *show_argument(AstArgument argument) {
    return show_labelled(argument.label, show_expr(argument.value));
}

static Sexp *show_call(Sexp *callee, AstArgumentList args) {
    RETURN_WITH_EACH(FORM("apply", callee), show_argument, args);
}

static Sexp *show_field_value(AstFieldValue field) {
    return FORM(NULL, show_path(field.field), show_expr(field.value));
}

static Sexp *show_bare_expr(const AstExpr *expr) {
    switch (expr->kind) {
    case AST_EXPR_VARIABLE: return show_path(expr->path);
    case AST_EXPR_CONSTANT: return show_constant(expr->constant);
    case AST_EXPR_BLOCK:
        return sexp_add(show_statements(expr->block.statements), show_expr(expr->block.result));
    case AST_EXPR_LET_OPERATOR:
        return FORM("bind", show_let((AstLet){false, expr->let_operator.bindings}),
                    show_expr(expr->let_operator.body));
    case AST_EXPR_FUN:
        return FORM("fun", show_parameter(expr->fun.parameter), show_expr(expr->fun.body));
    case AST_EXPR_FUNCTION: return show_cases(FORM("function", NULL), expr->cases);
    case AST_EXPR_NEW_TYPE:
        return FORM("new-type", show_name(expr->new_type.name), show_expr(expr->new_type.body));
    case AST_EXPR_APPLY: return show_call(show_expr(expr->apply.callee), expr->apply.args);
    case AST_EXPR_MATCH:
    case AST_EXPR_TRY:
        return show_cases(
            FORM(expr->kind == AST_EXPR_TRY ? "try" : "match", show_expr(expr->match.subject)),
            expr->match.cases);
    case AST_EXPR_TUPLE:
        return sexp_add(show_exprs("tuple", expr->items), show_tuple_labels(expr->labels));
    case AST_EXPR_LIST: return show_exprs("list", expr->items);
    case AST_EXPR_ARRAY: return show_exprs("array", expr->items);
    case AST_EXPR_CONSTRUCT:
        return constructed(show_path(expr->construct.path), NULL,
                           show_expr(expr->construct.argument));
    case AST_EXPR_VARIANT:
        return constructed(show_marked("`", expr->variant.tag.name), NULL,
                           show_expr(expr->variant.argument));
    case AST_EXPR_RECORD:
        RETURN_WITH_EACH(FORM("record", show_tagged("with", show_expr(expr->record.base))),
                         show_field_value, expr->record.fields);
    case AST_EXPR_FIELD:
    case AST_EXPR_SET_FIELD:
        return FORM(expr->kind == AST_EXPR_FIELD ? "field" : "set-field",
                    show_expr(expr->field.record), show_path(expr->field.path),
                    show_expr(expr->field.value));
    case AST_EXPR_IF:
        return FORM("if", show_expr(expr->branch.condition), show_expr(expr->branch.then),
                    show_expr(expr->branch.otherwise));
    case AST_EXPR_WHILE:
        return FORM("while", show_expr(expr->while_loop.condition),
                    show_expr(expr->while_loop.body));
    case AST_EXPR_FOR:
        return FORM(expr->for_loop.is_downward ? "for-down" : "for",
                    show_pattern(expr->for_loop.index), show_expr(expr->for_loop.first),
                    show_expr(expr->for_loop.last), show_expr(expr->for_loop.body));
    case AST_EXPR_CONSTRAINT:
        return FORM(":", show_expr(expr->constraint.expr), show_type(expr->constraint.type));
    case AST_EXPR_COERCE:
        return FORM(":>", show_expr(expr->coerce.expr), show_type(expr->coerce.from),
                    show_type(expr->coerce.to));
    case AST_EXPR_ASSERT: return FORM("assert", show_expr(expr->inner));
    case AST_EXPR_LAZY: return FORM("lazy", show_expr(expr->inner));
    case AST_EXPR_PACK: return FORM("pack", show_module(expr->pack));
    case AST_EXPR_OBJECT: return show_class_body(expr->object);
    case AST_EXPR_NEW: return FORM("new", show_path(expr->path));
    case AST_EXPR_SEND:
        return FORM("send", show_expr(expr->send.object), show_name(expr->send.method));
    case AST_EXPR_SET_VARIABLE:
        return FORM("set", show_name(expr->set_variable.name), show_expr(expr->set_variable.value));
    case AST_EXPR_OVERRIDE:
        RETURN_WITH_EACH(FORM("override", NULL), show_field_value, expr->override);
    case AST_EXPR_UNREACHABLE: return sexp_atom(".");
    case AST_EXPR_EXTENSION: return show_extension(expr->extension);
    }
    UNREACHABLE();
}

static Sexp *show_expr(const AstExpr *expr) {
    return expr == NULL
               ? NULL
               : show_attributed(expr->attributes, sexp_place(show_bare_expr(expr), expr->span));
}

/* Classes. */

static Sexp *show_slot(const char *head, AstSlot slot) {
    return FORM(head, show_name(slot.name), show_flag(slot.is_override, "!"),
                show_flag(slot.is_mutable, "mutable"), show_flag(slot.is_private, "private"),
                show_flag(slot.is_virtual, "virtual"), show_tagged(":", show_type(slot.type)),
                show_expr(slot.value));
}

static Sexp *show_bare_member(const AstMember *member) {
    switch (member->kind) {
    case AST_MEMBER_INHERIT:
        return FORM(member->inherit.is_override ? "inherit!" : "inherit",
                    show_class(member->inherit.parent),
                    show_class_type(member->inherit.parent_type),
                    FORM("as", show_name(member->inherit.alias)));
    case AST_MEMBER_VALUE: return show_slot("val", member->slot);
    case AST_MEMBER_METHOD: return show_slot("method", member->slot);
    case AST_MEMBER_CONSTRAINT: return show_constraint(member->constraint);
    case AST_MEMBER_INITIALIZER: return FORM("initializer", show_expr(member->initializer));
    case AST_MEMBER_ATTRIBUTE: return show_attribute(member->attribute);
    case AST_MEMBER_EXTENSION: return show_extension(member->attribute);
    }
    UNREACHABLE();
}

static Sexp *show_member(const AstMember *member) {
    return show_attributed(member->attributes, show_bare_member(member));
}

static Sexp *show_class_body(const AstClassBody *body) {
    RETURN_WITH_EACH(FORM("object", show_pattern(body->self)), show_member, body->members);
}

static Sexp *show_bare_class(const AstClass *class) {
    switch (class->kind) {
    case AST_CLASS_PATH: return show_applied(class->path.path, class->path.args);
    case AST_CLASS_OBJECT: return show_class_body(class->object);
    case AST_CLASS_FUN:
        return FORM("fun", show_parameter(class->fun.parameter), show_class(class->fun.body));
    case AST_CLASS_APPLY: return show_call(show_class(class->apply.callee), class->apply.args);
    case AST_CLASS_LET: return FORM("block", show_let(class->let.let), show_class(class->let.body));
    case AST_CLASS_CONSTRAINT:
        return FORM(":", show_class(class->constraint.body),
                    show_class_type(class->constraint.type));
    case AST_CLASS_OPEN:
        return FORM("open", show_path(class->open.path), show_class(class->open.body));
    case AST_CLASS_EXTENSION: return show_extension(class->extension);
    }
    UNREACHABLE();
}

static Sexp *show_class(const AstClass *class) {
    return class == NULL ? NULL : show_attributed(class->attributes, show_bare_class(class));
}

static Sexp *show_bare_class_type(const AstClassType *type) {
    switch (type->kind) {
    case AST_CLASS_TYPE_PATH: return show_applied(type->path.path, type->path.args);
    case AST_CLASS_TYPE_OBJECT:
        RETURN_WITH_EACH(FORM("object", show_type(type->object.self)), show_member,
                         type->object.members);
    case AST_CLASS_TYPE_ARROW:
        return FORM("->", show_labelled(type->arrow.label, show_type(type->arrow.parameter)),
                    show_class_type(type->arrow.result));
    case AST_CLASS_TYPE_OPEN:
        return FORM("open", show_path(type->open.path), show_class_type(type->open.body));
    case AST_CLASS_TYPE_EXTENSION: return show_extension(type->extension);
    }
    UNREACHABLE();
}

static Sexp *show_class_type(const AstClassType *type) {
    return type == NULL ? NULL : show_attributed(type->attributes, show_bare_class_type(type));
}

static Sexp *show_class_declaration(const AstClassDeclaration *class) {
    Sexp *form = FORM(NULL, show_name(class->name), show_flag(class->is_virtual, "virtual"));
    show_type_parameters(form, class->parameters);
    sexp_add(sexp_add(form, show_class(class->body)),
             show_tagged(":", show_class_type(class->type)));
    return show_attributed(class->attributes, form);
}

/* Modules. */

static Sexp *show_functor(AstFunctorParameter parameter, Sexp *body) {
    Sexp *name = parameter.type == NULL ? NULL : show_name(parameter.name);
    return FORM("functor", FORM(NULL, name, show_module_type(parameter.type)), body);
}

static Sexp *show_bare_module(const AstModule *module) {
    switch (module->kind) {
    case AST_MODULE_PATH: return show_path(module->path);
    case AST_MODULE_STRUCTURE: return show_items(FORM("struct", NULL), module->structure);
    case AST_MODULE_FUNCTOR:
        return show_functor(module->functor.parameter, show_module(module->functor.body));
    case AST_MODULE_APPLY:
        return FORM("apply", show_module(module->apply.callee),
                    show_module(module->apply.argument));
    case AST_MODULE_CONSTRAINT:
        return FORM(":", show_module(module->constraint.module),
                    show_module_type(module->constraint.type));
    case AST_MODULE_UNPACK: return FORM("unpack", show_expr(module->unpack));
    case AST_MODULE_EXTENSION: return show_extension(module->extension);
    }
    UNREACHABLE();
}

static Sexp *show_module(const AstModule *module) {
    return module == NULL ? NULL : show_attributed(module->attributes, show_bare_module(module));
}

static Sexp *show_with(const AstWith *with) {
    Sexp *form = FORM(with->is_substitution ? ":=" : "=", show_path(with->path));
    switch (with->kind) {
    case AST_WITH_TYPE: return sexp_add(form, FORM("type", show_type_declaration(with->type)));
    case AST_WITH_MODULE: return sexp_add(form, FORM("module", show_path(with->module)));
    case AST_WITH_MODULE_TYPE:
        return sexp_add(form, FORM("module-type", show_module_type(with->module_type)));
    }
    UNREACHABLE();
}

static Sexp *show_bare_module_type(const AstModuleType *type) {
    switch (type->kind) {
    case AST_MODULE_TYPE_PATH: return show_path(type->path);
    case AST_MODULE_TYPE_ALIAS: return FORM("alias", show_path(type->path));
    case AST_MODULE_TYPE_SIGNATURE: return show_items(FORM("sig", NULL), type->signature);
    case AST_MODULE_TYPE_FUNCTOR:
        return show_functor(type->functor.parameter, show_module_type(type->functor.result));
    case AST_MODULE_TYPE_WITH:
        RETURN_WITH_EACH(FORM("with", show_module_type(type->with.base)), show_with,
                         type->with.constraints);
    case AST_MODULE_TYPE_OF: return FORM("type-of", show_module(type->of));
    case AST_MODULE_TYPE_EXTENSION: return show_extension(type->extension);
    }
    UNREACHABLE();
}

static Sexp *show_module_type(const AstModuleType *type) {
    return type == NULL ? NULL : show_attributed(type->attributes, show_bare_module_type(type));
}

static Sexp *show_bare_item(const AstItem *item) {
    switch (item->kind) {
    case AST_ITEM_EVALUATE: return show_expr(item->expr);
    case AST_ITEM_LET: return show_let(item->let);
    case AST_ITEM_INCLUDE: return FORM("include", show_module(item->include));
    case AST_ITEM_INCLUDE_TYPE: return FORM("include", show_module_type(item->include_type));
    case AST_ITEM_VALUE:
    case AST_ITEM_EXTERNAL:
        RETURN_WITH_EACH(FORM(item->kind == AST_ITEM_VALUE ? "val" : "external",
                              show_name(item->value.name), show_type(item->value.type)),
                         show_string, item->value.primitives);
    case AST_ITEM_TYPE:
    case AST_ITEM_TYPE_SUBSTITUTION:
        RETURN_WITH_EACH(FORM(item->kind == AST_ITEM_TYPE ? "type" : "substitute-type",
                              show_flag(!item->types.is_recursive, "nonrec")),
                         show_type_declaration, item->types.declarations);
    case AST_ITEM_TYPE_EXTENSION: return show_type_extension(item->type_extension);
    case AST_ITEM_EXCEPTION: return FORM("exception", show_constructor(item->exception));
    case AST_ITEM_MODULE: return show_module_binding(item->module);
    case AST_ITEM_MODULE_SUBSTITUTION: return FORM("substitute", show_module_binding(item->module));
    case AST_ITEM_RECURSIVE_MODULES:
        RETURN_WITH_EACH(FORM("rec", NULL), show_module_binding, item->recursive_modules);
    case AST_ITEM_MODULE_TYPE:
    case AST_ITEM_MODULE_TYPE_SUBSTITUTION:
        return FORM(item->kind == AST_ITEM_MODULE_TYPE ? "module-type" : "substitute-module-type",
                    show_name(item->module_type.name), show_module_type(item->module_type.type));
    case AST_ITEM_OPEN: return show_open(item->open);
    case AST_ITEM_CLASS:
    case AST_ITEM_CLASS_TYPE:
        RETURN_WITH_EACH(FORM(item->kind == AST_ITEM_CLASS ? "class" : "class-type", NULL),
                         show_class_declaration, item->classes);
    case AST_ITEM_ATTRIBUTE: return show_attribute(item->attribute);
    case AST_ITEM_EXTENSION: return show_extension(item->attribute);
    }
    UNREACHABLE();
}

Sexp *show_item(const AstItem *item) {
    return show_attributed(item->attributes, show_bare_item(item));
}

void ast_print_items(Text *text, AstItemList items) {
    EACH (AstItem *, item, items)
        sexp_print(text, show_item(item));
}

SpanList ast_printed_spans(AstItemList items) {
    SpanList spans = {0};
    EACH (AstItem *, item, items)
        sexp_collect_spans(&spans, sexp_place(show_item(item), item->span));
    return spans;
}
