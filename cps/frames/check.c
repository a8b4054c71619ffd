/* Checks Frames, by other methods than those that made them. Every call that may stop must have a
 * site, every allocation must follow a test of the heap, and every frame must hold all that is used
 * after it. */
#include "cps/frames/frames.h"
#include "cps/representation/graph.h"
#include "support/table.h"

static void expect(const Block *block, bool holds, const char *what) {
    if (!holds)
        diagnostic_bug("in the frames of %s, block %d: %s", block->function->name->text,
                       block->index, what);
}

static void check_convention(const Frames *frames, const Routine *routine, const Block *block) {
    const Exit *exit = &block->exit;
    bool is_call = exit->kind == EXIT_CALL;
    bool stops = is_call && frames_call_may_stop(frames, exit);
    bool unwinds = exit->kind == EXIT_RAISE || (is_call && frames_call_may_unwind(frames, exit));
    expect(block, !stops || exit->targets.count == 0 || routine->at_call[block->index] != NULL,
           "a call that may stop has no site");
    expect(block, routine->may_stop || (!stops && routine->sites.count == 0), "it may stop");
    expect(block, routine->may_unwind || !unwinds, "it may unwind");
}

/* The fewest words known to be free at the start of each block, or -1 before any test. */
static void check_room(const Routine *routine) {
    BlockList blocks = routine->function->blocks;
    int *room = NEW_ARRAY(int, blocks.count);
    for (int i = 0; i < blocks.count; i++)
        room[i] = ML_SLACK;
    room[0] = routine->sites.count > 0 && routine->sites.items[0]->tests_heap ? ML_SLACK : -1;
    for (bool has_fallen = true; has_fallen;) {
        has_fallen = false;
        EACH (const Block *, block, blocks) {
            int left = routine->at_start[block_index] != NULL ? ML_SLACK : room[block_index];
            EACH (const Instr *, instr, block->instrs)
                left -= frames_words_allocated(instr);
            expect(block, left >= 0 || !frames_block_allocates(block), "an allocation is untested");
            const Site *call = routine->at_call[block_index];
            EACH (const Block *, target, block->exit.targets) {
                int given = call == NULL                            ? left
                            : call->tests_heap || target_index == 1 ? ML_SLACK
                                                                    : -1;
                has_fallen |= given < room[target->index] && target->index <= block_index;
                room[target->index] = given < room[target->index] ? given : room[target->index];
            }
        }
    }
}

typedef struct {
    const Table *kept; /* the variables of the shared frame, if the site has that */
    Table known;       /* those of any other frame, and those bound since */
    const Site *resumed;
    const Site **visitors; /* for each block, the latest site from which it was reached */
    BlockList pending;
} Resumption;

static void check_known(const Resumption *resumption, const Block *block, VarList vars) {
    EACH (const Var *, var, vars)
        expect(block,
               var_is_constant(var) || table_get(resumption->kept, var) != NULL ||
                   table_get(&resumption->known, var) != NULL,
               "a frame lacks a live variable");
}

/* The shared frame may hold a variable before it is bound. */
static void check_saved(const Resumption *resumption, const Site *site) {
    if (!site->is_shared)
        check_known(resumption, site->block, site->live);
}

static void follow(Resumption *resumption, BlockList targets) {
    EACH (Block *, target, targets)
        if (resumption->visitors[target->index] != resumption->resumed) {
            resumption->visitors[target->index] = resumption->resumed;
            EACH (Var *, param, target->params)
                table_put(&resumption->known, param, param);
            PUSH(resumption->pending, target);
        }
}

/* Follows the code from a site as far as the next sites, whose frames count as uses. */
static void check_frame(const Routine *routine, const Site *site, const Table *kept,
                        const Site **visitors) {
    Resumption resumption = {site->is_shared ? kept : NEW(Table), .resumed = site,
                             .visitors = visitors};
    if (!site->is_shared)
        EACH (Var *, var, site->live)
            table_put(&resumption.known, var, var);
    if (site->kind == SITE_CALL)
        follow(&resumption, site->block->exit.targets);
    else
        PUSH(resumption.pending, (Block *)site->block);
    while (resumption.pending.count > 0) {
        const Block *block = POP(resumption.pending);
        const Site *start = routine->at_start[block->index], *call = routine->at_call[block->index];
        if (start != NULL && start != site) {
            check_saved(&resumption, start);
            continue;
        }
        EACH (const Instr *, instr, block->instrs) {
            check_known(&resumption, block, instr->args);
            if (instr->result != NULL)
                table_put(&resumption.known, instr->result, instr->result);
        }
        check_known(&resumption, block, block->exit.args);
        if (call != NULL)
            check_saved(&resumption, call);
        else
            follow(&resumption, block->exit.targets);
    }
}

void frames_check(const Frames *frames) {
    EACH (const Routine *, routine, frames->routines) {
        EACH (const Block *, block, routine->function->blocks)
            check_convention(frames, routine, block);
        check_room(routine);
        Table kept = {0};
        EACH (Var *, var, routine->kept)
            table_put(&kept, var, var);
        const Site **visitors = BLOCK_TABLE(const Site *, routine->function);
        EACH (const Site *, site, routine->sites)
            check_frame(routine, site, &kept, visitors);
    }
}
