(* Nothing reads a value before the GADT's constructor that gives it its type has matched. *)
type _ kind = Texts : string option kind | Reals : float option kind | Pair : (int * string) kind

let inside : type a. a kind -> a kind -> a -> string =
 fun left right v ->
  match (left, right, v) with
  | Reals, _, Some 1.5 -> "one and a half"
  | _, Texts, Some "text" -> "text"
  | _, Pair, ((1, _) | (_, "one")) -> "one"
  | _ -> "other"

let () =
  List.iter print_endline
    [ inside Reals Reals (Some 1.5); inside Reals Reals (Some 0.); inside Reals Reals None;
      inside Texts Texts (Some "text"); inside Pair Pair (2, "one"); inside Pair Pair (2, "two") ]

(* An empty array of proofs proves nothing, so no load may leave the loop. *)
type (_, _) equal = Refl : ('a, 'a) equal
type _ shape = Flat : bool shape | Boxed : int -> int shape

let[@inline never] sum_pairs : type a. (a, int * int) equal array -> a -> int =
 fun proofs v ->
  let sum = ref 0 in
  for i = 0 to 1 do match proofs.(i) with Refl -> sum := !sum + snd v done;
  !sum

let[@inline never] sum_boxes : type a. (a, int) equal array -> a shape -> int =
 fun proofs v ->
  let sum = ref 0 in
  for i = 0 to 1 do match proofs.(i) with Refl -> let (Boxed n) = v in sum := !sum + n done;
  !sum

let attempt f = print_endline (try string_of_int (f ()) with Invalid_argument reason -> reason)

let () =
  attempt (fun () -> sum_pairs [| Refl; Refl |] (1, 2));
  attempt (fun () -> sum_pairs [||] 0);
  attempt (fun () -> sum_boxes [| Refl; Refl |] (Boxed 3));
  attempt (fun () -> sum_boxes [||] Flat)
