/* Gathering the parts of the session that a definition uses, directly or through others. */
#include "toplevel/emit.h"

#include "frontend/core/build.h"
#include "frontend/core/walk.h"

typedef struct {
    Table used;  /* the variables that the parts taken so far mention */
    Table bound; /* those that they bind */
    bool is_wanted;
} Search;

static void note_use(Core *variable, void *context) {
    table_put(&((Search *)context)->used, variable->variable, context);
}

static void note_binding(CoreVar *var, void *context) {
    table_put(&((Search *)context)->bound, var, context);
}

static void test_binding(CoreVar *var, void *context) {
    Search *search = context;
    search->is_wanted |=
        table_get(&search->used, var) != NULL && table_get(&search->bound, var) == NULL;
}

const Core *emit_program(const Session *session) {
    CorePart last = session->history.items[session->last_definition - 1];
    CorePartList taken = {0};
    Search search = {.is_wanted = true};
    for (int i = session->last_definition - 1; i >= 0; i--) {
        CorePart part = session->history.items[i];
        EACH (CoreStep, step, part.steps)
            core_walk_step_bindings(step,
                                    &(CoreWalker){.binding = test_binding, .context = &search});
        if (search.is_wanted) {
            core_walk(core_sequence(part.steps, part.result),
                      &(CoreWalker){note_binding, note_use, &search});
            PUSH(taken, part);
        }
        search.is_wanted = false;
    }
    CoreStepList steps = {0};
    EACH_REVERSED (CorePart, part, taken)
        core_add_steps(&steps, part.steps);
    /* The optimiser would drop what nothing uses. */
    core_add_let(&steps, NULL, CORE_PRIM((Span){0}, opaque, last.result));
    return core_sequence(steps, core_unit());
}
