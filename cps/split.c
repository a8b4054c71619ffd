/* Cuts long blocks, and then long top-level code into several functions.
 *
 * A C compiler's time grows faster than a function does, and a piece with no loop need not be
 * optimised at all. A piece starts at a block from which there is no way back, so going to it is a
 * tail call. The variables that it needs from earlier pieces pass through globals. */
#include "cps/graph.h"
#include "cps/passes.h"
#include "runtime/bounds.h"
#include "support/table.h"

enum { LONGEST_BLOCK = 100, PIECE_SIZE = 150, PIECE_BY_LOOP_SIZE = 25 };

static void cut_long_block(Block *block) {
    InstrList instrs = block->instrs;
    Exit exit = block->exit;
    block->instrs = (InstrList){0};
    int words = 0;
    EACH (Instr *, instr, instrs) {
        if (block->instrs.count == LONGEST_BLOCK || words > ML_SLACK / 2) {
            Block *next = block_make(block->function);
            exit_jump(block, next, NO_VARS);
            block = next;
            words = 0;
        }
        words += instr->op == OP_BLOCK ? 1 + instr->args.count : 0;
        PUSH(block->instrs, instr);
    }
    block->exit = exit;
}

/* What a block dominates, less the pieces cut from it. */
typedef struct {
    int size;
    int shallowest; /* the least depth of a block that dominates a target of one of its edges */
    bool has_loop;
    int loops_before; /* how many earlier blocks of the function are in loops */
} Subtree;

static void start_piece(Program *program, Block *block) {
    Function *piece = function_like(block->function);
    piece->var = NULL;
    piece->entry = block_split(block, 0);
    piece->entry->params = block->params;
    block->params = NO_VARS;
    VarList args = {0};
    EACH (const Var *, param, piece->entry->params)
        PUSH(args, block_add_param(block, var_like(param)));
    exit_call(block, (Callee){.kind = CALL_DIRECT, .function = piece}, args, NULL);
    PUSH(program->functions, piece);
}

/* A loop is kept apart from the code before and after it, which can then be left unoptimised. */
static bool should_cut(const Block *block, const Subtree *subtrees) {
    const Subtree *own = &subtrees[block->index];
    if (block->dominator == NULL || block->loop != NULL || own->shallowest < block->depth ||
        block->params.count > ML_MAX_PARAMETERS)
        return false;
    bool follows_loop = own->loops_before > subtrees[block->dominator->index].loops_before;
    return own->size >= (own->has_loop || follows_loop ? PIECE_BY_LOOP_SIZE : PIECE_SIZE);
}

static void cut_function(Program *program, const Function *function) {
    Subtree *subtrees = NEW_ARRAY(Subtree, function->blocks.count);
    int in_loops = 0;
    EACH (const Block *, block, function->blocks) {
        Subtree *own = &subtrees[block_index];
        *own = (Subtree){block_size(block), block->depth, block->loop != NULL, in_loops};
        in_loops += block->loop != NULL;
        EACH (const Block *, target, block->exit.targets)
            if (target->dominator->depth < own->shallowest)
                own->shallowest = target->dominator->depth;
    }
    EACH_REVERSED (Block *, block, function->blocks) {
        const Subtree *own = &subtrees[block_index];
        if (should_cut(block, subtrees)) {
            start_piece(program, block);
        } else if (block->dominator != NULL) {
            Subtree *above = &subtrees[block->dominator->index];
            above->size += own->size;
            above->has_loop |= own->has_loop;
            if (own->shallowest < above->shallowest)
                above->shallowest = own->shallowest;
        }
    }
}

/* Variables that cross from one piece to another. */

typedef struct {
    Var *cell;
    bool is_global; /* the cell was there already, and other functions read it */
    int readers;    /* how many pieces have yet to load it */
} Crossing;

typedef struct {
    Table crossings;
    Table loaded; /* in the current piece */
    Block *prologue;
} Carrier;

static void note_crossing(Var **use, Block *block, void *context) {
    Carrier *carrier = context;
    Var *var = *use;
    if (var_is_constant(var) || var->block->function == block->function ||
        table_get(&carrier->loaded, var) != NULL)
        return;
    table_put(&carrier->loaded, var, var);
    Crossing *crossing = table_get(&carrier->crossings, var);
    if (crossing == NULL) {
        Var *cell = var->cell != NULL ? var->cell : var_data(0, true, VARS(var_unit()));
        cell->name = var->name;
        crossing = MAKE(Crossing, cell, var->cell != NULL, 0);
        table_put(&carrier->crossings, var, crossing);
    }
    crossing->readers++;
}

/* The last piece to read a cell empties it, so that the cell keeps nothing alive. */
static void carry_use(Var **use, Block *block, void *context) {
    Carrier *carrier = context;
    Var *var = *use;
    if (var_is_constant(var) || var->block->function == block->function)
        return;
    *use = table_get(&carrier->loaded, var);
    if (*use != NULL)
        return;
    Crossing *crossing = table_get(&carrier->crossings, var);
    Field field = field_for(0, var);
    field.is_mutable =
        --crossing->readers == 0 && !crossing->is_global && field.kind == FIELD_VALUE;
    *use = emit_field(carrier->prologue, crossing->cell, field, var->rep);
    (*use)->name = var->name;
    table_put(&carrier->loaded, var, *use);
    if (field.is_mutable)
        emit_set_field(carrier->prologue, crossing->cell, field, var_unit());
}

static void store_if_crossing(const Carrier *carrier, Block *block, Var *var) {
    const Crossing *crossing = var != NULL ? table_get(&carrier->crossings, var) : NULL;
    if (crossing != NULL && !crossing->is_global)
        emit_set_field(block, crossing->cell, field_for(0, var), var);
}

static void carry_into(Carrier *carrier, const Function *piece) {
    carrier->loaded = (Table){0};
    carrier->prologue = block_make(piece->entry->function);
    EACH (Block *, block, piece->blocks)
        block_each_use(block, carry_use, carrier);
    EACH (Block *, block, piece->blocks) {
        InstrList instrs = block->instrs;
        block->instrs = block == piece->entry ? carrier->prologue->instrs : (InstrList){0};
        EACH (Var *, param, block->params)
            store_if_crossing(carrier, block, param);
        EACH (Instr *, instr, instrs) {
            PUSH(block->instrs, instr);
            store_if_crossing(carrier, block, instr->result);
        }
    }
}

void cps_split(Program *program) {
    census_take(program);
    EACH (Function *, function, program->functions) {
        EACH (Block *, block, function->blocks)
            cut_long_block(block);
        graph_analyse(function);
    }
    /* Pieces are cut from the last to the first, and listed in the order in which they run. */
    FunctionList originals = program->functions, ordered = {0};
    EACH (Function *, function, originals) {
        program->functions = (FunctionList){0};
        if (function->runs_once)
            cut_function(program, function);
        PUSH(ordered, function);
        EACH_REVERSED (Function *, piece, program->functions)
            PUSH(ordered, piece);
    }
    program->functions = ordered;
    census_take(program);
    Carrier carrier = {0};
    EACH (const Function *, function, program->functions) {
        carrier.loaded = (Table){0};
        if (function->runs_once)
            EACH (Block *, block, function->blocks)
                block_each_use(block, note_crossing, &carrier);
    }
    EACH (const Function *, function, program->functions)
        if (function->runs_once)
            carry_into(&carrier, function);
}
