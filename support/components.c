/* Tarjan's algorithm for strongly connected components. */
#include "support/components.h"

#include <limits.h>

#include "support/memory.h"

typedef struct {
    const IntList *edges;
    int *order; /* 0 until a node is reached, and INT_MAX once it is in a component */
    int reached;
    IntList open;
    ComponentList components;
} Search;

/* Gives the earliest open node that `node` leads to. */
static int visit(Search *search, int node) {
    int earliest = search->order[node] = ++search->reached;
    PUSH(search->open, node);
    EACH (int, next, search->edges[node]) {
        int found = search->order[next] == 0 ? visit(search, next) : search->order[next];
        earliest = found < earliest ? found : earliest;
    }
    if (earliest == search->order[node]) {
        IntList component = {0};
        do {
            int member = POP(search->open);
            search->order[member] = INT_MAX;
            PUSH(component, member);
        } while (LAST(component) != node);
        PUSH(search->components, component);
    }
    return earliest;
}

ComponentList components_find(const IntList *edges, int node_count) {
    Search search = {.edges = edges, .order = NEW_ARRAY(int, node_count)};
    for (int node = 0; node < node_count; node++)
        if (search.order[node] == 0)
            visit(&search, node);
    return search.components;
}
