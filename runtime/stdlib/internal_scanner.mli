(** The input of Scanf, and the tokens that it reads. *)

type t


exception Mismatch of string

val of_string : string -> t
val of_reader : name:string -> size:int -> read:(bytes -> int) -> close:(unit -> unit) -> t
val name : t -> string
val close : t -> unit
val at_start : t -> bool
val is_over : t -> bool
val char_count : t -> int
val line_count : t -> int
val token_count : t -> int

(** {1 Literal text} *)

val expect : t -> char -> unit
(** A space matches any run of white space, and a line end matches CRLF too. *)

(** {1 Tokens} *)

(** The first integer is the greatest number of characters to take. *)

val char : t -> char
val peek_char : t -> char
val word : t -> int -> stopper:char option -> string
val set : t -> int -> members:string -> stopper:char option -> string
val bool : t -> bool

val integer : t -> int -> letter:char -> string
(** The token is in the syntax of [int_of_string]. *)

val float : t -> int -> precision:int -> letter:char -> float
val quoted_char : t -> char
val quoted_string : t -> int -> string
