/* What the simplifier knows at one point: the outcomes of earlier tests, and the results of earlier
 * pure instructions. */
#include "cps/optimisation/simplifier/facts.h"

#include "support/threshold.h"

/* Ways that parted more branches ago than this forget everything, to keep meeting cheap. */
enum { FARTHEST_FORK = THRESHOLD(200) };

Facts facts_none(Program *program) {
    return (Facts){.program = program};
}

/* A number, and not the address, so that what is shared is the same in every run. */
static int key_of(const Facts *facts, Var *var) {
    if (var->key == 0)
        var->key = ++facts->program->key_count;
    return var->key;
}

Facts facts_fork(Facts facts) {
    facts.fork = memory_copy(&facts, sizeof facts);
    facts.depth++;
    return facts;
}

Facts facts_meet(Facts left, Facts right) {
    const Facts *a = left.fork, *b = right.fork;
    for (int steps = 0; a != b; steps++) {
        if (a == NULL || b == NULL || steps == FARTHEST_FORK)
            return facts_none(left.program);
        if (a->depth > b->depth)
            a = a->fork;
        else
            b = b->fork;
    }
    return a == NULL ? facts_none(left.program)
                     : (Facts){left.program, a->known, a->available, a, a->depth + 1};
}

Var *facts_value(const Facts *facts, Var *var) {
    Var *known = var_is_constant(var) || var->key == 0 ? NULL : map_get(facts->known, var->key);
    return known != NULL ? known : var;
}

void facts_learn(Facts *facts, Var *var, int64_t integer) {
    facts->known = map_put(facts->known, key_of(facts, var), var_int(integer));
}

static int operation_of(const Instr *instr) {
    if (instr->op == OP_PRIMITIVE)
        return (int)instr->primitive;
    return PRIMITIVE_COUNT + 3 * instr->field.index + (int)instr->result->rep;
}

static int hash_of(const Facts *facts, const Instr *instr) {
    uint64_t hash = (uint64_t)operation_of(instr);
    EACH (Var *, arg, instr->args) {
        bool is_number = arg->kind == VAR_INT || arg->kind == VAR_WORD || arg->kind == VAR_FLOAT;
        hash = (hash ^ (uint64_t)(is_number ? ~arg->integer : key_of(facts, arg))) *
               0x9E3779B97F4A7C15U;
        hash ^= hash >> 29;
    }
    return (int)(hash >> 34);
}

Var *facts_recall(const Facts *facts, const Instr *instr) {
    const Instr *earlier = map_get(facts->available, hash_of(facts, instr));
    if (earlier == NULL || operation_of(earlier) != operation_of(instr))
        return NULL;
    EACH (const Var *, arg, instr->args)
        if (!var_same(arg, earlier->args.items[arg_index]))
            return NULL;
    return earlier->result;
}

void facts_remember(Facts *facts, Instr *instr) {
    facts->available = map_put(facts->available, hash_of(facts, instr), instr);
}
