/* Checks that a Core program is closed, binds each variable once, and is well formed. */
#include "frontend/core/check.h"

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/table.h"

typedef struct {
    const CoreVar *var;
    bool is_in_scope;
    bool is_awaited; /* the left side of an or-pattern bound it, and the right has yet to */
} Binding;

typedef VECTOR(Binding *) BindingList;

typedef struct {
    Table bindings; /* from CoreVar to Binding */
    BindingList scope;
    const char *fault; /* the first */
} Checker;

static void check_core(Checker *checker, const Core *core);

static void expect(Checker *checker, bool holds, const char *fault) {
    if (!holds && checker->fault == NULL)
        checker->fault = fault;
}

static void expect_of(Checker *checker, bool holds, const CoreVar *var, const char *fault) {
    if (!holds)
        expect(checker, false, text_format("the variable %s %s", var->name->text, fault));
}

static void bind(Checker *checker, const CoreVar *var) {
    Binding *binding = table_get(&checker->bindings, var);
    expect_of(checker, binding == NULL || binding->is_awaited, var, "is bound twice");
    if (binding == NULL) {
        binding = NEW(Binding);
        table_put(&checker->bindings, var, binding);
    }
    *binding = (Binding){.var = var, .is_in_scope = true};
    PUSH(checker->scope, binding);
}

static void close_scope(Checker *checker, int start) {
    while (checker->scope.count > start)
        POP(checker->scope)->is_in_scope = false;
}

static void check_pattern(Checker *checker, const CorePattern *pattern);

static void check_either(Checker *checker, const CorePattern *pattern) {
    int start = checker->scope.count;
    check_pattern(checker, pattern->either.left);
    BindingList left = {0};
    while (checker->scope.count > start) {
        PUSH(left, POP(checker->scope));
        LAST(left)->is_awaited = true;
    }
    check_pattern(checker, pattern->either.right);
    EACH (const Binding *, binding, left)
        expect_of(checker, !binding->is_awaited, binding->var, "is on one side of an or-pattern");
    expect(checker, checker->scope.count - start == left.count,
           "the sides of an or-pattern bind different variables");
}

static void check_path(Checker *checker, const Core *path) {
    while (path->kind == CORE_FIELD && !path->field.field.is_mutable)
        path = path->field.block;
    expect(checker, path->kind == CORE_VARIABLE || path->kind == CORE_CONSTANT,
           "a pattern holds an expression that is not a path");
    check_core(checker, path);
}

static void check_constructor(Checker *checker, const CorePattern *pattern) {
    int count = pattern->constructor.payload == NULL ? pattern->constructor.constant_count
                                                     : pattern->constructor.block_count;
    expect(checker, pattern->constructor.tag >= 0 && pattern->constructor.tag < count,
           "a constructor's tag is out of range");
    check_pattern(checker, pattern->constructor.payload);
}

static void check_pattern(Checker *checker, const CorePattern *pattern) {
    if (pattern == NULL)
        return;
    switch (pattern->kind) {
    case MATCH_ANY:
    case MATCH_CONSTANT: break;
    case MATCH_BIND:
        bind(checker, pattern->bind.var);
        check_pattern(checker, pattern->bind.inner);
        break;
    case MATCH_RANGE:
        expect(checker, pattern->range.low <= pattern->range.high, "a range is empty");
        break;
    case MATCH_FIELDS:
        EACH (CoreFieldPattern, item, pattern->fields) {
            int earlier = item_index == 0 ? -1 : pattern->fields.items[item_index - 1].field.index;
            expect(checker, earlier < item.field.index, "a pattern's fields are out of order");
            check_pattern(checker, item.pattern);
        }
        break;
    case MATCH_CONSTRUCTOR: check_constructor(checker, pattern); break;
    case MATCH_VARIANT: check_pattern(checker, pattern->variant.payload); break;
    case MATCH_EXTENSION:
        check_path(checker, pattern->extension.constructor);
        check_pattern(checker, pattern->extension.payload);
        break;
    case MATCH_ARRAY:
        EACH (const CorePattern *, item, pattern->array.items)
            check_pattern(checker, item);
        break;
    case MATCH_LAZY:
        check_path(checker, pattern->lazy.force);
        check_pattern(checker, pattern->lazy.inner);
        break;
    case MATCH_OR: check_either(checker, pattern); break;
    }
}

static void check_cases(Checker *checker, CoreCaseList cases, bool of_effects) {
    EACH (CoreCase, item, cases) {
        int start = checker->scope.count;
        expect(checker, of_effects || item.continuation == NULL,
               "a case that is not for effects has a continuation");
        check_pattern(checker, item.pattern);
        if (item.guard != NULL)
            check_core(checker, item.guard);
        if (item.continuation != NULL)
            bind(checker, item.continuation);
        check_core(checker, item.body);
        close_scope(checker, start);
    }
}

static void check_step(Checker *checker, CoreStep step) {
    switch (step.kind) {
    case STEP_LET:
        check_core(checker, step.let.bound);
        if (step.let.var != NULL)
            bind(checker, step.let.var);
        break;
    case STEP_FUNCTIONS:
        EACH (CoreDefinition, function, step.functions)
            bind(checker, function.var);
        EACH (CoreDefinition, function, step.functions) {
            expect_of(checker, function.bound->kind == CORE_FUNCTION, function.var,
                      "is recursive but not a function");
            check_core(checker, function.bound);
        }
        break;
    case STEP_MATCH:
        check_core(checker, step.match.bound);
        if (step.match.otherwise != NULL)
            check_core(checker, step.match.otherwise);
        check_pattern(checker, step.match.pattern);
        break;
    }
}

static void check_list(Checker *checker, CoreList list) {
    EACH (const Core *, item, list)
        check_core(checker, item);
}

static void check_use(Checker *checker, const CoreVar *var) {
    const Binding *binding = table_get(&checker->bindings, var);
    expect_of(checker, binding != NULL && binding->is_in_scope, var, "is used out of its scope");
}

static void check_function(Checker *checker, const Core *core) {
    expect(checker, core->function.name != NULL, "a function has no name");
    expect(checker, core->function.params.count > 0, "a function has no parameter");
    EACH (const CoreVar *, param, core->function.params)
        bind(checker, param);
    check_core(checker, core->function.body);
}

static void check_match(Checker *checker, const Core *core) {
    expect(checker, core->match.values.count > 0, "a match has no case for values");
    check_core(checker, core->match.subject);
    check_cases(checker, core->match.values, false);
    check_cases(checker, core->match.exceptions, false);
    check_cases(checker, core->match.effects, true);
}

static void check_core(Checker *checker, const Core *core) {
    int start = checker->scope.count;
    switch (core->kind) {
    case CORE_VARIABLE: check_use(checker, core->variable); break;
    case CORE_CONSTANT: break;
    case CORE_FUNCTION: check_function(checker, core); break;
    case CORE_APPLY:
        expect(checker, core->apply.args.count > 0, "an application has no argument");
        check_core(checker, core->apply.callee);
        check_list(checker, core->apply.args);
        break;
    case CORE_SEQUENCE:
        EACH (CoreStep, step, core->sequence.steps)
            check_step(checker, step);
        check_core(checker, core->sequence.result);
        break;
    case CORE_PRIMITIVE:
        expect(checker, core->primitive.args.count == primitive_info(core->primitive.op)->arity,
               "a primitive has the wrong number of arguments");
        check_list(checker, core->primitive.args);
        break;
    case CORE_EXTERNAL:
        expect(checker, core->external.args.count == core->external.callee->arguments.count,
               "a C function has the wrong number of arguments");
        check_list(checker, core->external.args);
        break;
    case CORE_BLOCK: check_list(checker, core->block.fields); break;
    case CORE_FIELD: check_core(checker, core->field.block); break;
    case CORE_SET_FIELD:
        expect(checker, core->field.field.is_mutable, "an immutable field is assigned");
        check_core(checker, core->field.block);
        check_core(checker, core->field.content);
        break;
    case CORE_IF:
        check_core(checker, core->branch.condition);
        check_core(checker, core->branch.then);
        check_core(checker, core->branch.otherwise);
        break;
    case CORE_MATCH: check_match(checker, core); break;
    case CORE_WHILE:
        check_core(checker, core->loop.condition);
        check_core(checker, core->loop.body);
        break;
    case CORE_FOR:
        check_core(checker, core->count.first);
        check_core(checker, core->count.last);
        bind(checker, core->count.index);
        check_core(checker, core->count.body);
        break;
    }
    close_scope(checker, start);
}

const char *core_find_fault(const Core *program) {
    Checker checker = {0};
    check_core(&checker, program);
    return checker.fault;
}

void core_check(const Core *program) {
    const char *fault = core_find_fault(program);
    if (fault != NULL)
        diagnostic_bug("ill-formed Core: %s", fault);
}
