(** Compiles the regular expressions of Str for runtime/primitives/text/regexp.c. *)

type t

val compile : fold_case:bool -> string -> t
(** Raises [Failure] on bad syntax. *)

external search : t -> string -> int -> int -> bool -> int array = "%regexp_search"
(** [search regexp text first last partial] tries each start from [first] to [last], which lie in
    the text. It gives the start and the end of each group, or -1, and nothing if no start fits. *)
