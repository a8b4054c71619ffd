(* Evidence that two types are equal. *)

type (_, _) eq = Equal : ('a, 'a) eq

module Id = struct
  (* Not being covariant, an identifier keeps the one type that it was made at. *)
  type !'a t

  external make : unit -> 'a t = "%fresh_id"
  external uid : 'a t -> int = "%identity"
  external cast : ('a, 'a) eq -> ('a, 'b) eq = "%identity"

  let provably_equal left right = if uid left = uid right then Some (cast Equal) else None
end
