/* Avoids allocating a float or a tuple only to pass it round a loop, or to the place where two
 * branches meet.
 *
 * The target of the jumps takes the fields as parameters, and rebuilds the value from them. Each
 * jump takes its argument apart. This alone adds work, but the simplifier then cancels each
 * allocation against the loads from it. If the whole value is still needed on some path, `sink`
 * moves its allocation there. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"

enum { MOST_FIELDS = 4 };

/* A parameter that jumps pass. In a side table of these, any other variable has NULL. */
typedef struct {
    Block *block;
    int position;
    const Instr *shape; /* a block that arrives here, perhaps through other parameters */
    bool is_rejected;
    bool is_opened;     /* a field of it is read somewhere */
    bool is_opened_raw; /* its own block reads a raw word, so it is surely a boxed integer */
    bool escapes;       /* it has a use that needs the block */
    bool escapes_in_loop;
    VarList passed_to; /* the parameters that it is an argument for */
} Candidate;

static Candidate *candidate_of(Candidate **table, const Var *var) {
    Candidate *candidate = table[var->index];
    return candidate != NULL && !candidate->is_rejected ? candidate : NULL;
}

static Var *argument_from(const Block *source, const Candidate *candidate) {
    return source->exit.args.items[candidate->position];
}

static const Instr *shape_of(Candidate **table, const Var *var) {
    const Instr *block = var_as_block(var);
    if (block != NULL)
        return block->block.is_mutable || block->args.count > MOST_FIELDS ? NULL : block;
    return candidate_of(table, var) != NULL ? candidate_of(table, var)->shape : NULL;
}

static bool is_number(const Instr *shape) {
    return shape->block.tag == ML_FLOAT_TAG || shape->block.tag == ML_CUSTOM_TAG;
}

static bool same_shape(const Instr *left, const Instr *right) {
    return left->block.tag == right->block.tag && left->args.count == right->args.count &&
           (left->block.tag != ML_CUSTOM_TAG ||
            var_same(left->args.items[0], right->args.items[0]));
}

/* Uses. */

static void note_escape(Candidate **table, const Var *var, const Block *block) {
    Candidate *candidate = candidate_of(table, var);
    if (candidate == NULL)
        return;
    candidate->escapes = true;
    candidate->escapes_in_loop |= block->loop != NULL && candidate->block->loop != NULL;
}

static void survey_block(Candidate **table, const Block *block) {
    EACH (const Instr *, instr, block->instrs)
        EACH (const Var *, arg, instr->args) {
            Candidate *candidate = candidate_of(table, arg);
            bool asks_shape = instr->op == OP_PRIMITIVE && (instr->primitive == PRIM_is_int ||
                                                            instr->primitive == PRIM_block_tag);
            if (candidate == NULL || asks_shape || instr->op == OP_KEEP)
                continue;
            if (instr->op != OP_FIELD || instr->field.is_mutable) {
                note_escape(table, arg, block);
                continue;
            }
            candidate->is_opened = true;
            candidate->is_opened_raw |= block == candidate->block && instr->result->rep == REP_WORD;
        }
    EACH (const Var *, arg, block->exit.args)
        if (block->exit.kind != EXIT_JUMP)
            note_escape(table, arg, block);
        else if (candidate_of(table, arg) != NULL)
            PUSH(candidate_of(table, arg)->passed_to,
                 block->exit.targets.items[0]->params.items[arg_index]);
}

/* Choosing. */

/* Only a block that is made at run time is worth removing. */
static void spread_shapes(Candidate **table, VarList params) {
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        EACH (const Var *, param, params) {
            Candidate *candidate = candidate_of(table, param);
            EACH (const Block *, source, candidate->block->predecessors) {
                const Var *arg = argument_from(source, candidate);
                if (candidate->shape == NULL && !var_is_constant(arg) &&
                    shape_of(table, arg) != NULL) {
                    candidate->shape = shape_of(table, arg);
                    has_spread = true;
                }
            }
        }
    }
}

static bool can_unbox_number(Candidate **table, const Var *param, const Candidate *candidate) {
    bool is_float = candidate->shape->block.tag == ML_FLOAT_TAG;
    if (is_float ? param->holds == HOLDS_FLOAT : candidate->is_opened_raw)
        return true;
    EACH (const Block *, source, candidate->block->predecessors) {
        const Var *arg = argument_from(source, candidate);
        if (shape_of(table, arg) != NULL ? !same_shape(shape_of(table, arg), candidate->shape)
                                         : !is_float || arg->holds != HOLDS_FLOAT)
            return false;
    }
    return true;
}

/* A block that is rebuilt is a new one to `==`, so none that could be seen twice is rebuilt. */
static bool can_unbox_tuple(Candidate **table, const Var *param, const Candidate *candidate) {
    bool escapes = candidate->escapes || param->is_captured, is_passed = false;
    EACH (const Var *, next, candidate->passed_to) {
        escapes |= candidate_of(table, next) == NULL;
        is_passed |= candidate_of(table, next) != NULL && next != param;
    }
    if (candidate->escapes_in_loop || (!candidate->is_opened && !is_passed) ||
        (candidate->block->loop != NULL && param->is_captured))
        return false;
    EACH (const Block *, source, candidate->block->predecessors) {
        const Var *arg = argument_from(source, candidate);
        const Candidate *earlier = candidate_of(table, arg);
        if (shape_of(table, arg) == NULL || !same_shape(shape_of(table, arg), candidate->shape))
            return false;
        bool is_shared = earlier != NULL ? arg != param && (earlier->escapes || arg->is_captured)
                         : var_is_constant(arg) ? arg->definition->block.tag != 0 || escapes
                                                : arg->uses > 1;
        if (is_shared && (escapes || is_passed))
            return false;
    }
    return true;
}

static void reject_unfit(Candidate **table, VarList params) {
    for (bool has_rejected = true; has_rejected;) {
        has_rejected = false;
        EACH (const Var *, param, params) {
            Candidate *candidate = candidate_of(table, param);
            if (candidate == NULL)
                continue;
            candidate->is_rejected =
                candidate->shape == NULL ||
                !(is_number(candidate->shape) ? can_unbox_number(table, param, candidate)
                                              : can_unbox_tuple(table, param, candidate));
            has_rejected |= candidate->is_rejected;
        }
    }
}

/* Rewriting. The old parameter stays in its place, unused, until it is pruned. */

static void unbox(Var *param, const Candidate *candidate, Block *arrival) {
    Block *block = candidate->block;
    const Instr *shape = candidate->shape;
    block->params.items[candidate->position] = var_like(param);
    VarList fields = {0};
    EACH (Var *, model, shape->args) {
        if (model->kind == VAR_SYMBOL) {
            PUSH(fields, model);
            continue;
        }
        Var *field = block_add_param(block, var_local(model->rep));
        field->name = param->name;
        PUSH(fields, field);
        EACH (Block *, source, block->predecessors) {
            Var *content = emit_field(source, argument_from(source, candidate),
                                      field_for(model_index, field), model->rep);
            PUSH(source->exit.args, content);
        }
    }
    emit_move(arrival, param, emit_block(arrival, shape->block.tag, false, fields));
}

static void unbox_function(Candidate **table, const Function *function) {
    VarList params = {0};
    EACH (Block *, block, function->blocks)
        if (block->predecessors.count > 1)
            EACH (Var *, param, block->params) {
                table[param->index] = MAKE(Candidate, .block = block, .position = param_index);
                PUSH(params, param);
            }
    EACH (const Block *, block, function->blocks)
        survey_block(table, block);
    spread_shapes(table, params);
    reject_unfit(table, params);
    EACH (Var *, param, params) {
        const Candidate *candidate = candidate_of(table, param);
        if (candidate == NULL)
            continue;
        Block *arrival = block_make(candidate->block->function);
        unbox(param, candidate, arrival);
        block_prepend(candidate->block, arrival);
    }
    EACH (Var *, param, params)
        table[param->index] = NULL;
}

void cps_unbox(Program *program) {
    census_take(program);
    Candidate **table = VAR_TABLE(Candidate *, program);
    EACH (const Function *, function, program->functions)
        unbox_function(table, function);
}
