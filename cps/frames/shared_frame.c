/* Gives all the sites of a function one frame. With hundreds of variables that are live at hundreds
 * of sites, a frame for each site would make the C grow quadratically.
 *
 * The shared frame has a place for every variable, so one that is dead must be cleared before the
 * frame is saved, or its value would live until the function returns. This file finds the sites at
 * which each is dead. It does so for 64 variables at a time, as the bits of a word. */
#include "cps/frames/frames.h"
#include "cps/representation/graph.h"
#include "support/table.h"

enum { BATCH = 64 };

/* One bit for each variable of a batch. */
typedef struct {
    uint64_t bound_as_param, bound_within, used, live_at_start, live_at_end;
} BlockBits;

typedef struct {
    Table positions;   /* from a value of the frame to its place in `kept` */
    BlockList *users;  /* by position */
    Var *const *first; /* of `kept` */
} Uses;

static void note_user(Var **use, Block *block, void *context) {
    const Uses *uses = context;
    Var *const *position = table_get(&uses->positions, *use);
    if (position != NULL)
        PUSH(uses->users[position - uses->first], block);
}

/* A parameter of a block is live at the site at its start, but not on the edges that lead there. */
static void solve(const Function *function, BlockBits *bits) {
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        EACH_REVERSED (const Block *, block, function->blocks) {
            BlockBits *own = &bits[block_index];
            EACH (const Block *, target, block->exit.targets)
                own->live_at_end |=
                    bits[target->index].live_at_start & ~bits[target->index].bound_as_param;
            uint64_t live = (own->used | own->live_at_end) & ~own->bound_within;
            has_grown |= block->loop == block && live != own->live_at_start;
            own->live_at_start = live;
        }
    }
}

static void add_dead_ranges(Routine *routine, const BlockBits *bits, int start, int count) {
    int dead_since[BATCH] = {0};
    uint64_t was_dead = 0;
    for (int i = 1; i <= routine->sites.count; i++) {
        uint64_t dead = 0;
        if (i < routine->sites.count) {
            const Site *site = routine->sites.items[i];
            const BlockBits *own = &bits[site->block->index];
            dead = ~(site->kind == SITE_CALL ? own->live_at_end : own->live_at_start);
        }
        for (int bit = 0; bit < count && dead != was_dead; bit++)
            if (dead >> bit & ~was_dead >> bit & 1)
                dead_since[bit] = i;
            else if (was_dead >> bit & ~dead >> bit & 1)
                PUSH(routine->dead, (DeadRange){start + bit, dead_since[bit], i - 1});
        was_dead = dead;
    }
}

static void find_dead_ranges(Routine *routine, int values) {
    const Function *function = routine->function;
    Uses uses = {.users = NEW_ARRAY(BlockList, values), .first = routine->kept.items};
    for (int i = 0; i < values; i++)
        table_put(&uses.positions, routine->kept.items[i], &routine->kept.items[i]);
    EACH (Block *, block, function->blocks)
        block_each_use(block, note_user, &uses);
    BlockBits *bits = memory_allocate_bytes(sizeof(BlockBits) * (size_t)function->blocks.count);
    for (int start = 0; start < values; start += BATCH) {
        int count = values - start < BATCH ? values - start : BATCH;
        memset(bits, 0, sizeof(BlockBits) * (size_t)function->blocks.count);
        for (int i = 0; i < count; i++) {
            const Var *var = routine->kept.items[start + i];
            BlockBits *home = &bits[var->block->index];
            uint64_t bit = UINT64_C(1) << i;
            *(var->definition != NULL ? &home->bound_within : &home->bound_as_param) |= bit;
            EACH (const Block *, user, uses.users[start + i])
                bits[user->index].used |= bit;
        }
        solve(function, bits);
        add_dead_ranges(routine, bits, start, count);
    }
}

void frames_share(Routine *routine, VarList vars) {
    routine->kept = in_frame_order(vars);
    int values = 0;
    EACH (const Var *, var, vars)
        values += var->rep == REP_VALUE;
    for (int i = 1; i < routine->sites.count; i++) {
        Site *site = routine->sites.items[i];
        site->live = routine->kept;
        site->scanned = values;
        site->is_shared = true;
    }
    find_dead_ranges(routine, values);
}
