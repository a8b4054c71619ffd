/* Tuples with labels, and the arrays that an expected type chooses. */
#include "frontend/typing/lookup/literal_forms.h"

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/lookup/other_version.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unify.h"
#include "support/diagnostic.h"
#include "support/memory.h"

static void check_labels(const Env *env, const NameList *labels, Span span) {
    if (labels == NULL)
        return;
    require_feature(env, FEATURE_LABELLED_TUPLES, span);
    Table seen = {0};
    EACH (const Name *, label, *labels) {
        if (label == NULL)
            continue;
        if (table_get(&seen, label) != NULL)
            diagnostic_error(span, "the label %s is used twice in this tuple", label->text);
        table_put(&seen, label, (void *)label);
    }
}

Type *tuple_as_written(const Env *env, TypeList items, const NameList *labels, Span span) {
    check_labels(env, labels, span);
    return type_labelled_tuple(level_current(env), items, labels);
}

static const char *component_text(const Name *label) {
    return label == NULL ? "a component without a label"
                         : text_format("the component ~%s", label->text);
}

/* Components without a label all have one key. */
static const void *key_of(const Name *label) {
    static const char unlabelled;
    return label != NULL ? (const void *)label : &unlabelled;
}

/* The components of a pattern that have one label, and how many of them have found their place. */
typedef struct {
    AstPatternList items;
    int taken;
} Namesakes;

static Table components_by_label(const AstPattern *syntax) {
    Table table = {0};
    EACH (AstPattern *, item, syntax->items) {
        const void *key = key_of(tuple_label(syntax->labels, item_index));
        if (table_get(&table, key) == NULL)
            table_put(&table, key, NEW(Namesakes));
        Namesakes *namesakes = table_get(&table, key);
        PUSH(namesakes->items, item);
    }
    return table;
}

const AstPattern *tuple_pattern_completed(const Env *env, const AstPattern *syntax,
                                          Type *expected) {
    if (syntax->labels == NULL && !syntax->is_partial)
        return syntax;
    require_feature(env, FEATURE_LABELLED_TUPLES, syntax->span);
    check_labels(env, syntax->labels, syntax->span);
    const Type *tuple = type_expand_head(env, expected);
    if (tuple->kind != TYPE_TUPLE && syntax->is_partial)
        diagnostic_error(syntax->span,
                         "a pattern with `..` needs a tuple whose type is known here");
    if (tuple->kind != TYPE_TUPLE)
        return syntax;
    TypePrinter printer = type_printer(env);
    Table written = components_by_label(syntax);
    AstPattern *whole = MAKE(AstPattern, AST_PATTERN_TUPLE, syntax->span, .labels = tuple->labels);
    for (int i = 0; i < tuple->tuple.count; i++) {
        const Name *label = tuple_label(tuple->labels, i);
        Namesakes *namesakes = table_get(&written, key_of(label));
        if (namesakes != NULL && namesakes->taken < namesakes->items.count)
            PUSH(whole->items, namesakes->items.items[namesakes->taken++]);
        else if (syntax->is_partial)
            PUSH(whole->items, MAKE(AstPattern, .kind = AST_PATTERN_ANY, .span = syntax->span));
        else
            diagnostic_error(syntax->span,
                             "this pattern lacks %s of the type %s; `..` would stand for it",
                             component_text(label), type_text(&printer, expected));
    }
    for (int i = 0; i < syntax->items.count; i++) {
        const Name *label = tuple_label(syntax->labels, i);
        const Namesakes *namesakes = table_get(&written, key_of(label));
        if (namesakes->taken < namesakes->items.count)
            diagnostic_error(LAST(namesakes->items)->span, "the type %s has no place for %s",
                             type_text(&printer, expected), component_text(label));
    }
    return whole;
}

Type *array_literal_type(const Env *env, Type *expected, Type *item, Span span) {
    Type *head = type_expand_head(env, expected);
    if (type_has_path(head, predefined_path(env, PREDEFINED_IARRAY)))
        return predefined_apply(env, PREDEFINED_IARRAY, item);
    if (!type_has_path(head, predefined_path(env, PREDEFINED_FLOATARRAY)))
        return predefined_apply(env, PREDEFINED_ARRAY, item);
    require_feature(env, FEATURE_OTHER_ARRAYS, span);
    unify(env, item, predefined_type(env, PREDEFINED_FLOAT), NULL);
    return predefined_type(env, PREDEFINED_FLOATARRAY);
}
