(* Pseudo-random numbers, from the generator of OCaml 4.13: a lagged Fibonacci sequence with lags
   55 and 24, in words of 30 bits, seeded through MD5. That of OCaml 5 is Internal_lxm. *)

external entropy : unit -> int = "%system_entropy"

let fresh_seed () = Array.init 4 (fun _ -> entropy ())

module State = struct
  type t = { words : int array; mutable position : int }

  let size = 55
  let lag = 24
  let mask = 0x3FFFFFFF
  let mask_31 = (2 * mask) + 1 (* only where an int holds it *)

  let reseed state seed =
    let seed = if Array.length seed = 0 then [| 0 |] else seed in
    let words = state.words and count = Array.length seed in
    for index = 0 to size - 1 do
      words.(index) <- index
    done;
    let digest = ref "x" in
    for step = 0 to size - 1 + max size count do
      digest := Digest.string (!digest ^ string_of_int seed.(step mod count));
      let noise = Int32.to_int (String.get_int32_le !digest 0) in
      words.(step mod size) <- words.(step mod size) lxor noise land mask
    done;
    state.position <- 0

  let make seed =
    let state = { words = Array.make size 0; position = 0 } in
    reseed state seed;
    state

  let make_self_init () = make (fresh_seed ())
  let copy state = { state with words = Array.copy state.words }

  let bits state =
    let here = if state.position = size - 1 then 0 else state.position + 1 in
    let there = if here + lag >= size then here + lag - size else here + lag in
    let word = state.words.(here) in
    let result = (state.words.(there) + (word lxor (word lsr 25))) land mask in
    state.words.(here) <- result;
    state.position <- here;
    result

  (* A number below [bound] from [draw], which is uniform from 0 to [limit]. A draw in the last,
     incomplete run of [bound] numbers would favour the small results, and is rejected. *)
  let rec below draw limit state bound =
    let drawn = draw state in
    let result = drawn mod bound in
    if drawn - result > limit - bound + 1 then below draw limit state bound else result

  let int state bound =
    if bound <= 0 || bound > mask then invalid_arg "Random.int" else below bits mask state bound

  let high_bits_31 state =
    let low = bits state lsr 15 in
    ((bits state lsr 14) lsl 15) lor low

  let high_bits_62 state =
    let low = bits state lsr 10 in
    let middle = bits state lsr 9 in
    ((bits state lsr 9) lsl 41) lor (middle lsl 20) lor low

  let full_int state bound =
    if bound <= 0 then invalid_arg "Random.full_int"
    else if bound <= mask then int state bound
    else if bound <= mask_31 then below high_bits_31 mask_31 state bound
    else below high_bits_62 max_int state bound

  let[@inline] above shift high low = Int64.logor (Int64.shift_left (Int64.of_int high) shift) low

  (* As [below], for numbers that an int may not hold. *)
  let[@inline] is_fair limit drawn bound =
    Int64.(sub drawn (rem drawn bound) <= succ (sub limit bound))

  let rec int32 state bound =
    if bound <= 0l then invalid_arg "Random.int32";
    let low = bits state and wide = Int64.of_int32 bound in
    let drawn = above 30 (bits state land 1) (Int64.of_int low) in
    if is_fair 0x7FFFFFFFL drawn wide then Int64.to_int32 (Int64.rem drawn wide)
    else int32 state bound

  let rec int64 state bound =
    if bound <= 0L then invalid_arg "Random.int64";
    let low = bits state in
    let middle = bits state in
    let drawn = above 60 (bits state land 7) (above 30 middle (Int64.of_int low)) in
    if is_fair Int64.max_int drawn bound then Int64.rem drawn bound else int64 state bound

  let nativeint state bound =
    if Nativeint.size = 32 then Nativeint.of_int32 (int32 state (Nativeint.to_int32 bound))
    else Int64.to_nativeint (int64 state (Int64.of_nativeint bound))

  let float state bound =
    let low = float_of_int (bits state) in
    let high = float_of_int (bits state) in
    ((low *. 0x1p-30) +. high) *. 0x1p-30 *. bound

  let bool state = bits state land 1 = 0

  let bits32 state =
    let low = bits state lsr 14 in
    Int64.to_int32 (above 16 (bits state lsr 14) (Int64.of_int low))

  let bits64 state =
    let low = bits state lsr 9 in
    let middle = bits state lsr 9 in
    above 42 (bits state lsr 8) (above 21 middle (Int64.of_int low))

  let nativebits state =
    if Nativeint.size = 32 then Nativeint.of_int32 (bits32 state)
    else Int64.to_nativeint (bits64 state)

  (* A range too wide for a bound holds at least half of all numbers, so few draws miss it. *)
  let rec in_range caller state (low : int64) high =
    if low > high then invalid_arg caller;
    let span = Int64.succ (Int64.sub high low) in
    if span > 0L then Int64.add low (int64 state span)
    else
      let drawn = bits64 state in
      if low <= drawn && drawn <= high then drawn else in_range caller state low high

  let int64_in_range state ~min ~max = in_range "Random.int64_in_range" state min max

  let int_in_range state ~min ~max =
    Int64.to_int (in_range "Random.int_in_range" state (Int64.of_int min) (Int64.of_int max))

  let int32_in_range state ~min ~max =
    let low = Int64.of_int32 min and high = Int64.of_int32 max in
    Int64.to_int32 (in_range "Random.int32_in_range" state low high)

  let nativeint_in_range state ~min ~max =
    let low = Int64.of_nativeint min and high = Int64.of_nativeint max in
    Int64.to_nativeint (in_range "Random.nativeint_in_range" state low high)

  let split state = make (Array.init 4 (fun _ -> bits state))

  (* The saved form is the words from the current position on, in four bytes each. *)
  let to_binary_string state =
    String.init (4 * size) (fun at ->
        let word = state.words.((state.position + (at / 4)) mod size) in
        char_of_int ((word lsr (8 * (at mod 4))) land 255))

  let of_binary_string saved =
    if String.length saved <> 4 * size then failwith "Random.State.of_binary_string: bad length";
    let word index = Int32.to_int (String.get_int32_le saved (4 * index)) land mask in
    { words = Array.init size word; position = 0 }

  let assign state ~from =
    Array.blit from.words 0 state.words 0 size;
    state.position <- from.position
end
[@@before "5.3"]

module State = Internal_lxm [@@since "5.3"]

(* The generator of the current domain. *)
module Default = struct
  let main = State.make [| 27182818 |]

  (* Another domain starts from the last seed of the main one, whose sequence it leaves alone. *)
  let main_seed = ref [||]

  let new_state () =
    State.make (Array.append [| 31415926; (Internal_domain.current ()).id |] !main_seed)

  let[@inline] own () = Internal_domain.own Generator main new_state

  let full_init seed =
    if Internal_atomic.has_domains () && Internal_domain.is_main () then
      main_seed := Array.copy seed;
    State.reseed (own ()) seed
end
[@@before "5.3"]

module Default = struct
  let key =
    Internal_domain.new_key ~split_from_parent:State.split (fun () -> State.make [| 314159265 |])

  let own () = Internal_domain.get key
  let full_init seed = State.assign (own ()) ~from:(State.make seed)
end
[@@since "5.3"]

include Default

let init seed = full_init [| seed |]
let self_init () = full_init (fresh_seed ())
let bits () = State.bits (own ())
let int bound = State.int (own ()) bound
let full_int bound = State.full_int (own ()) bound
let int32 bound = State.int32 (own ()) bound
let nativeint bound = State.nativeint (own ()) bound
let int64 bound = State.int64 (own ()) bound
let float bound = State.float (own ()) bound
let bool () = State.bool (own ())
let bits32 () = State.bits32 (own ())
let bits64 () = State.bits64 (own ())
let nativebits () = State.nativebits (own ())
let int_in_range ~min ~max = State.int_in_range (own ()) ~min ~max
let int32_in_range ~min ~max = State.int32_in_range (own ()) ~min ~max
let int64_in_range ~min ~max = State.int64_in_range (own ()) ~min ~max
let nativeint_in_range ~min ~max = State.nativeint_in_range (own ()) ~min ~max
let split () = State.split (own ())
let get_state () = State.copy (own ())

let set_state state = State.assign (own ()) ~from:state
