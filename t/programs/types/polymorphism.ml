(* Where types are generalised: fields, methods, recursion, matches, aliases, covariant results. *)

type church = { fold : 'a. ('a -> 'a) -> 'a -> 'a }

let zero = { fold = (fun _ x -> x) }
let next { fold } = { fold = (fun f x -> f (fold f x)) }
let add a b = a.fold next b

type 'a perfect = Leaf of 'a | Level of ('a * 'a) perfect

let rec leaves : 'a. ('a -> int) -> 'a perfect -> int =
 fun count -> function Leaf x -> count x | Level p -> leaves (fun (a, b) -> count a + count b) p

module Stream : sig
  type +'a t

  val empty : unit -> 'a t
  val add : 'a -> 'a t -> 'a t
  val length : 'a t -> int
end = struct
  type 'a t = 'a list Lazy.t

  let empty () = lazy []
  let add x s = lazy (x :: Lazy.force s)
  let length s = List.length (Lazy.force s)
end

let nothing = Stream.empty ()
let map_ok f = function Ok x -> Ok (f x) | Error _ as error -> error
let use (o : < id : 'a. 'a -> 'a ; .. >) = (o#id 1, o#id "one")

let first_match (type a) (test : a -> bool) items =
  let exception Found of a in
  match List.iter (fun x -> if test x then raise (Found x)) items with
  | () -> None
  | exception Found x -> Some x

let ( let* ) = Option.bind

let ( and* ) a b =
  print_string "and ";
  match (a, b) with Some a, Some b -> Some (a, b) | _ -> None

let noisy name x =
  print_string name;
  Some x

let () =
  let three = add (next zero) (next (next zero)) in
  Printf.printf "%d %s\n" (three.fold succ 0) (three.fold (( ^ ) "s") "z");
  Printf.printf "%d\n" (leaves Fun.id (Level (Level (Leaf ((1, 2), (3, 4))))));
  Printf.printf "%d\n" Stream.(length (add 1 nothing) + length (add "a" nothing));
  (match fun x -> x with id -> Printf.printf "%d %s\n" (id 1) (id "a"));
  Result.iter print_endline (map_ok string_of_int (Ok 5));
  let n, s = use (object method id : 'a. 'a -> 'a = fun x -> x end) in
  Printf.printf "%d %s\n" n s;
  Option.iter (Printf.printf "%g\n")
    (let* a = noisy "a " 1.5 and* b = noisy "b " 2. and* c = noisy "c " [ 1.; 4. ] in
     first_match (fun x -> x > a +. b) c)
