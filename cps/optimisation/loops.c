/* Turns a recursion such as `x :: f rest` into a loop. This is tail recursion modulo constructors.
 *
 * Each turn makes its cell first, with a hole for the tail, and stores the cell in the hole of the
 * one before. The loop counts its turns, so that a recursion with no end still raises
 * Stack_overflow.
 *
 * If a continuation were resumed twice, both runs would fill the same hole. So a program that can
 * clone continuations keeps its recursions. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"
#include "cps/representation/prune.h"

static bool keeps_field_of(const Instr *instr, const Instr *cell) {
    EACH (const Var *, field, cell->args)
        if (instr->op == OP_KEEP && instr->args.items[0] == field)
            return true;
    return false;
}

/* The index of the field of the returned block that takes the result of the call, or -1. All that
 * follows the call must be able to run before it. */
static int hole_after(const Exit *call) {
    const Block *next = call->targets.count == 1 ? call->targets.items[0] : NULL;
    if (next == NULL || next->exit.kind != EXIT_RETURN || next->instrs.count == 0 ||
        next->params.items[0]->uses != 1)
        return -1;
    const Instr *cell = LAST(next->instrs);
    EACH (const Instr *, instr, next->instrs)
        if (instr->op != OP_BLOCK && !instr_is_pure(instr) && !keeps_field_of(instr, cell))
            return -1;
    if (cell->op == OP_BLOCK && cell->result == next->exit.args.items[0] &&
        cell->block.tag < ML_LAZY_TAG)
        EACH (const Var *, field, cell->args)
            if (field == next->params.items[0])
                return field_index;
    return -1;
}

/* The hole that every recursive call fills, or -1. A tail call would stop being one. */
static int common_hole(const Function *function) {
    int common = -1;
    EACH (const Block *, block, function->blocks) {
        if (exit_is_tail_call(&block->exit))
            return -1;
        if (exit_known_callee(&block->exit) != function)
            continue;
        int hole = hole_after(&block->exit);
        if (hole < 0 || (common >= 0 && hole != common))
            return -1;
        common = hole;
    }
    return common;
}

typedef struct {
    Block *head;
    Field hole;
    Var *root; /* a cell before the first, whose hole gets the result */
    Var *last, *fuel;
} Loop;

static void call_to_turn(const Loop *loop, Block *block) {
    Exit call = block->exit;
    exit_set(block, (Exit){0});
    const Block *next = call.targets.items[0];
    Instr *cell = LAST(next->instrs);
    cell->args.items[loop->hole.index] = var_unit();
    cell->block.is_mutable = true;
    EACH (Instr *, instr, next->instrs)
        PUSH(block->instrs, instr);
    emit_set_field(block, loop->last, loop->hole, cell->result);

    Var *fuel = emit_primitive(block, PRIM_int_sub, VARS(loop->fuel, var_int(1)));
    Block *overflow;
    exit_if(block, emit_primitive(block, PRIM_int_greater, VARS(fuel, var_int(0))), &block,
            &overflow);
    exit_raise(overflow, var_exception(ML_EXCEPTION_Stack_overflow), call.place, RAISE_FIRST);
    VarList args = var_slice(call.args, 1, call.args.count);
    exit_jump(block, loop->head, var_append(args, VARS(cell->result, fuel)));
}

static void make_loop(Function *function, int hole) {
    Loop loop = {.head = function->entry, .hole = {hole, FIELD_VALUE, true}};
    BlockList calls = {0}, returns = {0};
    EACH (Block *, block, function->blocks) {
        bool follows_call =
            block->index > 0 && exit_known_callee(&block->dominator->exit) == function;
        if (exit_known_callee(&block->exit) == function)
            PUSH(calls, block);
        else if (block->exit.kind == EXIT_RETURN && !follows_call)
            PUSH(returns, block);
    }
    function_detach_body(function);
    Block *entry = function->entry;
    VarList blanks = {0};
    for (int i = 0; i <= hole; i++)
        PUSH(blanks, var_unit());
    loop.root = emit_block(entry, 0, true, blanks);
    Var *limit =
        emit_field(entry, var_symbol("ml_recursion_limit"), (Field){0, FIELD_INT, true}, REP_VALUE);
    exit_jump(entry, loop.head, var_append(entry->params, VARS(loop.root, limit)));
    loop.last = block_add_param(loop.head, var_local(REP_VALUE));
    loop.fuel = block_add_param(loop.head, var_like(limit));
    loop.last->name = name_of("last");
    loop.fuel->name = name_of("fuel");
    EACH (Block *, block, calls)
        call_to_turn(&loop, block);
    EACH (Block *, block, returns) {
        emit_set_field(block, loop.last, loop.hole, block->exit.args.items[0]);
        exit_return(block, emit_field(block, loop.root, loop.hole, REP_VALUE));
    }
}

void cps_loops(Program *program) {
    if (program->can_clone)
        return;
    census_take(program);
    bool has_changed = false;
    EACH (Function *, function, program->functions) {
        int hole = common_hole(function);
        if (hole >= 0)
            make_loop(function, hole);
        has_changed |= hole >= 0;
    }
    if (has_changed)
        cps_prune(program);
}
