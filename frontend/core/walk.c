/* Visiting the variables of a Core expression. */
#include "frontend/core/walk.h"

static void walk_binding(CoreVar *var, const CoreWalker *walker) {
    if (var != NULL && walker->binding != NULL)
        walker->binding(var, walker->context);
}

static void walk_pattern(const CorePattern *pattern, const CoreWalker *walker) {
    if (pattern == NULL)
        return;
    switch (pattern->kind) {
    case MATCH_ANY:
    case MATCH_CONSTANT:
    case MATCH_RANGE: break;
    case MATCH_BIND:
        walk_binding(pattern->bind.var, walker);
        walk_pattern(pattern->bind.inner, walker);
        break;
    case MATCH_FIELDS:
        EACH (CoreFieldPattern, item, pattern->fields)
            walk_pattern(item.pattern, walker);
        break;
    case MATCH_CONSTRUCTOR: walk_pattern(pattern->constructor.payload, walker); break;
    case MATCH_VARIANT: walk_pattern(pattern->variant.payload, walker); break;
    case MATCH_EXTENSION:
        core_walk(pattern->extension.constructor, walker);
        walk_pattern(pattern->extension.payload, walker);
        break;
    case MATCH_ARRAY:
        EACH (const CorePattern *, item, pattern->array.items)
            walk_pattern(item, walker);
        break;
    case MATCH_LAZY:
        core_walk(pattern->lazy.force, walker);
        walk_pattern(pattern->lazy.inner, walker);
        break;
    case MATCH_OR:
        walk_pattern(pattern->either.left, walker);
        walk_pattern(pattern->either.right, walker);
        break;
    }
}

void core_walk_step_bindings(CoreStep step, const CoreWalker *walker) {
    switch (step.kind) {
    case STEP_LET: walk_binding(step.let.var, walker); break;
    case STEP_FUNCTIONS:
        EACH (CoreDefinition, function, step.functions)
            walk_binding(function.var, walker);
        break;
    case STEP_MATCH: walk_pattern(step.match.pattern, walker); break;
    }
}

static void walk_step(CoreStep step, const CoreWalker *walker) {
    core_walk_step_bindings(step, walker);
    switch (step.kind) {
    case STEP_LET: core_walk(step.let.bound, walker); break;
    case STEP_FUNCTIONS:
        EACH (CoreDefinition, function, step.functions)
            core_walk(function.bound, walker);
        break;
    case STEP_MATCH:
        core_walk(step.match.bound, walker);
        core_walk(step.match.otherwise, walker);
        break;
    }
}

static void walk_list(CoreList list, const CoreWalker *walker) {
    EACH (Core *, item, list)
        core_walk(item, walker);
}

static void walk_cases(CoreCaseList cases, const CoreWalker *walker) {
    EACH (CoreCase, item, cases) {
        walk_pattern(item.pattern, walker);
        walk_binding(item.continuation, walker);
        core_walk(item.guard, walker);
        core_walk(item.body, walker);
    }
}

void core_walk(Core *core, const CoreWalker *walker) {
    if (core == NULL)
        return;
    switch (core->kind) {
    case CORE_VARIABLE:
        if (walker->use != NULL)
            walker->use(core, walker->context);
        break;
    case CORE_CONSTANT: break;
    case CORE_FUNCTION:
        EACH (CoreVar *, param, core->function.params)
            walk_binding(param, walker);
        core_walk(core->function.body, walker);
        break;
    case CORE_APPLY:
        core_walk(core->apply.callee, walker);
        walk_list(core->apply.args, walker);
        break;
    case CORE_SEQUENCE:
        EACH (CoreStep, step, core->sequence.steps)
            walk_step(step, walker);
        core_walk(core->sequence.result, walker);
        break;
    case CORE_PRIMITIVE: walk_list(core->primitive.args, walker); break;
    case CORE_EXTERNAL: walk_list(core->external.args, walker); break;
    case CORE_BLOCK: walk_list(core->block.fields, walker); break;
    case CORE_FIELD:
    case CORE_SET_FIELD:
        core_walk(core->field.block, walker);
        core_walk(core->field.content, walker);
        break;
    case CORE_IF:
        core_walk(core->branch.condition, walker);
        core_walk(core->branch.then, walker);
        core_walk(core->branch.otherwise, walker);
        break;
    case CORE_MATCH:
        core_walk(core->match.subject, walker);
        walk_cases(core->match.values, walker);
        walk_cases(core->match.exceptions, walker);
        walk_cases(core->match.effects, walker);
        break;
    case CORE_WHILE:
        core_walk(core->loop.condition, walker);
        core_walk(core->loop.body, walker);
        break;
    case CORE_FOR:
        walk_binding(core->count.index, walker);
        core_walk(core->count.first, walker);
        core_walk(core->count.last, walker);
        core_walk(core->count.body, walker);
        break;
    }
}
