/* Patterns, and the cases and bindings that hold them. */
#include "frontend/core/elaborate/elaborator.h"

static CorePattern *translate(Elaborator *elaborator, const TypedPattern *pattern);

static CorePatternList translate_all(Elaborator *elaborator, TypedPatternList patterns) {
    CorePatternList translated = {0};
    EACH (const TypedPattern *, pattern, patterns)
        PUSH(translated, translate(elaborator, pattern));
    return translated;
}

static CorePattern *translate_list(Elaborator *elaborator, TypedPatternList items) {
    CorePattern *list = core_match_constructor(0, 1, 1, NULL);
    EACH_REVERSED (const TypedPattern *, item, items) {
        CorePattern *cell = core_match_fields(0, CORE_PATTERNS(translate(elaborator, item), list));
        list = core_match_constructor(0, 1, 1, cell);
    }
    return list;
}

/* Balanced, so that thousands of alternatives nest only a few deep. */
static CorePattern *translate_either(Elaborator *elaborator, TypedPatternList items, int start,
                                     int end) {
    if (end - start == 1)
        return translate(elaborator, items.items[start]);
    int middle = start + (end - start) / 2;
    CorePattern *left = translate_either(elaborator, items, start, middle);
    CorePattern *right = translate_either(elaborator, items, middle, end);
    return MAKE(CorePattern, .kind = MATCH_OR, .either = {left, right});
}

/* The pattern of a lazy value calls whatever function it is given. */
static CorePattern *translate_format(Elaborator *elaborator, CorePatternList args) {
    if (args.items[0]->kind == MATCH_ANY)
        return core_match_fields(0, CORE_PATTERNS(args.items[1]));
    return MAKE(CorePattern, .kind = MATCH_LAZY,
                .lazy = {library_value(elaborator, "Internal_directives", "of_format"),
                         core_match_fields(0, args)});
}

static CorePattern *translate_construct(Elaborator *elaborator, const TypedPattern *pattern) {
    const Constructor *constructor = pattern->construct.constructor;
    CorePatternList args = translate_all(elaborator, pattern->construct.args);
    if (constructor->kind == CONSTRUCTOR_UNBOXED)
        return args.items[0];
    if (constructor_is_format(constructor))
        return translate_format(elaborator, args);
    bool is_extension = constructor->kind == CONSTRUCTOR_EXTENSION;
    CorePattern *payload = NULL;
    if (constructor->inline_record != NULL)
        payload = args.items[0];
    else if (args.count > 0)
        payload = core_match_fields(is_extension ? 1 : 0, args);
    if (!is_extension)
        return core_match_constructor(constructor->tag, constructor->constant_count,
                                      constructor->block_count, payload);
    Core *mark = extension_value(elaborator, pattern->env, constructor->extension);
    return MAKE(CorePattern, .kind = MATCH_EXTENSION, .extension = {mark, payload});
}

static CorePattern *translate_record(Elaborator *elaborator, const TypedPattern *pattern) {
    CoreFieldPatternList fields = {0};
    EACH (TypedFieldPattern, item, pattern->fields) {
        CorePattern *inner = translate(elaborator, item.pattern);
        if (item.label->layout == RECORD_UNBOXED)
            return inner;
        /* A GADT case inside the pattern may equate the type of its use, so the declared counts. */
        Field field = field_of_label(pattern->env, item.label, item.label->type);
        if (inner->kind != MATCH_ANY)
            PUSH(fields, (CoreFieldPattern){field, inner});
    }
    return MAKE(CorePattern, .kind = MATCH_FIELDS, .fields = fields);
}

static CorePattern *translate_variant(Elaborator *elaborator, const TypedPattern *pattern) {
    CorePattern *payload = NULL;
    if (pattern->variant.argument != NULL)
        payload =
            core_match_fields(1, CORE_PATTERNS(translate(elaborator, pattern->variant.argument)));
    return MAKE(CorePattern, .kind = MATCH_VARIANT,
                .variant = {tag_hash(pattern->variant.tag), payload});
}

static CorePattern *translate(Elaborator *elaborator, const TypedPattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_ANY: return core_match_any();
    case PATTERN_BIND:
        return core_match_bind(place_of_ident(elaborator, pattern->bind.ident)->var,
                               pattern->bind.inner == NULL
                                   ? core_match_any()
                                   : translate(elaborator, pattern->bind.inner));
    case PATTERN_CONSTANT: return core_match_constant(constant_of_literal(pattern->constant));
    case PATTERN_RANGE:
        return MAKE(CorePattern, .kind = MATCH_RANGE,
                    .range = {pattern->range.low, pattern->range.high});
    case PATTERN_TUPLE: return core_match_fields(0, translate_all(elaborator, pattern->items));
    case PATTERN_LIST: return translate_list(elaborator, pattern->items);
    case PATTERN_ARRAY:
        return MAKE(CorePattern, .kind = MATCH_ARRAY,
                    .array = {array_kind_of_type(pattern->env, pattern->type),
                              translate_all(elaborator, pattern->items)});
    case PATTERN_OR: return translate_either(elaborator, pattern->items, 0, pattern->items.count);
    case PATTERN_CONSTRUCT: return translate_construct(elaborator, pattern);
    case PATTERN_VARIANT: return translate_variant(elaborator, pattern);
    case PATTERN_RECORD: return translate_record(elaborator, pattern);
    case PATTERN_LAZY:
        return MAKE(CorePattern, .kind = MATCH_LAZY,
                    .lazy = {library_value(elaborator, "Internal_lazy", "force"),
                             translate(elaborator, pattern->inner)});
    }
    UNREACHABLE();
}

static CoreVar *declare_binder(Elaborator *elaborator, const TypedPattern *binder) {
    CoreVar *var = declare_ident(elaborator, binder->bind.ident);
    var->holds = holds_of_type(binder->env, binder->type);
    return var;
}

/* Gives the pattern's identifiers new variables. */
static CorePattern *elaborate_pattern(Elaborator *elaborator, TypedPattern *pattern) {
    TypedPatternList binders = typed_pattern_binders(pattern);
    EACH (const TypedPattern *, binder, binders)
        declare_binder(elaborator, binder);
    return translate(elaborator, pattern);
}

/* These tests may give false for a pattern that does always match. */

static bool always_matches(const TypedPattern *pattern, bool must_be_passive);

static bool all_always_match(TypedPatternList patterns, bool must_be_passive) {
    EACH (const TypedPattern *, pattern, patterns)
        if (!always_matches(pattern, must_be_passive))
            return false;
    return true;
}

static bool always_matches(const TypedPattern *pattern, bool must_be_passive) {
    switch (pattern->kind) {
    case PATTERN_ANY: return true;
    case PATTERN_BIND:
        return pattern->bind.inner == NULL || always_matches(pattern->bind.inner, must_be_passive);
    case PATTERN_TUPLE: return all_always_match(pattern->items, must_be_passive);
    case PATTERN_CONSTRUCT: {
        const ConstructorList *siblings = pattern->construct.constructor->siblings;
        return siblings != NULL && siblings->count == 1 &&
               all_always_match(pattern->construct.args, must_be_passive);
    }
    case PATTERN_RECORD:
        EACH (TypedFieldPattern, item, pattern->fields) {
            bool reads_state = item.label->is_mutable && item.pattern->kind != PATTERN_ANY;
            if ((must_be_passive && reads_state) || !always_matches(item.pattern, must_be_passive))
                return false;
        }
        return true;
    case PATTERN_LAZY: return !must_be_passive && always_matches(pattern->inner, false);
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
    case PATTERN_LIST:
    case PATTERN_ARRAY:
    case PATTERN_OR:
    case PATTERN_VARIANT: return false;
    }
    UNREACHABLE();
}

bool pattern_is_passive(const TypedPattern *pattern) {
    return always_matches(pattern, true);
}

static void find_constructor(TypedPattern *pattern, void *found) {
    if (pattern->kind == PATTERN_CONSTRUCT || pattern->kind == PATTERN_LIST)
        *(bool *)found = true;
    else
        typed_pattern_each_child(pattern, find_constructor, found);
}

bool pattern_has_constructor(TypedPattern *pattern) {
    bool found = false;
    find_constructor(pattern, &found);
    return found;
}

/* The identifier, if the pattern is nothing but a variable. Else NULL. */
static const Ident *pattern_variable(const TypedPattern *pattern) {
    if (pattern->kind != PATTERN_BIND)
        return NULL;
    const TypedPattern *inner = pattern->bind.inner;
    return inner == NULL || inner->kind == PATTERN_ANY ? pattern->bind.ident : NULL;
}

void bind_pattern(Elaborator *elaborator, CoreStepList *steps, Span span, TypedPattern *pattern,
                  Core *bound) {
    const Ident *ident = pattern_variable(pattern);
    if (ident != NULL && bound->kind == CORE_VARIABLE) {
        define_ident(elaborator, ident, place_of_var(bound->variable));
    } else if (ident != NULL) {
        core_add_let(steps, declare_binder(elaborator, pattern), bound);
    } else if (pattern_is_passive(pattern) && typed_pattern_binders(pattern).count == 0) {
        if (bound->kind != CORE_VARIABLE)
            core_add_let(steps, NULL, bound);
    } else {
        Core *otherwise =
            always_matches(pattern, false) ? NULL : raise_located(span, ML_EXCEPTION_Match_failure);
        core_add_match(steps, elaborate_pattern(elaborator, pattern), bound, otherwise);
    }
}

/* A function of the variables that a body uses from its patterns. */
typedef struct {
    CoreVar *function;
    TypedPatternList binders;
} SharedBody;

static const SharedBody *share_body(Elaborator *elaborator, CoreStepList *steps, TypedCase item) {
    TypedPatternList binders = typed_pattern_binders(item.pattern);
    CoreVarList params = CORE_VARS(core_temporary("unit"));
    EACH (const TypedPattern *, binder, binders)
        PUSH(params, declare_binder(elaborator, binder));
    Core *function = core_function(item.body->span, elaborator->naming.function, params,
                                   elaborate_expr(elaborator, item.body));
    return MAKE(SharedBody, core_name(steps, "case", function), binders);
}

void share_bodies(Elaborator *elaborator, CoreStepList *steps, TypedCaseList values,
                  TypedCaseList exceptions) {
    Table bodies = {0};
    EACH (TypedCase, item, exceptions)
        table_put(&bodies, item.body, item.body);
    EACH (TypedCase, item, values)
        if (table_get(&bodies, item.body) != NULL)
            table_put(&elaborator->shared_bodies, item.body,
                      (void *)share_body(elaborator, steps, item));
}

static Core *elaborate_body(Elaborator *elaborator, const TypedExpr *body) {
    const SharedBody *shared = table_get(&elaborator->shared_bodies, body);
    if (shared == NULL)
        return elaborate_expr(elaborator, body);
    CoreList args = CORE_LIST(core_unit());
    EACH (const TypedPattern *, binder, shared->binders)
        PUSH(args, place_read(place_of_ident(elaborator, binder->bind.ident)));
    return core_apply(body->span, core_variable(shared->function), args);
}

CoreCaseList elaborate_cases(Elaborator *elaborator, TypedCaseList cases, bool of_exceptions) {
    CoreCaseList elaborated = {0};
    EACH (TypedCase, item, cases) {
        if (item.body->kind == EXPR_UNREACHABLE)
            continue;
        CoreCase result = {.pattern = elaborate_pattern(elaborator, item.pattern)};
        if (of_exceptions && result.pattern->kind == MATCH_BIND)
            table_put(&elaborator->caught, result.pattern->bind.var, result.pattern);
        if (item.continuation != NULL)
            result.continuation = declare_ident(elaborator, item.continuation);
        if (item.guard != NULL)
            result.guard = elaborate_expr(elaborator, item.guard);
        result.body = elaborate_body(elaborator, item.body);
        PUSH(elaborated, result);
    }
    return elaborated;
}

CoreCaseList elaborate_total_cases(Elaborator *elaborator, Span span, TypedCaseList cases) {
    CoreCaseList elaborated = elaborate_cases(elaborator, cases, false);
    EACH (TypedCase, item, cases)
        if (item.guard == NULL && item.body->kind != EXPR_UNREACHABLE &&
            always_matches(item.pattern, false))
            return elaborated;
    PUSH(elaborated, core_case(core_match_any(), raise_located(span, ML_EXCEPTION_Match_failure)));
    return elaborated;
}
