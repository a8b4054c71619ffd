#!/bin/sh
# C that is built in other ways than by naming it: as C++, against OCaml's headers, with its own main.
. "$(dirname "$0")/../tap.sh"

home=$("$MLCC" --where)

each_header_alone() {
    for header in "$home"/runtime/caml/*.h; do
        printf '#include <caml/%s>\nint item;\n' "${header##*/}" >"alone_${header##*/}.c"
    done
    "$@" -Wall -Wextra -Werror -I "$home" -I "$home/runtime" -fsyntax-only alone_*.c
}
check_with gcc 'each header stands alone in C' each_header_alone gcc -std=c11 -pedantic

cat >summary.ml <<'END'
external summary : 'array -> (string -> string) -> string = "summary"
let items = Bigarray.(Array1.of_array float64 c_layout [| 1.; 2.; 4. |])
let () = print_endline (summary items (fun text -> Gc.full_major (); String.uppercase_ascii text))
END
works_in_cxx() {
    for header in "$home"/runtime/caml/*.h; do echo "#include <caml/${header##*/}>"; done >all.h
    "$1" -std=c++11 -pedantic -Wall -Werror -I "$home" -I "$home/runtime" -include all.h \
        -c "$top_srcdir/t/runtime/stubs/every_header.cpp" -o cxx.o &&
        prints 'SUM 7' env MLCC_GC_STRESS=1 "$MLCC" --run summary.ml cxx.o -lstdc++
}
for compiler in g++ clang++; do
    check_with $compiler "the headers work under $compiler" works_in_cxx $compiler
done

cat >foreign.ml <<'END'
external keep : string -> (unit -> unit) -> string = "keep"
external fail_inside : string -> unit = "fail_inside"
external unordered : unit -> Obj.t = "unordered"
external empty : unit -> int array = "empty"
let () =
  let inner () = (try fail_inside (String.make 2 'f') with Failure text -> print_string text); Gc.full_major () in
  print_string (keep (String.make 2 'a') (fun () -> print_string (keep (String.make 2 'b') inner)));
  Printf.printf " %b %b\n" (unordered () = unordered ()) (empty () == [||])
END
cat >foreign.c <<'END'
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/threads.h>
value keep(value text, value action) {
    CAMLparam2(text, action);
    CAMLlocal1(cell);
    caml_release_runtime_system();
    caml_acquire_runtime_system();
    cell = caml_alloc_small(1, 0);
    Field(cell, 0) = Val_unit;
    caml_callback(action, Val_unit);
    Store_field(cell, 0, caml_copy_string(String_val(text)));
    caml_callback(action, Val_unit);
    CAMLreturn(Field(cell, 0));
}
value fail_inside(value text) {
    CAMLparam1(text);
    caml_failwith_value(text);
}
static int never_ordered(value left, value right) {
    caml_compare_unordered = 1;
    return 0;
}
static struct custom_operations operations = {"unordered", NULL, never_ordered};
value unordered(value unit) { return caml_alloc_custom(&operations, 8, 0, 1); }
value empty(value unit) { return Atom(0); }
END
links_with() {
    cc "$@" -c foreign.c && ar rc libforeign.a foreign.o &&
        prints 'ffffbbffffbbaa false true' env MLCC_GC_STRESS=1 "$MLCC" --run foreign.ml libforeign.a
}
check_with 'cc ar' 'an archive that was compiled apart works' links_with -I "$home" -I "$home/runtime"
shared=$top_srcdir/t/programs/foreign/shared
shares_with_ocaml() {
    cc -I "$(ocamlopt -where)" -c "$shared/stubs.c" -o shared.o &&
        prints "$(cat "$shared.expected")" env MLCC_GC_STRESS=1 "$MLCC" --run "$shared/main.ml" shared.o
}
if [ "$(ocamlopt -version 2>/dev/null)" = 4.13.1 ]; then
    check_with 'cc ar' "so does one compiled against OCaml's headers" links_with -I "$(ocamlopt -where)"
    check_with cc 'bigarrays and channels have the layout of those headers' shares_with_ocaml
else
    skip "so does one compiled against OCaml's headers" 'no OCaml 4.13.1'
    skip 'bigarrays and channels have the layout of those headers' 'no OCaml 4.13.1'
fi

cat >first.ml <<'END'
external last : 'array -> float = "last"
let () = print_float (last Bigarray.(Array2.init float64 c_layout 2 3 (fun i j -> float (i + j))))
END
cat >first.c <<'END'
#include <stdint.h>
struct description { double *data; intptr_t num_dims, flags, dim[16]; };
struct description *ml_caml_ba_describe(intptr_t block, struct description *description);
uintptr_t caml_ba_num_elts(const struct description *description);
intptr_t caml_copy_double(double number);
intptr_t last(intptr_t block) {
    struct description *array = ml_caml_ba_describe(block, &(struct description){0});
    return caml_copy_double(array->data[caml_ba_num_elts(array) - 1] + 10 * array->dim[1]);
}
END
check "a stub reads a bigarray as mlcc's first headers had it" prints 33. "$MLCC" --run first.ml first.c

cat >started.ml <<'END'
let () = at_exit (fun () -> print_string "at_exit, ")
let () = Callback.register "twice" (fun n -> 2 * n); Printf.printf "%s, " Sys.argv.(1)
END
cat >main.c <<'END'
#include <caml/callback.h>
int main(void) {
    char *arguments[] = {"name", "top level", NULL};
    caml_main(arguments);
    printf("%d\n", Int_val(caml_callback(*caml_named_value("twice"), Val_int(21))));
    return 0;
}
END
started='top level, at_exit, 42'
main_in_object() {
    cc -I "$home" -I "$home/runtime" -c main.c && prints "$started" "$MLCC" --run started.ml main.o
}
check_with cc 'an object may hold main' main_in_object
check_with tcc 'a stub may hold main under tcc' prints "$started" "$MLCC" --run --cc=tcc started.ml main.c
main_in_one_file() {
    "$MLCC" --emit=c started.ml main.c -o whole.c && cc whole.c -o whole -lgc -lm &&
        prints "$started" ./whole
}
check_with cc 'and under --emit=c' main_in_one_file

cat >missing.ml <<'END'
external keep : string -> (unit -> unit) -> string = "keep"
external never_called : unit -> unit = "reference"
external absent : int -> int = "absent"
let unused () = never_called ()
let () = print_string (keep "" ignore)
let () = print_int (absent 1)
END
for compiler in gcc clang tcc; do
    check_with $compiler "an external that nothing defines is reported in the source, under $compiler" \
        says 1 'missing.ml:6:20: error: this external is the C function absent' \
        "$MLCC" --cc=$compiler missing.ml foreign.c
done
echo 'int helper(void); int uses_helper(void) { return helper(); } int main(void) { return uses_helper(); }' >broken.c
check "the linker's own message is kept" says 1 helper "$MLCC" started.ml broken.c

finish
