(** Formatted input. The conversions are those of Printf, with [%[a-z]] for a run of characters,
    [%r] for a reader, [%_d] to drop a value, [%n], [%l] and [%N] for counters, [%!] for the end,
    and [%s@c] to stop a string at a character. A space matches any white space. *)

module Scanning : sig
  type in_channel
  type scanbuf = in_channel
  type file_name = string

  val stdin : in_channel
  val stdib : in_channel [@@before "5.3"]
  val open_in : file_name -> in_channel
  val open_in_bin : file_name -> in_channel
  val from_file : file_name -> in_channel
  val from_file_bin : string -> in_channel
  val close_in : in_channel -> unit
  val from_string : string -> in_channel
  val from_function : (unit -> char) -> in_channel

  val from_channel : Stdlib.in_channel -> in_channel
  (** It reads ahead, so the channel should not be read in any other way. *)

  val end_of_input : in_channel -> bool
  val beginning_of_input : in_channel -> bool
  val name_of_input : in_channel -> string
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

type ('a, 'b, 'c, 'd) scanner_opt =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c [@@after "4.13"]

exception Scan_failure of string
(** The input does not match. Input that ends too soon raises [End_of_file]. *)

val scanf : ('a, 'b, 'c, 'd) scanner
val sscanf : string -> ('a, 'b, 'c, 'd) scanner
val bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner

(** These give [None] where the others raise. *)

val scanf_opt : ('a, 'b, 'c, 'd) scanner_opt [@@after "4.13"]
val sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt [@@after "4.13"]
val bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt [@@after "4.13"]

(** These call a function instead. *)

val kscanf : Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
val ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner

(** Deprecated: these scan a channel directly. *)

val fscanf : in_channel -> ('a, 'b, 'c, 'd) scanner [@@before "5.3"]
val kfscanf : in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
[@@before "5.3"]

(** These read a format that must have the type of the one given. *)

val format_from_string :
  string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6

val bscanf_format :
  Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 ->
  (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g

val sscanf_format :
  string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g

val unescaped : string -> string
(** The inverse of [String.escaped]. *)
