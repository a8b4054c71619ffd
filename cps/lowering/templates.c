/* Makes a large block, such as a table that is written out in a function, by copying a template in
 * static data. A C compiler would take minutes over one function that fills 100,000 fields.
 *
 * Only the fields that are not constants are then stored, each by an instruction of its own, so
 * that `split` can cut between them. */
#include "cps/lowering/passes.h"
#include "cps/representation/graph.h"
#include "support/threshold.h"

enum { FEWEST_CONSTANTS = THRESHOLD(32), LARGEST_FILLED_IN_PLACE = THRESHOLD(1000) };

static bool is_worth_copying(const Instr *instr) {
    if (instr->op != OP_BLOCK || instr->block.tag == ML_CLOSURE_TAG)
        return false;
    int constants = 0;
    EACH (const Var *, field, instr->args)
        constants += var_is_constant(field);
    return constants >= FEWEST_CONSTANTS || instr->args.count > LARGEST_FILLED_IN_PLACE;
}

static void emit_from_template(Block *block, const Instr *original) {
    VarList fields = {0};
    EACH (Var *, field, original->args)
        PUSH(fields, var_is_constant(field) ? field : var_dummy(field->rep));
    int tag = original->block.tag;
    emit(block, (Instr){.op = OP_PRIMITIVE,
                        .primitive = PRIM_block_copy,
                        .result = original->result,
                        .args = VARS(var_int(tag), var_data(tag, false, fields))});
    EACH (Var *, field, original->args)
        if (!var_is_constant(field))
            emit_set_field(block, original->result, field_for(field_index, field), field);
}

void cps_templates(Program *program) {
    census_take(program);
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            InstrList instrs = block->instrs;
            block->instrs = (InstrList){0};
            EACH (Instr *, instr, instrs) {
                if (is_worth_copying(instr))
                    emit_from_template(block, instr);
                else
                    PUSH(block->instrs, instr);
            }
        }
}
