/* Passes the fields of a block, not the block, to a join point or round a loop.
 *
 * The parameter is rebuilt from its fields on arrival, and each jump takes its argument apart. The
 * simplifier cancels the two, and sinking moves what is left of the box to where it escapes. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"

enum { MOST_FIELDS = 4 };

/* The scratch of a parameter that jumps pass. */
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

static Candidate *candidate_of(const Var *var) {
    Candidate *candidate = var_is_constant(var) ? NULL : var->scratch;
    return candidate != NULL && !candidate->is_rejected ? candidate : NULL;
}

static Var *argument_from(const Block *source, const Candidate *candidate) {
    return source->exit.args.items[candidate->position];
}

static const Instr *shape_of(const Var *var) {
    const Instr *block = var_as_block(var);
    if (block != NULL)
        return block->block.is_mutable || block->args.count > MOST_FIELDS ? NULL : block;
    return candidate_of(var) != NULL ? candidate_of(var)->shape : NULL;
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

static void note_escape(const Var *var, const Block *block) {
    Candidate *candidate = candidate_of(var);
    if (candidate == NULL)
        return;
    candidate->escapes = true;
    candidate->escapes_in_loop |= block->loop != NULL && candidate->block->loop != NULL;
}

static void survey_block(const Block *block) {
    EACH (const Instr *, instr, block->instrs)
        EACH (const Var *, arg, instr->args) {
            Candidate *candidate = candidate_of(arg);
            bool asks_shape = instr->op == OP_PRIMITIVE && (instr->primitive == PRIM_is_int ||
                                                            instr->primitive == PRIM_block_tag);
            if (candidate == NULL || asks_shape || instr->op == OP_KEEP)
                continue;
            if (instr->op != OP_FIELD || instr->field.is_mutable) {
                note_escape(arg, block);
                continue;
            }
            candidate->is_opened = true;
            candidate->is_opened_raw |= block == candidate->block && instr->result->rep == REP_WORD;
        }
    EACH (const Var *, arg, block->exit.args)
        if (block->exit.kind != EXIT_JUMP)
            note_escape(arg, block);
        else if (candidate_of(arg) != NULL)
            PUSH(candidate_of(arg)->passed_to,
                 block->exit.targets.items[0]->params.items[arg_index]);
}

/* Choosing. */

/* Only a block that is made at run time is worth removing. */
static void spread_shapes(VarList params) {
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        EACH (const Var *, param, params) {
            Candidate *candidate = candidate_of(param);
            EACH (const Block *, source, candidate->block->predecessors) {
                const Var *arg = argument_from(source, candidate);
                if (candidate->shape == NULL && !var_is_constant(arg) && shape_of(arg) != NULL) {
                    candidate->shape = shape_of(arg);
                    has_spread = true;
                }
            }
        }
    }
}

static bool can_unbox_number(const Var *param, const Candidate *candidate) {
    bool is_float = candidate->shape->block.tag == ML_FLOAT_TAG;
    if (is_float ? param->holds == HOLDS_FLOAT : candidate->is_opened_raw)
        return true;
    EACH (const Block *, source, candidate->block->predecessors) {
        const Var *arg = argument_from(source, candidate);
        if (shape_of(arg) != NULL ? !same_shape(shape_of(arg), candidate->shape)
                                  : !is_float || arg->holds != HOLDS_FLOAT)
            return false;
    }
    return true;
}

/* A block that is rebuilt is a new one to `==`, so none that could be seen twice is rebuilt. */
static bool can_unbox_tuple(const Var *param, const Candidate *candidate) {
    bool escapes = candidate->escapes || param->is_captured, is_passed = false;
    EACH (const Var *, next, candidate->passed_to) {
        escapes |= candidate_of(next) == NULL;
        is_passed |= candidate_of(next) != NULL && next != param;
    }
    if (candidate->escapes_in_loop || (!candidate->is_opened && !is_passed) ||
        (candidate->block->loop != NULL && param->is_captured))
        return false;
    EACH (const Block *, source, candidate->block->predecessors) {
        const Var *arg = argument_from(source, candidate);
        const Candidate *earlier = candidate_of(arg);
        if (shape_of(arg) == NULL || !same_shape(shape_of(arg), candidate->shape))
            return false;
        bool is_shared = earlier != NULL ? arg != param && (earlier->escapes || arg->is_captured)
                         : var_is_constant(arg) ? arg->definition->block.tag != 0 || escapes
                                                : arg->uses > 1;
        if (is_shared && (escapes || is_passed))
            return false;
    }
    return true;
}

static void reject_unfit(VarList params) {
    for (bool has_rejected = true; has_rejected;) {
        has_rejected = false;
        EACH (const Var *, param, params) {
            Candidate *candidate = candidate_of(param);
            if (candidate == NULL)
                continue;
            candidate->is_rejected =
                candidate->shape == NULL ||
                !(is_number(candidate->shape) ? can_unbox_number(param, candidate)
                                              : can_unbox_tuple(param, candidate));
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

static void unbox_function(const Function *function) {
    VarList params = {0};
    EACH (Block *, block, function->blocks)
        if (block->predecessors.count > 1)
            EACH (Var *, param, block->params) {
                param->scratch = MAKE(Candidate, .block = block, .position = param_index);
                PUSH(params, param);
            }
    EACH (const Block *, block, function->blocks)
        survey_block(block);
    spread_shapes(params);
    reject_unfit(params);
    EACH (Var *, param, params) {
        const Candidate *candidate = candidate_of(param);
        if (candidate == NULL)
            continue;
        Block *arrival = block_make(candidate->block->function);
        unbox(param, candidate, arrival);
        block_prepend(candidate->block, arrival);
    }
    EACH (Var *, param, params)
        param->scratch = NULL;
}

void cps_unbox(Program *program) {
    census_take(program);
    EACH (const Function *, function, program->functions)
        unbox_function(function);
}
