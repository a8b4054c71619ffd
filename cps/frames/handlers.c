/* Removes the exception handler of each call that, as conventions.c has found, cannot raise. */
#include "cps/frames/frames.h"
#include "cps/representation/prune.h"

void frames_drop_handlers(const Frames *frames, Program *program) {
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            Exit *exit = &block->exit;
            if (exit->kind == EXIT_CALL && exit->targets.count == 2 &&
                !frames_call_may_unwind(frames, exit))
                exit->targets.count = 1;
        }
    /* The last uses of some variables may have gone with them. */
    cps_drop_unused(program);
}
