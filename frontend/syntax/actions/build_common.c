/* Building names, paths and attributes, and counting the depth of the tree. */
#include "frontend/syntax/actions/build.h"

#include "support/diagnostic.h"
#include "support/warning.h"

Span nest(Extent *extent) {
    if (++extent->depth > AST_MAX_DEPTH) {
        diagnostic_begin_error(extent->span, "this is nested deeper than the limit of %d levels",
                               AST_MAX_DEPTH);
        diagnostic_hint("name some of its parts with `let`");
        diagnostic_end_error();
    }
    return extent->span;
}

void nest_part(Extent *whole, Extent part) {
    nest(&part);
    if (part.depth > whole->depth)
        whole->depth = part.depth;
}

void forbid(bool is_present, Extent at, const char *reason) {
    if (is_present)
        diagnostic_error(at.span, "syntax error: %s", reason);
}

AstName build_name(Extent at, const char *text) {
    return (AstName){name_of(text), at.span};
}

AstName build_suffixed_name(Extent at, AstName stem, const char *suffix) {
    return build_name(at, text_format("%s%s", stem.name->text, suffix));
}

AstName build_dotted_name(Extent *at, AstName prefix, AstName name) {
    return (AstName){name_of(text_format("%s.%s", prefix.name->text, name.name->text)), nest(at)};
}

AstPath *build_path(AstName name) {
    return MAKE(AstPath, .kind = AST_PATH_NAME, .span = name.span, .name = name.name);
}

AstPath *build_dot_path(Extent *at, AstPath *prefix, AstName name) {
    return NODE(AstPath, *at, AST_PATH_DOT, .prefix = prefix, .name = name.name);
}

AstPath *build_apply_path(Extent *at, AstPath *functor, AstPath *argument) {
    return NODE(AstPath, *at, AST_PATH_APPLY, .prefix = functor, .argument = argument);
}

/* ppxlib leaves [@@deriving] in place, and marks the code that it adds with [@@merlin.hide]. */
static void note_deriving(Span span, const Name *name) {
    SourceNotes *notes = span.source->notes;
    notes->has_derived_code |= name_is(name, "merlin.hide");
    if (name_is(name, "deriving")) {
        PUSH(notes->deriving_attributes, span.start);
        PUSH(notes->deriving_attributes, span.end);
    }
}

AstAttribute *build_attribute(Extent at, AstName name, const AstPayload *payload) {
    static const char prefix[] = "ocaml.";
    AstAttribute *attribute =
        MAKE(AstAttribute, name.name, at.span, .written_name = name, .whole_payload = payload);
    if (text_starts_with(name.name->text, prefix))
        attribute->name = name_of(name.name->text + strlen(prefix));
    note_deriving(at.span, name.name);
    if (payload->kind == AST_PAYLOAD_STRUCTURE)
        attribute->payload = payload->items;
    return attribute;
}

void add_attributes(AstAttributeList *list, AstAttributeList more) {
    EACH (AstAttribute *, attribute, more)
        PUSH(*list, attribute);
}

static void apply_warning_attribute(Span span, const AstAttribute *attribute) {
    const Name *setting = ast_attribute_word(attribute);
    if (name_is(attribute->name, "warning") && setting != NULL)
        warning_set_within(span, setting->text);
}

void apply_warning_attributes(Span span, AstAttributeList attributes) {
    EACH (AstAttribute *, attribute, attributes)
        apply_warning_attribute(span, attribute);
}

void attach_attribute(Span span, AstAttributeList *list, AstAttribute *attribute) {
    apply_warning_attribute(span, attribute);
    PUSH(*list, attribute);
}

void attach_attributes(Span span, AstAttributeList *list, AstAttributeList more) {
    apply_warning_attributes(span, more);
    add_attributes(list, more);
}

void attach_leading_attributes(Span span, AstAttributeList *list, AstAttributeList more) {
    apply_warning_attributes(span, more);
    if (more.count > 0) {
        add_attributes(&more, *list);
        *list = more;
    }
}

AstItemList close_items(Extent at, AstItemList items) {
    EACH (AstItem *, item, items)
        if (item->kind == AST_ITEM_ATTRIBUTE)
            apply_warning_attribute(span_join(item->span, at.span), item->attribute);
    return items;
}

AstMemberList close_members(Extent at, AstMemberList members) {
    EACH (AstMember *, member, members)
        if (member->kind == AST_MEMBER_ATTRIBUTE)
            apply_warning_attribute(span_join(member->span, at.span), member->attribute);
    return members;
}

Modifiers build_extension_modifier(Extent at, AstName name) {
    Modifiers modifiers = {.extension = build_attribute(at, name, NO_PAYLOAD)};
    modifiers.extension->is_infix = true;
    return modifiers;
}

static void hold_item(AstAttribute *extension, AstItem *item) {
    AstPayload *payload = NO_PAYLOAD;
    PUSH(payload->items, item);
    extension->whole_payload = payload;
}

AstType *modify_type(Modifiers modifiers, AstType *type) {
    attach_attributes(type->span, &type->attributes, modifiers.attributes);
    if (modifiers.extension == NULL)
        return type;
    modifiers.extension->whole_payload = PAYLOAD(TYPE, .type = type);
    return MAKE(AstType, AST_TYPE_EXTENSION, type->span, .extension = modifiers.extension);
}

AstPattern *modify_pattern(Modifiers modifiers, AstPattern *pattern) {
    attach_attributes(pattern->span, &pattern->attributes, modifiers.attributes);
    if (modifiers.extension == NULL)
        return pattern;
    modifiers.extension->whole_payload = PAYLOAD(PATTERN, .pattern = pattern);
    return MAKE(AstPattern, AST_PATTERN_EXTENSION, pattern->span, .extension = modifiers.extension);
}

AstExpr *modify_expr(Modifiers modifiers, AstExpr *expr) {
    attach_leading_attributes(expr->span, &expr->attributes, modifiers.attributes);
    if (modifiers.extension == NULL)
        return expr;
    hold_item(modifiers.extension, MAKE(AstItem, AST_ITEM_EVALUATE, expr->span, .expr = expr));
    return MAKE(AstExpr, AST_EXPR_EXTENSION, expr->span, .extension = modifiers.extension);
}

AstItem *modify_item(Modifiers modifiers, AstItem *item, AstAttributeList trailing) {
    attach_attributes(item->span, &item->attributes, modifiers.attributes);
    attach_attributes(item->span, &item->attributes, trailing);
    if (modifiers.extension == NULL)
        return item;
    hold_item(modifiers.extension, item);
    return MAKE(AstItem, AST_ITEM_EXTENSION, item->span, .attribute = modifiers.extension);
}

NameList *add_tuple_label(NameList *labels, int count, const Name *label) {
    if (labels == NULL && label == NULL)
        return NULL;
    if (labels == NULL)
        labels = NEW(NameList);
    while (labels->count < count)
        PUSH(*labels, NULL);
    PUSH(*labels, label);
    return labels;
}
