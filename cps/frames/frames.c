/* Defunctionalization: places the sites of each function, and finds the variables in their frames.
 *
 * There is a site at the entry, and after each call that may stop. An allocation has no test of its
 * own: a test of the heap that passes promises ML_SLACK free words, which must last until the next
 * test. So a site tests the heap if something is allocated before the next site. The head of a loop
 * that allocates gets a further site, and so does any block that would overrun that promise. */
#include "cps/frames/frames.h"

#include "cps/representation/graph.h"
#include "support/threshold.h"

/* The frames of a function give way to a shared one when they are many and large, unless that
 * would be many times larger than their average. It keeps its variables out of registers, which
 * does no harm to a function that is not optimised, so that one gives way sooner. */
enum {
    MANY_FRAME_WORDS = THRESHOLD(6000),
    LARGE_FRAME_WORDS = THRESHOLD(24),
    MOST_GROWTH_BY_SHARING = 8,
    COLD_DIVISOR = 4
};

static Site *add_site(Routine *routine, SiteKind kind, const Block *block, bool tests_heap) {
    Site *site = MAKE(Site, kind, routine->sites.count, block, .tests_heap = tests_heap);
    PUSH(routine->sites, site);
    return site;
}

static bool call_needs_site(const Frames *frames, const Exit *exit) {
    return exit->kind == EXIT_CALL && exit->targets.count > 0 &&
           (exit->targets.count == 2 || frames_call_may_stop(frames, exit));
}

/* Where the heap is tested. */

typedef struct {
    bool may_test; /* the head of a loop that allocates, or a block that would overrun the slack */
    bool needs_room; /* something is allocated from here on, before any place that may test */
    int words_used;  /* at most, since the last such place */
} Room;

static void find_places_to_test(const Frames *frames, const Function *function, Room *rooms) {
    EACH (const Block *, block, function->blocks) {
        rooms[block_index].needs_room =
            frames_block_allocates(block) || (frames->has_threads && block->loop == block);
        const Block *loop = rooms[block_index].needs_room ? block->loop : NULL;
        for (; loop != NULL && !rooms[loop->index].may_test; loop = loop->outer_loop)
            rooms[loop->index].may_test = true;
    }
    EACH (const Block *, block, function->blocks) {
        Room *room = &rooms[block_index];
        int words = 0;
        EACH (const Instr *, instr, block->instrs)
            words += frames_words_allocated(instr);
        room->may_test |= room->words_used + words > ML_SLACK;
        words += room->may_test ? 0 : room->words_used;
        if (!call_needs_site(frames, &block->exit))
            EACH (const Block *, target, block->exit.targets)
                if (rooms[target->index].words_used < words)
                    rooms[target->index].words_used = words;
    }
}

static bool asks_for_room(const Room *rooms, const Block *block) {
    return rooms[block->index].needs_room && !rooms[block->index].may_test;
}

static void spread_needs(const Frames *frames, const Function *function, Room *rooms) {
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        EACH_REVERSED (const Block *, block, function->blocks) {
            if (rooms[block_index].needs_room || call_needs_site(frames, &block->exit))
                continue;
            EACH (const Block *, target, block->exit.targets)
                rooms[block_index].needs_room |= asks_for_room(rooms, target);
            has_spread |= rooms[block_index].needs_room && block->loop == block;
        }
    }
}

static void place_sites(const Frames *frames, Routine *routine) {
    const Function *function = routine->function;
    routine->at_start = NEW_ARRAY(Site *, function->blocks.count);
    routine->at_call = NEW_ARRAY(Site *, function->blocks.count);
    Room *rooms = NEW_ARRAY(Room, function->blocks.count);
    find_places_to_test(frames, function, rooms);
    spread_needs(frames, function, rooms);
    rooms[0].needs_room |= frames->has_threads && routine->tests_stack;
    add_site(routine, SITE_ENTRY, function->entry, rooms[0].needs_room);
    EACH (const Block *, block, function->blocks) {
        if (rooms[block_index].may_test && rooms[block_index].needs_room)
            routine->at_start[block_index] = add_site(routine, SITE_BLOCK, block, true);
        if (!call_needs_site(frames, &block->exit))
            continue;
        bool tests_heap = asks_for_room(rooms, block->exit.targets.items[0]);
        routine->at_call[block_index] = add_site(routine, SITE_CALL, block, tests_heap);
    }
    if (routine->sites.count == 1 && !rooms[0].needs_room && !routine->tests_stack)
        routine->sites.count = 0;
}

/* Liveness, one variable at a time: from each use back to the binding. */

typedef struct {
    BlockList **users;     /* for each variable, the blocks that use it, or NULL */
    VarList used;          /* in the current function */
    const Var **last_live; /* for each of its blocks, the latest variable found live at its start */
} Liveness;

static void note_use(Var **use, Block *block, void *context) {
    Liveness *liveness = context;
    Var *var = *use;
    if (var_is_constant(var))
        return;
    BlockList **users = &liveness->users[var->index];
    if (*users == NULL) {
        *users = NEW(BlockList);
        PUSH(liveness->used, var);
    }
    PUSH(**users, block);
}

static bool add_live(Site *site, Var *var) {
    if (site == NULL || (site->live.count > 0 && LAST(site->live) == var))
        return false;
    PUSH(site->live, var);
    return true;
}

/* Gives the number of frames that hold the variable. It uses up the list of its users. */
static int spread_liveness(const Liveness *liveness, const Routine *routine, Var *var) {
    int frames = 0;
    BlockList *pending = liveness->users[var->index];
    while (pending->count > 0) {
        Block *block = POP(*pending);
        if (liveness->last_live[block->index] == var ||
            (block == var->block && var->definition != NULL))
            continue;
        liveness->last_live[block->index] = var;
        frames += add_live(routine->at_start[block->index], var);
        if (block == var->block)
            continue;
        EACH (Block *, source, block->predecessors) {
            frames += add_live(routine->at_call[source->index], var);
            PUSH(*pending, source);
        }
    }
    return frames;
}

VarList in_frame_order(VarList vars) {
    VarList ordered = {0};
    for (Rep rep = REP_VALUE; rep <= REP_FLOAT; rep++)
        EACH (Var *, var, vars)
            if (var->rep == rep)
                PUSH(ordered, var);
    return ordered;
}

static void lay_out(Site *site, VarList live) {
    site->live = in_frame_order(live);
    EACH (const Var *, var, site->live)
        site->scanned += var->rep == REP_VALUE;
}

static bool outlives_block(const Liveness *liveness, const Var *var) {
    EACH (const Block *, use, *liveness->users[var->index])
        if (use != var->block)
            return true;
    return var->definition == NULL;
}

static void lay_out_frames(Liveness *liveness, Routine *routine) {
    if (routine->sites.count > 0)
        lay_out(routine->sites.items[0], routine->function->entry->params);
    if (routine->sites.count <= 1)
        return;
    VarList lasting = {0};
    liveness->used = NO_VARS;
    liveness->last_live = BLOCK_TABLE(const Var *, routine->function);
    EACH (Block *, block, routine->function->blocks)
        block_each_use(block, note_use, liveness);
    EACH (Var *, var, liveness->used)
        if (outlives_block(liveness, var))
            PUSH(lasting, var);
    int64_t average = LARGE_FRAME_WORDS + lasting.count / MOST_GROWTH_BY_SHARING;
    int64_t room = MANY_FRAME_WORDS + average * routine->sites.count;
    room /= routine->is_hot ? 1 : COLD_DIVISOR;
    for (int i = 0; i < lasting.count && room >= 0; i++)
        room -= spread_liveness(liveness, routine, lasting.items[i]);
    if (room < 0)
        frames_share(routine, lasting);
    for (int i = 1; i < routine->sites.count && room >= 0; i++)
        lay_out(routine->sites.items[i], routine->sites.items[i]->live);
}

const Frames *frames_make(Program *program) {
    Frames *frames =
        MAKE(Frames, .has_threads = program->has_threads, .has_domains = program->has_domains);
    frames_classify(frames, program);
    frames_drop_handlers(frames, program);
    census_take(program);
    Liveness liveness = {.users = VAR_TABLE(BlockList *, program)};
    EACH (Routine *, routine, frames->routines) {
        routine->size = function_size(routine->function);
        place_sites(frames, routine);
        lay_out_frames(&liveness, routine);
    }
    return frames;
}
