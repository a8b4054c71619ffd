#!/bin/sh
# What the reference interpreter does beyond running programs: limits and refusals.
# shellcheck source=t/tap.sh
. "$(dirname "$0")/../tap.sh"

cat >overflow.ml <<'END'
let rec down n = 1 + down (n + 1)
let () = try print_int (down 0) with Stack_overflow -> print_string "caught"
END
check "Stack_overflow can be caught" prints caught env MLCC_MAX_STACK=1M "$MLCC" --interp overflow.ml
check "a bad limit is refused" says 2 "is not a size" env MLCC_MAX_STACK=lots "$MLCC" --interp overflow.ml

cat >flat.ml <<'END'
open Effect
type _ Effect.t += Tick : unit t | Tock : unit t
let work () = for _ = 1 to 50_000 do perform Tick; perform Tock done
let rec shallow : type a. (a, unit) Shallow.continuation -> a -> unit = fun k v ->
  Shallow.continue_with k v { retc = ignore; exnc = raise; effc = fun (type b) (e : b t) ->
    match e with Tick -> Some (fun (k : (b, _) Shallow.continuation) -> shallow k ()) | _ -> None }
let () =
  (try shallow (Shallow.fiber work) () with effect Tock, k -> Deep.continue k ());
  print_string "done"
END
for way in --interp --run; do
    check "handlers that resume in tail position take no stack under $way" \
        prints "done" env MLCC_MAX_STACK=64K "$MLCC" "$way" flat.ml
done

printf 'external f : int -> int = "my_stub"\nlet () = print_int (f 1)\n' >stub.ml
check "a C stub is refused" says 1 "stub.ml:2:20: error: the interpreter cannot call the C function my_stub" \
    "$MLCC" --interp stub.ml
finish
