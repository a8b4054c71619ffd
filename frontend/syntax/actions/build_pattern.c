/* Building patterns and parameters. */
#include "frontend/syntax/actions/build.h"

#include "support/diagnostic.h"

AstPattern *build_variable_pattern(AstName name) {
    return MAKE(AstPattern, AST_PATTERN_VARIABLE, name.span, .variable = name);
}

AstPattern *build_or_pattern(Extent *at, AstPattern *left, Extent right_at, AstPattern *right) {
    AstPattern *alternatives = left;
    if (left->kind != AST_PATTERN_OR || left->attributes.count > 0) {
        alternatives = PATTERN(*at, OR, .items = {0});
        PUSH(alternatives->items, left);
    }
    nest_part(at, right_at);
    PUSH(alternatives->items, right);
    alternatives->span = at->span;
    return alternatives;
}

AstPattern *build_cons_pattern(Extent *at, AstPattern *head, Extent cons, AstPattern *tail) {
    AstPattern *pair = LEAF(AstPattern, *at, AST_PATTERN_TUPLE);
    PUSH(pair->items, head);
    PUSH(pair->items, tail);
    return PATTERN(*at, CONSTRUCT, .construct = {build_path(build_name(cons, "::")), pair, {0}});
}

AstPattern *annotate_pattern(Extent *at, AstPattern *pattern, AstType *type) {
    return type == NULL ? pattern : PATTERN(*at, CONSTRAINT, .constraint = {pattern, type});
}

AstFieldPattern build_field_pattern(Extent *at, AstPath *field, AstType *type,
                                    AstPattern *pattern) {
    if (pattern == NULL)
        pattern = build_variable_pattern((AstName){field->name, field->span});
    return (AstFieldPattern){field, annotate_pattern(at, pattern, type)};
}

AstParameter build_parameter(Extent *at, ArgumentLabel label, AstPattern *pattern, AstType *type) {
    AstParameter parameter = {label, annotate_pattern(at, pattern, type), NULL};
    if (type != NULL)
        parameter.pattern->span = span_join(pattern->span, type->span);
    return parameter;
}

AstParameter build_punned_parameter(Extent *at, ArgumentLabel label, AstName name, AstType *type) {
    return build_parameter(at, label, build_variable_pattern(name), type);
}
