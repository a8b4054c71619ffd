#!/bin/sh
# Backtraces, compiled and interpreted.
# shellcheck source=t/tap.sh
. "$(dirname "$0")/../tap.sh"
unset OCAMLRUNPARAM CAMLRUNPARAM

# outline COMMAND...: what each line of the trace starts with, and its function, without repeats.
outline() {
    "$@" 2>&1 | sed -n 's/ in file .*//p' | uniq | tr '\n' ,
}

cat >trace.ml <<'END'
let rec fall n = if n = 0 then raise Exit else 1 + fall (n - 1)
let[@inline never] decline () = try 1 + fall 100_000 with Not_found -> 0
let[@inline never] guard () = try 1 + decline () with e -> flush stdout; raise e
let rec ping n = if n = 0 then raise Exit else 1 + pong (n - 1)
and[@inline never] pong n = 2 * ping n
let () =
  match Sys.argv.(1) with
  | "declined" -> print_int (decline ())
  | "caught" -> print_int (guard ())
  | "recorded" -> Printexc.record_backtrace true; print_int (guard ())
  | _ -> print_int (ping 1000)
END
"$MLCC" trace.ml -o compiled
printf '#!/bin/sh\nexec "%s" --interp trace.ml -- "$@"\n' "$MLCC" >interpreted
chmod +x interpreted

last='Re-raised at Trace.guard,Called from (top level),'
first='Raised at Trace.fall,Called from Trace.fall,Called from Trace.decline,Called from Trace.guard,'
for way in compiled interpreted; do
    check "$way: a trace gives positions" \
        says 2 'Raised at Trace.fall in file "trace.ml", line 1, characters 31-41' "./$way" declined
    check "$way: a long run of one call is folded" says 2 '(the same call, ' "./$way" declined
    check "$way: a long trace is cut" says 2 '(and ' "./$way" long
    check "$way: it starts at the last re-raise" prints "$last" outline "./$way" caught
    check "$way: and tells how to see more" says 2 'OCAMLRUNPARAM=b shows' "./$way" caught
    check "$way: record_backtrace starts it at the first raise" \
        prints "$first$last" outline "./$way" recorded
    for setting in b s=1M,b=1; do
        check "$way: so does OCAMLRUNPARAM=$setting" \
            prints "$first$last" outline env OCAMLRUNPARAM=$setting "./$way" caught
    done
    check "$way: but not b=0" prints "$last" outline env OCAMLRUNPARAM=b=0 "./$way" caught
done

cat >calls.ml <<'END'
let[@inline never] inner () = [ Printexc.(raw_backtrace_to_string (get_callstack 10)) ]
let[@inline never] outer () = List.length [] :: List.map String.length (inner ()), inner ()
let () = List.iter print_string (snd (outer ()))
END
cat >suspended.ml <<'END'
open Effect.Deep
type _ Effect.t += Wait : int Effect.t
let[@inline never] inner () = 1 + Effect.perform Wait
let[@inline never] outer () = 1 + inner ()
let[@inline never] origin () = 1 + raise Exit
let names trace =
  Option.get (Printexc.backtrace_slots trace) |> Array.to_list |> List.filter_map Printexc.Slot.name
  |> List.filter (( <> ) "Suspended.handle") |> List.iter (Printf.printf "%s ")
let[@inline never] handle () =
  try outer () with effect Wait, k ->
    names (get_callstack k 2);
    try origin () with e -> discontinue_with_backtrace k e (Printexc.get_raw_backtrace ())
let () = Printexc.record_backtrace true; try exit (handle ()) with Exit -> names (Printexc.get_raw_backtrace ())
END
for way in --interp --run; do
    check "the running calls can be listed under $way" \
        says 0 'Calls.outer in file "calls.ml", line 2' "$MLCC" "$way" calls.ml
    check "a continuation's calls are listed, and continue a backtrace, under $way" says 0 \
        "Suspended.inner Suspended.outer Suspended.origin Suspended.inner Suspended.outer" \
        "$MLCC" "$way" suspended.ml
done

finish
