(* Each signature is sound alone, but the abbreviations go round through all three. *)
module rec Forest : sig
  type trees = Tree.node list
end =
  Forest

and Tree : sig
  type node = string * Branches.below
end =
  Tree

and Branches : sig
  type below = Forest.trees option
end =
  Branches
