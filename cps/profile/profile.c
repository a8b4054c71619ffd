/* Puts counters in a program, and reads their counts back into it. */
#include "cps/profile/profile.h"

#include <stdlib.h>
#include <string.h>

#include "cps/representation/graph.h"
#include "support/text.h"

enum {
    /* The busiest blocks are hot, until they make up all but one part in this many of the counts.
     */
    LUKEWARM_PART = 25,
    LEAST_HOT_COUNT = 1000,
    /* A test is biased if one way is taken more than this many times as often as the other. */
    BIAS_RATIO = 4
};

/* A count between a call and the return of its result would spoil a tail call, so the block that
 * takes a result is counted only if it makes another call. */
static bool is_counted(const Block *block) {
    if (block->index == 0 || block->exit.kind == EXIT_CALL)
        return true;
    const Exit *source = &block->predecessors.items[0]->exit;
    return source->kind == EXIT_SWITCH && source->targets.count == 2;
}

static BlockList counted_blocks(const Function *function) {
    BlockList counted = {0};
    EACH (Block *, block, function->blocks)
        if (is_counted(block))
            PUSH(counted, block);
    return counted;
}

/* `namesakes` counts the functions of each name so far. A name may hold any byte. */
static const Name *legend_line(Table *namesakes, const Function *function, int count) {
    int *number = table_get(namesakes, function->name);
    if (number == NULL) {
        number = NEW(int);
        table_put(namesakes, function->name, number);
    }
    Text line = {0};
    text_printf(&line, "%d ", count);
    text_add_quoted(&line, function->name->text, (size_t)function->name->length);
    text_printf(&line, " %d %d", ++*number,
                function->span.source != NULL ? span_length(function->span) : 0);
    return name_of(text_string(&line));
}

static void prepend_primitive(Block *block, Primitive primitive, VarList args) {
    Block *first = block_make(block->function);
    emit_primitive(first, primitive, args);
    block_prepend(block, first);
}

void profile_instrument(Program *program) {
    census_take(program);
    Table namesakes = {0};
    Text legend = {0};
    int count = 0;
    EACH (const Function *, function, program->functions) {
        BlockList counted = counted_blocks(function);
        text_printf(&legend, "%s\n", legend_line(&namesakes, function, counted.count)->text);
        EACH (Block *, block, counted)
            prepend_primitive(block, PRIM_profile_count, VARS(var_int(count++)));
    }
    prepend_primitive(program->main->entry, PRIM_profile_start,
                      VARS(var_string(name_of(text_string(&legend))), var_int(count)));
}

bool profile_add(Profile *profile, const char *legend, const uint64_t *counts, size_t count) {
    for (const char *end; (end = strchr(legend, '\n')) != NULL; legend = end + 1) {
        size_t own = strtoul(legend, NULL, 10);
        if (own > count)
            return false;
        const Name *line = name_of_bytes(legend, (size_t)(end - legend));
        if (table_get(&profile->functions, line) == NULL)
            table_put(&profile->functions, line, memory_allocate_bytes(own * sizeof(double)));
        double *sums = table_get(&profile->functions, line);
        for (size_t i = 0; i < own; i++)
            sums[i] += (double)*counts++;
        count -= own;
    }
    return count == 0;
}

static int largest_first(const void *left, const void *right) {
    double one = *(const double *)left, other = *(const double *)right;
    return (one < other) - (one > other);
}

static double least_hot_count(const Profile *profile) {
    VECTOR(double) counts = {0};
    double total = 0;
    EACH (TableEntry, entry, profile->functions.entries) {
        size_t own = strtoul(((const Name *)entry.key)->text, NULL, 10);
        for (const double *count = entry.value; own > 0; own--, count++) {
            total += *count;
            if (*count >= LEAST_HOT_COUNT)
                PUSH(counts, *count);
        }
    }
    if (counts.count > 0)
        qsort(counts.items, (size_t)counts.count, sizeof(double), largest_first);
    double left = total;
    EACH (double, count, counts)
        if ((left -= count) <= total / LUKEWARM_PART)
            return count;
    return LEAST_HOT_COUNT;
}

static Heat heat_of(double count, double least_hot) {
    return count == 0 ? HEAT_NEVER : count >= least_hot ? HEAT_HOT : HEAT_USUAL;
}

static Bias bias_of(double first, double last) {
    return first > BIAS_RATIO * last   ? BIAS_FIRST
           : last > BIAS_RATIO * first ? BIAS_LAST
                                       : BIAS_NONE;
}

static void annotate(Function *function, BlockList counted, const double *sums, double least_hot) {
    double *counts = BLOCK_TABLE(double, function), most = 0;
    EACH (const Block *, block, counted) {
        counts[block->index] = sums[block_index];
        most = sums[block_index] > most ? sums[block_index] : most;
    }
    function->heat = heat_of(most, least_hot);
    EACH (Block *, block, function->blocks) {
        Exit *exit = &block->exit;
        if (exit->kind == EXIT_CALL && exit->place != NULL) {
            Place *place = memory_copy(exit->place, sizeof(Place));
            place->heat = heat_of(counts[block_index], least_hot);
            exit->place = place;
        } else if (exit->kind == EXIT_SWITCH && exit->targets.count == 2) {
            exit->bias = bias_of(counts[exit->targets.items[0]->index],
                                 counts[exit->targets.items[1]->index]);
        }
    }
}

void profile_annotate(Program *program, const Profile *profile) {
    census_take(program);
    double least_hot = least_hot_count(profile);
    Table namesakes = {0};
    EACH (Function *, function, program->functions) {
        BlockList counted = counted_blocks(function);
        const double *sums =
            table_get(&profile->functions, legend_line(&namesakes, function, counted.count));
        if (sums != NULL)
            annotate(function, counted, sums, least_hot);
    }
}
