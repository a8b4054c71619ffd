/* Brings variables from one piece of a function into the later pieces that use them.
 *
 * Usually they are passed as arguments. But top-level code may have thousands of live variables, so
 * there most go through a static cell: one piece stores the value, and a later one loads it. A cell
 * is a root for the collector, so a value that can die is passed as an argument while there is
 * room, and otherwise its last reader empties the cell. */
#include "cps/lowering/carry.h"

#include "cps/representation/graph.h"
#include "support/table.h"

enum { MOST_PASSED_ONCE = 32 };

/* Through cells. */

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

/* A cut may fall between a global and the store that fills its cell. The cell is then still empty
 * when the later piece starts, so the global is carried as any other variable is. */
static void forget_late_cells(const Function *piece) {
    EACH (const Block *, block, piece->blocks)
        EACH (const Instr *, instr, block->instrs) {
            Var *stored = instr->op == OP_SET_FIELD ? instr->args.items[1] : NULL;
            if (stored != NULL && stored->cell == instr->args.items[0] &&
                stored->block->function != piece)
                stored->cell = NULL;
        }
}

static void note_crossing(Var **use, Block *block, void *context) {
    Carrier *carrier = context;
    Var *var = *use;
    if (var_is_constant(var) || var->block->function == block->function ||
        table_get(&carrier->loaded, var) != NULL)
        return;
    table_put(&carrier->loaded, var, var);
    Crossing *crossing = table_get(&carrier->crossings, var);
    if (crossing == NULL) {
        Var *cell = var->cell != NULL ? var->cell : var_data(0, true, VARS(var_dummy(var->rep)));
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

/* As parameters. */

/* In a side table of functions, one that is no piece has NULL. */
typedef struct {
    Block *caller; /* the one block that goes to it */
    Table params;  /* from a variable of an earlier piece to the parameter for it */
} Piece;

static Var *pass_to(Piece *const *table, Function *function, Var *var) {
    if (var_is_constant(var) || var->block->function == function)
        return var;
    Piece *piece = table[function->index];
    Var *param = table_get(&piece->params, var);
    if (param == NULL) {
        param = block_add_param(function->entry, var_like(var));
        table_put(&piece->params, var, param);
        Var *arg = pass_to(table, piece->caller->function, var);
        PUSH(piece->caller->exit.args, arg);
    }
    return param;
}

static void pass_use(Var **use, Block *block, void *context) {
    *use = pass_to(context, block->function, *use);
}

static bool has_room_for(Piece *const *table, const Function *function, const Var *var) {
    while (var->block->function != function) {
        const Piece *piece = table[function->index];
        if (table_get(&piece->params, var) != NULL)
            break;
        if (function_arity(function) >= MOST_PASSED_ONCE)
            return false;
        function = piece->caller->function;
    }
    return true;
}

/* A cell would stay full on a path that does not lead to its last reader. */
static void pass_if_mortal(Var **use, Block *block, void *context) {
    if (var_can_die(*use) && (*use)->cell == NULL && has_room_for(context, block->function, *use))
        pass_use(use, block, context);
}

void carry_variables(Program *program, FunctionList pieces) {
    census_take(program);
    Piece **table = FUNCTION_TABLE(Piece *, program);
    EACH (const Function *, piece, pieces) {
        table[piece->index] = NEW(Piece);
        forget_late_cells(piece);
    }
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            const Function *callee = exit_known_callee(&block->exit);
            if (callee != NULL && table[callee->index] != NULL)
                table[callee->index]->caller = block;
        }
    EACH (const Function *, function, program->functions)
        if (table[function_index] != NULL)
            EACH (Block *, block, function->blocks)
                block_each_use(block, function->runs_once ? pass_if_mortal : pass_use,
                               (void *)table);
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
