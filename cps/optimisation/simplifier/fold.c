/* Computes at compile time what it can: operations on constants, identities such as x + 0, a field
 * of a block that was made in sight, and any pure instruction that has already run. */
#include "cps/optimisation/simplifier/fold.h"

#include "frontend/core/evaluate.h"

/* Constants. */

static Number number_in(const Var *var) {
    if (var->kind == VAR_FLOAT)
        return (Number){NUMBER_FLOAT, .real = var->real};
    if (var->kind == VAR_INT || var->kind == VAR_WORD)
        return (Number){var->kind == VAR_INT ? NUMBER_INT : NUMBER_WORD, .integer = var->integer};
    return (Number){.kind = NUMBER_UNKNOWN};
}

static Var *fold_constants(Primitive op, const Var *a, const Var *b) {
    Number result = primitive_evaluate(op, number_in(a), number_in(b));
    switch (result.kind) {
    case NUMBER_INT: return var_int(result.integer);
    case NUMBER_WORD: return var_word(result.integer);
    case NUMBER_FLOAT: return var_float(result.real);
    case NUMBER_UNKNOWN: break;
    }
    return NULL;
}

/* Questions about blocks. */

static bool is_pointer(const Var *var) {
    return var_as_block(var) != NULL || var->function != NULL || var->kind == VAR_STRING ||
           var->kind == VAR_EXCEPTION || var->holds == HOLDS_FLOAT;
}

static Var *fold_inspection(Primitive op, const Var *subject) {
    const Instr *block = var_as_block(subject);
    if (op == PRIM_is_int && (var_is_immediate(subject) || is_pointer(subject)))
        return var_int(var_is_immediate(subject));
    if (op == PRIM_string_size && subject->kind == VAR_STRING)
        return var_int(subject->text->length);
    if (block == NULL)
        return NULL;
    if (op == PRIM_block_tag)
        return var_int(block->block.tag);
    if (op == PRIM_is_float_array)
        return var_int(block->block.tag == ML_FLOAT_ARRAY_TAG);
    bool is_size = op == PRIM_block_size || op == PRIM_size_of_any;
    return is_size ? var_int(instr_block_words(block)) : NULL;
}

/* A mutable block made here differs from every constant, and from every other that is made here. */
static bool has_identity(const Var *var) {
    const Instr *block = var_as_block(var);
    return var->kind == VAR_EXCEPTION || (block != NULL && block->block.is_mutable);
}

static Var *fold_sameness(bool wanted, const Var *a, const Var *b) {
    if (var_same(a, b))
        return var_int(wanted);
    bool differ = (var_is_immediate(a) && is_pointer(b)) ||
                  (is_pointer(a) && var_is_immediate(b)) ||
                  (has_identity(a) && (b->kind == VAR_EXCEPTION || var_as_block(b) != NULL)) ||
                  (has_identity(b) && var_as_block(a) != NULL);
    return differ ? var_int(!wanted) : NULL;
}

/* Algebra. */

static bool is_relation(Primitive op) {
    return op == PRIM_same || op == PRIM_not_same || op == PRIM_int_less ||
           op == PRIM_int_less_equal || op == PRIM_int_greater || op == PRIM_int_greater_equal;
}

static Var *fold_algebra(Point *point, Primitive op, Var *a, Var *b) {
    const Instr *inner = var_as_primitive(a, PRIM_int_compare);
    if (is_relation(op) && inner != NULL && var_is_int(b, 0) &&
        a->block->function == point->block->function)
        return fold_primitive(point, op, var_slice(inner->args, 0, 2));
    if (op == PRIM_same || op == PRIM_not_same)
        return fold_sameness(op == PRIM_same, a, b);
    bool keeps_zero = op == PRIM_int_add || op == PRIM_int_sub || op == PRIM_int_or ||
                      op == PRIM_int_xor || op == PRIM_int_lsl || op == PRIM_int_asr;
    if ((keeps_zero && var_is_int(b, 0)) || (op == PRIM_int_mul && var_is_int(b, 1)))
        return a;
    if ((op == PRIM_int_add && var_is_int(a, 0)) || (op == PRIM_int_mul && var_is_int(a, 1)))
        return b;
    bool keeps_all_bits = op == PRIM_nativeint_of_int64 && !target_is_narrow();
    return op == PRIM_int64_widen || keeps_all_bits ? a : NULL;
}

/* Keeps the last instruction, unless an earlier one gave the same. But a test is shared only if its
 * outcome is known: making it again costs less than holding a boolean, and then testing that. */
static Var *share(Point *point) {
    Instr *instr = LAST(point->block->instrs);
    Var *earlier = facts_recall(&point->facts, instr);
    bool is_test =
        instr->op == OP_PRIMITIVE && primitive_info(instr->primitive)->result == KIND_BOOL;
    if (earlier != NULL && (!is_test || var_is_constant(facts_value(&point->facts, earlier)))) {
        point->block->instrs.count--;
        return earlier;
    }
    facts_remember(&point->facts, instr);
    return instr->result;
}

Var *fold_primitive(Point *point, Primitive op, VarList args) {
    if (op == PRIM_value_array_set && var_is_immediate(args.items[2]))
        op = PRIM_int_array_set;
    if (primitive_info(op)->effects != EFFECT_PURE)
        return emit_primitive(point->block, op, args);
    Var *first = facts_value(&point->facts, args.items[0]);
    Var *last = facts_value(&point->facts, LAST(args));
    Var *result = args.count <= 2 ? fold_constants(op, first, last) : NULL;
    if (result == NULL)
        result = fold_inspection(op, first);
    if (result == NULL)
        result = fold_algebra(point, op, args.items[0], LAST(args));
    if (result != NULL)
        return result;
    /* The division is guarded by a test that has failed, and a C compiler would warn of it. */
    if ((op == PRIM_int_div || op == PRIM_int_mod) && var_is_int(last, 0))
        return last;
    emit_primitive(point->block, op, args);
    return share(point);
}

Var *fold_field(Point *point, Var *source, Field field, Rep rep) {
    /* Only code that cannot run, such as the other kind's branch for an array, does this. */
    if (source->kind == VAR_INT)
        return var_dummy(rep);
    if (field.is_mutable)
        return emit_field(point->block, source, field, rep);
    const Instr *block = var_as_block(source);
    if (block != NULL && field.index < block->args.count) {
        Var *content = block->args.items[field.index];
        bool is_in_reach = rep == REP_VALUE || var_is_constant(content) ||
                           content->block->function == point->block->function;
        if (content->rep == rep && is_in_reach)
            return content;
    }
    emit_field(point->block, source, field, rep);
    return share(point);
}

/* Polymorphic comparison. */

typedef struct {
    Primitive polymorphic, on_ints, on_floats;
} Comparison;

static const Comparison comparisons[] = {
    {PRIM_any_compare, PRIM_int_compare, PRIM_float_compare},
    {PRIM_any_equal, PRIM_same, PRIM_float_equal},
    {PRIM_any_not_equal, PRIM_not_same, PRIM_float_not_equal},
    {PRIM_any_less, PRIM_int_less, PRIM_float_less},
    {PRIM_any_less_equal, PRIM_int_less_equal, PRIM_float_less_equal},
    {PRIM_any_greater, PRIM_int_greater, PRIM_float_greater},
    {PRIM_any_greater_equal, PRIM_int_greater_equal, PRIM_float_greater_equal},
};

static const Comparison *comparison_of(Primitive primitive) {
    for (int i = 0; i < COUNT_OF(comparisons); i++)
        if (comparisons[i].polymorphic == primitive)
            return &comparisons[i];
    return NULL;
}

bool comparison_on_ints(Primitive polymorphic, Primitive *on_ints) {
    const Comparison *comparison = comparison_of(polymorphic);
    if (comparison != NULL)
        *on_ints = comparison->on_ints;
    return comparison != NULL;
}

Var *fold_comparison(Point *point, Primitive primitive, VarList args) {
    const Comparison *comparison = comparison_of(primitive);
    if (comparison == NULL)
        return NULL;
    Var *a = args.items[0], *b = args.items[1];
    bool is_equality = primitive == PRIM_any_equal || primitive == PRIM_any_not_equal;
    if (var_is_immediate(a) + var_is_immediate(b) >= (is_equality ? 1 : 2))
        return fold_primitive(point, comparison->on_ints, args);
    if (a->holds != HOLDS_FLOAT || b->holds != HOLDS_FLOAT)
        return NULL;
    Field content = {0, FIELD_FLOAT, false};
    Var *left = fold_field(point, a, content, REP_FLOAT);
    return fold_primitive(point, comparison->on_floats,
                          VARS(left, fold_field(point, b, content, REP_FLOAT)));
}
