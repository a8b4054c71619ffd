/* Progress and preservation, checked at every state of a run.
 *
 * A state is typed from the inside out: the term has a type A, the frame around it takes A to some
 * C, and so on, until the empty context must yield the type of the program. The term in a hole is
 * closed, so A is a scheme; `let x = □ in e` needs that. */
#include <inttypes.h>

#include "frontend/miniml/infer.h"
#include "semantics/machines/verify/theorems.h"

/* A frame, with a type for its hole that is known to lead to the type of the program. */
typedef struct {
    const Frame *frame;
    MiniType *hole;
} Checked;

typedef struct {
    MiniType *program_type;
    VECTOR(Checked) checked; /* by depth, from 1 */
} Typing;

/* A type that is at least as general will do too, so the walk seldom goes past a few frames. */
static bool is_known_to_fit(Typing *typing, const Frame *frame, MiniType *type) {
    while (typing->checked.count <= frame->depth)
        PUSH(typing->checked, (Checked){0});
    Checked *checked = &typing->checked.items[frame->depth];
    if (checked->frame == frame && mini_type_is_instance(checked->hole, type))
        return true;
    *checked = (Checked){frame, type};
    return false;
}

/* What is wrong with the state's type, or NULL. */
static const char *typing_fault(Typing *typing, Focus state) {
    const Name *hole = name_of("□");
    Inference inference = infer_scheme(state.term, NULL, NULL);
    if (inference.type == NULL)
        return text_format("in %s, %s", verdict_term(state.term), inference.complaint);
    for (const Frame *frame = state.context; frame != NULL; frame = frame->rest) {
        MiniType *inner = inference.type;
        if (is_known_to_fit(typing, frame, inner))
            return NULL;
        const Term *with_hole = frame_plug(frame, term_variable(hole));
        inference = infer_scheme(with_hole, hole, inner);
        if (inference.type == NULL)
            return text_format("the frame %s has no type %s ⇒ C", verdict_term(with_hole),
                               mini_type_show(inner, &(Table){0}));
    }
    if (mini_type_is_instance(typing->program_type, inference.type))
        return NULL;
    return text_format("it has type %s, not %s", mini_type_show(inference.type, &(Table){0}),
                       mini_type_show(typing->program_type, &(Table){0}));
}

Verdict check_safety(const Subject *subject, const Machine *machine) {
    Typing typing = {.program_type = subject->program->type};
    MachineRun *run = run_start(machine, subject->program->term, subject->options);
    do {
        const char *fault = typing_fault(&typing, machine->focus(run));
        if (fault != NULL)
            return verdict_of(VERDICT_FAILS, "state %" PRId64 " of %s is ill typed: %s", run->steps,
                              machine->name, fault);
    } while (run_step(run));
    if (run->status != RUN_FINISHED)
        return verdict_on_failure(run);
    Focus last = machine->focus(run);
    if (last.context != NULL || !run_is_value(run, last.term))
        return verdict_of(VERDICT_FAILS, "%s stops in state %" PRId64 ", which is not final",
                          machine->name, run->steps);
    return verdict_of(VERDICT_HOLDS, "%" PRId64 " state%s of %s", run->steps + 1,
                      run->steps == 0 ? "" : "s", machine->name);
}
