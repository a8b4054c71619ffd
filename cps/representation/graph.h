/* The analyses that every pass starts from: the order, the dominators and the loops of each
 * function's blocks, and the census, which counts the uses of each variable.
 *
 * A block dominates another if every path from the function's entry to the other goes through it.
 * The results are stored in the program itself. A pass that changes the program does not update
 * them, so the next pass takes the census again. */
#ifndef MLCC_CPS_REPRESENTATION_GRAPH_H
#define MLCC_CPS_REPRESENTATION_GRAPH_H

#include "cps/representation/build.h"

/* Lists the reachable blocks and fills in their analysed fields. Every graph is reducible: a loop
 * is entered only through its head. */
void graph_analyse(Function *function);

/* Asks the processor to load the function's code, as it was last analysed. A large program is not
 * in its caches, and it can wait for many loads in the time of one. */
void graph_prefetch(const Function *function);

bool graph_dominates(const Block *above, const Block *below);
Block *graph_common_dominator(Block *left, Block *right);

/* An era is a stretch of code with no call and no turn of a loop in it, and so a short time. This
 * gives each block the block that starts its era, which dominates it. */
void graph_find_eras(const Function *function);

/* Analyses every function, lists them all, and counts the uses of every variable. */
void census_take(Program *program);

/* A pass keeps its own notes in side tables: zeroed arrays with an item for each variable, function
 * or block, found by its `index`. A table is good until the next census. Constants and newer
 * variables all have the index 0, so that item reads as empty and must not be filled. */
#define VAR_TABLE(Type, program) NEW_ARRAY(Type, (program)->var_count)
#define FUNCTION_TABLE(Type, program) NEW_ARRAY(Type, (program)->functions.count)
#define BLOCK_TABLE(Type, function) NEW_ARRAY(Type, (function)->blocks.count)

/* A table of variables that holds no pointers, and which the collector need not scan. */
#define PLAIN_VAR_TABLE(Type, program) \
    ((Type *)memory_allocate_bytes(sizeof(Type) * (size_t)(program)->var_count))

/* Calls `visit` on each use, in the function or in one nested in it, of a variable from outside. */
void function_each_free_use(const Program *program, const Function *function,
                            void (*visit)(Var *var, void *context), void *context);

/* Whether `inner` is `outer` or is nested in it. */
bool function_is_within(const Function *inner, const Function *outer);

bool block_runs_once(const Block *block);

/* Calls `visit` on each place where the block uses a variable, constants included. */
void block_each_use(Block *block, void (*visit)(Var **use, Block *block, void *context),
                    void *context);

/* A measure of how much code a block makes, without the functions that it defines. */
int block_size(const Block *block);
int function_size(const Function *function);

#endif
