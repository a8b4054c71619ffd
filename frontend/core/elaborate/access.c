/* Reading and writing fields, arrays and strings. */
#include "frontend/core/elaborate/builtin.h"

#include "frontend/typing/relations/expand.h"

/* Fields. */

static Field mutable_field(const Call *call, int index, Type *content) {
    return (Field){index, type_is_immediate(call->use.env, content) ? FIELD_INT : FIELD_VALUE,
                   true};
}

/* `fst` and `!` are the same primitive; only the type tells that a field cannot change. */
static Core *expand_field(Call *call) {
    const Env *env = call->use.env;
    Field field = mutable_field(call, call->builtin->variant, result_type(env, call->use.type, 1));
    field.is_mutable = type_expand_head(env, call_argument_type(call, 0))->kind != TYPE_TUPLE;
    return core_get_field(call->args.items[0], field);
}

static Core *expand_set_field(Call *call) {
    Field field = mutable_field(call, call->builtin->variant, call_argument_type(call, 1));
    return core_set_field(call->args.items[0], field, call->args.items[1]);
}

static Core *expand_increment(Call *call) {
    Field field = {0, FIELD_INT, true};
    call_share_arguments(call);
    Core *old = core_get_field(call_argument(call, 0), field);
    return core_set_field(call_argument(call, 0), field,
                          CORE_PRIM(call->span, int_add, old, core_int(call->builtin->variant)));
}

static Core *expand_cell(Call *call) {
    return core_mutable_block(call->builtin->variant, call->args);
}

static Core *expand_block(Call *call) {
    return core_block(0, call->args);
}

/* Arrays and strings. A call with three arguments writes. */

enum { UNCHECKED, CHECKED };

static Core *operate(const Call *call, Primitive get, Primitive set) {
    CoreList args = {0};
    for (int i = 0; i < call->args.count; i++)
        PUSH(args, call_argument(call, i));
    return core_primitive(call->span, args.count == 2 ? get : set, args);
}

static Core *string_length(const Call *call) {
    return CORE_PRIM(call->span, string_size, call_argument(call, 0));
}

/* On a narrow target, a float takes two words. */
static Core *array_length(const Call *call, ArrayKind kind) {
    Span span = call->span;
    Core *size = CORE_PRIM(span, block_size, call_argument(call, 0));
    if (!target_is_narrow() || kind == ARRAY_VALUES || kind == ARRAY_INTS)
        return size;
    return CORE_PRIM(span, int_lsr, size,
                     kind == ARRAY_FLOATS
                         ? core_int(1)
                         : CORE_PRIM(span, is_float_array, call_argument(call, 0)));
}

static ArrayKind array_kind(const Call *call) {
    return array_kind_of_type(call->use.env, call_argument_type(call, 0));
}

static Core *expand_length(Call *call) {
    if (!target_is_narrow())
        return core_primitive(call->span, PRIM_block_size, call->args);
    call_share_arguments(call);
    return array_length(call, array_kind(call));
}

static Core *within_bounds(const Call *call, Core *index, Core *size, Core *access) {
    return call_check(
        call, CORE_PRIM(call->span, in_bounds, index, size), access,
        core_raise(call->span, ML_EXCEPTION_Invalid_argument, core_string("index out of bounds")));
}

static Core *checked_if_asked(const Call *call, Core *length, Core *access) {
    if (call->builtin->variant == UNCHECKED)
        return access;
    return within_bounds(call, call_argument(call, 1), length, access);
}

static Core *access_element(const Call *call, ArrayKind kind) {
    switch (kind) {
    case ARRAY_VALUES: return operate(call, PRIM_value_array_get, PRIM_value_array_set);
    case ARRAY_INTS: return operate(call, PRIM_int_array_get, PRIM_int_array_set);
    case ARRAY_FLOATS: return operate(call, PRIM_float_array_get, PRIM_float_array_set);
    case ARRAY_UNKNOWN:
        return core_if(CORE_PRIM(call->span, is_float_array, call_argument(call, 0)),
                       access_element(call, ARRAY_FLOATS), access_element(call, ARRAY_VALUES));
    }
    UNREACHABLE();
}

static Core *expand_element(Call *call) {
    ArrayKind kind = array_kind(call);
    if (kind == ARRAY_UNKNOWN && call->builtin->variant == UNCHECKED && call->args.count == 2)
        call_share_from_left(call);
    call_share_arguments(call);
    return checked_if_asked(call, array_length(call, kind), access_element(call, kind));
}

static Core *expand_byte(Call *call) {
    if (call->builtin->variant == CHECKED)
        call_share_from_left(call);
    call_share_arguments(call);
    return checked_if_asked(call, string_length(call),
                            operate(call, PRIM_string_byte, PRIM_string_set_byte));
}

/* Little-endian integers of 2, 4 and 8 bytes in strings. The variant is the width. */

static Core *offset(const Call *call, int bytes) {
    return CORE_PRIM(call->span, int_add, call_argument(call, 1), core_int(bytes));
}

static Core *read_wide(const Call *call, int width) {
    Span span = call->span;
    Core *sum = core_constant((Constant){.kind = CONSTANT_INT64});
    for (int i = 0; i < width; i++) {
        Core *byte = CORE_PRIM(span, string_byte, call_argument(call, 0), offset(call, i));
        Core *part =
            CORE_PRIM(span, int64_lsl, CORE_PRIM(span, int64_of_int, byte), core_int(8L * i));
        sum = CORE_PRIM(span, int64_or, sum, part);
    }
    if (width == 8)
        return sum;
    return core_primitive(span, width == 4 ? PRIM_int32_of_int64 : PRIM_int_of_int64,
                          CORE_LIST(sum));
}

static Core *write_wide(const Call *call, int width) {
    Span span = call->span;
    CoreStepList steps = {0};
    for (int i = 0; i < width; i++) {
        Core *number = call_argument(call, 2);
        if (width == 2)
            number = CORE_PRIM(span, int64_of_int, number);
        Core *byte =
            CORE_PRIM(span, int_of_int64, CORE_PRIM(span, int64_lsr, number, core_int(8L * i)));
        core_add_let(
            &steps, NULL,
            CORE_PRIM(span, string_set_byte, call_argument(call, 0), offset(call, i), byte));
    }
    return core_sequence(steps, core_unit());
}

static Core *expand_unchecked_wide(Call *call) {
    call_share_arguments(call);
    return (call->args.count == 2 ? read_wide : write_wide)(call, call->builtin->variant);
}

static Core *expand_wide(Call *call) {
    Core *access = expand_unchecked_wide(call);
    access =
        within_bounds(call, offset(call, call->builtin->variant - 1), string_length(call), access);
    return within_bounds(call, call_argument(call, 1), string_length(call), access);
}

/* clang-format off */
#define INDEXED(prefix, expand)                   \
    {prefix "_safe_get", 2, expand, CHECKED},     \
    {prefix "_safe_set", 3, expand, CHECKED},     \
    {prefix "_unsafe_get", 2, expand, UNCHECKED}, \
    {prefix "_unsafe_set", 3, expand, UNCHECKED}

#define WIDE(name, arity)                            \
    {name "16", arity, expand_wide, 2},              \
    {name "32", arity, expand_wide, 4},              \
    {name "64", arity, expand_wide, 8},              \
    {name "16u", arity, expand_unchecked_wide, 2},   \
    {name "32u", arity, expand_unchecked_wide, 4},   \
    {name "64u", arity, expand_unchecked_wide, 8}

const Builtin access_builtins[] = {
    {"field0", 1, expand_field, 0},
    {"field1", 1, expand_field, 1},
    {"setfield0", 2, expand_set_field, 0},
    {"incr", 1, expand_increment, 1},
    {"decr", 1, expand_increment, -1},
    {"makeblock", 1, expand_block, 0},
    {"makemutable", 1, expand_cell, 0},
    {"makeforward", 1, expand_cell, ML_FORWARD_TAG},
    {"obj_is_int", 1, expand_primitive, PRIM_is_int},
    {"obj_size", 1, expand_length, 0},
    {"obj_field", 2, expand_element, UNCHECKED},
    {"obj_set_field", 3, expand_element, UNCHECKED},
    {"array_length", 1, expand_length, 0},
    {"floatarray_length", 1, expand_length, 0},
    {"string_length", 1, expand_primitive, PRIM_string_size},
    {"bytes_length", 1, expand_primitive, PRIM_string_size},
    INDEXED("array", expand_element),
    INDEXED("floatarray", expand_element),
    INDEXED("string", expand_byte),
    INDEXED("bytes", expand_byte),
    WIDE("caml_string_get", 2),
    WIDE("caml_bytes_get", 2),
    WIDE("caml_string_set", 3),
    WIDE("caml_bytes_set", 3),
    {0}};
/* clang-format on */
