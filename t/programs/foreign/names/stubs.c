/* The rarer names of the C interface. */
#include <caml/address_class.h>
#include <caml/alloc.h>
#include <caml/backtrace.h>
#include <caml/bigarray.h>
#include <caml/callback.h>
#include <caml/compatibility.h>
#include <caml/fail.h>
#include <caml/gc.h>
#include <caml/hash.h>
#include <caml/intext.h>
#include <caml/memory.h>
#include <caml/minor_gc.h>
#include <caml/osdeps.h>
#include <caml/signals.h>
#include <caml/unixsupport.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>

CAML_STATIC_ASSERT(SIZEOF_PTR == sizeof(value));

value sizes(value block) {
    uintnat result;
    return caml_alloc_sprintf(
        "%d %d %d %d %d | %d %d %d %d | %" ARCH_INTNAT_PRINTF_FORMAT "d %s", (int)Whsize_val(block),
        (int)Bhsize_hp(Hp_val(block)), (int)Tag_hd(Hd_val(block)), Val_hp(Hp_val(block)) == block,
        (int)Wosize_bhsize(32), caml_uadd_overflow((uintnat)-1, 1, &result),
        caml_usub_overflow(1, 1, &result),
        caml_umul_overflow((uintnat)1 << (8 * sizeof(uintnat) - 1), 2, &result),
        caml_umul_overflow(3, 4, &result), Max_long, OCAML_OS_TYPE);
}

value assigned(value unit) {
    (void)unit;
    CAMLparam0();
    CAMLlocal3(number, wide, pair);
    number = caml_alloc(Double_wosize, Double_tag);
    Double_val(number) = 2.5;
    wide = copy_int64(0);
    Int64_val(wide) = -9;
    pair = alloc_small(2, 0);
    Field(pair, 0) = number;
    Field(pair, 1) = wide;
    CAMLreturn(pair);
}

value boxed_again(value boxed) {
    return caml_alloc_boxed(Val_long(Long_val(caml_field_boxed(boxed)) + 1));
}

value outside(value unit) {
    (void)unit;
    static value words[2];
    words[0] = Make_header(1, 0, Caml_black);
    words[1] = Val_int(6);
    return Val_hp(words);
}

value old_roots(value first, value second, value action) {
    value more[2] = {first, second}, result;
    Begin_roots2(first, second) Begin_roots_block(more, 2) caml_callback(action, Val_unit);
    End_roots();
    result = caml_alloc_sprintf("%s %s %d", String_val(first), String_val(more[1]),
                                more[0] == first && more[1] == second);
    End_roots();
    return result;
}

value promoted(value unit) {
    (void)unit;
    CAMLparam0();
    CAMLlocal1(text);
    text = caml_check_urgent_gc(caml_copy_string("kept"));
    caml_minor_collection();
    CAMLreturn(caml_alloc_sprintf("%s %d", String_val(text), Is_young(text) != 0));
}

value c_memory(value unit) {
    (void)unit;
    caml_stat_block whole;
    char *aligned = caml_stat_alloc_aligned(100, 8, &whole);
    char *zeros = caml_stat_calloc_noexc(4, 4), *joined = caml_stat_strconcat(3, "a", "", "bc");
    char_os *copy = caml_stat_strdup_to_os(joined);
    memset(aligned, 1, 100);
    value text =
        caml_alloc_sprintf("%d %d %s", (int)(((uintnat)aligned + 8) % Page_size), zeros[15], copy);
    caml_stat_free(whole);
    caml_stat_free(zeros);
    caml_stat_free(joined);
    caml_stat_free(copy);
    return text;
}

value through_malloc(value subject) {
    char *data;
    intnat length;
    caml_output_value_to_malloc(subject, Val_emptylist, &data, &length);
    return caml_input_value_from_malloc(data, 0);
}

value from_string(value text, value start) {
    return caml_input_val_from_string(text, Long_val(start));
}

value into_small_block(value subject) {
    char room[24];
    return Val_long(caml_output_value_to_block(subject, Val_emptylist, room, sizeof room));
}

value mixed(value text) {
    uint32_t state = caml_hash_mix_float(caml_hash_mix_float(7, 1.5F), -0.F);
    return Val_long(caml_hash_mix_string(caml_hash_mix_double(state, 0.25), text));
}

value bigarray_facts(value array, value kind, value layout) {
    struct caml_ba_array *description = Caml_ba_array_val(array);
    return caml_alloc_sprintf("%d %d %d", (int)caml_ba_byte_size(description),
                              Caml_ba_kind_val(kind) == (description->flags & CAML_BA_KIND_MASK),
                              Caml_ba_layout_val(layout) ==
                                  (description->flags & CAML_BA_LAYOUT_MASK));
}

static int names_seen;

static void count_name(const value *root, char *name) {
    names_seen += strncmp(name, "names.", 6) == 0 ? Int_val(*root) : 0;
}

value named_total(value unit) {
    (void)unit;
    caml_iterate_named_values(count_name);
    caml_record_backtraces(1);
    return Val_int(names_seen);
}

/* Gives what the counter holds before and after the handler. */
value signalled(value counter) {
    CAMLparam1(counter);
    raise(SIGUSR1);
    int waits = caml_check_pending_actions() != 0, before = Int_val(Field(counter, 0));
    caml_process_pending_actions();
    CAMLreturn(caml_alloc_sprintf("%d %d %d", waits, before, Int_val(Field(counter, 0))));
}

value handler_exception(value unit) {
    (void)unit;
    raise(SIGUSR2);
    value result = caml_process_pending_actions_exn();
    return Is_exception_result(result) ? Extract_exception(result) : Val_unit;
}

value interrupted_call(value unit) {
    (void)unit;
    caml_enter_blocking_section();
    raise(SIGUSR2);
    caml_leave_blocking_section();
    unix_error(EINTR, "call", Nothing);
}

value unix_helpers(value strings, value cloexec) {
    char **texts = cstringvect(strings, "helpers");
    int descriptor = dup(0);
    unix_set_cloexec(descriptor, "helpers", Nothing);
    int is_set = fcntl(descriptor, F_GETFD);
    unix_clear_cloexec(descriptor, "helpers", Nothing);
    value text = caml_alloc_sprintf("%s %d %d %d %d", texts[1], texts[2] == NULL, is_set,
                                    fcntl(descriptor, F_GETFD), unix_cloexec_p(cloexec));
    close(descriptor);
    cstringvect_free(texts);
    return text;
}
