/* Removes the `keep` instructions that are not needed.
 *
 * A program with weak references or finalisers can see a value die. It may rely on a tuple or a
 * closure to hold a value that it never reads:
 *
 *     let subscription = (listener, log) in ...; print (snd subscription)
 *
 * The optimiser would never make that tuple, and `listener` would die at once. So in such a
 * program, conversion puts a `keep` wherever ocamlopt's code would use a variable. A keep makes no
 * machine code, but it is a use, so the variable is saved in each frame before it.
 *
 * Most keeps only hinder the other passes. The collector runs at calls and at the heads of loops,
 * which is where an era starts (see graph.h). So one keep of a variable is enough in each era, and
 * none is needed in the era that made the value. If a block or a closure has no use left but to be
 * kept, its contents are kept in its place: above, `listener` is kept and the tuple is not made. */
#include "cps/representation/keeps.h"

#include "cps/representation/graph.h"

/* A wider block is made after all, or each keep of it would become too many. */
enum { MOST_FIELDS = 8 };

typedef struct {
    int keeps;              /* how many of its uses */
    const Block *last_kept; /* the latest block that keeps it */
    const Var *listed_in;   /* the latest function whose `contents` has it */
    bool has_contents;
    VarList contents; /* of a function: its free variables that can die */
} Keeping;

typedef struct {
    const Program *program;
    Keeping *vars;
    const Var *listing; /* the function whose contents are being found */
    Block written;      /* the new instructions of the current block */
} Thinner;

static void list_content(Var *var, void *context) {
    Thinner *thinner = context;
    Keeping *keeping = &thinner->vars[var->index];
    if (!var_can_die(var) || var == thinner->listing || keeping->listed_in == thinner->listing)
        return;
    keeping->listed_in = thinner->listing;
    PUSH(thinner->vars[thinner->listing->index].contents, var);
}

/* What to keep in place of `var`, or NULL if it must be kept itself. */
static const VarList *contents_of(Thinner *thinner, const Var *var) {
    Keeping *keeping = &thinner->vars[var->index];
    bool is_only_kept = var->uses == keeping->keeps + var->calls;
    const Instr *block = var_as_block(var);
    if (block != NULL)
        return is_only_kept && block->args.count <= MOST_FIELDS ? &block->args : NULL;
    if (var->function == NULL || thinner->program->is_closed)
        return NULL;
    if (!keeping->has_contents && !var->function->is_dissolved) {
        keeping->has_contents = true;
        thinner->listing = var;
        function_each_free_use(thinner->program, var->function, list_content, thinner);
    }
    return is_only_kept || keeping->contents.count == 0 ? &keeping->contents : NULL;
}

/* The caller keeps a function and its arguments until the call. Nothing keeps what a jump passes.
 */
static bool is_fresh(const Var *var, const Block *block) {
    if (var == block->function->var)
        return block->era == block->function->entry;
    BlockList sources = var->block->predecessors;
    bool is_passed = var->definition != NULL
                         ? var->definition->op == OP_MOVE
                         : sources.count > 0 && sources.items[0]->exit.kind == EXIT_JUMP;
    return !is_passed && var->block->era == block->era;
}

/* Writes the keeps that `var` needs. */
static void keep(Thinner *thinner, const Block *block, Var *var) {
    if (!var_can_die(var) || is_fresh(var, block))
        return;
    const Block **last = &thinner->vars[var->index].last_kept;
    if (*last != NULL && (*last)->era == block->era && graph_dominates(*last, block))
        return;
    *last = block;
    const VarList *contents = contents_of(thinner, var);
    if (contents == NULL) {
        emit_keep(&thinner->written, var);
        return;
    }
    EACH (Var *, content, *contents)
        keep(thinner, block, content);
}

static void thin_block(Thinner *thinner, Block *block) {
    thinner->written.instrs = (InstrList){0};
    EACH (Instr *, instr, block->instrs) {
        if (instr->op != OP_KEEP)
            PUSH(thinner->written.instrs, instr);
        else
            EACH (Var *, var, instr->args)
                keep(thinner, block, var);
    }
    block->instrs = thinner->written.instrs;
}

void keeps_thin(Program *program) {
    if (!program->sees_deaths)
        return;
    census_take(program);
    Thinner thinner = {.program = program, .vars = VAR_TABLE(Keeping, program)};
    BlockList keepers = {0};
    EACH (const Function *, function, program->functions) {
        graph_find_eras(function);
        EACH (Block *, block, function->blocks)
            EACH (const Instr *, instr, block->instrs) {
                if (instr->op != OP_KEEP)
                    continue;
                EACH (const Var *, var, instr->args)
                    thinner.vars[var->index].keeps += !var_is_constant(var);
                if (keepers.count == 0 || LAST(keepers) != block)
                    PUSH(keepers, block);
            }
    }
    EACH (Block *, block, keepers)
        thin_block(&thinner, block);
}
