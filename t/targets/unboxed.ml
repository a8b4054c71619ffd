(* Stubs that take and give numbers without their boxes, with a stop and without one. *)
external mix :
  (int32[@unboxed]) -> (float[@unboxed]) -> (int[@untagged]) -> (int64[@unboxed]) ->
  (nativeint[@unboxed]) -> (float[@unboxed]) = "unused" "mix"

external shift : (int64[@unboxed]) -> (int[@untagged]) -> (int64[@unboxed]) = "unused" "shift"
external negate : (nativeint[@unboxed]) -> (nativeint[@unboxed]) = "unused" "negate"
external halve : (int[@untagged]) -> (int[@untagged]) = "unused" "halve" [@@noalloc]
external aligned : (float, _, _) Bigarray.Array1.t -> bool = "aligned"

let () =
  Printf.printf "%.2f %Lx %nd %d %b\n" (mix (-1l) 0.25 (-20) 0x1_0000_0000L (-300n)) (shift 0x1234_5678L 16)
    (negate 5n) (halve (-8)) (aligned Bigarray.(Array1.create float64 c_layout 3))
