/* Writing the patterns of a Parsetree, and its list literals. */
#include "frontend/parsetree/writer.h"

#include "support/diagnostic.h"

static value write_pattern_at(Writer *writer, const AstPattern *pattern, value location);

static value ghost_node(Writer *writer, value form, Span span) {
    return RECORD(form, GHOST(span), ML_UNIT, ML_UNIT);
}

static value write_builtin(Writer *writer, Sort sort, const char *name, Span span, value argument) {
    value path = RECORD(NEW_FORM(PATH, L_IDENT, write_string(writer, name_of(name))), GHOST(span));
    return sort == SORT_PATTERN ? NEW_FORM(PATTERN, PAT_CONSTRUCT, path, argument)
                                : NEW_FORM(EXPRESSION, EXP_CONSTRUCT, path, argument);
}

value write_list_literal(Writer *writer, Sort sort, ValueList items, SpanList spans, Span span) {
    span.start = span.end - 1;
    value form = write_builtin(writer, sort, "[]", span, NONE);
    EACH_REVERSED (value, item, items) {
        value parts = RECORD(item, RECORD(ghost_node(writer, form, span), ML_UNIT));
        span.start = spans.items[item_index].start;
        value pair =
            sort == SORT_PATTERN
                ? RECORD(ML_UNIT, ghost_node(writer, NEW_FORM(PATTERN, PAT_TUPLE, parts), span))
                : ghost_node(writer, NEW_FORM(EXPRESSION, EXP_TUPLE, parts), span);
        form = write_builtin(writer, sort, "::", span, SOME(pair));
    }
    return form;
}

static LIST_WRITER(write_patterns, AstPatternList, write_pattern);

static value write_list(Writer *writer, const AstPattern *pattern) {
    ValueList items = {0};
    SpanList spans = {0};
    EACH (const AstPattern *, item, pattern->items) {
        PUSH(items, write_pattern(writer, item));
        PUSH(spans, item->span);
    }
    return write_list_literal(writer, SORT_PATTERN, items, spans,
                              without_parentheses(writer, pattern->span));
}

static value write_alternatives(Writer *writer, AstPatternList items) {
    value left = write_pattern(writer, items.items[0]);
    for (int i = 1;; i++) {
        value form = NEW_FORM(PATTERN, PAT_OR, left, write_pattern(writer, items.items[i]));
        if (i == items.count - 1)
            return form;
        left = RECORD(form, LOCATION(span_join(items.items[0]->span, items.items[i]->span)),
                      ML_UNIT, ML_UNIT);
    }
}

/* In `{x}`, the field is the ghost. */
static value write_field(Writer *writer, AstFieldPattern field) {
    const AstPattern *inner = field.pattern->kind == AST_PATTERN_CONSTRAINT
                                  ? field.pattern->constraint.pattern
                                  : field.pattern;
    Span span = field.field->span;
    bool is_annotated = field.pattern != inner && field.pattern->span.start == span.start;
    return RECORD(write_path_at(writer, field.field,
                                write_location(writer, span, inner->span.start == span.start)),
                  is_annotated ? write_pattern_at(writer, field.pattern, GHOST(field.pattern->span))
                               : write_pattern(writer, field.pattern));
}

static LIST_WRITER(write_fields, AstFieldPatternList, write_field);

static value write_construction(Writer *writer, const AstPattern *pattern) {
    const AstPattern *argument = pattern->construct.argument;
    value path = write_path(writer, pattern->construct.path);
    if (argument == NULL)
        return NEW_FORM(PATTERN, PAT_CONSTRUCT, path, NONE);
    bool is_infix = argument->span.start < pattern->construct.path->span.start;
    value written = is_infix ? write_pattern_at(writer, argument, GHOST(argument->span))
                             : write_pattern(writer, argument);
    return NEW_FORM(PATTERN, PAT_CONSTRUCT, path,
                    SOME(RECORD(write_names(writer, pattern->construct.existentials), written)));
}

/* OCaml 4.13 has no effect patterns, so one passes through a rewriter as an extension node. */
static value write_effect(Writer *writer, const AstPattern *pattern) {
    value parts = RECORD(write_pattern(writer, pattern->effect.pattern),
                         RECORD(write_pattern(writer, pattern->effect.continuation), ML_UNIT));
    value pair = ghost_node(writer, NEW_FORM(PATTERN, PAT_TUPLE, parts), pattern->span);
    value name = RECORD(write_string(writer, name_of(TREE_EFFECT_NAME)), GHOST(pattern->span));
    return NEW_FORM(PATTERN, PAT_EXTENSION, RECORD(name, NEW_FORM(PAYLOAD, P_PAT, pair, NONE)));
}

static value write_constraint(Writer *writer, const AstPattern *pattern) {
    const AstPattern *inner = pattern->constraint.pattern;
    bool is_package =
        inner->kind == AST_PATTERN_UNPACK && inner->span.end > pattern->constraint.type->span.start;
    return NEW_FORM(PATTERN, PAT_CONSTRAINT,
                    is_package ? write_pattern_at(writer, inner, LOCATION(inner->unpack.span))
                               : write_pattern(writer, inner),
                    write_type(writer, pattern->constraint.type));
}

static value write_pattern_form(Writer *writer, const AstPattern *pattern) {
    int start = pattern->span.start;
    switch (pattern->kind) {
    case AST_PATTERN_ANY: return NEW_FORM(PATTERN, PAT_ANY, 0);
    case AST_PATTERN_VARIABLE:
        return NEW_FORM(PATTERN, PAT_VAR, write_name(writer, pattern->variable));
    case AST_PATTERN_ALIAS:
        return NEW_FORM(PATTERN, PAT_ALIAS, write_pattern(writer, pattern->alias.pattern),
                        write_name(writer, pattern->alias.name));
    case AST_PATTERN_CONSTANT:
        return NEW_FORM(PATTERN, PAT_CONSTANT, write_constant(writer, pattern->constant, start));
    case AST_PATTERN_RANGE: {
        int dots = find_token(writer, start);
        while (token_at(writer, dots).kind != TOKEN_DOTS)
            dots++;
        return NEW_FORM(PATTERN, PAT_INTERVAL, write_constant(writer, pattern->range.low, start),
                        write_constant(writer, pattern->range.high, token_at(writer, dots).end));
    }
    case AST_PATTERN_TUPLE:
        refuse_tuple_labels(pattern->labels != NULL || pattern->is_partial, pattern->span);
        return NEW_FORM(PATTERN, PAT_TUPLE, write_patterns(writer, pattern->items));
    case AST_PATTERN_LIST: return write_list(writer, pattern);
    case AST_PATTERN_ARRAY:
        return NEW_FORM(PATTERN, PAT_ARRAY, write_patterns(writer, pattern->items));
    case AST_PATTERN_OR: return write_alternatives(writer, pattern->items);
    case AST_PATTERN_CONSTRUCT: return write_construction(writer, pattern);
    case AST_PATTERN_VARIANT:
        return NEW_FORM(PATTERN, PAT_VARIANT, write_string(writer, pattern->variant.tag.name),
                        WRITE_OPTION(write_pattern, pattern->variant.argument));
    case AST_PATTERN_RECORD:
        return NEW_FORM(PATTERN, PAT_RECORD, write_fields(writer, pattern->record.fields),
                        WRITE_FLAG(pattern->record.is_open, FLAG_OPEN));
    case AST_PATTERN_CONSTRAINT: return write_constraint(writer, pattern);
    case AST_PATTERN_TYPE: return NEW_FORM(PATTERN, PAT_TYPE, write_path(writer, pattern->type));
    case AST_PATTERN_LAZY:
        return NEW_FORM(PATTERN, PAT_LAZY, write_pattern(writer, pattern->inner));
    case AST_PATTERN_EXCEPTION:
        return NEW_FORM(PATTERN, PAT_EXCEPTION, write_pattern(writer, pattern->inner));
    case AST_PATTERN_EFFECT: return write_effect(writer, pattern);
    case AST_PATTERN_UNPACK:
        return NEW_FORM(PATTERN, PAT_UNPACK, write_optional_name(writer, pattern->unpack));
    case AST_PATTERN_OPEN:
        return NEW_FORM(PATTERN, PAT_OPEN, write_path(writer, pattern->open.path),
                        write_pattern(writer, pattern->open.pattern));
    case AST_PATTERN_EXTENSION:
        return NEW_FORM(PATTERN, PAT_EXTENSION, write_extension(writer, pattern->extension));
    }
    UNREACHABLE();
}

static value write_pattern_at(Writer *writer, const AstPattern *pattern, value location) {
    return RECORD(write_pattern_form(writer, pattern), location, ML_UNIT,
                  write_attributes(writer, pattern->attributes));
}

value write_pattern(Writer *writer, const AstPattern *pattern) {
    Span span = pattern->span;
    bool is_ghost = span.start == span.end ||
                    (pattern->kind == AST_PATTERN_EXTENSION && pattern->extension->is_infix &&
                     span.start == pattern->extension->whole_payload->pattern->span.start);
    return write_pattern_at(writer, pattern, write_location(writer, span, is_ghost));
}
