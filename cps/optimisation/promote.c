/* Turns a local ref into plain variables. The same goes for any small mutable block that is only
 * read and assigned, and never stored, passed or captured.
 *
 * Each assignment makes a new variable. Where paths meet, as at the head of a loop, the block gets
 * a parameter for the ref's current value. An exception handler is a block like any other, so a ref
 * may be assigned under `try`.
 *
 * A continuation that is resumed twice must share one ref between its runs, but would have two
 * copies of a variable. So a program that can clone continuations keeps its refs. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"
#include "cps/representation/keeps.h"
#include "cps/representation/prune.h"
#include "support/table.h"

enum { MOST_FIELDS = 8 };

typedef struct {
    Instr *instr; /* that makes the block, reads it, assigns it or keeps it */
    Block *block;
} Access;

/* In the order of blocks and of instructions. */
typedef VECTOR(Access) AccessList;

typedef struct {
    AccessList **accesses; /* for each variable that is a candidate; NULL for any other */
    Block **copies;        /* for each block of a function, what will go in front of it, or NULL */
} Promoter;

/* One field of one block. */
typedef struct {
    int index;
    Var model;
    Table assigned; /* from a block to the last value that it assigns */
    Table incoming; /* from a block where the field is live to its value on entry */
} Slot;

static bool is_candidate(const Instr *instr) {
    return instr->op == OP_BLOCK && instr->block.is_mutable && instr->args.count <= MOST_FIELDS &&
           !instr->result->is_captured;
}

static bool fits(const Instr *access, const Instr *block) {
    if (access->op == OP_KEEP)
        return true;
    const Var *content = access->op == OP_FIELD ? access->result : access->args.items[1];
    return access->field.index < block->args.count &&
           block->args.items[access->field.index]->rep == content->rep;
}

static VarList find_accesses(const Promoter *promoter, const Function *function) {
    VarList candidates = {0};
    EACH (Block *, block, function->blocks)
        EACH (Instr *, instr, block->instrs) {
            Var *subject = NULL;
            if (is_candidate(instr)) {
                subject = instr->result;
                promoter->accesses[subject->index] = NEW(AccessList);
                PUSH(candidates, subject);
            } else if (instr->op == OP_FIELD || instr->op == OP_SET_FIELD || instr->op == OP_KEEP) {
                subject = instr->args.items[0];
                if (promoter->accesses[subject->index] == NULL || !fits(instr, subject->definition))
                    continue;
            }
            if (subject != NULL)
                PUSH(*promoter->accesses[subject->index], (Access){instr, block});
        }
    return candidates;
}

/* What the access assigns to the slot, or NULL. */
static Var *assigned_by(const Instr *access, const Slot *slot) {
    if (access->op == OP_BLOCK)
        return access->args.items[slot->index];
    bool assigns = access->op == OP_SET_FIELD && access->field.index == slot->index;
    return assigns ? access->args.items[1] : NULL;
}

static bool reads(const Instr *access, const Slot *slot) {
    return access->op == OP_KEEP || (access->op == OP_FIELD && access->field.index == slot->index);
}

/* Gives each block where the slot is live a variable for it: a parameter, or at a block with one
 * way in, a copy. Pruning removes those that are not needed. */
static void spread(Slot *slot, Block *reader) {
    BlockList pending = {0};
    PUSH(pending, reader);
    while (pending.count > 0) {
        Block *block = POP(pending);
        if (table_get(&slot->incoming, block) != NULL)
            continue;
        table_put(&slot->incoming, block, var_like(&slot->model));
        EACH (Block *, source, block->predecessors)
            if (table_get(&slot->assigned, source) == NULL)
                PUSH(pending, source);
    }
}

static Var *outgoing(const Slot *slot, const Block *block) {
    Var *assigned = table_get(&slot->assigned, block);
    return assigned != NULL ? assigned : table_get(&slot->incoming, block);
}

static void connect(const Promoter *promoter, const Slot *slot, Block *block, Var *incoming) {
    if (block->predecessors.count == 1) {
        Block **copies = &promoter->copies[block->index];
        *copies = *copies != NULL ? *copies : block_make(block->function);
        emit_move(*copies, incoming, outgoing(slot, block->predecessors.items[0]));
        return;
    }
    block_add_param(block, incoming);
    EACH (Block *, source, block->predecessors)
        PUSH(source->exit.args, outgoing(slot, source));
}

static void promote_slot(const Promoter *promoter, const Var *cell, int index) {
    AccessList accesses = *promoter->accesses[cell->index];
    const Var *initial = cell->definition->args.items[index];
    Slot slot = {.index = index, .model = {.rep = initial->rep, .name = cell->name}};
    slot.model.holds = initial->holds == HOLDS_FLOAT ? HOLDS_FLOAT : HOLDS_ANYTHING;
    BlockList readers = {0};
    EACH (Access, access, accesses) {
        if (assigned_by(access.instr, &slot) != NULL)
            table_put(&slot.assigned, access.block, assigned_by(access.instr, &slot));
        else if (reads(access.instr, &slot) && table_get(&slot.assigned, access.block) == NULL)
            PUSH(readers, access.block);
    }
    EACH (Block *, reader, readers)
        spread(&slot, reader);
    EACH (TableEntry, entry, slot.incoming.entries)
        connect(promoter, &slot, (Block *)entry.key, entry.value);

    const Block *block = NULL;
    Var *current = NULL;
    EACH (Access, access, accesses) {
        current = access.block == block ? current : table_get(&slot.incoming, access.block);
        block = access.block;
        if (assigned_by(access.instr, &slot) != NULL) {
            current = assigned_by(access.instr, &slot);
        } else if (access.instr->op == OP_KEEP) {
            PUSH(access.instr->args, current);
        } else if (reads(access.instr, &slot)) {
            access.instr->op = OP_MOVE;
            access.instr->args = VARS(current);
        }
    }
}

static void promote(const Promoter *promoter, const Var *cell) {
    for (int index = 0; index < cell->definition->args.count; index++)
        promote_slot(promoter, cell, index);
    EACH (Access, access, *promoter->accesses[cell->index])
        if (access.instr->op == OP_SET_FIELD)
            *access.instr =
                (Instr){.op = OP_MOVE, .result = var_local(REP_VALUE), .args = VARS(var_unit())};
        else if (access.instr->op == OP_KEEP)
            access.instr->args.items[0] = var_unit();
}

void cps_promote(Program *program) {
    if (program->can_clone)
        return;
    census_take(program);
    Promoter promoter = {.accesses = VAR_TABLE(AccessList *, program)};
    bool has_changed = false;
    EACH (const Function *, function, program->functions) {
        VarList candidates = find_accesses(&promoter, function);
        if (candidates.count == 0)
            continue;
        promoter.copies = BLOCK_TABLE(Block *, function);
        EACH (const Var *, cell, candidates)
            if (cell->uses == promoter.accesses[cell->index]->count - 1) {
                promote(&promoter, cell);
                has_changed = true;
            }
        EACH (Block *, block, function->blocks)
            if (promoter.copies[block_index] != NULL)
                block_prepend(block, promoter.copies[block_index]);
    }
    if (has_changed) {
        cps_prune(program);
        keeps_thin(program);
    }
}
