/* Finds the free variables of every function, as the least sets that satisfy `require`. */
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

Captures *captures_of(const Function *function) {
    return function->scratch;
}

bool var_is_global(const Var *var) {
    return var->is_root && block_runs_once(var->block);
}

static void note_use(Var **use, Block *block, void *context) {
    Requirements *direct = context;
    Var *var = *use;
    if (var_is_constant(var) || !var->is_captured)
        return;
    if (var->function == NULL) {
        PUSH(*direct, (Requirement){block->function, var});
        return;
    }
    FunctionList *users = &captures_of(var->function)->users;
    if (users->count == 0 || LAST(*users) != block->function)
        PUSH(*users, block->function);
}

/* `function` must be able to reach `var`. */
static void require(Requirements *pending, Function *function, Var *var) {
    Captures *captures = captures_of(function);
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

static void solve(const Program *program, Requirements direct) {
    EACH (const Function *, function, program->functions) {
        captures_of(function)->free = NO_VARS;
        captures_of(function)->is_free = (Table){0};
    }
    Requirements pending = {0};
    EACH (Requirement, first, direct) {
        require(&pending, first.function, first.var);
        while (pending.count > 0) {
            Requirement next = POP(pending);
            require(&pending, next.function, next.var);
        }
    }
}

static bool is_worth_lifting(const Function *function) {
    int free = captures_of(function)->free.count, total = function_arity(function) + free;
    return free == 0 || total <= REGISTER_PARAMETERS ||
           (free <= 2 && total <= MOST_LIFTED_PARAMETERS);
}

/* Gives a closure to each function that would take too many parameters. False if there is none. */
static bool revise(const Program *program, bool is_last) {
    bool has_changed = false;
    EACH (const Function *, function, program->functions)
        has_changed |= captures_of(function)->is_lifted && !is_worth_lifting(function);
    EACH (const Function *, function, program->functions) {
        Captures *captures = captures_of(function);
        if (has_changed && (is_last ? captures->free.count > 0 : !is_worth_lifting(function)))
            captures->is_lifted = false;
    }
    return has_changed;
}

void captures_find(Program *program) {
    census_take(program);
    roots_spread(program);
    roots_add_numbers(program);
    EACH (Function *, function, program->functions) {
        bool escapes = function != program->main && function->var->uses > function->var->calls;
        function->scratch = MAKE(Captures, .escapes = escapes, .is_lifted = !escapes);
    }
    Requirements direct = {0};
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks)
            block_each_use(block, note_use, &direct);
    int round = 0;
    do
        solve(program, direct);
    while (revise(program, ++round >= LIFTING_ROUNDS));
}
