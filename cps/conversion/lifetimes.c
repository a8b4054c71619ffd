/* Records how long each value lives in the code that ocamlopt would make, while the source's own
 * shape is still there to show it.
 *
 * The optimiser may not keep a value much longer than that, or a program that runs in constant
 * space under OCaml would leak. For this, the top-level bindings are marked as roots (see roots.h),
 * and so are the calls during which a function still needs its closure (see sink.c).
 *
 * In a program with weak references or finalisers it may not free a value sooner either. There each
 * use of a variable also gets a `keep` instruction (see keeps.c). */
#include "cps/conversion/converter.h"
#include "cps/representation/graph.h"
#include "frontend/core/walk.h"

void convert_keep(Converter *converter, Var *var) {
    if (converter->sees_deaths)
        emit_keep(converter->block, var);
}

bool convert_is_used_once(const Converter *converter, const CoreVar *name) {
    return *(const int *)table_get(&converter->use_counts, name) == 1;
}

/* ocamlopt reads a free variable from the closure where it is used. It does the same with a
 * variable of a pattern that is used only once. Until then, all else that those hold is alive. */
void convert_keep_holder(Converter *converter, const CoreVar *name, const Var *var) {
    if (!converter->sees_deaths || var_is_constant(var) || var->is_root)
        return;
    Var *holder = table_get(&converter->holders, name);
    if (var->block->function != converter->block->function)
        holder = converter->closure;
    else if (!convert_is_used_once(converter, name))
        holder = NULL;
    if (holder != NULL)
        emit_keep(converter->block, holder);
}

static void count_use(Core *use, void *context) {
    int *count = table_get(context, use->variable);
    if (count == NULL)
        table_put(context, use->variable, count = NEW(int));
    ++*count;
}

void convert_count_uses(Converter *converter, const Core *program) {
    core_walk((Core *)program, &(CoreWalker){.use = count_use, .context = &converter->use_counts});
}

static void make_root(CoreVar *name, void *context) {
    var_make_root(table_get(&((Converter *)context)->variables, name));
}

static void store_root(CoreVar *name, void *context) {
    Converter *converter = context;
    Var *var = table_get(&converter->variables, name);
    if (name->is_root && !name->is_structure && !var_is_constant(var))
        emit_set_field(converter->block, var_data(0, true, VARS(var_unit())), field_for(0, var),
                       var);
}

/* Where a death can be seen, the program's own top-level values are stored, in case nothing else
 * uses them. A function or a structure that is defined there holds only other such values. */
void convert_make_roots(Converter *converter, CoreStep step) {
    bool defines_function = step.kind == STEP_FUNCTIONS ||
                            (step.kind == STEP_LET && step.let.bound->kind == CORE_FUNCTION);
    if (converter->sees_deaths && !defines_function)
        core_walk_step_bindings(step, &(CoreWalker){.binding = store_root, .context = converter});
    core_walk_step_bindings(step, &(CoreWalker){.binding = make_root, .context = converter});
}

static void note_free_use(Var **use, Block *block, void *context) {
    if (!var_is_constant(*use) && !(*use)->is_root && (*use)->block->function != block->function)
        *(bool *)context = true;
}

void convert_find_held_closures(const Program *program) {
    EACH (const Function *, function, program->functions) {
        const Var *own = function->var;
        if (function->is_dissolved || (own->uses == 1 && own->calls == 1 && !own->is_captured))
            continue;
        bool *reads_closure = BLOCK_TABLE(bool, function);
        EACH_REVERSED (Block *, block, function->blocks) {
            EACH (const Block *, target, block->exit.targets)
                reads_closure[block_index] |= reads_closure[target->index];
            block->exit.holds_closure = reads_closure[block_index];
            block_each_use(block, note_free_use, &reads_closure[block_index]);
        }
    }
}
