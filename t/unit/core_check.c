/* The checker of Core accepts a sound program, and names the fault in each unsound one. */
#include <stdio.h>
#include <string.h>

#include "frontend/core/build.h"
#include "frontend/core/check.h"
#include "support/memory.h"

static int count;

/* `wanted` is part of the fault, or NULL for a sound program. */
static void expect(const char *wanted, const Core *program) {
    const char *fault = core_find_fault(program);
    bool holds = wanted == NULL ? fault == NULL : fault != NULL && strstr(fault, wanted) != NULL;
    printf("%sok %d - %s\n", holds ? "" : "not ", ++count, wanted == NULL ? "sound" : wanted);
}

static Core *matching(CorePattern *pattern, Core *body) {
    CoreCaseList cases = {0};
    PUSH(cases, core_case(pattern, body));
    return core_match((Span){0}, core_unit(), cases);
}

static CorePattern *either(CorePattern *left, CorePattern *right) {
    return MAKE(CorePattern, .kind = MATCH_OR, .either = {left, right});
}

int main(void) {
    memory_start();
    Span nowhere = {0};
    CoreVar *x = core_temporary("x");
    CoreStepList recursive = {0};
    CoreDefinitionList definitions = {0};
    PUSH(definitions, (CoreDefinition){x, core_unit()});
    core_add_functions(&recursive, definitions);

    expect(NULL, matching(either(core_match_var(x), core_match_var(x)), core_variable(x)));
    expect("out of its scope", core_variable(x));
    expect("out of its scope",
           core_let(NULL, core_let(x, core_unit(), core_unit()), core_variable(x)));
    expect("bound twice", core_let(x, core_unit(), core_let(x, core_unit(), core_unit())));
    expect("on one side", matching(either(core_match_var(x), core_match_any()), core_unit()));
    expect("different variables",
           matching(either(core_match_any(), core_match_var(x)), core_unit()));
    expect("out of range", matching(core_match_constructor(2, 2, 0, NULL), core_unit()));
    expect("not a function", core_sequence(recursive, core_unit()));
    expect("wrong number", CORE_PRIM(nowhere, int_add, core_unit()));
    expect("no argument", core_apply(nowhere, core_unit(), (CoreList){0}));
    expect("immutable field", core_set_field(core_unit(), (Field){0}, core_unit()));
    printf("1..%d\n", count);
    return 0;
}
