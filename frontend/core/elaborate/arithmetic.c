/* Arithmetic. Int32 and nativeint compute in 64 bits, and narrow the result. */
#include "frontend/core/elaborate/builtin.h"

static Core *int64_constant(int64_t number) {
    return core_constant((Constant){CONSTANT_INT64, .integer = number});
}

static Core *expand_step(Call *call) {
    return CORE_PRIM(call->span, int_add, call->args.items[0], core_int(call->builtin->variant));
}

static Core *divide(Call *call, Primitive op) {
    const Core *divisor = call->args.items[1];
    if (divisor->kind == CORE_CONSTANT && divisor->constant.integer != 0)
        return core_primitive(call->span, op, call->args);
    bool is_boxed = op == PRIM_int64_div || op == PRIM_int64_mod;
    (is_boxed ? call_share_from_left : call_share_arguments)(call);
    Span span = call->span;
    Core *operand = call_argument(call, 1);
    Core *is_usable = is_boxed ? CORE_PRIM(span, bool_not,
                                           CORE_PRIM(span, int64_equal, operand, int64_constant(0)))
                               : CORE_PRIM(span, not_same, operand, core_int(0));
    return call_check(call, is_usable, core_primitive(call->span, op, call->args),
                      core_raise(call->span, ML_EXCEPTION_Division_by_zero, NULL));
}

/* The primitive that is the variant, but that int64_sub with one argument negates, and that
 * divisions are checked. */
static Core *expand_operation(Call *call) {
    Primitive op = (Primitive)call->builtin->variant;
    if (op == PRIM_int_div || op == PRIM_int_mod || op == PRIM_int64_div || op == PRIM_int64_mod)
        return divide(call, op);
    if (op == PRIM_int64_sub && call->args.count == 1)
        return CORE_PRIM(call->span, int64_sub, int64_constant(0), call->args.items[0]);
    return expand_primitive(call);
}

static Core *operate_in_32_bits(Call *call) {
    if (call->builtin->variant == PRIM_int64_lsr)
        call->args.items[0] =
            CORE_PRIM(call->span, int64_and, call->args.items[0], int64_constant(UINT32_MAX));
    return expand_operation(call);
}

static Core *expand_int32(Call *call) {
    return CORE_PRIM(call->span, int32_of_int64, operate_in_32_bits(call));
}

static Core *expand_nativeint(Call *call) {
    Core *result = !target_is_narrow() ? expand_operation(call)
                   : call->builtin->variant == PRIM_int64_of_float
                       ? core_primitive(call->span, PRIM_int32_truncate, call->args)
                       : operate_in_32_bits(call);
    return CORE_PRIM(call->span, nativeint_of_int64, result);
}

/* The low `width` bytes of the argument in the opposite order. */
static Core *swap_bytes(Call *call, Core *number, int width) {
    Span span = call->span;
    number = core_share(&call->steps, number);
    Core *swapped = int64_constant(0);
    for (int i = 0; i < width; i++) {
        Core *shifted = CORE_PRIM(span, int64_lsr, core_again(number), core_int(8L * i));
        swapped = CORE_PRIM(span, int64_or, CORE_PRIM(span, int64_lsl, swapped, core_int(8)),
                            CORE_PRIM(span, int64_and, shifted, int64_constant(UINT8_MAX)));
    }
    return swapped;
}

/* The variant is the primitive that gives the result its type. */
static Core *expand_swap(Call *call) {
    Primitive narrow = (Primitive)call->builtin->variant;
    Core *number = call->args.items[0];
    int bits = narrow == PRIM_int32_of_int64       ? 32
               : narrow == PRIM_nativeint_of_int64 ? target_word_bits()
                                                   : 64;
    Core *swapped = narrow == PRIM_int_of_int64
                        ? swap_bytes(call, CORE_PRIM(call->span, int64_of_int, number), 2)
                        : swap_bytes(call, number, bits / 8);
    return core_primitive(call->span, narrow, CORE_LIST(swapped));
}

/* clang-format off */
#define BOXED_INTEGER(prefix, expand)                          \
    {prefix "_neg", 1, expand, PRIM_int64_sub},                \
    {prefix "_add", 2, expand, PRIM_int64_add},                \
    {prefix "_sub", 2, expand, PRIM_int64_sub},                \
    {prefix "_mul", 2, expand, PRIM_int64_mul},                \
    {prefix "_div", 2, expand, PRIM_int64_div},                \
    {prefix "_mod", 2, expand, PRIM_int64_mod},                \
    {prefix "_and", 2, expand, PRIM_int64_and},                \
    {prefix "_or", 2, expand, PRIM_int64_or},                  \
    {prefix "_xor", 2, expand, PRIM_int64_xor},                \
    {prefix "_lsl", 2, expand, PRIM_int64_lsl},                \
    {prefix "_lsr", 2, expand, PRIM_int64_lsr},                \
    {prefix "_asr", 2, expand, PRIM_int64_asr},                \
    {prefix "_of_int", 1, expand, PRIM_int64_of_int},          \
    {prefix "_of_float", 1, expand, PRIM_int64_of_float},      \
    {prefix "_to_int", 1, expand_primitive, PRIM_int_of_int64}

const Builtin arithmetic_builtins[] = {
    {"boolnot", 1, expand_primitive, PRIM_bool_not},
    {"negint", 1, expand_primitive, PRIM_int_neg},
    {"succint", 1, expand_step, 1},
    {"predint", 1, expand_step, -1},
    {"addint", 2, expand_primitive, PRIM_int_add},
    {"subint", 2, expand_primitive, PRIM_int_sub},
    {"mulint", 2, expand_primitive, PRIM_int_mul},
    {"divint", 2, expand_operation, PRIM_int_div},
    {"modint", 2, expand_operation, PRIM_int_mod},
    {"andint", 2, expand_primitive, PRIM_int_and},
    {"orint", 2, expand_primitive, PRIM_int_or},
    {"xorint", 2, expand_primitive, PRIM_int_xor},
    {"lslint", 2, expand_primitive, PRIM_int_lsl},
    {"lsrint", 2, expand_primitive, PRIM_int_lsr},
    {"asrint", 2, expand_primitive, PRIM_int_asr},
    {"negfloat", 1, expand_primitive, PRIM_float_neg},
    {"absfloat", 1, expand_primitive, PRIM_float_abs},
    {"addfloat", 2, expand_primitive, PRIM_float_add},
    {"subfloat", 2, expand_primitive, PRIM_float_sub},
    {"mulfloat", 2, expand_primitive, PRIM_float_mul},
    {"divfloat", 2, expand_primitive, PRIM_float_div},
    {"floatofint", 1, expand_primitive, PRIM_float_of_int},
    {"intoffloat", 1, expand_primitive, PRIM_int_of_float},
    BOXED_INTEGER("int32", expand_int32),
    BOXED_INTEGER("int64", expand_operation),
    BOXED_INTEGER("nativeint", expand_nativeint),
    {"int64_of_int32", 1, expand_primitive, PRIM_int64_widen},
    {"int64_to_int32", 1, expand_primitive, PRIM_int32_of_int64},
    {"int64_of_nativeint", 1, expand_primitive, PRIM_int64_widen},
    {"int64_to_nativeint", 1, expand_primitive, PRIM_nativeint_of_int64},
    {"nativeint_of_int32", 1, expand_primitive, PRIM_nativeint_of_int64},
    {"nativeint_to_int32", 1, expand_primitive, PRIM_int32_of_int64},
    {"bswap16", 1, expand_swap, PRIM_int_of_int64},
    {"bswap_int32", 1, expand_swap, PRIM_int32_of_int64},
    {"bswap_int64", 1, expand_swap, PRIM_int64_widen},
    {"bswap_native", 1, expand_swap, PRIM_nativeint_of_int64},
    {0}};
/* clang-format on */
