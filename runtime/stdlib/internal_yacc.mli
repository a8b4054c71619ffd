(** Reading the tables of ocamlyacc, which are those of Berkeley yacc. *)

val no_token : int
val end_token : int
val error_token : int

val shifts_to_recover : int
(** How many tokens must be shifted after an error before errors count again. *)

val entry : string -> int -> int
(** A table is a string of 16-bit numbers. *)

val lookup : string -> string -> int -> string -> int -> int -> int
(** [lookup table check last rows index symbol] is what the row of [rows] at [index] holds for
    [symbol], or -1. Rows overlap in [table], whose entries end at [last]. *)

val token_number : int array -> int array -> Obj.t -> int
(** Takes the numbers of the tokens without and with an argument. *)

val token_item : Obj.t -> Obj.t
(** The argument of a token, or unit. *)
