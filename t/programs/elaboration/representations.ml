(* Representations that follow from types: equations of GADTs, unboxed types, inline records, lazy values. *)
type _ ty = I : int ty | F : float ty | S : string ty | P : 'a ty * 'b ty -> ('a * 'b) ty
type ('a,'b) eq = Refl : ('a,'a) eq
let pi = Printf.printf "%d\n" and pf = Printf.printf "%g\n"
let f : type a. a ty -> a -> float = fun t x -> match t, x with I, n -> float n | F, y -> y +. 1. | S, s -> float (String.length s) | P _, _ -> 0.
let () = pf (f I 1); pf (f F 2.); pf (f S "abc")
let g : type a. a ty * a -> a = function (I, x) -> x + 1 | (F, x) -> x *. 2. | (_, x) -> x
let () = pi (g (I,1)); pf (g (F,2.)); print_endline (g (S,"s"))
type 'a box = { mutable v : 'a; k : 'a ty }
let h : type a. a box -> a -> unit = fun b x -> match b.k with I -> b.v <- b.v + x | F -> b.v <- b.v +. x | S -> b.v <- b.v ^ x | _ -> ()
let () = let a = {v=1;k=I} and b = {v=1.;k=F} and c = {v="a";k=S} in h a 1; h b 2.; h c "b"; Gc.minor (); pi a.v; pf b.v; print_endline c.v
let cast : type a b. (a,b) eq -> a array -> b = fun Refl a -> a.(0)
let () = pf (cast Refl [|1.5|]); pi (cast Refl [|2|])
let opt : type a. (a,float) eq option -> a -> a -> bool = fun w x y -> match w with Some Refl -> x < y | None -> x < y
let () = Printf.printf "%b %b\n" (opt (Some Refl) 1. 2.) (opt None "b" "a")
type any = Any : 'a ty * 'a array -> any
let () = List.iter (function Any (F, [|x|]) -> pf x | Any (I, [|x;_|]) -> pi x | Any (_, a) -> pi (Array.length a)) [Any (F,[|1.|]); Any (I,[|1;2|]); Any (S,[|"a"|]); Any (F,[||])]
let tbl = Hashtbl.create 1
let look k = match Hashtbl.find tbl k with None | exception Not_found -> "none" | Some s -> s
let m f = match f () with Error s | exception Failure s -> s | Ok _ | Error _ | exception _ -> "other"
let () = print_endline (look 1); List.iter (fun f -> print_endline (m f)) [(fun () -> Error "e"); (fun () -> failwith "f"); (fun () -> failwith ""); (fun () -> Ok 1)]
type u = U of {x : float} [@@unboxed]
type r = {y : float} [@@unboxed]
type fr = {a : r; mutable b : float}
let () = let U {x} = U {x=1.5} in pf x; let z = {a={y=2.};b=3.} in z.b <- z.a.y; pf z.b; pi (Obj.tag (Obj.repr z)); let w = {z with b = 7.} in pf (w.a.y +. w.b)
exception E of {mutable n : int; s : string}
let () = try raise (E {n=1;s="x"}) with E r -> r.n <- 5; (match E {r with s = "y"} with E {n;s} -> Printf.printf "%d %s\n" n s | _ -> ()); (try raise (E r) with E q -> pi q.n)
type ext = ..
type ext += A | B of int * int | C of (int * int)
module M = struct type ext += D = B | G = A end
let () = List.iter (function M.D (a,b) -> pi (a+b) | M.G -> pi 0 | C (a,_) -> pi a | _ -> ()) [A; B (1,2); C (5,6)]
let () = print_endline (Obj.Extension_constructor.name [%extension_constructor M.D])
module type S = sig val ( + ) : int -> int -> int val compare : 'a -> 'a -> int val length : 'a array -> int exception Not_found end
module N : S = struct include Stdlib include Array let compare = Stdlib.compare end
let () = pi (N.(+) 1 (N.length [|1.|])); try raise N.Not_found with Not_found -> pi 9
let fc (module X : S) = X.compare 1 2
let () = pi (fc (module N))
let poly = function `A | `B as x -> (match x with `A -> 1 | `B -> 2) | `C (a,b) -> a + b | `D `E -> 7 | _ -> -1
let () = List.iter (fun v -> pi (poly v)) [`A;`B;`C (1,2);`D `E;`D `F;`Z; `Y 1]
let ch = function 'z'..'a' -> 1 | '0'..'9' | '_' -> 2 | _ -> 3
let () = pi (ch 'm' + ch '_' * 10)
let fl = function 0. -> 0 | 1.5 -> 1 | _ -> 2 and il = function 1L -> 1 | _ -> 0 and i32 = function -1l -> 1 | _ -> 0
let () = pi (fl (-0.)); pi (fl nan); pi (il 1L + i32 (-1l))
let o ?(a=1) ?b ~c d = a + c + d + Option.value b ~default:100
let () = List.iter pi [o ~c:1 2; (o 2) ~c:1; (o ~b:1) ~a:2 ~c:3 4; List.hd (List.map (o ~c:0) [1])]
let ap (f : int -> int) = f 1
let oo ?(x=print_string "d"; 1) y = x + y
let () = pi (ap oo); pi (ap (print_string "e"; oo))
let () = for i = max_int - 1 to max_int do pi (i land 3) done; for i = min_int + 1 downto min_int do pi (i land 3) done
let () = let fs = ref [] in for i = 1 to 3 do fs := (fun () -> i) :: !fs done; List.iter (fun f -> pi (f ())) !fs
let (lazy z) = lazy (print_string "top"; 3)
let [a;b] as l = [1;2] and c = 3
let () = pi (z+a+b+c+List.length l)
let () = Printf.printf "%b %b %b %b\n" (Lazy.is_val (lazy a)) (Lazy.is_val (lazy (a,b))) (Lazy.is_val (lazy None)) (Lazy.is_val (lazy (fun x -> x)))
let () = Printf.printf "%b %b\n" (Lazy.from_val 1 = lazy 1) (let l = lazy (1+a) in ignore (Lazy.force l); compare l (lazy 2) = 0)
let () = pi (Hashtbl.hash (lazy 1)); pi (Hashtbl.hash (Lazy.from_val (1,2)))
type pr = private int
let ( .%() ) a i = a.(i) and ( .%()<- ) a i v = a.(i) <- v
let () = let a = [|1.|] in a.%(0) <- 2.; pf a.%(0)
let () = let x = ref 1 in let y = !x + (incr x; !x) in pi y
let () = Printf.printf "%b\n" ([||] == [||]);  Printf.printf "%b\n" (([||] : float array) = Array.make 0 1.)
let () = (ignore : int -> unit) 1; List.iter ignore [1]; List.iter pi (List.map fst [1,2]); List.iter incr [ref 1]; pi (List.fold_left (/) 100 [2;5]); try pi (List.fold_left (mod) 1 [0]) with e -> print_endline (Printexc.to_string e)
let () = try (raise Exit : int -> unit) (print_string "arg"; 1) with Exit -> print_newline ()
let () = try (failwith "x" : int -> unit) (print_string "arg"; 1) with _ -> print_newline ()
let () = Printf.printf "%b\n" (false |> (&&) (print_string "s"; true)); Printf.printf "%b\n" ((||) true @@ (print_string "t"; true))
