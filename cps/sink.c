/* Moves allocations and loads of immutable fields down to where they are needed.
 *
 * A block that only one branch uses is then made only there. A field that is needed after a call is
 * loaded after it, so that a frame holds one pointer in place of many fields. Nothing moves into a
 * loop, except a load into one that makes calls. */
#include "cps/graph.h"
#include "cps/passes.h"
#include "support/table.h"

/* An era is a stretch of the tree of dominators with no call in it. */
typedef struct {
    const Block *era; /* the block that starts it */
    InstrList arrivals;
} Sinking;

static Sinking *sinking_of(const Block *block) {
    return block->scratch;
}

static void find_eras(const Function *function) {
    EACH (Block *, block, function->blocks)
        block->scratch = NEW(Sinking);
    EACH (const Block *, block, function->blocks) {
        bool starts = block->dominator == NULL || block->loop_calls;
        EACH (const Block *, source, block->predecessors)
            if (source->index < block->index)
                starts = starts || exit_interrupts(&source->exit) ||
                         sinking_of(source)->era != sinking_of(block->dominator)->era;
        sinking_of(block)->era = starts ? block : sinking_of(block->dominator)->era;
    }
}

/* Loads are repeated in each era that uses them. */

/* The block before any loop without calls that holds `use` but not `definition`. */
static Block *outside_quiet_loops(Block *use, const Block *definition) {
    while (use->loop != NULL && !use->loop->loop_calls && !graph_dominates(use->loop, definition))
        use = use->loop->dominator;
    return use;
}

/* A variable's scratch is its latest copy. */
static Var *reload(Var *var, Block *use) {
    if (var_is_constant(var) || var->definition == NULL || !instr_is_load(var->definition))
        return var;
    Block *place = outside_quiet_loops(use, var->block);
    const Block *era = sinking_of(place)->era;
    if (era == sinking_of(var->block)->era)
        return var;
    Var *copy = var->scratch;
    if (copy != NULL && sinking_of(copy->block)->era == era && graph_dominates(copy->block, place))
        return copy;
    Instr again = *var->definition;
    again.result = var_like(var);
    again.args = VARS(reload(again.args.items[0], place));
    return var->scratch = emit(place, again);
}

static void reload_in(Block *block) {
    InstrList instrs = block->instrs;
    block->instrs = (InstrList){0};
    EACH (Instr *, instr, instrs) {
        for (int i = 0; i < instr->args.count; i++)
            instr->args.items[i] = reload(instr->args.items[i], block);
        PUSH(block->instrs, instr);
    }
    for (int i = 0; i < block->exit.args.count; i++)
        block->exit.args.items[i] = reload(block->exit.args.items[i], block);
}

/* Then each goes to the latest block that dominates its uses, which is its result's scratch. */

static void note_uses(VarList vars, Block *block) {
    EACH (Var *, var, vars)
        if (!var_is_constant(var))
            var->scratch =
                var->scratch == NULL ? block : graph_common_dominator(var->scratch, block);
}

/* An allocation does not pass a call, where its fields would take more of the frame than itself. */
static Block *destination_of(const Instr *instr, Block *home) {
    bool is_allocation = instr->op == OP_BLOCK && !instr->block.is_mutable;
    if (!is_allocation && !instr_is_load(instr))
        return home;
    Block *place = instr->result->scratch;
    bool is_small = is_allocation && instr->args.count == 1;
    while (place != home) {
        if (place->loop != NULL && !graph_dominates(place->loop, home))
            place = place->loop->dominator;
        else if (!is_small && sinking_of(place)->era != sinking_of(home)->era)
            place = sinking_of(place)->era->dominator;
        else
            break;
    }
    return place;
}

static void sink_from(Block *block) {
    InstrList reversed = {0};
    note_uses(block->exit.args, block);
    EACH_REVERSED (Instr *, instr, block->instrs) {
        if (instr->result != NULL && instr->result->scratch == NULL && !instr_is_observable(instr))
            continue;
        Block *place = destination_of(instr, block);
        note_uses(instr->args, place);
        if (place == block)
            PUSH(reversed, instr);
        else
            PUSH(sinking_of(place)->arrivals, instr);
    }
    /* Both lists are last first, and what arrives later goes in front. */
    sinking_of(block)->arrivals = reversed;
}

void cps_sink(Program *program) {
    census_take(program);
    EACH (const Function *, function, program->functions) {
        find_eras(function);
        EACH (Block *, block, function->blocks)
            reload_in(block);
    }
    census_take(program);
    EACH (const Function *, function, program->functions) {
        find_eras(function);
        EACH_REVERSED (Block *, block, function->blocks)
            sink_from(block);
        EACH (Block *, block, function->blocks) {
            block->instrs.count = 0;
            EACH_REVERSED (Instr *, instr, sinking_of(block)->arrivals)
                PUSH(block->instrs, instr);
        }
    }
}
