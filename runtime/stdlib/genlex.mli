(** A ready-made scanner for languages whose tokens and comments are like OCaml's. *)

type token =
  | Kwd of string
  | Ident of string
  | Int of int
  | Float of float
  | String of string
  | Char of char

val make_lexer : string list -> char Stream.t -> token Stream.t
(** A word or a run of operator characters is a [Kwd] if it is in the list, and otherwise an
    [Ident]. Any other character must be in the list, or it raises [Stream.Error]. *)
