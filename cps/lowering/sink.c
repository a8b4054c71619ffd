/* Moves allocations and loads of immutable fields down to where they are needed.
 *
 * A block that only one branch uses is then made only in that branch. Nothing moves into a loop,
 * except a load into one that makes calls.
 *
 * A field that is needed after a call can be loaded again after it, so that the frame holds one
 * pointer in place of many fields. But the whole block then stays alive during the call, with
 * fields that may be large and dead. So this is done only if the block is alive anyway, or if it is
 * the function's own closure and either ocamlopt would hold it too or all that it holds is alive.
 */
#include "cps/lowering/passes.h"
#include "cps/representation/graph.h"

/* Loads are repeated in each era that uses them. */

typedef struct {
    IntList uses;     /* the indices of the blocks that use it, in order */
    VarList fields;   /* of a closure: the variables that are loaded from it */
    Var *latest;      /* copy */
    const Block *era; /* of a closure: the last that was asked about, and the answer */
    bool is_harmless;
} Reloading;

static void note_use(Var **use, Block *block, void *context) {
    Reloading *reloading = &((Reloading *)context)[(*use)->index];
    bool is_of_interest = !var_is_constant(*use) && (*use)->rep == REP_VALUE;
    if (is_of_interest && (reloading->uses.count == 0 || LAST(reloading->uses) != block->index))
        PUSH(reloading->uses, block->index);
}

static bool is_used_below(const Reloading *reloading, const Block *block) {
    int low = 0, high = reloading->uses.count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (reloading->uses.items[middle] < block->index)
            low = middle + 1;
        else
            high = middle;
    }
    return low < reloading->uses.count && reloading->uses.items[low] <= block->last;
}

static bool is_load(const Var *var) {
    return !var_is_constant(var) && var->definition != NULL && instr_is_load(var->definition);
}

/* Whether it keeps nothing more alive to hold `var` when `era` starts. */
static bool is_harmless(Reloading *table, const Var *var, const Block *era) {
    Reloading *reloading = &table[var->index];
    if (!var_can_die(var) || is_used_below(reloading, era))
        return true;
    if (reloading->fields.count == 0)
        return is_load(var) && is_harmless(table, var->definition->args.items[0], era);
    if (reloading->era != era) {
        reloading->era = era;
        reloading->is_harmless = true;
        EACH (const Var *, field, reloading->fields)
            reloading->is_harmless &=
                !var_can_die(field) || is_used_below(&table[field->index], era);
    }
    return reloading->is_harmless;
}

/* The block before any loop without calls that holds `use` but not `definition`. */
static Block *outside_quiet_loops(Block *use, const Block *definition) {
    while (use->loop != NULL && !use->loop->loop_calls && !graph_dominates(use->loop, definition))
        use = use->loop->dominator;
    return use;
}

static Var *reload(Reloading *table, Var *var, Block *use) {
    if (!is_load(var) || var->index == 0)
        return var;
    Block *place = outside_quiet_loops(use, var->block);
    Var *source = var->definition->args.items[0];
    if (place->era == var->block->era ||
        (var->rep == REP_VALUE && !is_harmless(table, source, place->era)))
        return var;
    Var *copy = table[var->index].latest;
    if (copy != NULL && copy->block->era == place->era && graph_dominates(copy->block, place))
        return copy;
    Instr again = *var->definition;
    again.result = var_like(var);
    again.args = var_slice(again.args, 0, again.args.count);
    again.args.items[0] = reload(table, source, place);
    return table[var->index].latest = emit(place, again);
}

static void reload_in(Reloading *table, Block *block) {
    InstrList instrs = block->instrs;
    block->instrs = (InstrList){0};
    EACH (Instr *, instr, instrs) {
        if (instr_is_load(instr)) {
            /* The original stays as it is, as the model for further copies. */
            instr = memory_copy(instr, sizeof *instr);
            instr->args = var_slice(instr->args, 0, instr->args.count);
        }
        for (int i = 0; i < instr->args.count; i++)
            instr->args.items[i] = reload(table, instr->args.items[i], block);
        PUSH(block->instrs, instr);
    }
    for (int i = 0; i < block->exit.args.count; i++)
        block->exit.args.items[i] = reload(table, block->exit.args.items[i], block);
}

static void reload_function(Reloading *table, const Function *function) {
    graph_find_eras(function);
    Var *closure = function->takes_closure ? LAST(function->entry->params) : NULL;
    EACH (Block *, block, function->blocks) {
        const Exit *before = block->dominator != NULL ? &block->dominator->exit : NULL;
        if (before != NULL && before->kind == EXIT_CALL && before->holds_closure && closure != NULL)
            note_use(&closure, block, table);
        block_each_use(block, note_use, table);
        EACH (const Instr *, instr, block->instrs)
            if (instr->op == OP_FIELD && instr->args.items[0] == closure)
                PUSH(table[instr->args.items[0]->index].fields, instr->result);
    }
    EACH (Block *, block, function->blocks)
        reload_in(table, block);
}

/* Then each goes to the latest block that dominates its uses. */

typedef struct {
    Block **needed_at;   /* for each variable, the latest block that dominates its uses so far */
    InstrList *arrivals; /* for each block, its instructions, last first */
} Sinker;

static void note_uses(const Sinker *sinker, VarList vars, Block *block) {
    EACH (const Var *, var, vars) {
        Block **place = &sinker->needed_at[var->index];
        if (!var_is_constant(var))
            *place = *place == NULL ? block : graph_common_dominator(*place, block);
    }
}

/* An allocation does not pass a call, where its fields would take more of the frame than itself. */
static Block *destination_of(const Sinker *sinker, const Instr *instr, Block *home) {
    bool is_allocation = instr->op == OP_BLOCK && !instr->block.is_mutable;
    if (!is_allocation && !instr_is_load(instr))
        return home;
    Block *place = sinker->needed_at[instr->result->index];
    bool is_small = is_allocation && instr->args.count == 1;
    while (place != home) {
        if (place->loop != NULL && !graph_dominates(place->loop, home))
            place = place->loop->dominator;
        else if (!is_small && place->era != home->era)
            place = place->era->dominator;
        else
            break;
    }
    return place;
}

static void sink_from(const Sinker *sinker, Block *block) {
    InstrList reversed = {0};
    note_uses(sinker, block->exit.args, block);
    EACH_REVERSED (Instr *, instr, block->instrs) {
        if (instr->result != NULL && sinker->needed_at[instr->result->index] == NULL &&
            !instr_is_observable(instr))
            continue;
        Block *place = destination_of(sinker, instr, block);
        note_uses(sinker, instr->args, place);
        if (place == block)
            PUSH(reversed, instr);
        else
            PUSH(sinker->arrivals[place->index], instr);
    }
    sinker->arrivals[block->index] = reversed;
}

void cps_sink(Program *program) {
    census_take(program);
    Reloading *table = VAR_TABLE(Reloading, program);
    EACH (const Function *, function, program->functions)
        reload_function(table, function);
    census_take(program);
    Sinker sinker = {.needed_at = VAR_TABLE(Block *, program)};
    EACH (const Function *, function, program->functions) {
        sinker.arrivals = BLOCK_TABLE(InstrList, function);
        EACH_REVERSED (Block *, block, function->blocks)
            sink_from(&sinker, block);
        EACH (Block *, block, function->blocks) {
            block->instrs.count = 0;
            EACH_REVERSED (Instr *, instr, sinker.arrivals[block_index])
                PUSH(block->instrs, instr);
        }
    }
}
