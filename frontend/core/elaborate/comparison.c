/* Comparisons, specialised by the type of what they compare: a base type, or a small tuple or
 * record, whose fields are then compared in turn. */
#include "frontend/core/elaborate/builtin.h"
#include "frontend/typing/relations/expand.h"

enum { MOST_FIELDS_IN_TURN = 4 };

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

static Core *relate_boxed_integers(Span span, Relation relation, CoreList args) {
    if (relation == COMPARE)
        return core_primitive(span, PRIM_int64_compare, args);
    if (relation == EQUAL || relation == NOT_EQUAL)
        return negated_if(relation == NOT_EQUAL, core_primitive(span, PRIM_int64_equal, args));
    CoreStepList steps = {0};
    EACH_REVERSED (Core *, argument, args)
        args.items[argument_index] = core_share(&steps, argument);
    int smaller = relation == LESS || relation == GREATER_EQUAL ? 0 : 1;
    Core *is_less = CORE_PRIM(span, int64_less, args.items[smaller], args.items[1 - smaller]);
    return core_sequence(steps,
                         negated_if(relation == LESS_EQUAL || relation == GREATER_EQUAL, is_less));
}

static Core *relate_by_layout(Span span, Relation relation, Layout layout, CoreList args) {
    switch (layout) {
    case LAYOUT_UNKNOWN:
    case LAYOUT_NOT_FLOAT: return core_primitive(span, on_any[relation], args);
    case LAYOUT_INT: return core_primitive(span, on_ints[relation], args);
    case LAYOUT_FLOAT: return core_primitive(span, on_floats[relation], args);
    case LAYOUT_STRING: return relate_strings(span, relation, args);
    case LAYOUT_INT32:
    case LAYOUT_INT64:
    case LAYOUT_NATIVEINT: return relate_boxed_integers(span, relation, args);
    }
    UNREACHABLE();
}

static bool is_base(Layout layout) {
    return layout != LAYOUT_UNKNOWN && layout != LAYOUT_NOT_FLOAT;
}

/* Tuples and records. */

typedef struct {
    Field field;
    Layout layout;
} Part;

typedef VECTOR(Part) PartList;

/* None, unless it is a tuple or a record. A field whose type is a parameter counts as unknown. */
static PartList parts_of(const Env *env, Type *type) {
    PartList parts = {0};
    type = type_representation(env, type);
    if (type->kind == TYPE_TUPLE)
        EACH (Type *, item, type->tuple)
            PUSH(parts, (Part){{item_index, FIELD_VALUE, false}, layout_of_type(env, item)});
    const TypeDecl *decl =
        type->kind == TYPE_CONSTRUCTOR ? env_find_type(env, type->constructor.path) : NULL;
    if (decl == NULL || decl->kind != DECL_RECORD ||
        (decl->layout != RECORD_BOXED && decl->layout != RECORD_FLOATS))
        return parts;
    FieldKind kind = decl->layout == RECORD_FLOATS ? FIELD_FLOAT : FIELD_VALUE;
    EACH (LabelDecl, label, decl->labels)
        PUSH(parts, (Part){{label_index, kind, label.is_mutable}, layout_of_type(env, label.type)});
    return parts;
}

/* A NaN makes `<` and its kin false whatever follows, so they need fields that cannot hold one. */
static bool suits_parts(PartList parts, Relation relation) {
    bool is_order = relation != EQUAL && relation != NOT_EQUAL && relation != COMPARE;
    EACH (Part, part, parts)
        if (is_order && (!is_base(part.layout) || part.layout == LAYOUT_FLOAT))
            return false;
    return parts.count > 0 && parts.count <= MOST_FIELDS_IN_TURN && is_base(parts.items[0].layout);
}

/* EQUAL or COMPARE, on the fields from `first` on. */
static Core *relate_in_turn(const Call *call, Relation relation, PartList parts, int first) {
    Part part = parts.items[first];
    Core *outcome = relate_by_layout(call->span, relation, part.layout,
                                     CORE_LIST(core_get_field(call_argument(call, 0), part.field),
                                               core_get_field(call_argument(call, 1), part.field)));
    if (first + 1 == parts.count)
        return outcome;
    Core *rest = relate_in_turn(call, relation, parts, first + 1);
    if (relation == EQUAL)
        return core_if(outcome, rest, core_bool(false));
    CoreVar *order = core_temporary("order");
    Core *is_tie = CORE_PRIM(call->span, same, core_variable(order), core_int(0));
    return core_let(order, outcome, core_if(is_tie, rest, core_variable(order)));
}

/* Programs do put Obj.magic 0 where a record belongs, so the sizes are tested first. */
static Core *relate_parts(Call *call, Relation relation, PartList parts) {
    Span span = call->span;
    call_share_arguments(call);
    bool is_equality = relation == EQUAL || relation == NOT_EQUAL;
    Core *outcome = relate_in_turn(call, is_equality ? EQUAL : COMPARE, parts, 0);
    if (is_equality)
        outcome = negated_if(relation == NOT_EQUAL, outcome);
    else if (relation != COMPARE)
        outcome = core_primitive(span, on_ints[relation], CORE_LIST(outcome, core_int(0)));
    int tag = parts.items[0].field.kind == FIELD_FLOAT ? ML_FLOAT_ARRAY_TAG : 0;
    Core *fits[2];
    for (int i = 0; i < 2; i++)
        fits[i] = CORE_PRIM(span, same, CORE_PRIM(span, size_of_any, call_argument(call, i)),
                            core_block_size(tag, parts.count));
    return core_if(core_if(fits[0], fits[1], core_bool(false)), outcome,
                   core_primitive(span, on_any[relation],
                                  CORE_LIST(call_argument(call, 0), call_argument(call, 1))));
}

/* The builtins. */

static bool is_immediate_constant(const Core *core) {
    return core->kind == CORE_CONSTANT && core->constant.kind == CONSTANT_INT;
}

static Core *relate(Call *call, Relation relation) {
    CoreList args = call->args;
    if ((relation == EQUAL || relation == NOT_EQUAL) &&
        (is_immediate_constant(args.items[0]) || is_immediate_constant(args.items[1])))
        return core_primitive(call->span, on_ints[relation], args);
    Type *type = call_argument_type(call, 0);
    PartList parts = parts_of(call->use.env, type);
    if (suits_parts(parts, relation))
        return relate_parts(call, relation, parts);
    Layout layout = layout_of_type(call->use.env, type);
    if (relation == COMPARE && is_base(layout) && layout != LAYOUT_STRING)
        call_share_from_left(call);
    return relate_by_layout(call->span, relation, layout, args);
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
