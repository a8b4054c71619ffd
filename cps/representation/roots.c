/* Finds the values that may live for ever, beyond the top-level bindings. */
#include "cps/representation/roots.h"

#include "cps/representation/graph.h"

enum { MOST_FIELDS = 32 };

static void spread_to(Var *var, void *context) {
    if (var->is_root)
        return;
    var->is_root = true;
    PUSH(*(VarList *)context, var);
}

void roots_spread(const Program *program) {
    VarList pending = {0};
    EACH (const Function *, function, program->functions)
        if (function != program->main && function->var->is_root)
            PUSH(pending, function->var);
    while (pending.count > 0) {
        const Var *root = POP(pending);
        const Instr *block = var_as_block(root);
        if (root->function != NULL)
            function_each_free_use(program, root->function, spread_to, &pending);
        else if (block != NULL && !block->block.is_mutable)
            EACH (Var *, field, block->args)
                if (!var_is_constant(field))
                    spread_to(field, &pending);
    }
}

/* For each variable, a bit for each of its fields that the types show to be an integer. A first
 * value proves nothing: `ref []` starts as an integer too. */
static uint32_t *find_int_fields(const Program *program) {
    uint32_t *int_fields = PLAIN_VAR_TABLE(uint32_t, program);
    EACH (const Function *, function, program->functions)
        EACH (const Block *, block, function->blocks)
            EACH (const Instr *, instr, block->instrs)
                if ((instr->op == OP_FIELD || instr->op == OP_SET_FIELD) &&
                    instr->field.kind == FIELD_INT && instr->field.index < MOST_FIELDS &&
                    !var_is_constant(instr->args.items[0]))
                    int_fields[instr->args.items[0]->index] |= UINT32_C(1) << instr->field.index;
    return int_fields;
}

static bool holds_only_numbers(const Instr *block, uint32_t int_fields) {
    EACH (const Var *, field, block->args) {
        bool is_number = block->block.is_mutable
                             ? field->rep != REP_VALUE ||
                                   (field_index < MOST_FIELDS && (int_fields >> field_index & 1))
                             : !var_can_die(field);
        if (!is_number)
            return false;
    }
    return true;
}

static void add_if_number(Var *var) {
    var->is_root |= !var_can_die(var);
}

void roots_add_numbers(const Program *program) {
    const uint32_t *int_fields = find_int_fields(program);
    EACH (const Function *, function, program->functions)
        EACH (const Block *, block, function->blocks) {
            if (!block_runs_once(block))
                continue;
            EACH (Var *, param, block->params)
                add_if_number(param);
            EACH (const Instr *, instr, block->instrs) {
                if (instr->result != NULL)
                    add_if_number(instr->result);
                /* A weak reference or a finaliser would show that the block does not die. */
                if (instr->op == OP_BLOCK && !program->sees_deaths)
                    instr->result->is_root |=
                        holds_only_numbers(instr, int_fields[instr->result->index]);
            }
        }
}
