/* Reading the patterns of a Parsetree, and finding its list literals. */
#include "frontend/parsetree/reader.h"

#include "support/warning.h"

/* List literals. A pattern and an expression are records of one shape. */

static bool has_no_attributes(value node) {
    return AT(node, 3) == ML_UNIT;
}

static bool is_constructor(Reader *reader, Sort sort, value node, const char *text) {
    value form = AT(node, 0), path = AT(AT(form, 0), 0);
    return read_form(reader, sort, form) ==
               (sort == SORT_PATTERN ? PAT_CONSTRUCT : (int)EXP_CONSTRUCT) &&
           FORM(reader, PATH, Path, path) == L_IDENT &&
           name_is(read_string(reader, AT(path, 0)), text);
}

/* The head and the tail of a `::` that nobody wrote as an operator. Else fewer or more values. */
static ValueList implicit_cons(Reader *reader, Sort sort, value node) {
    if (!is_constructor(reader, sort, node, "::"))
        return (ValueList){0};
    value name_location = AT(AT(AT(node, 0), 0), 1), pair = AT(AT(AT(node, 0), 1), 0);
    bool is_written = !location_is_ghost(name_location) &&
                      AT(AT(name_location, 0), 3) != AT(AT(AT(node, 1), 0), 3);
    if (sort == SORT_PATTERN)
        pair = AT(pair, 0) == ML_UNIT ? AT(pair, 1) : 0;
    if (is_written || !has_no_attributes(pair) ||
        read_form(reader, sort, AT(pair, 0)) != (sort == SORT_PATTERN ? PAT_TUPLE : (int)EXP_TUPLE))
        return (ValueList){0};
    return read_list(reader, AT(AT(pair, 0), 0));
}

ValueList read_list_literal(Reader *reader, Sort sort, value node) {
    ValueList items = {0}, cells = {0};
    while (table_get(&reader->unended_lists, (const void *)node) == NULL) {
        ValueList pair = implicit_cons(reader, sort, node);
        if (pair.count != 2 || !has_no_attributes(pair.items[1]))
            break;
        reader_step(reader);
        PUSH(cells, node);
        PUSH(items, pair.items[0]);
        node = pair.items[1];
    }
    if (is_constructor(reader, sort, node, "[]") && AT(AT(node, 0), 1) == ML_UNIT)
        return items;
    EACH (value, cell, cells)
        table_put(&reader->unended_lists, (const void *)cell, reader);
    return (ValueList){0};
}

/* Patterns. */

/* As in OCaml, a variable whose location is a ghost is never reported as unused. Those that follow
 * one another share a scope. */
static AstName read_variable(Reader *reader, value located, value location) {
    AstName name = read_name(reader, located);
    SourceNotes *notes = reader->source->notes;
    if (!location_is_ghost(location)) {
        reader->ghost_scope = 0;
    } else if (reader->ghost_scope > 0) {
        notes->warning_scopes.items[reader->ghost_scope - 1].end = name.span.end;
    } else {
        warning_set_within(name.span, "-26-27");
        reader->ghost_scope = notes->warning_scopes.count;
    }
    return name;
}

static AstFieldPattern read_field_pattern(Reader *reader, value pair) {
    return (AstFieldPattern){read_path(reader, AT(pair, 0)), read_pattern(reader, AT(pair, 1))};
}

static void read_alternatives(Reader *reader, AstPattern *pattern, value form) {
    ValueList reversed = {0};
    value left;
    do {
        reader_step(reader);
        PUSH(reversed, AT(form, 1));
        left = AT(form, 0);
        form = AT(left, 0);
    } while (FORM(reader, PATTERN, Pattern, form) == PAT_OR && has_no_attributes(left));
    PUSH(reversed, left);
    EACH_REVERSED (value, alternative, reversed)
        PUSH(pattern->items, read_pattern(reader, alternative));
}

static AstPatternKind read_construction(Reader *reader, AstPattern *pattern, value node) {
    ValueList items = read_list_literal(reader, SORT_PATTERN, node);
    EACH (value, item, items)
        PUSH(pattern->items, read_pattern(reader, item));
    if (items.count > 0)
        return AST_PATTERN_LIST;
    pattern->construct.path = read_path(reader, AT(AT(node, 0), 0));
    value argument = read_option(reader, AT(AT(node, 0), 1));
    if (argument != 0) {
        /* The tuple of a constructor's arguments is no level of its own. */
        bool is_tuple = FORM(reader, PATTERN, Pattern, AT(AT(argument, 1), 0)) == PAT_TUPLE;
        pattern->construct.existentials = read_names(reader, AT(argument, 0));
        reader->depth -= is_tuple;
        pattern->construct.argument = read_pattern(reader, AT(argument, 1));
        reader->depth += is_tuple;
    }
    return AST_PATTERN_CONSTRUCT;
}

static AstPatternKind read_pattern_extension(Reader *reader, AstPattern *pattern, value extension) {
    if (!name_is(read_string(reader, AT(AT(extension, 0), 0)), TREE_EFFECT_NAME)) {
        pattern->extension = read_extension(reader, extension);
        return AST_PATTERN_EXTENSION;
    }
    const AstPattern *pair = read_pattern(reader, AT(AT(extension, 1), 0));
    if (pair->kind != AST_PATTERN_TUPLE || pair->items.count != 2)
        reader_damaged(reader);
    pattern->effect.pattern = pair->items.items[0];
    pattern->effect.continuation = pair->items.items[1];
    return AST_PATTERN_EFFECT;
}

/* Fills in the union, and gives the kind. */
static AstPatternKind read_pattern_form(Reader *reader, AstPattern *pattern, value node) {
    value form = AT(node, 0), location = AT(node, 1), first = AT(form, 0), second = AT(form, 1);
    switch (FORM(reader, PATTERN, Pattern, form)) {
    case PAT_ANY: return AST_PATTERN_ANY;
    case PAT_VAR:
        pattern->variable = read_variable(reader, first, location);
        return AST_PATTERN_VARIABLE;
    case PAT_ALIAS:
        pattern->alias.pattern = read_pattern(reader, first);
        pattern->alias.name = read_variable(reader, second, location);
        return AST_PATTERN_ALIAS;
    case PAT_CONSTANT:
        pattern->constant = read_constant(reader, first);
        return AST_PATTERN_CONSTANT;
    case PAT_INTERVAL:
        pattern->range.low = read_constant(reader, first);
        pattern->range.high = read_constant(reader, second);
        return AST_PATTERN_RANGE;
    case PAT_TUPLE:
        READ_EACH(pattern->items, read_pattern, reader, first);
        reader_forbid(reader, pattern->items.count < 2, location, "a tuple of less than two parts");
        return AST_PATTERN_TUPLE;
    case PAT_CONSTRUCT: return read_construction(reader, pattern, node);
    case PAT_VARIANT:
        pattern->variant.tag = (AstName){read_string(reader, first), read_span(reader, location)};
        pattern->variant.argument = READ_OPTION(read_pattern, reader, second);
        return AST_PATTERN_VARIANT;
    case PAT_RECORD:
        READ_EACH(pattern->record.fields, read_field_pattern, reader, first);
        reader_forbid(reader, first == ML_UNIT, location, "a record with no field");
        pattern->record.is_open = read_flag(reader, second, FLAG_OPEN);
        return AST_PATTERN_RECORD;
    case PAT_ARRAY:
        READ_EACH(pattern->items, read_pattern, reader, first);
        return AST_PATTERN_ARRAY;
    case PAT_OR: read_alternatives(reader, pattern, form); return AST_PATTERN_OR;
    case PAT_CONSTRAINT:
        pattern->constraint.pattern = read_pattern(reader, first);
        pattern->constraint.type = read_type(reader, second);
        /* The type checker knows `let x : t` from `let (x : t)` by where the two patterns start. */
        if (FORM(reader, TYPE, Type, AT(second, 0)) == TYP_POLY)
            pattern->span.start = pattern->constraint.pattern->span.start;
        return AST_PATTERN_CONSTRAINT;
    case PAT_TYPE: pattern->type = read_type_path(reader, first); return AST_PATTERN_TYPE;
    case PAT_LAZY: pattern->inner = read_pattern(reader, first); return AST_PATTERN_LAZY;
    case PAT_UNPACK: pattern->unpack = read_optional_name(reader, first); return AST_PATTERN_UNPACK;
    case PAT_EXCEPTION: pattern->inner = read_pattern(reader, first); return AST_PATTERN_EXCEPTION;
    case PAT_EFFECT:
        pattern->effect.pattern = read_pattern(reader, first);
        pattern->effect.continuation = read_pattern(reader, second);
        return AST_PATTERN_EFFECT;
    case PAT_EXTENSION: return read_pattern_extension(reader, pattern, first);
    case PAT_OPEN:
        pattern->open.path = read_path(reader, first);
        pattern->open.pattern = read_pattern(reader, second);
        return AST_PATTERN_OPEN;
    }
    reader_damaged(reader);
}

AstPattern *read_pattern(Reader *reader, value node) {
    AstPattern *pattern = MAKE(AstPattern, .span = enter_node(reader, AT(node, 1)));
    pattern->kind = read_pattern_form(reader, pattern, node);
    pattern->attributes = leave_node(reader, &pattern->span, AT(node, 1), AT(node, 3));
    return pattern;
}
