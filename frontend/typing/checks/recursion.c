/* The legality of `let rec`. A right-hand side whose size is known beforehand is allocated first
 * and filled in later, so it may store the recursive variables, but not read or return them. Any
 * other may not use them at all. */
#include "frontend/typing/checks/recursion.h"

#include "frontend/typing/checks/children.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/tree/typed_object.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/table.h"

/* How a value is used, from the least demanding to the most. */
typedef enum {
    USE_NONE,
    USE_DELAYED,  /* under a function or `lazy` */
    USE_STORED,   /* put in a block, or dropped */
    USE_RETURNED, /* it is the result */
    USE_READ
} Use;

typedef struct {
    Use use;
    Span span;
} Occurrence;

typedef struct {
    Table strongest;             /* the most demanding Occurrence of each Ident so far */
    VECTOR(const Ident *) grown; /* an Ident for each time that this changed, in order */
} Occurrences;

/* A place in a right-hand side. */
typedef struct {
    Occurrences *occurrences;
    Use use; /* of the value here */
} Context;

static void use_expr(Context context, const TypedExpr *expr);
static void use_module(Context context, const TypedModule *module);

/* The place of a part, of which the expression here makes the use `inner`. */
static Context under(Context context, Use inner) {
    if (context.use == USE_RETURNED || (context.use == USE_STORED && inner != USE_RETURNED))
        context.use = inner;
    return context;
}

static Use use_of(Context context, const Ident *ident) {
    const Occurrence *occurrence = table_get(&context.occurrences->strongest, ident);
    return occurrence == NULL ? USE_NONE : occurrence->use;
}

static Use stronger(Use left, Use right) {
    return left > right ? left : right;
}

static void use_ident(Context context, const Ident *ident, Span span) {
    if (context.use <= use_of(context, ident))
        return;
    table_put(&context.occurrences->strongest, ident, MAKE(Occurrence, context.use, span));
    PUSH(context.occurrences->grown, ident);
}

/* What `let open struct ... end` binds is used as a local variable is. */
static void use_path(Context context, const Path *path, Span span) {
    bool is_variable = path->kind == PATH_IDENT || path_is_anonymous(path->parent);
    use_ident(is_variable ? context : under(context, USE_READ), path_head(path), span);
}

static void visit_expr(TypedExpr *expr, void *context) {
    use_expr(*(Context *)context, expr);
}

static void visit_ident(Ident *ident, void *context) {
    use_ident(*(Context *)context, ident, (Span){0});
}

static ModuleVisitor visitor_in(Context *context) {
    return (ModuleVisitor){.expression = visit_expr, .variable = visit_ident, .context = context};
}

static void use_children(Context context, const TypedExpr *expr) {
    ModuleVisitor visitor = visitor_in(&context);
    visit_children(expr, &visitor);
}

static bool looks_inside(const TypedPattern *pattern) {
    if (pattern->kind == PATTERN_BIND)
        return pattern->bind.inner != NULL && looks_inside(pattern->bind.inner);
    if (pattern->kind != PATTERN_OR)
        return pattern->kind != PATTERN_ANY;
    EACH (TypedPattern *, alternative, pattern->items)
        if (looks_inside(alternative))
            return true;
    return false;
}

/* The use that a pattern makes of its value, once the scope of its variables has been seen. */
static Use use_by_pattern(Context context, TypedPattern *pattern) {
    Use use = looks_inside(pattern) ? USE_READ : USE_STORED;
    TypedPatternList binders = typed_pattern_binders(pattern);
    EACH (TypedPattern *, binder, binders)
        use = stronger(use, use_of(context, binder->bind.ident));
    return use;
}

/* Looks at the value, unless it has been `*seen` under as demanding a use. */
static void use_binding(Context context, const TypedBinding *binding, Use *seen) {
    Context inner = under(context, use_by_pattern(context, binding->pattern));
    if (inner.use > *seen) {
        *seen = inner.use;
        use_expr(inner, binding->value);
    }
}

/* The bindings of a `let rec` use one another, so each is seen again when its use grows. */
static void use_let(Context context, TypedLet let) {
    Use *seen = NEW_ARRAY(Use, let.bindings.count);
    int next = context.occurrences->grown.count;
    EACH (TypedBinding, binding, let.bindings)
        use_binding(context, &binding, &seen[binding_index]);
    if (!let.is_recursive)
        return;
    Table group = {0};
    EACH (TypedBinding, binding, let.bindings)
        table_put(&group, binding.pattern->bind.ident, &let.bindings.items[binding_index]);
    for (; next < context.occurrences->grown.count; next++) {
        const TypedBinding *binding = table_get(&group, context.occurrences->grown.items[next]);
        if (binding != NULL)
            use_binding(context, binding, &seen[binding - let.bindings.items]);
    }
}

static void use_bound_module(Context context, const Ident *ident, const TypedModule *module) {
    use_module(under(context, stronger(USE_STORED, use_of(context, ident))), module);
}

static void use_item(Context context, TypedItem item) {
    Context read = under(context, USE_READ);
    ModuleVisitor reader = visitor_in(&read);
    switch (item.kind) {
    case ITEM_EVALUATE: use_expr(under(context, USE_STORED), item.expr); break;
    case ITEM_LET: use_let(context, item.let); break;
    case ITEM_BIND: use_bound_module(context, item.bind.ident, item.bind.module); break;
    case ITEM_RECURSIVE_MODULES:
        EACH (TypedRecursiveModule, binding, item.recursive_modules)
            use_bound_module(context, binding.ident, binding.module);
        break;
    case ITEM_CLASSES:
        EACH (TypedClassBinding, binding, item.classes)
            typed_class_visit(binding.body, &reader);
        break;
    case ITEM_EXTENSION:
    case ITEM_ATTRIBUTE: break;
    }
}

static void use_module(Context context, const TypedModule *module) {
    switch (module->kind) {
    case MODULE_VARIABLE: use_ident(context, module->variable, module->span); break;
    case MODULE_FIELD: use_module(under(context, USE_READ), module->field.block); break;
    case MODULE_EXPRESSION: use_expr(context, module->expr); break;
    case MODULE_BLOCK:
        EACH (TypedModule *, field, module->fields)
            use_module(under(context, USE_STORED), field);
        break;
    case MODULE_SEQUENCE:
        use_module(context, module->sequence.result);
        EACH_REVERSED (TypedItem, item, module->sequence.items)
            use_item(context, item);
        break;
    case MODULE_FUNCTOR: use_module(under(context, USE_DELAYED), module->functor.body); break;
    case MODULE_APPLY:
        use_module(under(context, USE_READ), module->apply.functor);
        use_module(under(context, USE_READ), module->apply.argument);
        break;
    }
}

static void use_block(Context context, const TypedExpr *block) {
    use_expr(context, block->block.result);
    EACH_REVERSED (TypedStatement, statement, block->block.statements) {
        switch (statement.kind) {
        case STATEMENT_EVALUATE: use_expr(under(context, USE_STORED), statement.expr); break;
        case STATEMENT_LET: use_let(context, statement.let); break;
        case STATEMENT_MODULE:
            use_bound_module(context, statement.module.ident, statement.module.module);
            break;
        case STATEMENT_EXCEPTION: break;
        }
    }
}

/* Gives the use that the cases make of the value that they match. */
static Use use_cases(Context context, TypedCaseList cases) {
    Use use = USE_STORED;
    EACH (TypedCase, branch, cases) {
        use_expr(under(context, USE_READ), branch.guard);
        use_expr(context, branch.body);
        use = stronger(use, use_by_pattern(context, branch.pattern));
    }
    return use;
}

static void use_match(Context context, const TypedExpr *match) {
    Use use = use_cases(context, match->match.values);
    use_cases(context, match->match.exceptions);
    use_cases(context, match->match.effects);
    use_expr(under(context, match->match.is_try ? USE_RETURNED : use), match->match.subject);
}

/* Whether an application only builds a block: a reference, or a closure that awaits an argument. */
static bool only_allocates(const TypedExpr *call) {
    EACH (TypedArgument, argument, call->apply.args)
        if (argument.value == NULL)
            return true;
    return typed_is_primitive(call->apply.callee, "%makemutable") && call->apply.args.count == 1;
}

/* An array reads its items if they may be floats, which it holds unboxed. */
static bool may_be_float(const TypedExpr *item) {
    Type *type = type_representation(item->env, item->type);
    if (type->kind != TYPE_CONSTRUCTOR)
        return type->kind == TYPE_VARIABLE || type->kind == TYPE_UNIVERSAL;
    for (Predefined which = 0; which < PREDEFINED_COUNT; which++)
        if (type->constructor.path == predefined_path(item->env, which))
            return which == PREDEFINED_FLOAT;
    const TypeDecl *decl = env_find_type(item->env, type->constructor.path);
    return decl == NULL || (decl->kind == DECL_ABSTRACT && !decl->is_immediate);
}

/* The part that an [@@unboxed] constructor or record is at run time, or NULL. */
static const TypedExpr *unboxed_content(const TypedExpr *expr) {
    if (expr->kind == EXPR_CONSTRUCT && expr->construct.constructor->kind == CONSTRUCTOR_UNBOXED)
        return expr->construct.args.items[0];
    if (expr->kind == EXPR_RECORD && expr->record.fields.items[0].label->layout == RECORD_UNBOXED)
        return expr->record.fields.items[0].value;
    return NULL;
}

static void use_record(Context context, const TypedExpr *record) {
    use_expr(under(context, USE_READ), record->record.base);
    EACH (TypedField, field, record->record.fields) {
        RecordLayout layout = field.label->layout;
        Use use = layout == RECORD_FLOATS    ? USE_READ
                  : layout == RECORD_UNBOXED ? USE_RETURNED
                                             : USE_STORED;
        use_expr(under(context, use), field.value);
    }
}

/* `lazy` of what is a value already need not delay it. */
static bool is_evaluated(const TypedExpr *expr) {
    expr = without_empty_blocks(expr);
    return expr->kind == EXPR_VARIABLE || expr->kind == EXPR_CONSTANT ||
           expr->kind == EXPR_FUNCTION;
}

/* An absent expression is NULL. */
static void use_expr(Context context, const TypedExpr *expr) {
    if (expr == NULL)
        return;
    Context read = under(context, USE_READ), stored = under(context, USE_STORED);
    switch (expr->kind) {
    case EXPR_VARIABLE: use_path(context, expr->variable.path, expr->span); break;
    case EXPR_BLOCK: use_block(context, expr); break;
    case EXPR_MATCH: use_match(context, expr); break;
    case EXPR_RECORD: use_record(context, expr); break;
    case EXPR_PACK: use_module(context, expr->pack); break;
    case EXPR_FUNCTION: use_children(under(context, USE_DELAYED), expr); break;
    case EXPR_LAZY:
        use_children(is_evaluated(expr->inner) ? context : under(context, USE_DELAYED), expr);
        break;
    case EXPR_APPLY: use_children(only_allocates(expr) ? stored : read, expr); break;
    case EXPR_CONSTRUCT:
        use_children(unboxed_content(expr) != NULL ? context : stored, expr);
        break;
    case EXPR_ARRAY:
        use_children(expr->items.count > 0 && may_be_float(expr->items.items[0]) ? read : stored,
                     expr);
        break;
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_VARIANT: use_children(stored, expr); break;
    case EXPR_IF:
        use_expr(read, expr->branch.condition);
        use_expr(context, expr->branch.then);
        use_expr(context, expr->branch.otherwise);
        break;
    case EXPR_WHILE:
        use_expr(read, expr->while_loop.condition);
        use_expr(stored, expr->while_loop.body);
        break;
    case EXPR_FOR:
        use_expr(read, expr->for_loop.first);
        use_expr(read, expr->for_loop.last);
        use_expr(stored, expr->for_loop.body);
        break;
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
    case EXPR_ASSERT:
    case EXPR_SEND:
    case EXPR_OBJECT: use_children(read, expr); break;
    case EXPR_CONSTANT:
    case EXPR_FORMAT:
    case EXPR_EXTENSION_CONSTRUCTOR:
    case EXPR_UNREACHABLE: break;
    }
}

static bool has_known_size(Table *sized, const TypedExpr *expr);

/* `sized` gathers the local variables whose values have a known size. */
static bool block_has_known_size(Table *sized, const TypedExpr *block) {
    EACH (TypedStatement, statement, block->block.statements) {
        if (statement.kind != STATEMENT_LET)
            continue;
        EACH (TypedBinding, binding, statement.let.bindings) {
            if (binding.form == BINDING_MATCH)
                return false;
            if (binding.form == BINDING_NAME && has_known_size(sized, binding.value))
                table_put(sized, binding.pattern->bind.ident->path, binding.pattern);
        }
    }
    return has_known_size(sized, block->block.result);
}

static bool has_known_size(Table *sized, const TypedExpr *expr) {
    switch (expr->kind) {
    case EXPR_VARIABLE: return table_get(sized, expr->variable.path) != NULL;
    case EXPR_BLOCK: return block_has_known_size(sized, expr);
    case EXPR_APPLY: return only_allocates(expr);
    case EXPR_OBJECT:
        return expr->object->kind == OBJECT_LITERAL || expr->object->kind == OBJECT_NEW ||
               expr->object->kind == OBJECT_GET || expr->object->kind == OBJECT_SET;
    case EXPR_CONSTRUCT:
    case EXPR_RECORD:
        return unboxed_content(expr) == NULL || has_known_size(sized, unboxed_content(expr));
    case EXPR_MATCH:
    case EXPR_IF:
    case EXPR_FIELD:
    case EXPR_SEND:
    case EXPR_ASSERT: return false;
    case EXPR_CONSTANT:
    case EXPR_FORMAT:
    case EXPR_FUNCTION:
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_ARRAY:
    case EXPR_VARIANT:
    case EXPR_SET_FIELD:
    case EXPR_WHILE:
    case EXPR_FOR:
    case EXPR_LAZY:
    case EXPR_PACK:
    case EXPR_EXTENSION_CONSTRUCTOR:
    case EXPR_UNREACHABLE: return true;
    }
    UNREACHABLE();
}

static _Noreturn void reject(const TypedExpr *value, const Ident *ident, Occurrence occurrence) {
    const char *name = ident->name->text;
    diagnostic_begin_error(value->span, "this is not allowed as the right-hand side of `let rec`");
    if (occurrence.use >= USE_RETURNED)
        diagnostic_note(occurrence.span, "the value of %s is needed here, before it exists", name);
    else
        diagnostic_note(occurrence.span,
                        "only a function, `lazy` or a constructor may be built around %s", name);
    if (type_expand_head(value->env, value->type)->kind == TYPE_ARROW)
        diagnostic_hint("give the function its parameter: `let rec f x = (...) x`");
    diagnostic_end_error();
}

static void check_value(const Table *group, const TypedExpr *value) {
    Occurrences occurrences = {0};
    Table sized = {0};
    use_expr((Context){&occurrences, USE_RETURNED}, value);
    Use allowed = has_known_size(&sized, value) ? USE_STORED : USE_NONE;
    EACH (TableEntry, entry, occurrences.strongest.entries) {
        const Occurrence *occurrence = entry.value;
        if (occurrence->use > allowed && table_get(group, entry.key) != NULL)
            reject(value, entry.key, *occurrence);
    }
}

void recursion_check(TypedLet let) {
    if (!let.is_recursive)
        return;
    Table group = {0};
    EACH (TypedBinding, binding, let.bindings)
        table_put(&group, binding.pattern->bind.ident, binding.pattern);
    EACH (TypedBinding, binding, let.bindings)
        if (binding.value->kind != EXPR_FUNCTION)
            check_value(&group, binding.value);
}

/* The `let`s at the start of a class run while its group is still being defined. */
static void use_class_prefix(Context context, const TypedClass *body) {
    if (body->kind == CLASS_INNER)
        use_class_prefix(context, body->inner);
    if (body->kind == CLASS_LET) {
        use_class_prefix(context, body->let.body);
        use_let(context, body->let.let);
    }
}

void recursion_check_classes(TypedClassBindingList group) {
    Table classes = {0};
    EACH (TypedClassBinding, binding, group)
        table_put(&classes, binding.ident, &classes);
    EACH (TypedClassBinding, binding, group) {
        Occurrences occurrences = {0};
        Context context = {&occurrences, USE_RETURNED};
        use_class_prefix(context, binding.body);
        EACH (const Ident *, used, occurrences.grown)
            if (table_get(&classes, used) != NULL && use_of(context, used) > USE_STORED)
                diagnostic_error(binding.body->span,
                                 "this `let` runs before the class %s exists, so it cannot use it",
                                 used->name->text);
    }
}
