(* Message digests: one interface over the runtime's MD5 and BLAKE2b. *)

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
  (** Of that many bytes, or of all that remain if the count is negative. *)

  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end

(* The algorithm is 0 for MD5, or the length in bytes of a BLAKE2b digest. *)
external of_slice : int -> string -> int -> int -> string = "%digest_string"

type state

external start : int -> state = "%digest_begin"
external add : state -> bytes -> int -> unit = "%digest_more"
external finish : state -> string = "%digest_end"

(* A negative count stands for all that is left. *)
let of_channel algorithm source count =
  let state = start algorithm and chunk = Bytes.create 4096 in
  let rec read missing =
    if missing > 0 then
      match input source chunk 0 (Int.min missing (Bytes.length chunk)) with
      | 0 -> if count >= 0 then raise End_of_file
      | length ->
          add state chunk length;
          read (missing - length)
  in
  read (if count < 0 then max_int else count);
  finish state

let parse_hex ~bad_length ~bad_digit length text =
  let digit i =
    match text.[i] with
    | '0' .. '9' as c -> Char.code c - Char.code '0'
    | ('a' .. 'f' | 'A' .. 'F') as c -> Char.code (Char.lowercase_ascii c) - Char.code 'a' + 10
    | _ -> invalid_arg bad_digit
  in
  if String.length text <> 2 * length then invalid_arg bad_length;
  String.init length (fun i -> Char.chr ((16 * digit (2 * i)) + digit ((2 * i) + 1)))

module Make (Algorithm : sig val number : int end) = struct
  type t = string

  let hash_length = if Algorithm.number = 0 then 16 else Algorithm.number
  let compare = String.compare
  let equal = String.equal

  let of_range caller text start count =
    if start < 0 || count < 0 || start > String.length text - count then invalid_arg caller
    else of_slice Algorithm.number text start count

  let string text = of_slice Algorithm.number text 0 (String.length text)
  let bytes data = string (Bytes.unsafe_to_string data)
  let substring text start count = of_range "Digest.substring" text start count

  let subbytes data start count =
    of_range "Digest.subbytes" (Bytes.unsafe_to_string data) start count

  let channel source count = of_channel Algorithm.number source count

  let file path =
    let source = open_in_bin path in
    Fun.protect ~finally:(fun () -> close_in_noerr source) (fun () -> channel source (-1))

  let output = output_string
  let input source = really_input_string source hash_length

  let of_hex text =
    let bad_length = if Algorithm.number = 0 then "Digest.from_hex" else "Digest.of_hex" in
    parse_hex ~bad_length ~bad_digit:"Digest.of_hex" hash_length text

  let to_hex digest =
    if String.length digest <> hash_length then invalid_arg "Digest.to_hex";
    String.init (2 * hash_length) (fun i ->
        "0123456789abcdef".[(Char.code digest.[i / 2] lsr (4 - (4 * (i mod 2)))) land 15])
end

module MD5 = Make (struct let number = 0 end)
module BLAKE128 = Make (struct let number = 16 end)
module BLAKE256 = Make (struct let number = 32 end)
module BLAKE512 = Make (struct let number = 64 end)
include MD5

(* These two raise the messages of 4.13. *)

let subbytes data start count = substring (Bytes.unsafe_to_string data) start count [@@before "5.3"]

let from_hex text =
  parse_hex ~bad_length:"Digest.from_hex" ~bad_digit:"Digest.from_hex" hash_length text
