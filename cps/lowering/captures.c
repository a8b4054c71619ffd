/* Finds the free variables of every function.
 *
 * These depend on one another. To call a lifted function, the caller needs all its free variables.
 * To make a closure, the function around it needs all that goes in. So `require` records one need,
 * and queues the needs that follow from it, until there are no new ones. */
#include "cps/lowering/captures.h"

#include "cps/representation/graph.h"
#include "cps/representation/roots.h"

enum {
    /* With the allocation pointer, this many parameters fill the registers of the usual ABIs. */
    REGISTER_PARAMETERS = 5,
    MOST_LIFTED_PARAMETERS = 16,
    /* Lifting one function gives its callers more free variables, so the choice is revised. */
    LIFTING_ROUNDS = 3
};

typedef struct {
    Function *function;
    Var *var;
} Requirement;

typedef VECTOR(Requirement) Requirements;

typedef struct {
    Captures *table;
    Requirements direct; /* the uses of variables other than functions */
} CaptureSearch;

bool var_is_global(const Var *var) {
    return var->is_root && block_runs_once(var->block);
}

static void note_use(Var **use, Block *block, void *context) {
    CaptureSearch *search = context;
    Var *var = *use;
    if (var_is_constant(var) || !var->is_captured)
        return;
    if (var->function == NULL) {
        PUSH(search->direct, (Requirement){block->function, var});
        return;
    }
    FunctionList *users = &search->table[var->function->index].users;
    if (users->count == 0 || LAST(*users) != block->function)
        PUSH(*users, block->function);
}

/* `function` must be able to reach `var`. */
static void require(Captures *table, Requirements *pending, Function *function, Var *var) {
    Captures *captures = &table[function->index];
    if (var->block->function == function || var == function->var || var_is_global(var) ||
        table_get(&captures->is_free, var) != NULL)
        return;
    table_put(&captures->is_free, var, var);
    PUSH(captures->free, var);
    if (!captures->is_lifted)
        PUSH(*pending, (Requirement){function->parent, var});
    if (!captures->is_lifted && captures->free.count > 1)
        return;
    /* The users of a lifted function pass its free variables. Those of any other need its closure
     * from the moment that it cannot be static. */
    Var *needed = captures->is_lifted ? var : function->var;
    PUSH(*pending, (Requirement){function->parent, needed});
    EACH (Function *, user, captures->users)
        PUSH(*pending, (Requirement){user, needed});
}

static void solve(Captures *table, const Program *program, Requirements direct) {
    EACH (const Function *, function, program->functions) {
        table[function->index].free = NO_VARS;
        table[function->index].is_free = (Table){0};
    }
    Requirements pending = {0};
    EACH (Requirement, first, direct) {
        require(table, &pending, first.function, first.var);
        while (pending.count > 0) {
            Requirement next = POP(pending);
            require(table, &pending, next.function, next.var);
        }
    }
}

static bool is_worth_lifting(const Captures *table, const Function *function) {
    int free = table[function->index].free.count, total = function_arity(function) + free;
    return free == 0 || total <= REGISTER_PARAMETERS ||
           (free <= 2 && total <= MOST_LIFTED_PARAMETERS);
}

/* Gives a closure to each function that would take too many parameters. False if there is none. */
static bool revise(Captures *table, const Program *program, bool is_last) {
    bool has_changed = false;
    EACH (const Function *, function, program->functions)
        has_changed |= table[function->index].is_lifted && !is_worth_lifting(table, function);
    EACH (const Function *, function, program->functions) {
        Captures *captures = &table[function->index];
        if (has_changed &&
            (is_last ? captures->free.count > 0 : !is_worth_lifting(table, function)))
            captures->is_lifted = false;
    }
    return has_changed;
}

const Captures *captures_find(Program *program) {
    census_take(program);
    roots_spread(program);
    roots_add_numbers(program);
    Captures *table = FUNCTION_TABLE(Captures, program);
    EACH (const Function *, function, program->functions) {
        bool escapes = function != program->main && function->var->uses > function->var->calls;
        table[function_index] = (Captures){.escapes = escapes, .is_lifted = !escapes};
    }
    CaptureSearch search = {.table = table};
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks)
            block_each_use(block, note_use, &search);
    int round = 0;
    do
        solve(table, program, search.direct);
    while (revise(table, program, ++round >= LIFTING_ROUNDS));
    return table;
}
