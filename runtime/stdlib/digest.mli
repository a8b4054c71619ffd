(** Message digests. The functions at the top level compute MD5, which is not secure. *)

type t = string

val hash_length : int [@@after "4.13"]
val compare : t -> t -> int
val equal : t -> t -> bool
val string : string -> t
val bytes : bytes -> t
val substring : string -> int -> int -> t
val subbytes : bytes -> int -> int -> t

val channel : in_channel -> int -> t [@@as_external "caml_md5_chan"]
(** Of that many bytes, or of all that remain if the count is negative. *)

val file : string -> t
val output : out_channel -> t -> unit
val input : in_channel -> t
val to_hex : t -> string
val of_hex : string -> t [@@after "4.13"]
val from_hex : string -> t

module type S = sig
  type t = string

  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end [@@after "4.13"]

module MD5 : S [@@after "4.13"]
module BLAKE128 : S [@@after "4.13"]
module BLAKE256 : S [@@after "4.13"]
module BLAKE512 : S [@@after "4.13"]
