/* Finds the names closest to a misspelt one. */
#include "frontend/typing/messages/spelling.h"

#include <stdlib.h>

#include "support/diagnostic.h"
#include "support/memory.h"

enum { LONGEST_COMPARED = 64, MOST_SUGGESTED = 4 };

static int smaller(int left, int right) {
    return left < right ? left : right;
}

/* The fewest insertions, deletions, replacements and swaps of neighbours between two names. */
static int edit_distance(const Name *from, const Name *to) {
    int cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (int i = 0; i <= from->length; i++) {
        for (int j = 0; j <= to->length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int best = smaller(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = smaller(best, cost[i - 1][j - 1] + (from->text[i - 1] != to->text[j - 1]));
            if (i > 1 && j > 1 && from->text[i - 1] == to->text[j - 2] &&
                from->text[i - 2] == to->text[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[from->length][to->length];
}

static int compare_names(const void *left, const void *right) {
    return name_compare(*(const Name *const *)left, *(const Name *const *)right);
}

/* The candidates at the least distance, in order, each once. A short name tolerates fewer typos. */
static NameList closest_names(const Name *name, NameList candidates) {
    int tolerance = smaller((name->length - 1) / 2, 3);
    NameList closest = {0};
    EACH (const Name *, candidate, candidates) {
        if (candidate == name || candidate->length > LONGEST_COMPARED ||
            abs(candidate->length - name->length) > tolerance)
            continue;
        int distance = edit_distance(name, candidate);
        if (distance < tolerance) {
            tolerance = distance;
            closest.count = 0;
        }
        if (distance == tolerance)
            PUSH(closest, candidate);
    }
    if (closest.count > 1)
        qsort((void *)closest.items, (size_t)closest.count, sizeof *closest.items, compare_names);
    NameList distinct = {0};
    EACH (const Name *, candidate, closest)
        if (distinct.count == 0 || (LAST(distinct) != candidate && distinct.count < MOST_SUGGESTED))
            PUSH(distinct, candidate);
    return distinct;
}

bool hint_spelling(const Name *name, NameList candidates) {
    if (name->length > LONGEST_COMPARED)
        return false;
    NameList closest = closest_names(name, candidates);
    Text text = {0};
    EACH (const Name *, candidate, closest) {
        if (candidate_index > 0)
            text_add(&text, candidate_index == closest.count - 1 ? " or " : ", ");
        text_add(&text, candidate->text);
    }
    if (closest.count > 0)
        diagnostic_hint("did you mean %s?", text_string(&text));
    return closest.count > 0;
}
