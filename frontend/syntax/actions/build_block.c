/* Building bindings, and the flat blocks that runs of `let` and `;` make. */
#include "frontend/syntax/actions/build.h"

AstBinding *build_binding(Extent *at, AstPattern *pattern, AstExpr *value) {
    return MAKE(AstBinding, .span = at->span, .pattern = pattern, .value = value);
}

AstBinding *build_annotated_binding(Extent *at, AstPattern *pattern, AstType *type,
                                    AstExpr *value) {
    Span span = span_join(pattern->span, type->span);
    return build_binding(
        at, MAKE(AstPattern, AST_PATTERN_CONSTRAINT, span, .constraint = {pattern, type}), value);
}

AstBinding *build_coerced_binding(Extent *at, AstName name, Coercion coercion, AstExpr *value) {
    AstType *type = coercion.target != NULL ? coercion.target : coercion.type;
    return build_annotated_binding(at, build_variable_pattern(name), type,
                                   coerce_expr(at, value, coercion));
}

AstBinding *place_binding(Extent at, AstBinding *binding, AstAttributeList attributes) {
    binding->span = at.span;
    attach_attributes(at.span, &binding->attributes, attributes);
    return binding;
}

LetBindings start_let(Modifiers modifiers, bool is_recursive, AstBinding *first) {
    LetBindings result = {.let.is_recursive = is_recursive, .extension = modifiers.extension};
    attach_leading_attributes(first->span, &first->attributes, modifiers.attributes);
    PUSH(result.let.bindings, first);
    return result;
}

LetBindings add_binding(LetBindings front, Extent keyword, AstAttributeList attributes,
                        AstBinding *binding) {
    binding->span.start = keyword.span.start;
    attach_leading_attributes(binding->span, &binding->attributes, attributes);
    PUSH(front.let.bindings, binding);
    return front;
}

AstLet class_let(LetBindings bindings) {
    if (bindings.extension != NULL)
        ast_reject_extension(bindings.extension);
    return bindings.let;
}

AstExpr *build_block(Parser *parser, Extent *at, Extent part, AstStatement *first, AstExpr *rest) {
    AstExpr *block = rest;
    if (rest->kind != AST_EXPR_BLOCK || rest->attributes.count > 0) {
        block = EXPR(*at, BLOCK, .block.result = rest);
        PUSH(parser->blocks, block);
    }
    nest_part(at, part);
    block->span = first->span = at->span;
    PUSH(block->block.statements, first);
    return block;
}

AstExpr *build_sequence(Parser *parser, Extent *at, Extent part, AstExpr *first, AstExpr *rest) {
    return build_block(parser, at, part, STATEMENT(EVALUATE, .expr = first), rest);
}

AstExpr *build_let(Parser *parser, Extent *at, Extent part, LetBindings bindings, AstExpr *body) {
    AstExpr *block = build_block(parser, at, part, STATEMENT(LET, .let = bindings.let), body);
    return modify_expr((Modifiers){.extension = bindings.extension}, block);
}

AstExpr *build_local_open(Parser *parser, Extent *at, AstPath *module, AstExpr *body) {
    AstStatement *open = STATEMENT(OPEN, .open.module = build_module_of_path(module));
    return build_block(parser, at, (Extent){.span = module->span}, open, body);
}

void finish_blocks(Parser *parser) {
    EACH (AstExpr *, block, parser->blocks) {
        AstStatement **statements = block->block.statements.items;
        for (int low = 0, high = block->block.statements.count - 1; low < high; low++, high--) {
            AstStatement *held = statements[low];
            statements[low] = statements[high];
            statements[high] = held;
        }
    }
}
