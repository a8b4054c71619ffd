/* Finds the cases of an effect handler that can run without capturing a continuation. */
#include "cps/conversion/shortcut.h"

#include "frontend/core/build.h"
#include "frontend/core/walk.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* A case is compiled twice, so only a small one is worth it. This counts its variables. */
enum { LARGEST_CASE = 60 };

static bool are_self_contained(CoreList list) {
    EACH (const Core *, core, list)
        if (!shortcut_is_self_contained(core))
            return false;
    return true;
}

bool shortcut_is_self_contained(const Core *core) {
    switch (core->kind) {
    case CORE_VARIABLE:
    case CORE_CONSTANT: return true;
    case CORE_SEQUENCE:
        EACH (CoreStep, step, core->sequence.steps)
            if (step.kind != STEP_LET || !shortcut_is_self_contained(step.let.bound))
                return false;
        return shortcut_is_self_contained(core->sequence.result);
    case CORE_PRIMITIVE:
        return !(primitive_info(core->primitive.op)->effects & (EFFECT_RAISES | EFFECT_CONTROL)) &&
               are_self_contained(core->primitive.args);
    case CORE_BLOCK: return are_self_contained(core->block.fields);
    case CORE_FIELD: return shortcut_is_self_contained(core->field.block);
    case CORE_SET_FIELD:
        return are_self_contained(CORE_LIST(core->field.block, core->field.content));
    case CORE_IF:
        return are_self_contained(
            CORE_LIST(core->branch.condition, core->branch.then, core->branch.otherwise));
    case CORE_FUNCTION:
    case CORE_APPLY:
    case CORE_EXTERNAL:
    case CORE_MATCH:
    case CORE_WHILE:
    case CORE_FOR: return false;
    }
    UNREACHABLE();
}

/* A copy of `body` in which each last act, resuming `continuation`, is replaced by the value that
 * it resumes with. NULL if some path ends otherwise. */
static Core *without_resuming(const Core *body, const CoreVar *continuation) {
    if (body->kind == CORE_PRIMITIVE && body->primitive.op == PRIM_continue) {
        const Core *resumed = body->primitive.args.items[0];
        bool is_own = resumed->kind == CORE_VARIABLE && resumed->variable == continuation;
        return is_own ? body->primitive.args.items[1] : NULL;
    }
    Core *copy = memory_copy(body, sizeof *body);
    if (body->kind == CORE_SEQUENCE) {
        copy->sequence.result = without_resuming(body->sequence.result, continuation);
        return copy->sequence.result != NULL ? copy : NULL;
    }
    if (body->kind == CORE_IF) {
        copy->branch.then = without_resuming(body->branch.then, continuation);
        copy->branch.otherwise = without_resuming(body->branch.otherwise, continuation);
        return copy->branch.then != NULL && copy->branch.otherwise != NULL ? copy : NULL;
    }
    return NULL;
}

typedef struct {
    const CoreVar *continuation;
    bool mentions_continuation;
    int size;
} Survey;

static void survey_use(Core *variable, void *context) {
    Survey *survey = context;
    survey->mentions_continuation |= variable->variable == survey->continuation;
    survey->size++;
}

static Core *resumed_value(CoreCase one) {
    Core *value_of_case = one.guard == NULL ? without_resuming(one.body, one.continuation) : NULL;
    if (value_of_case == NULL)
        return NULL;
    Survey survey = {.continuation = one.continuation};
    core_walk(value_of_case, &(CoreWalker){.use = survey_use, .context = &survey});
    return survey.mentions_continuation || survey.size > LARGEST_CASE ? NULL : value_of_case;
}

/* Whether the pattern is a constructor whose arguments are only named. */
static bool is_flat_extension(const CorePattern *pattern) {
    if (pattern->kind != MATCH_EXTENSION)
        return false;
    const CorePattern *payload = pattern->extension.payload;
    if (payload == NULL || payload->kind != MATCH_FIELDS)
        return payload == NULL || payload->kind == MATCH_ANY;
    EACH (CoreFieldPattern, field, payload->fields) {
        const CorePattern *inner =
            field.pattern->kind == MATCH_BIND ? field.pattern->bind.inner : field.pattern;
        if (inner->kind != MATCH_ANY)
            return false;
    }
    return true;
}

CoreCaseList shortcut_cases(CoreCaseList effects) {
    CoreCaseList cases = {0};
    int needed = 0;
    EACH (CoreCase, one, effects) {
        if (!is_flat_extension(one.pattern))
            break;
        PUSH(cases, core_case(one.pattern, resumed_value(one)));
        needed = LAST(cases).body != NULL ? cases.count : needed;
    }
    cases.count = needed;
    return cases;
}
