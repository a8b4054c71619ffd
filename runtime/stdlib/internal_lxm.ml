(* The generator L64X128 of the LXM family: the sum of a linear congruential generator and a
   xoroshiro one, mixed. Its four words are the addend and the state of the first, and the state of
   the second. They are in a bigarray, so that a marshalled state is OCaml's. *)

type t = (int64, Bigarray.int64_elt, Bigarray.c_layout) Bigarray.Array1.t

external entropy : unit -> int = "%system_entropy"
external word : t -> int -> int64 = "%caml_ba_unsafe_ref_1"
external set_word : t -> int -> int64 -> unit = "%caml_ba_unsafe_set_1"

(* The addend must be odd, and the second generator must not be all zeros. *)
let of_words source =
  let state = Bigarray.(Array1.create Int64 C_layout 4) in
  for index = 0 to 3 do
    let given = source index in
    set_word state index
      (if index = 0 then Int64.logor given 1L
       else if given = 0L then Int64.of_int (index - 1)
       else given)
  done;
  state

let make seed =
  let text = Bytes.create (8 * Array.length seed) in
  Array.iteri (fun index part -> Bytes.set_int64_le text (8 * index) (Int64.of_int part)) seed;
  let digest ending = Digest.string (Bytes.to_string text ^ ending) in
  let noise = digest "\001" ^ digest "\002" in
  of_words (fun index -> String.get_int64_le noise (8 * index))

let make_self_init () = make (Array.init 4 (fun _ -> entropy ()))

let assign state ~from =
  for index = 0 to 3 do
    set_word state index (word from index)
  done

let copy state =
  let fresh = Bigarray.(Array1.create Int64 C_layout 4) in
  assign fresh ~from:state;
  fresh

let[@inline] rotate x by = Int64.(logor (shift_left x by) (shift_right_logical x (64 - by)))
let[@inline] fold x = Int64.(logxor x (shift_right_logical x 32))
let[@inline] stir x = Int64.mul (fold x) 0xdaba0b6eb09322e3L

let[@inline] bits64 state =
  let linear = word state 1 and first = word state 2 in
  let both = Int64.logxor first (word state 3) in
  set_word state 1 Int64.(add (mul linear 0xd1342543de82ef95L) (word state 0));
  set_word state 2 Int64.(logxor (logxor (rotate first 24) both) (shift_left both 16));
  set_word state 3 (rotate both 37);
  fold (stir (stir (Int64.add linear first)))

let split state = of_words (fun _ -> bits64 state)
let bits63 state = Int64.to_int (bits64 state)
let bits state = bits63 state land 0x3FFF_FFFF
let bits32 state = Int64.to_int32 (bits64 state)
let nativebits state = Int64.to_nativeint (bits64 state)
let bool state = bits64 state < 0L

let rec float state bound =
  match Int64.shift_right_logical (bits64 state) 11 with
  | 0L -> float state bound
  | drawn -> Int64.to_float drawn *. 0x1p-53 *. bound

(* A number below [bound], from the bits under the mask [limit] after a shift. A draw in the last,
   incomplete run of [bound] numbers would favour the small results, and is rejected. *)
let rec below limit state bound =
  let drawn = bits63 state land limit in
  let result = drawn mod bound in
  if drawn - result > limit - bound + 1 then below limit state bound else result

(* The largest number of the narrowest type, of 31, 32 or 63 bits, that holds this one. *)
let limit_for number =
  if number <= 0x3FFF_FFFF then 0x3FFF_FFFF
  else if number lsr 30 = 1 then Int32.(to_int max_int)
  else max_int

let int state bound =
  if bound <= 0 || bound > 0x3FFF_FFFF then invalid_arg "Random.int"
  else below 0x3FFF_FFFF state bound

let full_int state bound =
  if bound <= 0 then invalid_arg "Random.full_int" else below (limit_for bound) state bound

let rec int32 state bound =
  if bound <= 0l then invalid_arg "Random.int32";
  let drawn = Int32.shift_right_logical (bits32 state) 1 in
  let result = Int32.rem drawn bound in
  if Int32.(sub drawn result > succ (sub max_int bound)) then int32 state bound else result

let rec int64 state bound =
  if bound <= 0L then invalid_arg "Random.int64";
  let drawn = Int64.shift_right_logical (bits64 state) 1 in
  let result = Int64.rem drawn bound in
  if Int64.(sub drawn result > succ (sub max_int bound)) then int64 state bound else result

let nativeint state bound =
  if Nativeint.size = 32 then Nativeint.of_int32 (int32 state (Nativeint.to_int32 bound))
  else Int64.to_nativeint (int64 state (Int64.of_nativeint bound))

(* A range too wide for a bound holds at least half of all numbers, so few draws miss it. *)
let rec within draw state low high =
  let drawn = draw state in
  if low <= drawn && drawn <= high then drawn else within draw state low high

let int_in_range state ~min:low ~max:high =
  if low > high then invalid_arg "Random.int_in_range";
  let limit = limit_for (Int.max (lnot low) high) and span = high - low + 1 in
  let signed state =
    let drawn = bits63 state in
    (drawn land limit) - (drawn land (limit + 1))
  in
  if 0 < span && span <= limit then low + below limit state span
  else within signed state low high

let int32_in_range state ~min:low ~max:high =
  if low > high then invalid_arg "Random.int32_in_range";
  let span = Int32.(succ (sub high low)) in
  if span > 0l then Int32.add low (int32 state span) else within bits32 state low high

let int64_in_range state ~min:low ~max:high =
  if low > high then invalid_arg "Random.int64_in_range";
  let span = Int64.(succ (sub high low)) in
  if span > 0L then Int64.add low (int64 state span) else within bits64 state low high

let nativeint_in_range state ~min:low ~max:high =
  if Nativeint.size = 32 then
    Nativeint.(of_int32 (int32_in_range state ~min:(to_int32 low) ~max:(to_int32 high)))
  else Int64.(to_nativeint (int64_in_range state ~min:(of_nativeint low) ~max:(of_nativeint high)))

(* The saved form is this prefix and the four words. *)
let prefix = "lxm1:"

let to_binary_string state =
  let words = Bytes.create 32 in
  for index = 0 to 3 do
    Bytes.set_int64_le words (8 * index) (word state index)
  done;
  prefix ^ Bytes.to_string words

let of_binary_string saved =
  let start = String.length prefix in
  if String.length saved <> start + 32 || not (String.starts_with ~prefix saved) then
    failwith
      ("Random.State.of_binary_string: expected a format compatible with OCaml " ^ Sys.ocaml_version);
  of_words (fun index -> String.get_int64_le saved (start + (8 * index)))
