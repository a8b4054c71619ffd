(* The value of a polymorphic field may be computed, if its own type is general enough. It is typed
   twice then, and evaluated once. *)
type ('a, 'b) equal = Refl : ('a, 'a) equal
type mapper = { mutable map : 'a. ('a -> 'a) option }

module Same (A : sig type 'a t end) (B : sig type 'a t end) = struct
  type t = { proof : 'a. ('a A.t, 'a B.t) equal }

  let witness = { proof = (print_endline "proved"; Obj.magic Refl) }
end

module Lists = Same (List) (List)

let missing reason = { map = Some (failwith reason) }
let nothing () = print_endline "nothing"; None

let () =
  let Refl = (Lists.witness.proof : (int list, int list) equal) in
  (try ignore (missing "no mapper") with Failure reason -> print_endline reason);
  let mapper = { map = Some (fun x -> x) } in
  print_endline (Option.get mapper.map "kept");
  mapper.map <- nothing ();
  Printf.printf "%b\n" (Option.is_none mapper.map)
