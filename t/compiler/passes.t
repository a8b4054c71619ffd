#!/bin/sh
# The passes from Core to C: each can be left out, dumped and timed, and very large inputs are split.
# shellcheck source=t/tap.sh
. "$(dirname "$0")/../tap.sh"

optimisations='shrink flatten contify specialise inline promote arrays unbox loops compare unwrap unroll hoist'
quick_cc=$(command -v tcc || echo 'cc -O0')

compile() {
    "$MLCC" -w --check-passes --cc="$quick_cc" "$@"
}

is_right_without() {
    for name in unboxing control; do
        program=$top_srcdir/t/programs/optimiser/$name
        compile --disable-pass="$1" "$program.ml" -o program && ./program | cmp - "$program.expected" ||
            return
    done
}

for pass in $optimisations; do
    check "programs are right without the pass $pass" is_right_without "$pass"
done

# The interpreter holds a variable to the end of its scope, so these run only compiled.
lives_as_under_ocamlopt() {
    program=$top_srcdir/t/compiler/lifetimes/$1
    shift
    compile "$@" "$program.ml" -o program && ./program | diff - "$program.expected"
}
for name in dropped held; do
    check "values are $name as under ocamlopt" lives_as_under_ocamlopt "$name"
    check "and so they are under -O0" lives_as_under_ocamlopt "$name" -O0
done

# Each line has a witness, its type, a pattern, a value that matches it, and one that does not.
cat >kinds <<'END'
Int:int:0:0:7
Char:char:'a' .. 'f':'c':'z'
Float:float:1.5:1.5:2.5
String:string:"none":"none":"some"
Int32:int32:1l:1l:2l
Int64:int64:1L:1L:2L
Bool:bool:true:true:false
Option:int option:Some 1:Some 1:None
Texts:string option:Some "a":Some "a":Some "b"
Shape:shape:Dot:Dot:Box (1.5, 2)
Tagged:[ `A | `B of float ]:`B 1.5:`B 1.5:`A
Exn:exn:Failure "a":Failure "a":Exit
Array:int array:[| 1; 2 |]:[| 1; 2 |]:[||]
Floats:float array:[| 1.5 |]:[| 1.5 |]:[| 2.5 |]
Lazy:int Lazy.t:lazy 1:lazy (id 1):lazy (id 2)
Pair:(string * int):("a", 1) | ("b", 2):"b", 2:"b", 1
Point:point:{ x = 1.5 }:{ x = 1.5 }:{ x = 2.5 }
END
awk -F: '{ name[NR] = $1; type[NR] = $2; pattern[NR] = $3; hit[NR] = $4; miss[NR] = $5 }
function call(k, v, wanted) {
    printf "let () = count (f %s %s (id (%s)) = %d)\n", name[k], name[k], v, wanted
}
END {
    print "type shape = Dot | Line | Box of float * int type point = { x : float }"
    print "let id = Sys.opaque_identity let right = ref 0 let count holds = if holds then incr right"
    print "type _ kind ="
    for (i = 1; i <= NR; i++)
        printf "  | %s : %s kind\n", name[i], type[i]
    for (i = 1; i <= NR; i++)
        for (j = 1; j <= NR; j++) {
            print "let[@inline never] f : type a. a kind -> a kind -> a -> int = fun l r v ->"
            printf "  match l, r, v with %s, _, (%s) -> 1 | _, %s, (%s) -> 2 | _ -> 3\n",
                name[i], pattern[i], name[j], pattern[j]
            call(i, hit[i], 1); call(i, miss[i], 3); call(j, hit[j], 1 + (i != j)); call(j, miss[j], 3)
        }
    print "let () = print_int !right"
}' kinds >pairs.ml
check "a column with two types takes the right arm, for each of 289 pairs" \
    prints 1156 compile --run pairs.ml
check "and so it does in the interpreter" prints 1156 "$MLCC" -w --interp pairs.ml

cat >loop.ml <<'END'
let[@inline never] total n =
  let sum = ref 0. in
  for i = 1 to n do sum := !sum +. float_of_int i done;
  !sum
let () = print_float (total 10); print_float (total 11)
END
allocations() {
    "$MLCC" --emit=cps "$@" loop.ml | sed -n '/function Loop.total/,/return/p' | grep -c 'block'
    true
}
check "a float ref in a loop allocates nothing" prints 0 allocations
check "but does when its pass is disabled" test "$(allocations --disable-pass=promote)" -gt 0
check "a pass is dumped" says 0 '(* after contify *)' "$MLCC" --dump-pass=contify --emit=c loop.ml -o loop.c
dumps() {
    "$MLCC" --emit=c loop.ml -o loop.c "$@" 2>&1 | grep '^(\* after' | xargs
}
check "one run of a pass is dumped" prints '(* after contify2 *)' dumps --dump-pass=contify2
check "and disabled" prints '(* after contify *) (* after contify *)' \
    dumps --dump-pass=contify --disable-pass=contify2
check "passes are timed" says 0 'closures' "$MLCC" --time-passes --emit=c loop.ml -o loop.c
check "a pass that the C needs is not disabled" says 2 'cannot be disabled' \
    "$MLCC" --disable-pass=closures loop.ml

cat >endless.ml <<'END'
let rec cells n = n :: cells (n + 1)
let rec sums n = 1 + sums (n + 1)
let rec handlers n = 1 + (try handlers (n + 1) with effect _, _ -> 0)
let attempt f = try ignore (f 0) with Stack_overflow -> print_string "overflow "
let () = attempt cells; attempt sums; attempt handlers
END
compile endless.ml -o endless
check "a recursion with no end overflows, even as a loop" \
    prints 'overflow overflow overflow ' env MLCC_MAX_STACK=4M ./endless

cat >fibers.ml <<'END'
type _ Effect.t += Wait : unit Effect.t
let rec nest n = if n = 0 then (Effect.perform Wait; 0) else 1 + (try nest (n - 1) with effect Wait, _ when n < 0 -> 0)
let () = print_int (try nest 100_000 with effect Wait, k -> Effect.Deep.continue k ())
END
compile fibers.ml -o fibers
check "an effect crosses 100,000 handlers" prints 100000 ./fibers

# Enough modules for several C files. The edit moves every line of its own module.
for program in "$top_srcdir"/bench/programs/*.ml; do
    cp "$program" "part_$(basename "$program")"
done
edit_hits_the_cache() (
    export CCACHE_DIR="$PWD/cache" CCACHE_STATSLOG="$PWD/cache.log"
    unset CCACHE_DISABLE
    "$MLCC" -w --cc='ccache cc -O0' part_*.ml -o parts && rm cache.log || return
    { echo '(* One more line. *)' && sed 's/1e-5/2e-5/' part_nbody.ml; } >edited
    mv edited part_nbody.ml
    "$MLCC" -w --cc='ccache cc -O0' part_*.ml -o parts || return
    hits=$(grep -c '_cache_hit' cache.log) misses=$(grep -c '^cache_miss' cache.log)
    echo "$hits hits and $misses misses"
    [ "$misses" -gt 0 ] && [ "$hits" -ge "$misses" ]
)
check_with ccache "an edit leaves the C files of other modules as they were" edit_hits_the_cache

awk 'BEGIN {
    print "let[@inline never] long x y =\n  let f = float_of_int x and cell = ref y in"
    for (i = 1; i <= 1200; i++)
        printf "  cell := List.hd (Sys.opaque_identity [ !cell + x * %d ]);\n", i
    print "  f +. float_of_int !cell"
    for (i = 1; i <= 400; i++)
        printf "let v%d = string_of_int (Sys.opaque_identity %d)\n", i, i
    printf "let all = [|"
    for (i = 1; i <= 400; i++)
        printf " v%d;", i
    print " |]\nlet () = Printf.printf \"%.0f %.0f %s\" (long 1 0) (long 2 1) (all.(0) ^ all.(399))"
}' >long.ml
compile long.ml -o long
check "long functions and a long top level keep their variables" prints '720601 1441203 1400' ./long
check "and so they do when every test of the heap collects" \
    prints '720601 1441203 1400' env MLCC_GC_STRESS=1 ./long
check "the long function is cut into pieces" \
    test "$("$MLCC" -w --emit=frames long.ml | grep -c '^function Long.long')" -gt 3

awk 'BEGIN {
    print "let () =\n  let total = ref 0 in\n  try for turn = 1 to 3 do"
    for (i = 1; i <= 900; i++)
        printf "    total := !total + Sys.opaque_identity turn * %d;\n", i
    print "    if turn = 2 then raise Exit\n  done with Exit -> print_int !total"
}' >enclosed.ml
compile enclosed.ml -o enclosed
check "a long run of statements in a loop under a handler keeps its meaning" prints 1216350 ./enclosed
check "and is cut into pieces too" test "$("$MLCC" --emit=frames enclosed.ml | grep -c '^function (top')" -gt 5

awk 'BEGIN {
    print "let[@inline never] tables x ="
    printf "  ( [| string_of_int x"
    for (i = 1; i <= 40000; i++)
        printf "; \"%d\"", i % 10
    printf " |], [| float x"
    for (i = 1; i <= 100; i++)
        printf "; %d.5", i
    print " |] )\nlet (a, f), (b, g) = (tables 1, tables 2)"
    print "let () = a.(7) <- \"new\"; f.(1) <- 0.; Gc.minor ()"
    print "let () = Printf.printf \"%s %s %s %s %g %g\" a.(0) b.(0) a.(7) b.(7) g.(0) g.(1)"
}' >tables.ml
compile tables.ml -o tables
check "each table that a function makes is a copy of its own" \
    prints '1 2 new 7 2 1.5' env MLCC_GC_STRESS=1 ./tables
check "and is not filled field by field" test "$("$MLCC" --emit=c tables.ml | grep -c 'ML_FIELD(t_')" -lt 100

awk 'BEGIN {
    print "let shared = [ \"shared\" ] let () = print_string (List.hd (Sys.opaque_identity shared))"
    print "let rows = ["
    for (i = 1; i <= 500; i++)
        printf "(ref \"%d\", -%d, %d.25, %dL, Not_found, shared, succ, ([||] : int array));\n", i, i, i, i
    print "] let r, n, x, l, e, s, f, a = List.nth (Sys.opaque_identity rows) 499"
    print "let () = r := !r ^ \"!\"; Gc.full_major ()"
    print "let () = Printf.printf \" %s %d %g %Ld %b %b %d\" !r (f n) x l (e = Not_found) (s == shared) (Array.length a)"
}' >image.ml
compile image.ml -o image
check "a large table keeps its numbers, its sharing and its mutable cells" \
    prints 'shared 500! -499 500.25 500 true true 0' env MLCC_GC_STRESS=1 ./image
check "and is loaded from an image" says 0 '    ml_load_image(data_' "$MLCC" --emit=c image.ml

awk 'BEGIN {
    print "type _ Effect.t += Choose : int Effect.t"
    print "let[@inline never] rec crowd depth text half = let first = Effect.perform Choose in"
    for (i = 1; i <= 150; i++)
        printf "  let s%d = text %d in let x%d = half %d +. 1. in\n", i, i, i, i
    print "  let below = if depth = 0 then 0 else crowd (depth - 1) text half in below + first"
    for (i = 1; i <= 150; i++)
        printf "  + String.length s%d + truncate x%d\n", i, i
    print "let text, half = Sys.opaque_identity (string_of_int, fun n -> float n /. 2.)"
    print "let () = try Printf.printf \"%d \" (crowd 1 text half)"
    print "  with effect Choose, k -> Multicont.Deep.(let r = promote k in resume r 1; resume r 10)"
}' >crowd.ml
compile crowd.ml -o crowd
check "hundreds of live variables survive collections and clones" \
    prints '12236 12245 12245 12254 ' env MLCC_GC_STRESS=1 ./crowd
check "in one frame that the sites share" says 0 'shares the frame' "$MLCC" --emit=frames crowd.ml

awk 'BEGIN {
    print "let live () = Gc.full_major (); (Gc.stat ()).live_words"
    print "let before = live ()"
    print "let text, size = Sys.opaque_identity (string_of_int, String.length)"
    print "let[@inline never] crowd early = let large = List.init 100_000 Fun.id in"
    for (i = 1; i <= 300; i++)
        printf "  let s%d = text %d in\n", i, i % 10
    print "  (if early then live () - before else List.length large)"
    for (i = 1; i <= 300; i++)
        printf "  + size s%d\n", i
    print "let () = Printf.printf \"%b %d\" (crowd true < 100_000) (crowd false)"
}' >forgets.ml
check "a shared frame does not hold what is dead" prints 'true 100300' compile --run forgets.ml
check "and that frame is shared" says 0 'shares the frame' "$MLCC" --emit=frames forgets.ml

awk 'function steps(i) { for (i = 1; i <= 100; i++) printf "  step %d;\n", i }
BEGIN {
    print "let live () = Gc.full_major (); (Gc.stat ()).live_words"
    print "let before = live () let step, early = Sys.opaque_identity (ignore, true)"
    print "let () = let large = List.init 100_000 Fun.id in"
    steps(); print "  if early then begin"
    steps(); print "  Printf.printf \"%b\" (live () - before < 100_000) end else begin"
    steps(); print "  print_int (List.length large) end"
}' >branches.ml
check "nor does a piece of top-level code, for a branch that is not taken" \
    prints true compile --run branches.ml

finish
