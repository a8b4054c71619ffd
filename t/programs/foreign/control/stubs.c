/* Stubs that raise, call back, hold roots and own resources. */
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>

value test_fail(value kind) {
    CAMLparam1(kind);
    CAMLlocalN(arguments, 2);
    arguments[0] = kind;
    arguments[1] = caml_copy_string("from C");
    switch (Int_val(kind)) {
    case 0: caml_failwith("broken");
    case 1: caml_invalid_argument_value(arguments[1]);
    case 2: caml_raise_not_found();
    case 3: caml_raise_constant(*caml_named_value("plain"));
    case 4: caml_raise_with_args(*caml_named_value("pair"), 2, arguments);
    case 5: caml_array_bound_error();
    }
    if (caml_named_value("absent") == NULL)
        caml_raise_zero_divide();
    CAMLreturn(Val_unit);
}

value test_attempt(value action) {
    CAMLparam1(action);
    CAMLlocal2(content, result);
    value outcome = caml_callback_exn(action, Val_unit);
    int raised = Is_exception_result(outcome);
    content = raised ? Extract_exception(outcome) : outcome;
    result = caml_alloc(1, raised);
    Store_field(result, 0, content);
    CAMLreturn(result);
}

value test_call(value function, value argument) {
    return caml_callback(function, argument);
}

value test_call_eight(value function) {
    CAMLparam1(function);
    value arguments[8];
    for (int i = 0; i < 7; i++)
        arguments[i] = Val_int(1 << i);
    arguments[7] = caml_copy_string("sum ");
    CAMLreturn(caml_callbackN(function, 8, arguments));
}

/* Boehm GC scans static data, but never memory from malloc. */
static value *kept_list;

value test_keep(value list) {
    if (kept_list == NULL) {
        kept_list = caml_stat_alloc(sizeof(value));
        *kept_list = list;
        caml_register_generational_global_root(kept_list);
    } else {
        caml_modify_generational_global_root(kept_list, list);
    }
    return Val_unit;
}

value test_kept(value unit) {
    (void)unit;
    return *kept_list;
}

#define COUNTER(block) (*(int *)Data_custom_val(block))

static int finalised_counters;

static void finalise_counter(value counter) {
    finalised_counters += COUNTER(counter) > 0;
}

static int compare_counters(value left, value right) {
    return COUNTER(left) - COUNTER(right);
}

static intnat hash_counter(value counter) {
    return COUNTER(counter);
}

static struct custom_operations counter_operations = {"test.counter",
                                                      finalise_counter,
                                                      compare_counters,
                                                      hash_counter,
                                                      custom_serialize_default,
                                                      custom_deserialize_default,
                                                      custom_compare_ext_default,
                                                      custom_fixed_length_default};

value test_counter(value number) {
    value counter = caml_alloc_custom(&counter_operations, sizeof(int), 1, 100);
    COUNTER(counter) = Int_val(number);
    return counter;
}

value test_finalised(value unit) {
    (void)unit;
    return Val_int(finalised_counters);
}
