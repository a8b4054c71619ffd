/* The strongly connected components of a graph whose nodes are numbered from 0. */
#ifndef MLCC_SUPPORT_COMPONENTS_H
#define MLCC_SUPPORT_COMPONENTS_H

#include "support/vector.h"

typedef VECTOR(IntList) ComponentList;

/* `edges[n]` lists the nodes that n leads to. A component comes after all that it leads to. */
ComponentList components_find(const IntList *edges, int node_count);

#endif
