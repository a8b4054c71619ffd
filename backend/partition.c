/* Divides the program's functions among C files.
 *
 * Functions that deserve the same effort from the C compiler go together, in the program's order.
 * A file ends after a function whose name has a smaller hash than those of all its neighbours,
 * within some amount of code on either side. That depends on nothing further away, so an edit moves
 * no distant end, and a cache of compiled C still has the other files. */
#include "backend/unit.h"

/* Sizes are as function_size counts them. */
enum {
    /* Starting a C compiler costs about as much as optimising twice this much code. */
    LEAST_REACH = 160,
    /* The reach grows up to this, while there are still enough files to keep a few cores busy. */
    USUAL_REACH = 1280,
    FEWEST_FILES = 3,
    /* How much larger the files are that are not optimised. */
    UNOPTIMISED_FACTOR = 2,
    /* Below this size, full effort everywhere takes only a few seconds. */
    LARGE_PROGRAM = 8000
};

typedef VECTOR(const Routine *) RoutineList;

static int size_to_optimise(const Frames *frames) {
    int total = 0;
    EACH (const Routine *, routine, frames->routines)
        total += routine->is_hot ? routine->size : 0;
    return total;
}

/* By a profile. */
static bool is_busy(const Function *function) {
    EACH (const Block *, block, function->blocks)
        if (block->exit.kind == EXIT_CALL && place_heat(block->exit.place) == HEAT_HOT)
            return true;
    return function->heat == HEAT_HOT;
}

static Effort effort_for(const Routine *routine, int total) {
    if (!routine->is_hot)
        return EFFORT_NONE;
    return total < LARGE_PROGRAM || is_busy(routine->function) ? EFFORT_FULL : EFFORT_LIGHT;
}

/* Files are twice this size on average. It grows by doubling, so that it seldom changes. */
static int reach_for(int total, int max_files) {
    int reach = LEAST_REACH;
    while ((reach < USUAL_REACH && reach * 3 * FEWEST_FILES <= total) || reach < total / max_files)
        reach *= 2;
    return reach;
}

/* Whether a file ends after each routine. Two ends are more than `reach` apart. */
static const bool *find_ends(const Linker *linker, RoutineList routines, int reach) {
    uint32_t *hashes = NEW_ARRAY(uint32_t, routines.count);
    int *offsets = NEW_ARRAY(int, routines.count), total = 0;
    EACH (const Routine *, routine, routines) {
        uint32_t hash = name_of(linker->functions[routine->function->index].name)->hash;
        hashes[routine_index] = (hash ^ hash >> 16) * 0x9E3779B1U;
        offsets[routine_index] = total += routine->size + 1;
    }
    bool *ends = NEW_ARRAY(bool, routines.count);
    for (int i = 0; i < routines.count; i++) {
        ends[i] = offsets[i] > reach && total - offsets[i] > reach;
        for (int j = i - 1; ends[i] && j >= 0 && offsets[i] - offsets[j] <= reach; j--)
            ends[i] = hashes[i] < hashes[j] || offsets[j] <= reach;
        for (int j = i + 1; ends[i] && offsets[j] - offsets[i] <= reach; j++)
            ends[i] = hashes[i] <= hashes[j] || total - offsets[j] <= reach;
    }
    return ends;
}

static void add_units(UnitList *units, Linker *linker, RoutineList routines, Effort effort,
                      int reach) {
    const bool *ends = find_ends(linker, routines, reach);
    EACH (const Routine *, routine, routines) {
        Symbol *symbol = &linker->functions[routine->function->index];
        if (routine_index == 0 || (ends[routine_index - 1] && linker->options.max_files > 1))
            PUSH(*units,
                 MAKE(Unit, .linker = linker, .name = symbol_stem(symbol->name), .effort = effort));
        symbol->home = LAST(*units);
    }
}

UnitList partition(Linker *linker) {
    int total = size_to_optimise(linker->frames);
    int reach = reach_for(total, linker->options.max_files);
    RoutineList groups[EFFORT_FULL + 1] = {{0}};
    EACH (const Routine *, routine, linker->frames->routines) {
        Effort effort = linker->options.max_files == 1 ? EFFORT_FULL : effort_for(routine, total);
        PUSH(groups[effort], routine);
    }
    UnitList units = {0};
    for (Effort effort = EFFORT_NONE; effort <= EFFORT_FULL; effort++)
        add_units(&units, linker, groups[effort], effort,
                  effort == EFFORT_NONE ? reach * UNOPTIMISED_FACTOR : reach);
    return units;
}
