/* From patterns to spaces and back, and the heads that a type has. */
#include "frontend/typing/coverage/space.h"

#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/row_index.h"
#include "support/diagnostic.h"
#include "support/memory.h"

enum { CHARACTER_COUNT = 256, LIST_NIL = 0, LIST_CONS = 1 };

static const Head other_head = {.kind = HEAD_OTHER, .key = &other_head};

/* Interning gives equal bytes one address. */
static const void *key_of_bytes(const void *bytes, size_t length) {
    return name_of_bytes(bytes, length);
}

/* The head of a tuple, an array or a lazy value, which its size describes in full. */
static Head *sized_head(HeadKind kind, int arity) {
    return MAKE(Head, .kind = kind, .arity = arity, .key = key_of_bytes(&arity, sizeof arity));
}

static const Head *constructor_head(const Constructor *constructor) {
    const void *key = constructor->name;
    if (constructor->kind == CONSTRUCTOR_EXTENSION)
        key = constructor->extension;
    return MAKE(Head, HEAD_CONSTRUCTOR, constructor->args.count, key, .constructor = constructor);
}

static const Head *tag_head(const Name *name, bool has_argument, const TypedPattern *origin) {
    return MAKE(Head, HEAD_TAG, has_argument, name, .tag = {name, origin});
}

static const Head *constant_head(AstConstant constant) {
    Head *head = MAKE(Head, .kind = HEAD_CONSTANT, .constant = constant);
    if (constant.kind == AST_CONSTANT_STRING) {
        head->key = constant.string;
    } else if (constant.kind == AST_CONSTANT_FLOAT) {
        double unsigned_zero = constant.real == 0 ? 0.0 : constant.real;
        head->key = key_of_bytes(&unsigned_zero, sizeof unsigned_zero);
    } else {
        head->key = key_of_bytes(&constant.integer, sizeof constant.integer);
    }
    return head;
}

Space *space_any(void) {
    /* Whoever marks a space, or gives it a span, has made a copy. */
    static const Space any = {.form = FORM_ANY};
    return (Space *)&any;
}

static Space *headed(const Head *head, TypedPatternList args) {
    Space *space = MAKE(Space, .form = FORM_HEAD, .head = head);
    EACH (TypedPattern *, argument, args)
        PUSH(space->parts, space_of_pattern(argument));
    return space;
}

/* The argument may be NULL. */
static Space *headed_by_one(const Head *head, TypedPattern *argument) {
    return headed(head, (TypedPatternList){&argument, argument != NULL, 1});
}

static Space *space_of_list(const Env *env, TypedPatternList items) {
    const Head *cons = constructor_head(predefined_constructor(env, PREDEFINED_LIST, LIST_CONS));
    const Head *nil = constructor_head(predefined_constructor(env, PREDEFINED_LIST, LIST_NIL));
    Space *rest = headed_by_one(nil, NULL);
    EACH_REVERSED (TypedPattern *, item, items) {
        Space *cell = headed_by_one(cons, item);
        PUSH(cell->parts, rest);
        rest = cell;
    }
    return rest;
}

/* A pattern that only names some fields costs nothing for the others. */
static Space *space_of_record(TypedFieldPatternList fields) {
    SpaceList named = {0};
    bool tests_some = false;
    EACH (TypedFieldPattern, field, fields) {
        PUSH(named, space_of_pattern(field.pattern));
        tests_some |= LAST(named)->form != FORM_ANY;
    }
    if (!tests_some)
        return space_any();
    const LabelList *labels = fields.items[0].label->siblings;
    Head *head = sized_head(HEAD_RECORD, labels->count);
    head->labels = labels;
    Space *space = headed_by_one(head, NULL);
    for (int i = 0; i < labels->count; i++)
        PUSH(space->parts, space_any());
    EACH (TypedFieldPattern, field, fields)
        space->parts.items[field.label->position] = named.items[field_index];
    return space;
}

static Space *space_of_range(int low, int high) {
    Space *space = MAKE(Space, .form = FORM_UNION);
    for (int code = low; code <= high; code++) {
        const Head *head = constant_head((AstConstant){AST_CONSTANT_CHAR, .integer = code});
        PUSH(space->parts, headed_by_one(head, NULL));
    }
    return space;
}

/* The alternatives of `#t` are not written, and all have the span of the whole. */
static Space *space_of_alternatives(TypedPatternList alternatives) {
    bool is_written = alternatives.items[0]->span.start != LAST(alternatives)->span.start;
    Space *space = MAKE(Space, .form = FORM_UNION);
    EACH (TypedPattern *, alternative, alternatives) {
        Space *part = memory_copy(space_of_pattern(alternative), sizeof(Space));
        part->span = is_written ? alternative->span : (Span){0};
        PUSH(space->parts, part);
    }
    return space;
}

/* Another match on the same value may have ruled the tag out. */
static Space *space_of_tag(const TypedPattern *pattern) {
    const Name *name = pattern->variant.tag;
    TypedPattern *argument = pattern->variant.argument;
    Type *type = type_expand_head(pattern->env, pattern->type);
    const Tag *tag = variant_find_tag(pattern->env, type, name);
    if (tag == NULL || tag->kind == TAG_ABSENT)
        return MAKE(Space, .form = FORM_UNION);
    return headed_by_one(tag_head(name, argument != NULL, pattern), argument);
}

static const Head *tuple_head(const TypedPattern *pattern) {
    const Head *plain = sized_head(HEAD_TUPLE, pattern->items.count);
    if (pattern->labels == NULL)
        return plain;
    Head *head = memory_copy(plain, sizeof *plain);
    head->tuple_labels = pattern->labels;
    return head;
}

Space *space_of_pattern(const TypedPattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_ANY: return space_any();
    case PATTERN_BIND:
        return pattern->bind.inner == NULL ? space_any() : space_of_pattern(pattern->bind.inner);
    case PATTERN_CONSTANT: return headed_by_one(constant_head(pattern->constant), NULL);
    case PATTERN_RANGE: return space_of_range(pattern->range.low, pattern->range.high);
    case PATTERN_TUPLE: return headed(tuple_head(pattern), pattern->items);
    case PATTERN_ARRAY: return headed(sized_head(HEAD_ARRAY, pattern->items.count), pattern->items);
    case PATTERN_LIST: return space_of_list(pattern->env, pattern->items);
    case PATTERN_OR: return space_of_alternatives(pattern->items);
    case PATTERN_CONSTRUCT:
        return headed(constructor_head(pattern->construct.constructor), pattern->construct.args);
    case PATTERN_VARIANT: return space_of_tag(pattern);
    case PATTERN_RECORD: return space_of_record(pattern->fields);
    case PATTERN_LAZY: return headed_by_one(sized_head(HEAD_LAZY, 1), pattern->inner);
    }
    UNREACHABLE();
}

static void add_missing_constructors(HeadList *missing, const Constructor *sample,
                                     const Table *present, int limit) {
    if (sample->siblings == NULL) {
        PUSH(*missing, &other_head);
        return;
    }
    EACH (const Constructor *, sibling, *sample->siblings) {
        if (missing->count == limit)
            return;
        if (table_get(present, sibling->name) == NULL)
            PUSH(*missing, constructor_head(sibling));
    }
}

static void add_missing_tags(HeadList *missing, const TypedPattern *origin, const Table *present,
                             int limit) {
    Type *type = type_reveal_head(origin->env, origin->type);
    Row row = type->kind == TYPE_VARIANT ? variant_row(origin->env, type) : (Row){0};
    EACH (RowField, field, row.fields) {
        if (missing->count == limit)
            return;
        const Tag *tag = tag_resolve(field.tag);
        if (tag->kind != TAG_ABSENT && table_get(present, field.name) == NULL)
            PUSH(*missing, tag_head(field.name, !tag->is_constant, origin));
    }
    if (!row.is_closed && missing->count < limit)
        PUSH(*missing, &other_head);
}

/* Counts through the arrays or the constants of a type. Characters start at a letter. */
static const Head *nth_head(const Head *sample, int index) {
    if (sample->kind == HEAD_ARRAY)
        return sized_head(HEAD_ARRAY, index);
    AstConstant constant = {sample->constant.kind, .integer = index};
    if (constant.kind == AST_CONSTANT_CHAR)
        constant.integer = (index + 'a') % CHARACTER_COUNT;
    else if (constant.kind == AST_CONSTANT_FLOAT)
        constant.real = index;
    else if (constant.kind == AST_CONSTANT_STRING)
        constant.string = name_of(index == 0 ? "" : text_format("%d", index));
    return constant_head(constant);
}

static void add_first_missing(HeadList *missing, const Head *sample, const Table *present) {
    /* Of one more head than are present, one is missing, unless the count has wrapped around. */
    for (int index = 0; index <= present->entries.count && missing->count == 0; index++) {
        const Head *head = nth_head(sample, index);
        if (table_get(present, head->key) == NULL)
            PUSH(*missing, head);
    }
}

HeadList space_missing_heads(const Head *sample, const Table *present, int limit) {
    HeadList missing = {0};
    switch (sample->kind) {
    case HEAD_TUPLE:
    case HEAD_RECORD:
    case HEAD_LAZY: break;
    case HEAD_CONSTRUCTOR:
        add_missing_constructors(&missing, sample->constructor, present, limit);
        break;
    case HEAD_TAG: add_missing_tags(&missing, sample->tag.origin, present, limit); break;
    case HEAD_ARRAY:
    case HEAD_CONSTANT: add_first_missing(&missing, sample, present); break;
    case HEAD_OTHER: UNREACHABLE();
    }
    return missing;
}

TypedPattern *space_to_pattern(const Space *space) {
    if (space->form == FORM_ANY)
        return MAKE(TypedPattern, .kind = PATTERN_ANY);
    const Head *head = space->head;
    TypedPatternList args = {0};
    EACH (Space *, part, space->parts)
        PUSH(args, space_to_pattern(part));
    TypedPattern *only = args.count == 0 ? NULL : args.items[0];
    switch (head->kind) {
    case HEAD_TUPLE:
        return MAKE(TypedPattern, .kind = PATTERN_TUPLE, .items = args,
                    .labels = head->tuple_labels);
    case HEAD_ARRAY: return MAKE(TypedPattern, .kind = PATTERN_ARRAY, .items = args);
    case HEAD_LAZY: return MAKE(TypedPattern, .kind = PATTERN_LAZY, .inner = only);
    case HEAD_CONSTRUCTOR:
        return MAKE(TypedPattern, PATTERN_CONSTRUCT, .construct = {head->constructor, args});
    case HEAD_TAG: return MAKE(TypedPattern, PATTERN_VARIANT, .variant = {head->tag.name, only});
    case HEAD_CONSTANT: return MAKE(TypedPattern, PATTERN_CONSTANT, .constant = head->constant);
    case HEAD_OTHER: return MAKE(TypedPattern, .kind = PATTERN_ANY);
    case HEAD_RECORD: {
        TypedPattern *record = MAKE(TypedPattern, .kind = PATTERN_RECORD);
        EACH (TypedPattern *, argument, args)
            PUSH(record->fields,
                 (TypedFieldPattern){head->labels->items[argument_index], argument});
        return record;
    }
    }
    UNREACHABLE();
}
