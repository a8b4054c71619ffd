(* GADTs: equations in nested patterns, existentials, refutation, and witnesses from extensions. *)

type (_, _) eq = Refl : ('a, 'a) eq

type _ ty =
  | Int : int ty
  | Float : float ty
  | Array : 'a ty -> 'a array ty
  | Pair : 'a ty * 'b ty -> ('a * 'b) ty

let rec same : type a b. a ty -> b ty -> (a, b) eq option =
 fun a b ->
  match (a, b) with
  | Int, Int -> Some Refl
  | Float, Float -> Some Refl
  | Array a, Array b -> ( match same a b with Some Refl -> Some Refl | None -> None)
  | Pair (a, c), Pair (b, d) -> (
      match (same a b, same c d) with Some Refl, Some Refl -> Some Refl | _ -> None)
  | _ -> None

let rec show : type a. a ty -> a -> string =
 fun ty x ->
  match (ty, x) with
  | Int, 0 -> "zero"
  | Int, n -> string_of_int n
  | Float, f -> string_of_float f
  | Array Float, [| only |] -> "just " ^ string_of_float only
  | Array item, items -> String.concat ";" (List.map (show item) (Array.to_list items))
  | Pair (a, b), (x, y) -> show a x ^ "," ^ show b y

type dynamic = Dynamic : { ty : 'a ty; value : 'a } -> dynamic

let cast (type a) (wanted : a ty) (Dynamic { ty; value }) : a option =
  match same ty wanted with Some Refl -> Some value | None -> None

type zero = Zero
type 'n succ = Succ
type (_, _) vector = [] : ('a, zero) vector | ( :: ) : 'a * ('a, 'n) vector -> ('a, 'n succ) vector

let rec dot : type n. (int, n) vector -> (int, n) vector -> int =
 fun a b -> match (a, b) with [], [] -> 0 | x :: a, y :: b -> (x * y) + dot a b | _ -> .

type _ key = ..

module type KEY = sig
  type t
  type _ key += Key : t key
end

let new_key (type a) () : (module KEY with type t = a) =
  (module struct
    type t = a
    type _ key += Key : t key
  end)

let same_key (type a b) (module A : KEY with type t = a) (module B : KEY with type t = b) :
    (a, b) eq option =
  match A.Key with B.Key -> Some Refl | _ -> None

type shown = Shown : 'a * ('a -> string) -> shown

let twice (Shown (type a) ((x, f) : a * _)) = String.concat "" (List.map f ([ x; x ] : a list))

let convert (type a b) (proof : (a, b) eq) (x : a) : b =
  let Refl = proof in
  x

let () =
  let ty = Pair (Int, Array Float) in
  let boxed = Dynamic { ty; value = (0, [| 1.5 |]) } in
  Option.iter (fun x -> print_endline (show ty x)) (cast ty boxed);
  Printf.printf "%b %s\n" (cast Int boxed = None) (show (Array Int) [| 1; 0 |]);
  Printf.printf "%d %s\n" (dot [ 1; 2; 3 ] [ 4; 5; 6 ]) (twice (Shown (7, string_of_int)));
  let first = new_key () and second = new_key () in
  Printf.printf "%b %b\n" (same_key first first <> None) (same_key first second <> None);
  Printf.printf "%g\n" (convert Refl 2.5)
