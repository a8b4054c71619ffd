/* Checks a pattern against the type of what it matches. */
#include "frontend/typing/patterns/pattern.h"

#include "frontend/typing/declarations/definition.h"
#include "frontend/typing/declarations/package_type.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/lookup/disambiguate.h"
#include "frontend/typing/lookup/literal_forms.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/hints.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/refine.h"
#include "frontend/typing/relations/row_index.h"
#include "support/diagnostic.h"
#include "support/memory.h"

static _Noreturn void report_clash(const PatternScope *scope, Span span, Type *actual,
                                   Type *expected, const Mismatch *mismatch) {
    mismatch_begin_error(scope->env, span, "pattern", actual, expected, mismatch);
    expectation_explain(&scope->whole);
    if (scope->whole.reason == BECAUSE_SUBJECT &&
        type_resolve(expected) == type_resolve(scope->whole.type))
        hint_unfinished(scope->env, "the matched value", expected, actual);
    diagnostic_end_error();
}

/* An equation that one part of a pattern uses must not make the whole matched type ambiguous. */
static void meet(const PatternScope *scope, Span span, Type *actual, Type *expected) {
    const Env *env = scope->env;
    if (env->equations != NULL)
        expected = type_separate_instance(env, expected);
    Mismatch mismatch;
    if (!unify(env, actual, expected, &mismatch))
        report_clash(scope, span, actual, expected, &mismatch);
}

static TypedPattern *pattern_of_type(const PatternScope *scope, TypedPatternKind kind, Span span,
                                     Type *actual, Type *expected) {
    meet(scope, span, actual, expected);
    return typed_pattern(kind, span, actual, scope->env);
}

/* Variables. */

static TypedPattern *bind_name(PatternScope *scope, AstName name, Span span, Type *type,
                               bool is_module) {
    int key = name.name->id;
    require_value_name(name.name, span);
    if (map_get(scope->bound, key) != NULL)
        diagnostic_error(span, "%s is bound twice in this pattern", name.name->text);
    Ident *ident = map_get(scope->idents, key);
    if (ident == NULL) {
        ident = ident_new(scope->env->store, name.name, is_module ? scope->scope : SCOPE_GLOBAL);
        scope->idents = map_put(scope->idents, key, ident);
    }
    ValueDecl *decl =
        MAKE(ValueDecl, .kind = VALUE_REGULAR, .type = type, .span = is_module ? span : name.span);
    scope->bound = map_put(scope->bound, key, decl);
    PUSH(scope->variables, (BoundVariable){ident, decl, is_module, span});
    TypedPattern *pattern = typed_pattern(PATTERN_BIND, span, type, scope->env);
    pattern->bind.ident = ident;
    pattern->bind.name_span = name.span;
    pattern->bind.is_module = is_module;
    return pattern;
}

static TypedPattern *check_alias(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    TypedPattern *inner = check_pattern(scope, syntax->alias.pattern, expected);
    level_enter(scope->env);
    Type *type = pattern_alias_type(scope, inner);
    level_leave(scope->env);
    TypedPattern *pattern = bind_name(scope, syntax->alias.name, syntax->span, type, false);
    pattern->type = inner->type;
    pattern->env = inner->env;
    pattern->bind.inner = inner;
    return pattern;
}

static TypedPattern *check_unpack(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    if (syntax->unpack.name == NULL)
        return typed_pattern(PATTERN_ANY, syntax->span, expected, scope->env);
    if (!scope->allows_modules)
        diagnostic_error(syntax->span, "a module cannot be unpacked in this pattern");
    return bind_name(scope, syntax->unpack, syntax->span, expected, true);
}

void generalize_variables(const Env *env, BoundVariableList variables) {
    EACH (BoundVariable, variable, variables)
        type_generalize(env, variable.decl->type);
}

const Env *bind_variables(const Env *env, BoundVariableList variables) {
    EACH (BoundVariable, variable, variables) {
        if (!variable.is_module) {
            env = env_add_value(env, variable.ident, variable.decl);
            continue;
        }
        Type *package = known_package(env, variable.decl->type, variable.decl->span);
        if (type_variables(env->store, type_list_of(package)).count > 0)
            diagnostic_error(variable.decl->span, "the type of this module contains variables");
        env = env_add_module(env, variable.ident,
                             package_unpacked_type(env, package, variable.decl->span),
                             variable.decl->span);
    }
    return env;
}

/* Or-patterns. */

static void require_bound(const Map *bound, const BoundVariableList *variables, int from,
                          Span span) {
    for (int i = from; i < variables->count; i++) {
        const Name *name = variables->items[i].ident->name;
        if (map_get(bound, name->id) == NULL)
            diagnostic_error(span, "%s must be bound on both sides of this | pattern", name->text);
    }
}

/* What one side learns of types holds for that side alone. */
static TypedPattern *check_side(PatternScope *side, const AstPattern *syntax, Type *expected) {
    const Env *env = side->env;
    level_enter(env);
    side->scope = level_current(env);
    TypedPattern *pattern = check_pattern(side, syntax, expected);
    level_leave(env);
    EACH (BoundVariable, variable, side->variables) {
        Mismatch mismatch;
        Type *type = variable.decl->type;
        if (!type_lower(side->env, type, level_current(env), &mismatch)) {
            TypePrinter printer = type_printer(side->env);
            diagnostic_begin_error(variable.span, "the type %s cannot leave this side of |",
                                   type_text(&printer, type));
            mismatch_explain(&printer, &mismatch, type, type);
            diagnostic_end_error();
        }
    }
    return pattern;
}

TypedPatternList check_alternatives(PatternScope *scope, AstPatternList syntax, TypeList expected,
                                    Span span) {
    const Map *bound_before = scope->bound;
    int first_variable = scope->variables.count;
    TypedPatternList sides = {0};
    EACH (const AstPattern *, item, syntax) {
        PatternScope side = *scope;
        side.variables = (BoundVariableList){0};
        side.bound = bound_before;
        PUSH(sides, check_side(&side, item, expected.items[item_index]));
        scope->idents = side.idents;
        scope->annotated = side.annotated;
        scope->links = side.links;
        scope->has_variants = side.has_variants;
        if (item_index == 0)
            scope->bound = side.bound;
        require_bound(scope->bound, &side.variables, 0, span);
        require_bound(side.bound, &scope->variables, first_variable, span);
        EACH (BoundVariable, variable, side.variables) {
            const ValueDecl *first = map_get(scope->bound, variable.ident->name->id);
            if (item_index == 0)
                PUSH(scope->variables, variable);
            else
                unify_or_report(scope->env, span,
                                text_format("pattern's variable %s", variable.ident->name->text),
                                variable.decl->type, first->type);
        }
    }
    return sides;
}

static TypedPattern *check_or(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    TypeList types = {0};
    for (int i = 0; i < syntax->items.count; i++)
        PUSH(types, expected);
    TypedPattern *pattern = typed_pattern(PATTERN_OR, syntax->span, expected, scope->env);
    pattern->items = check_alternatives(scope, syntax->items, types, syntax->span);
    return pattern;
}

/* Constructors. */

static AstPatternList constructor_arguments(const Constructor *constructor, AstPattern *argument,
                                            const AstPattern *syntax) {
    int arity = constructor->args.count;
    AstPatternList args = {0};
    if (argument != NULL && argument->kind == AST_PATTERN_ANY) {
        for (int i = 0; i < arity; i++)
            PUSH(args, argument);
    } else if (argument != NULL && argument->kind == AST_PATTERN_TUPLE &&
               argument->labels == NULL && !argument->is_partial &&
               splits_tuple(constructor, syntax->attributes)) {
        args = argument->items;
    } else if (argument != NULL) {
        PUSH(args, argument);
    }
    if (args.count != arity)
        report_constructor_arity(constructor, args.count, syntax->span);
    return args;
}

static void make_existential(PatternScope *scope, const Constructor *constructor,
                             const Type *declared, Type *variable) {
    const char *name = constructor->name->text;
    name = declared->name == NULL ? text_format("$%s", name)
                                  : text_format("$%s_'%s", name, declared->name->text);
    Ident *ident = local_type_new(&scope->env, name_of(name), scope->scope, false);
    type_link(scope->env, variable, type_constructor(variable->level, ident->path, (TypeList){0}));
}

/* `C (p : t)` annotates all the arguments at once, and `C (type a b) (p : t)` thereby gives names
 * to the existentials. */
static void annotate_arguments(PatternScope *scope, const AstPattern *syntax, TypeList args,
                               TypeList existentials) {
    PathList named = {0};
    EACH (AstName, name, syntax->construct.existentials)
        PUSH(named, local_type_new(&scope->env, name.name, scope->scope, true)->path);
    const AstType *written = syntax->construct.argument->constraint.type;
    Type *annotation = annotation_type(scope->env, written, VARIABLES_FREE);
    Type *actual = args.count == 1 ? args.items[0] : type_tuple(level_current(scope->env), args);
    unify_or_report(scope->env, written->span, "pattern", annotation, actual);
    if (named.count == 0)
        return;
    Table unclaimed = {0};
    EACH (const Path *, path, named)
        table_put(&unclaimed, path, &named);
    int claimed = 0;
    EACH (Type *, existential, existentials) {
        const Type *type = type_resolve(existential);
        if (type->kind != TYPE_CONSTRUCTOR || !table_get(&unclaimed, type->constructor.path))
            diagnostic_error(written->span,
                             "this type must name each existential of the constructor");
        table_put(&unclaimed, type->constructor.path, NULL);
        claimed++;
    }
    if (claimed != named.count)
        diagnostic_error(written->span,
                         "this type names more existentials than the constructor has");
}

static void meet_constructor(PatternScope *scope, const AstPattern *syntax,
                             const Constructor *constructor, Type *result, Type *expected) {
    Span span = constructor_clash_span(scope->env, constructor, expected,
                                       syntax->construct.path->span, syntax->span);
    if (!constructor->is_generalized || !scope->allows_existentials) {
        meet(scope, span, result, expected);
        return;
    }
    /* The equations concern the arguments: that it is this type must be known anyway. */
    const Type *head = type_resolve(result);
    if (!type_has_path(expected, head->constructor.path))
        meet(scope, span,
             type_constructor(level_current(scope->env), head->constructor.path,
                              fresh_variables(scope->env, head->constructor.args.count)),
             expected);
    Mismatch mismatch;
    scope->has_gadt = true;
    if (!unify_refining(&scope->env, scope->scope, result, expected, &mismatch))
        report_clash(scope, span, result, expected, &mismatch);
}

static void check_inline_argument(const AstPattern *argument) {
    while (argument->kind == AST_PATTERN_ALIAS)
        argument = argument->alias.pattern;
    if (argument->kind == AST_PATTERN_CONSTRAINT)
        diagnostic_error(argument->span, "an inline record cannot be given a type");
}

static TypedPattern *check_construct(PatternScope *scope, const AstPattern *syntax,
                                     Type *expected) {
    const Constructor *constructor =
        choose_constructor(scope->env, syntax->construct.path, expected);
    if (constructor->existentials.count > 0 && !scope->allows_existentials)
        diagnostic_error(syntax->span,
                         "the constructor %s has existential types, which only a "
                         "match or a single local `let` can bind",
                         constructor->name->text);
    AstPattern *argument = syntax->construct.argument;
    bool is_naming = syntax->construct.existentials.count > 0;
    if (is_naming && argument->kind != AST_PATTERN_CONSTRAINT)
        diagnostic_error(argument->span, "naming existential types needs a type annotation here");
    bool is_annotated = argument != NULL && argument->kind == AST_PATTERN_CONSTRAINT &&
                        (is_naming || constructor->args.count > 1);
    AstPatternList args = constructor_arguments(
        constructor, is_annotated ? argument->constraint.pattern : argument, syntax);
    Copier copier = copier_at(scope->env->store, level_current(scope->env));
    Type *result = copier_copy(&copier, constructor->result);
    TypeList arg_types = copier_copy_list(&copier, constructor->args);
    TypeList existentials = copier_copy_list(&copier, constructor->existentials);
    TypedPattern *pattern = typed_pattern(PATTERN_CONSTRUCT, syntax->span, expected, scope->env);
    meet_constructor(scope, syntax, constructor, result, expected);
    if (!is_naming)
        EACH (Type *, variable, existentials)
            make_existential(scope, constructor, constructor->existentials.items[variable_index],
                             variable);
    if (is_annotated)
        annotate_arguments(scope, syntax, arg_types, existentials);
    if (constructor->inline_record != NULL)
        check_inline_argument(args.items[0]);
    pattern->construct.constructor = constructor;
    EACH (const AstPattern *, arg, args)
        PUSH(pattern->construct.args, check_pattern(scope, arg, arg_types.items[arg_index]));
    return pattern;
}

/* Other structures. */

static TypedPattern *check_items(PatternScope *scope, const AstPattern *syntax, Type *expected,
                                 TypedPatternKind kind) {
    Type *item_type = fresh_variable(scope->env);
    Type *type = kind == PATTERN_LIST
                     ? predefined_apply(scope->env, PREDEFINED_LIST, item_type)
                     : array_literal_type(scope->env, expected, item_type, syntax->span);
    TypedPattern *pattern = pattern_of_type(scope, kind, syntax->span, type, expected);
    EACH (const AstPattern *, item, syntax->items)
        PUSH(pattern->items, check_pattern(scope, item, item_type));
    return pattern;
}

static TypedPattern *check_list_pattern(PatternScope *scope, const AstPattern *syntax,
                                        Type *expected) {
    AstPatternList items = syntax->items;
    AstPath *first =
        own_list_constructor(scope->env, expected, syntax->span,
                             items.count > 0 ? items.items[0]->span : syntax->span, items.count);
    if (first == NULL)
        return check_items(scope, syntax, expected, PATTERN_LIST);
    AstPattern *pair = NULL;
    if (items.count > 0) {
        pair = MAKE(AstPattern, .kind = AST_PATTERN_TUPLE, .span = first->span);
        PUSH(pair->items, items.items[0]);
        PUSH(pair->items,
             MAKE(AstPattern, AST_PATTERN_LIST,
                  items.count > 1 ? span_join(items.items[1]->span, syntax->span) : first->span,
                  .items = {items.items + 1, items.count - 1, 0}));
    }
    return check_construct(scope,
                           &(AstPattern){AST_PATTERN_CONSTRUCT, syntax->span,
                                         .construct = {.path = first, .argument = pair}},
                           expected);
}

static TypedPattern *check_tuple(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    syntax = tuple_pattern_completed(scope->env, syntax, expected);
    TypeList types = fresh_variables(scope->env, syntax->items.count);
    TypedPattern *pattern = pattern_of_type(
        scope, PATTERN_TUPLE, syntax->span,
        type_labelled_tuple(level_current(scope->env), types, syntax->labels), expected);
    pattern->labels = syntax->labels;
    EACH (const AstPattern *, item, syntax->items)
        PUSH(pattern->items, check_pattern(scope, item, types.items[item_index]));
    return pattern;
}

static TypedPattern *check_record(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    AstPathList paths = {0};
    EACH (AstFieldPattern, field, syntax->record.fields)
        PUSH(paths, field.field);
    LabelList labels = choose_labels(scope->env, paths, expected, false);
    TypedPattern *pattern = typed_pattern(PATTERN_RECORD, syntax->span, expected, scope->env);
    IntList order = label_order(labels);
    /* An expectation that is no record has nothing to tell the fields, and is met last. */
    Type *own = type_is_record(scope->env, expected) ? expected : fresh_variable(scope->env);
    EACH (int, index, order) {
        const Label *label = labels.items[index];
        require_same_record(scope->env, label, labels.items[order.items[0]],
                            paths.items[index]->span);
        Type *record = NULL;
        Type *type = label_instance(scope->env, label, &record);
        meet(scope, syntax->span, record, own);
        TypedPattern *inner = check_pattern(scope, syntax->record.fields.items[index].pattern,
                                            poly_instance(scope->env, type, false, NULL));
        if (label->is_atomic && inner->kind != PATTERN_ANY)
            diagnostic_error(paths.items[index]->span,
                             "the field %s is atomic, so a pattern cannot read it",
                             label->name->text);
        PUSH(pattern->fields, (TypedFieldPattern){label, inner});
    }
    require_distinct_labels(labels, syntax->span);
    if (own != expected)
        meet(scope, syntax->span, own, expected);
    return pattern;
}

/* Whether the type has the tag in a form that one more pattern of it would not change. */
static bool has_matched_tag(const Env *env, Type *type, const Name *name, TypeList *types) {
    if (type_has_present_tag(env, type, name, types))
        return true;
    type = type_resolve(type);
    const Tag *tag = type->kind == TYPE_VARIANT ? variant_find_tag(env, type, name) : NULL;
    if (tag == NULL || !tag->is_matched)
        return false;
    *types = tag->types;
    return true;
}

static TypedPattern *check_variant(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    const Env *env = scope->env;
    const Name *name = syntax->variant.tag.name;
    const AstPattern *argument = syntax->variant.argument;
    TypedPattern *pattern = typed_pattern(PATTERN_VARIANT, syntax->span, expected, env);
    scope->has_variants = true;
    TypeList types = {0};
    if (env->equations != NULL || !has_matched_tag(env, expected, name, &types) ||
        types.count != (argument != NULL)) {
        types = fresh_variables(env, argument != NULL);
        Tag *tag = tag_possible(argument == NULL, types, true);
        if (!type_add_tag(env, expected, name, tag)) {
            pattern->type = variant_with_tag(env, name, tag);
            meet(scope, syntax->span, pattern->type, expected);
        }
    }
    pattern->variant.tag = name;
    if (argument != NULL)
        pattern->variant.argument = check_pattern(scope, argument, types.items[0]);
    return pattern;
}

/* `#t` is the or-pattern of the tags of t. */
static TypedPattern *check_type_pattern(PatternScope *scope, const AstPattern *syntax,
                                        Type *expected) {
    const Env *env = scope->env;
    const Entry *entry = env_lookup(env, SPACE_TYPE, syntax->type);
    Copier copier = copier_at(env->store, level_current(env));
    TypeList args = copier_copy_list(&copier, entry->type.decl->params);
    Type *type = type_expand_head(env, type_constructor(level_current(env), entry->path, args));
    Row row = type->kind == TYPE_VARIANT ? row_of(type) : (Row){0};
    if (!row_is_static(&row) || row_fields_are_absent(row.fields))
        diagnostic_error(syntax->type->span, "%s is not an exact polymorphic variant type",
                         ast_path_text(syntax->type));
    RowFieldList fields = {0};
    EACH (RowField, field, row.fields) {
        const Tag *tag = tag_resolve(field.tag);
        if (tag->kind == TAG_PRESENT)
            PUSH(fields, (RowField){field.name, tag_possible(tag->is_constant, tag->types, true)});
    }
    scope->has_variants = true;
    Type *matched =
        type_variant(level_current(env), (Row){.fields = fields, .more = fresh_variable(env)});
    TypedPattern *pattern = pattern_of_type(scope, PATTERN_OR, syntax->span, matched, expected);
    EACH (RowField, field, fields) {
        TypedPattern *side = typed_pattern(PATTERN_VARIANT, syntax->span, pattern->type, env);
        side->variant.tag = field.name;
        if (!field.tag->is_constant)
            side->variant.argument =
                typed_pattern(PATTERN_ANY, syntax->span, field.tag->types.items[0], env);
        PUSH(pattern->items, side);
    }
    return fields.count == 1 ? pattern->items.items[0] : pattern;
}

Type *constant_type(const Env *env, AstConstant constant, Span span) {
    if (constant.fault != NULL)
        diagnostic_error(span, "%s", constant.fault);
    static const Predefined types[] = {
        [AST_CONSTANT_INT] = PREDEFINED_INT,      [AST_CONSTANT_INT32] = PREDEFINED_INT32,
        [AST_CONSTANT_INT64] = PREDEFINED_INT64,  [AST_CONSTANT_NATIVEINT] = PREDEFINED_NATIVEINT,
        [AST_CONSTANT_CHAR] = PREDEFINED_CHAR,    [AST_CONSTANT_FLOAT] = PREDEFINED_FLOAT,
        [AST_CONSTANT_STRING] = PREDEFINED_STRING};
    return predefined_type(env, types[constant.kind]);
}

static TypedPattern *check_constant(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    Type *type = constant_type(scope->env, syntax->constant, syntax->span);
    TypedPattern *pattern = pattern_of_type(scope, PATTERN_CONSTANT, syntax->span, type, expected);
    pattern->constant = syntax->constant;
    return pattern;
}

static TypedPattern *check_range(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    if (syntax->range.low.kind != AST_CONSTANT_CHAR || syntax->range.high.kind != AST_CONSTANT_CHAR)
        diagnostic_error(syntax->span, "only characters can form a range in a pattern");
    TypedPattern *pattern = pattern_of_type(scope, PATTERN_RANGE, syntax->span,
                                            predefined_type(scope->env, PREDEFINED_CHAR), expected);
    int first = (int)syntax->range.low.integer;
    int second = (int)syntax->range.high.integer;
    pattern->range.low = first < second ? first : second;
    pattern->range.high = first < second ? second : first;
    return pattern;
}

static TypedPattern *check_lazy(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    Type *content = fresh_variable(scope->env);
    TypedPattern *pattern =
        pattern_of_type(scope, PATTERN_LAZY, syntax->span,
                        predefined_apply(scope->env, PREDEFINED_LAZY, content), expected);
    pattern->inner = check_pattern(scope, syntax->inner, content);
    return pattern;
}

/* In `let x : 'a. t = ...` the pattern has the quantified type, and the variable its scheme. */
static TypedPattern *check_constraint(PatternScope *scope, const AstPattern *syntax,
                                      Type *expected) {
    const Env *env = scope->env;
    Type *type = annotation_detached(env, syntax->constraint.type, &scope->links);
    meet(scope, syntax->span, env->equations != NULL ? type_separate_instance(env, type) : type,
         expected);
    Type *inner_type = type;
    if (syntax->constraint.type->kind == AST_TYPE_POLY) {
        level_enter(env);
        TypeList variables = {0};
        inner_type = poly_instance(env, type, false, &variables);
        EACH (Type *, variable, variables)
            variable->name =
                type_resolve(type_resolve(type)->poly.variables.items[variable_index])->name;
        level_leave(env);
        type_generalize(env, inner_type);
    }
    TypedPattern *pattern = check_pattern(scope, syntax->constraint.pattern, inner_type);
    if (syntax->constraint.type->kind == AST_TYPE_POLY)
        pattern->type = type;
    if (pattern->kind == PATTERN_BIND && pattern->bind.inner == NULL)
        pattern->bind.is_annotated = true;
    else
        table_put(&scope->annotated, pattern,
                  MAKE(PatternAnnotation, syntax->constraint.type, env, type));
    return pattern;
}

static TypedPattern *check_open(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    scope->env = module_open(scope->env, syntax->open.path);
    TypedPattern *pattern = check_pattern(scope, syntax->open.pattern, expected);
    scope->env = env_close(scope->env);
    return pattern;
}

TypedPattern *check_pattern(PatternScope *scope, const AstPattern *syntax, Type *expected) {
    switch (syntax->kind) {
    case AST_PATTERN_ANY: return typed_pattern(PATTERN_ANY, syntax->span, expected, scope->env);
    case AST_PATTERN_VARIABLE:
        return bind_name(scope, syntax->variable, syntax->span, expected, false);
    case AST_PATTERN_ALIAS: return check_alias(scope, syntax, expected);
    case AST_PATTERN_CONSTANT: return check_constant(scope, syntax, expected);
    case AST_PATTERN_RANGE: return check_range(scope, syntax, expected);
    case AST_PATTERN_TUPLE: return check_tuple(scope, syntax, expected);
    case AST_PATTERN_LIST: return check_list_pattern(scope, syntax, expected);
    case AST_PATTERN_ARRAY: return check_items(scope, syntax, expected, PATTERN_ARRAY);
    case AST_PATTERN_OR: return check_or(scope, syntax, expected);
    case AST_PATTERN_CONSTRUCT: return check_construct(scope, syntax, expected);
    case AST_PATTERN_VARIANT: return check_variant(scope, syntax, expected);
    case AST_PATTERN_RECORD: return check_record(scope, syntax, expected);
    case AST_PATTERN_CONSTRAINT: return check_constraint(scope, syntax, expected);
    case AST_PATTERN_TYPE: return check_type_pattern(scope, syntax, expected);
    case AST_PATTERN_LAZY: return check_lazy(scope, syntax, expected);
    case AST_PATTERN_UNPACK: return check_unpack(scope, syntax, expected);
    case AST_PATTERN_OPEN: return check_open(scope, syntax, expected);
    case AST_PATTERN_EXCEPTION:
        check_pattern(scope, syntax->inner, predefined_type(scope->env, PREDEFINED_EXN));
        diagnostic_error(syntax->span, "an exception pattern must be at the top of a match's case");
    case AST_PATTERN_EFFECT:
        diagnostic_error(syntax->span, "an effect pattern must be a whole case of match or try");
    case AST_PATTERN_EXTENSION: ast_reject_extension(syntax->extension);
    }
    UNREACHABLE();
}

bool pattern_mentions(const AstPattern *syntax, AstPatternKind kind) {
    if (syntax == NULL || syntax->kind == kind)
        return syntax != NULL;
    switch (syntax->kind) {
    case AST_PATTERN_TUPLE:
    case AST_PATTERN_LIST:
    case AST_PATTERN_ARRAY:
    case AST_PATTERN_OR:
        EACH (const AstPattern *, item, syntax->items)
            if (pattern_mentions(item, kind))
                return true;
        return kind == AST_PATTERN_CONSTRUCT &&
               (syntax->kind == AST_PATTERN_LIST || syntax->labels != NULL || syntax->is_partial);
    case AST_PATTERN_RECORD:
        EACH (AstFieldPattern, field, syntax->record.fields)
            if (pattern_mentions(field.pattern, kind))
                return true;
        return false;
    case AST_PATTERN_ALIAS: return pattern_mentions(syntax->alias.pattern, kind);
    case AST_PATTERN_CONSTRUCT: return pattern_mentions(syntax->construct.argument, kind);
    case AST_PATTERN_VARIANT: return pattern_mentions(syntax->variant.argument, kind);
    case AST_PATTERN_CONSTRAINT: return pattern_mentions(syntax->constraint.pattern, kind);
    case AST_PATTERN_LAZY:
    case AST_PATTERN_EXCEPTION: return pattern_mentions(syntax->inner, kind);
    case AST_PATTERN_EFFECT: return pattern_mentions(syntax->effect.pattern, kind);
    case AST_PATTERN_OPEN: return pattern_mentions(syntax->open.pattern, kind);
    case AST_PATTERN_TYPE: return kind == AST_PATTERN_VARIANT;
    case AST_PATTERN_ANY:
    case AST_PATTERN_VARIABLE:
    case AST_PATTERN_CONSTANT:
    case AST_PATTERN_RANGE:
    case AST_PATTERN_UNPACK:
    case AST_PATTERN_EXTENSION: break;
    }
    return false;
}

TypedPattern *check_plain_pattern(const Env *env, const AstPattern *syntax, Type *expected,
                                  BoundVariableList *bound) {
    PatternScope scope = {.env = env, .scope = level_current(env)};
    TypedPattern *pattern = check_pattern(&scope, syntax, expected);
    if (scope.has_variants)
        settle_variant_patterns((TypedPatternList){&pattern, 1, 1});
    annotation_link(env, scope.links);
    EACH (BoundVariable, variable, scope.variables)
        PUSH(*bound, variable);
    return pattern;
}
