(* An item of an array of unknown kind may be a float, but this one is a record of floats. *)
type point = { x : float; mutable y : float }

let points = Sys.opaque_identity [| { x = 1.; y = 2. }; { x = 3.; y = 4. } |]
let first items = items.(0)

let () =
  let p = first points in
  Printf.printf "%g %g\n" p.x p.y;
  let total = ref 0. in
  Array.iter (fun p -> total := !total +. p.x +. p.y) points;
  Printf.printf "%g\n" !total
