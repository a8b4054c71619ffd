(* A search written as if every guess were right. The handler resumes each guess with every option. *)

type _ Effect.t += Choose : 'a list -> 'a Effect.t

let choose options = Effect.perform (Choose options)
let require condition = if not condition then choose []

let solutions search =
  match search () with
  | solution -> [ solution ]
  | effect Choose options, k ->
      List.concat_map (Multicont.Deep.resume (Multicont.Deep.promote k)) options

let between low high = choose (List.init (high - low + 1) (( + ) low))

let right_triangle () =
  let a = between 1 20 in
  let b = between a 20 in
  let c = between b 20 in
  require ((a * a) + (b * b) = c * c);
  (a, b, c)

let () = List.iter (fun (a, b, c) -> Printf.printf "%d %d %d\n" a b c) (solutions right_triangle)
