/* Comparisons, specialised by the type of what they compare. */
#include "frontend/core/elaborate/builtin.h"

typedef enum { EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, COMPARE } Relation;

static const Primitive on_any[] = {PRIM_any_equal,      PRIM_any_not_equal, PRIM_any_less,
                                   PRIM_any_less_equal, PRIM_any_greater,   PRIM_any_greater_equal,
                                   PRIM_any_compare};
static const Primitive on_ints[] = {PRIM_same,           PRIM_not_same,    PRIM_int_less,
                                    PRIM_int_less_equal, PRIM_int_greater, PRIM_int_greater_equal,
                                    PRIM_int_compare};
static const Primitive on_floats[] = {
    PRIM_float_equal,   PRIM_float_not_equal,     PRIM_float_less,   PRIM_float_less_equal,
    PRIM_float_greater, PRIM_float_greater_equal, PRIM_float_compare};

static Core *negated_if(bool is_negated, Core *test) {
    return is_negated ? CORE_PRIM(test->span, bool_not, test) : test;
}

static Core *relate_strings(Span span, Relation relation, CoreList args) {
    if (relation == EQUAL || relation == NOT_EQUAL)
        return negated_if(relation == NOT_EQUAL, core_primitive(span, PRIM_string_equal, args));
    Core *order = core_primitive(span, PRIM_string_compare, args);
    if (relation == COMPARE)
        return order;
    return core_primitive(span, on_ints[relation], CORE_LIST(order, core_int(0)));
}

static Core *relate_boxed_integers(Call *call, Relation relation) {
    if (relation == COMPARE)
        return core_primitive(call->span, PRIM_int64_compare, call->args);
    if (relation == EQUAL || relation == NOT_EQUAL)
        return negated_if(relation == NOT_EQUAL,
                          core_primitive(call->span, PRIM_int64_equal, call->args));
    call_share_arguments(call);
    int smaller = relation == LESS || relation == GREATER_EQUAL ? 0 : 1;
    return negated_if(relation == LESS_EQUAL || relation == GREATER_EQUAL,
                      CORE_PRIM(call->span, int64_less, call_argument(call, smaller),
                                call_argument(call, 1 - smaller)));
}

static bool is_immediate_constant(const Core *core) {
    return core->kind == CORE_CONSTANT && core->constant.kind == CONSTANT_INT;
}

static Core *relate(Call *call, Relation relation) {
    CoreList args = call->args;
    if ((relation == EQUAL || relation == NOT_EQUAL) &&
        (is_immediate_constant(args.items[0]) || is_immediate_constant(args.items[1])))
        return core_primitive(call->span, on_ints[relation], args);
    Layout layout = layout_of_type(call->use.env, call_argument_type(call, 0));
    bool is_number =
        layout != LAYOUT_UNKNOWN && layout != LAYOUT_NOT_FLOAT && layout != LAYOUT_STRING;
    if (relation == COMPARE && is_number)
        call_share_from_left(call);
    switch (layout) {
    case LAYOUT_UNKNOWN:
    case LAYOUT_NOT_FLOAT: return core_primitive(call->span, on_any[relation], args);
    case LAYOUT_INT: return core_primitive(call->span, on_ints[relation], args);
    case LAYOUT_FLOAT: return core_primitive(call->span, on_floats[relation], args);
    case LAYOUT_STRING: return relate_strings(call->span, relation, args);
    case LAYOUT_INT32:
    case LAYOUT_INT64:
    case LAYOUT_NATIVEINT: return relate_boxed_integers(call, relation);
    }
    UNREACHABLE();
}

static Core *expand_relation(Call *call) {
    return relate(call, (Relation)call->builtin->variant);
}

/* The first argument if it stands in the relation to the second, and otherwise the second. */
static Core *expand_choice(Call *call) {
    call_share_arguments(call);
    return core_if(expand_relation(call), call_argument(call, 0), call_argument(call, 1));
}

const Builtin comparison_builtins[] = {{"eq", 2, expand_primitive, PRIM_same},
                                       {"noteq", 2, expand_primitive, PRIM_not_same},
                                       {"ltint", 2, expand_primitive, PRIM_int_less},
                                       {"leint", 2, expand_primitive, PRIM_int_less_equal},
                                       {"gtint", 2, expand_primitive, PRIM_int_greater},
                                       {"geint", 2, expand_primitive, PRIM_int_greater_equal},
                                       {"eqfloat", 2, expand_primitive, PRIM_float_equal},
                                       {"noteqfloat", 2, expand_primitive, PRIM_float_not_equal},
                                       {"ltfloat", 2, expand_primitive, PRIM_float_less},
                                       {"lefloat", 2, expand_primitive, PRIM_float_less_equal},
                                       {"gtfloat", 2, expand_primitive, PRIM_float_greater},
                                       {"gefloat", 2, expand_primitive, PRIM_float_greater_equal},
                                       {"equal", 2, expand_relation, EQUAL},
                                       {"notequal", 2, expand_relation, NOT_EQUAL},
                                       {"lessthan", 2, expand_relation, LESS},
                                       {"lessequal", 2, expand_relation, LESS_EQUAL},
                                       {"greaterthan", 2, expand_relation, GREATER},
                                       {"greaterequal", 2, expand_relation, GREATER_EQUAL},
                                       {"compare", 2, expand_relation, COMPARE},
                                       {"min", 2, expand_choice, LESS_EQUAL},
                                       {"max", 2, expand_choice, GREATER_EQUAL},
                                       {0}};
