(* One column of a match holds patterns of a different type in each row. *)
type _ ty = I : int ty | F : float ty | S : string ty | P : (int * int) ty | L : int list ty | R : r ty | B : int64 ty | Z : int lazy_t ty | A : float array ty and r = {a: float; b: float}
let f : type a. a ty * a -> int = function (I, 0) -> 1 | (S, "a") -> 2 | (F, 1.) -> 3 | (P, (x, 1)) -> x | (L, [y]) -> y | (R, {a; _}) -> truncate a | (B, 1L) -> 7 | (Z, lazy 1) -> 8 | (A, [|x|]) -> truncate x | _ -> 0
let g : type a. a ty -> a -> int = fun t x -> match t, x with (P, (x, _)) -> x | (R, {a; _}) -> truncate a | (I, 5) -> 5 | _, _ -> 0
let () = List.iter (Printf.printf "%d ") [f (I,0); f (I,1); f (S,"a"); f (F,1.); f (P,(4,1)); f (L,[5]); f (R,{a=6.;b=0.}); f (B,1L); f (Z, lazy 1); f (A,[|9.|]); f (L,[]); g P (1,2); g R {a=2.;b=1.}; g I 5; g S ""]
