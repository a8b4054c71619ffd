/* Type-directed disambiguation of constructors and labels. */
#include "frontend/typing/lookup/disambiguate.h"

#include <stdlib.h>

#include "frontend/syntax/tree/ast.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/hints.h"
#include "frontend/typing/messages/spelling.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "support/diagnostic.h"
#include "support/memory.h"

static bool have_same_head(const Env *env, Type *declared, Type *known) {
    if (type_has_path(known, type_resolve(declared)->constructor.path))
        return true;
    declared = type_expand_head(env, declared);
    return declared->kind == TYPE_CONSTRUCTOR &&
           type_has_path(type_expand_head(env, known), declared->constructor.path);
}

static _Noreturn void report_foreign(const Env *env, const AstPath *path, Type *type,
                                     const char *noun, NameList members) {
    TypePrinter printer = type_printer(env);
    diagnostic_begin_error(path->span, "the type %s is expected here, and it has no %s %s",
                           type_text(&printer, type), noun, ast_path_text(path));
    hint_spelling(path->name, members);
    Type *content = reference_content(env, type);
    if (content != NULL && type_is_record(env, content))
        hint_unfinished(env, "this", type, content);
    diagnostic_end_error();
}

const Constructor *choose_constructor(const Env *env, const AstPath *path, Type *expected) {
    const Entry *latest = env_try_lookup(env, SPACE_CONSTRUCTOR, path);
    if (latest != NULL &&
        (type_is_variable(expected) || have_same_head(env, latest->constructor->result, expected)))
        return latest->constructor;
    const Entry *type = type_concrete_entry(env, expected);
    if (path->kind != AST_PATH_NAME)
        type = NULL;
    const Constructor *own = type == NULL ? NULL : entry_find_constructor(type, path->name);
    if (own != NULL)
        return own;
    EntryList candidates = env_lookup_all(env, SPACE_CONSTRUCTOR, path);
    EACH (const Entry *, candidate, candidates)
        if (have_same_head(env, candidate->constructor->result, expected))
            return candidate->constructor;
    if (latest != NULL)
        return latest->constructor;
    NameList members = {0};
    if (type != NULL)
        EACH (const Constructor *, constructor, *entry_constructors(type))
            PUSH(members, constructor->name);
    if (members.count > 0)
        report_foreign(env, path, expected, "constructor", members);
    env_report_unbound(env, SPACE_CONSTRUCTOR, path);
}

static bool is_of_another_variant(const Env *env, const Constructor *constructor, Type *expected) {
    if (type_is_variable(expected) || have_same_head(env, constructor->result, expected))
        return false;
    const Entry *type = type_concrete_entry(env, expected);
    return type != NULL && type->type.decl->kind != DECL_RECORD;
}

Span constructor_clash_span(const Env *env, const Constructor *constructor, Type *expected,
                            Span name, Span whole) {
    return is_of_another_variant(env, constructor, expected) ? name : whole;
}

void report_constructor_arity(const Constructor *constructor, int given, Span span) {
    int arity = constructor->args.count;
    const char *name = value_name_text(constructor->name);
    diagnostic_begin_error(span, "the constructor %s takes %d argument%s, but is given %d", name,
                           arity, arity == 1 ? "" : "s", given);
    if (arity == 1 && given == 0)
        diagnostic_hint("write `%s _` in a pattern, and `fun x -> %s x` for a function", name,
                        name);
    diagnostic_end_error();
}

static bool is_ordinary_list(const Env *env, Type *expected, const AstPath *cons_path) {
    const Constructor *cons = choose_constructor(env, cons_path, expected);
    if (!type_is_predefined(env, cons->result, PREDEFINED_LIST) ||
        is_of_another_variant(env, cons, expected))
        return false;
    AstPath nil_path = {.kind = AST_PATH_NAME, .span = cons_path->span, .name = name_of("[]")};
    return !choose_constructor(env, &nil_path, cons->result)->is_private;
}

AstPath *own_list_constructor(const Env *env, Type *expected, Span list, Span first, int count) {
    AstPath *path = MAKE(AstPath, .kind = AST_PATH_NAME, .span = span_join(first, list),
                         .name = name_of(count > 0 ? "::" : "[]"));
    if (count > 0 && is_ordinary_list(env, expected, path))
        return NULL;
    if (count > AST_MAX_DEPTH)
        diagnostic_error(list, "this list of a type of your own is too long: the limit is %d items",
                         AST_MAX_DEPTH);
    return path;
}

bool type_is_record(const Env *env, Type *type) {
    const Entry *entry = type_concrete_entry(env, type);
    return entry != NULL && entry->type.decl->kind == DECL_RECORD;
}

static const Label *label_of_type(const Env *env, const AstPath *path, Type *record) {
    const Entry *latest = env_try_lookup(env, SPACE_LABEL, path);
    if (latest != NULL && have_same_head(env, latest->label->record, record))
        return latest->label;
    const Entry *type = type_concrete_entry(env, record);
    const Label *own = path->kind == AST_PATH_NAME ? entry_find_label(type, path->name) : NULL;
    if (own != NULL)
        return own;
    for (const Entry *entry = latest; entry != NULL; entry = entry->shadowed)
        if (have_same_head(env, entry->label->record, record))
            return entry->label;
    NameList members = {0};
    EACH (const Label *, label, *entry_labels(type))
        PUSH(members, label->name);
    report_foreign(env, path, record, "field", members);
}

static bool has_fields(const Env *env, const Label *label, AstPathList paths) {
    const Entry *record = type_concrete_entry(env, label->record);
    EACH (const AstPath *, path, paths)
        if (record == NULL || entry_find_label(record, path->name) == NULL)
            return false;
    return true;
}

/* With no type to go by: the latest record that has all the fields, and no more if possible. */
static const Label *label_by_fields(const Env *env, const AstPath *path, AstPathList paths,
                                    bool is_complete) {
    const Label *latest = env_lookup(env, SPACE_LABEL, path)->label;
    if (paths.count == 1 && (!is_complete || latest->siblings->count == 1))
        return latest;
    if ((!is_complete || latest->siblings->count == paths.count) && has_fields(env, latest, paths))
        return latest;
    const Label *best = NULL;
    EntryList candidates = env_lookup_all(env, SPACE_LABEL, path);
    EACH (const Entry *, candidate, candidates) {
        if (!has_fields(env, candidate->label, paths))
            continue;
        if (!is_complete || candidate->label->siblings->count == paths.count)
            return candidate->label;
        if (best == NULL)
            best = candidate->label;
    }
    return best != NULL ? best : latest;
}

/* A module named before one field holds for all of them. */
static AstPathList spread_qualifier(AstPathList paths) {
    AstPath *prefix = NULL;
    EACH_REVERSED (const AstPath *, path, paths)
        if (path->kind == AST_PATH_DOT)
            prefix = path->prefix;
    if (prefix == NULL)
        return paths;
    AstPathList qualified = {0};
    EACH (const AstPath *, path, paths)
        PUSH(qualified, path->kind == AST_PATH_DOT
                            ? path
                            : MAKE(AstPath, .kind = AST_PATH_DOT, .span = path->span,
                                   .name = path->name, .prefix = prefix));
    return qualified;
}

typedef struct {
    int position, index;
} Placement;

static int compare_placements(const void *left, const void *right) {
    const Placement *one = left, *other = right;
    return one->position != other->position ? one->position - other->position
                                            : one->index - other->index;
}

IntList label_order(LabelList labels) {
    Placement *placements = memory_allocate_bytes(sizeof(Placement) * (size_t)labels.count);
    EACH (const Label *, label, labels)
        placements[label_index] = (Placement){label->position, label_index};
    qsort(placements, (size_t)labels.count, sizeof(Placement), compare_placements);
    IntList order = {0};
    for (int i = 0; i < labels.count; i++)
        PUSH(order, placements[i].index);
    return order;
}

void require_same_record(const Env *env, const Label *label, const Label *first, Span span) {
    if (label->siblings == first->siblings || have_same_head(env, label->record, first->record))
        return;
    TypePrinter printer = type_printer(env);
    const char *own = type_text(&printer, label->record);
    diagnostic_error(span, "the field %s belongs to the type %s, but %s belongs to %s",
                     label->name->text, own, first->name->text, type_text(&printer, first->record));
}

static LabelList latest_labels(const Env *env, AstPathList paths) {
    LabelList labels = {0};
    EACH (const AstPath *, path, paths)
        PUSH(labels, env_lookup(env, SPACE_LABEL, path)->label);
    return labels;
}

LabelList choose_labels(const Env *env, AstPathList paths, Type *expected, bool is_complete) {
    paths = spread_qualifier(paths);
    const Label *first = NULL;
    if (!type_is_record(env, expected)) {
        first = label_by_fields(env, paths.items[0], paths, is_complete);
        expected = first->record;
        if (paths.count > 1 && !has_fields(env, first, paths))
            return latest_labels(env, paths);
    }
    LabelList labels = {0};
    EACH (const AstPath *, path, paths) {
        if (first != NULL && path_index > 0)
            env_lookup(env, SPACE_LABEL, path);
        PUSH(labels, first != NULL && path_index == 0 ? first : label_of_type(env, path, expected));
    }
    return labels;
}

void require_distinct_labels(LabelList labels, Span span) {
    Table seen = {0};
    EACH (const Label *, label, labels) {
        if (table_get(&seen, label->name) != NULL)
            diagnostic_error(span, "the field %s is given twice", label->name->text);
        table_put(&seen, label->name, &seen);
    }
}

bool splits_tuple(const Constructor *constructor, AstAttributeList attributes) {
    return constructor->args.count > 1 || ast_find_attribute(attributes, "explicit_arity") != NULL;
}
