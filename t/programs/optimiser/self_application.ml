(* Inlining ends, though each copy of these defines a function that makes the same call. *)
type 'a knot = Knot of ('a knot -> 'a) [@@unboxed]

let fix f =
  let half (Knot self as knot) = f (fun n -> self knot n) in
  half (Knot half)

let fix_both f =
  let half (Knot self as knot) = f (fun n -> self knot n) (fun n -> self knot (n - 1)) in
  half (Knot half)

let () =
  Printf.printf "%d %d\n"
    (fix (fun again n -> if n = 0 then 1 else n * again (n - 1)) 5)
    (fix_both (fun one two n -> if n < 2 then n else one (n - 1) + two (n - 1)) 10)
